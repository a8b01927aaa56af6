# What is installed beside the program and the library.
data_folder = get_option('datadir') / 'rasterizer'

install_subdir(meson.project_source_root() / 'include/rasterizer',
               install_dir: get_option('includedir'), install_tag: 'devel')
import('pkgconfig').generate(
  public_library,
  description: 'A software rasterizer that gives the same pixels on every machine',
)

install_data('scene.schema.json', install_dir: data_folder, install_tag: 'runtime')
install_data('completion.bash', rename: 'rasterizer', install_tag: 'runtime',
             install_dir: get_option('datadir') / 'bash-completion/completions')

# Laid out as in the source, since the manual links to the scenes and shows their goldens.
doc_folder = get_option('datadir') / 'doc/rasterizer'
foreach name : ['README.md', 'LICENSE']
  install_data(meson.project_source_root() / name, install_dir: doc_folder, install_tag: 'doc')
endforeach
foreach name : ['docs', 'scenes']
  install_subdir(meson.project_source_root() / name, install_dir: doc_folder, install_tag: 'doc')
endforeach

# The man page is made from the program's own help, so a cross build needs one that runs here.
explainer = program
if meson.is_cross_build()
  explainer = find_program('rasterizer', native: true, required: false,
                           version: '==' + meson.project_version())
endif
if explainer.found()
  custom_target(
    output: 'rasterizer.1',
    command: [find_program('python3', native: true), files('man_page.py'), explainer,
              get_option('prefix') / get_option('datadir')],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
    install_tag: 'man',
  )
else
  message('No man page: it needs this version of rasterizer, built for this machine, on the PATH')
endif
