# The core draws scenes that are already in memory, and needs only the C library.
core_sources = []
core_dependencies = [dependency('threads'), cc.find_library('m', required: false)]
# Code that uses simd/ is compiled for each instruction set, for the vector ones alone, or for none.
lane_sources = []
vector_sources = []
plain_sources = []
subdir('base')
subdir('math')
subdir('shader')
subdir('scene')
subdir('bake')
subdir('pipeline')
subdir('accel')
subdir('renderer')
subdir('simd')
subdir('compare')

format_sources = []
format_dependencies = []
header_dependencies = []
program_dependencies = []
modules = []
module_folder = get_option('libdir') / 'rasterizer'
module_suffix = 'so'
if get_option('python')
  python = import('python').find_installation()
  module_folder = python.get_install_dir(pure: false, subdir: 'rasterizer')
  # Any other .so would be taken for an extension, and tie the wheel to one version of Python.
  module_suffix = 'module'
endif
if not get_option('core_only')
  isal = dependency('libisal', required: get_option('isal'))
  format_dependencies += [dependency('yaml-0.1'), dependency('libjpeg'), isal]
  stb = dependency('stb').partial_dependency(compile_args: true, includes: true)
  header_dependencies += stb.as_system()
  program_dependencies += dependency('jansson', required: not get_option('python'))
  subdir('formats')
endif

# Every object once, with the private functions still reachable, for the program and the tests.
internal_library = static_library(
  'rasterizer-internal',
  core_sources + format_sources,
  c_args: exact_args + (not get_option('core_only') and isal.found() ? ['-DRZ_HAVE_ISAL'] : []),
  include_directories: includes,
  dependencies: core_dependencies + format_dependencies + header_dependencies,
  link_whole: lane_libraries,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
internal = declare_dependency(
  compile_args: exact_args,
  include_directories: includes,
  link_with: internal_library,
  dependencies: core_dependencies + format_dependencies + header_dependencies + program_dependencies,
)

if get_option('python')
  subdir('python')
  subdir_done()
endif

# The same objects as others link them. Only what the public headers mark RZ_API is exported.
public_library = library(
  'rasterizer',
  objects: internal_library.extract_all_objects(recursive: true),
  # Nothing is compiled here, but the uninstalled pkg-config file takes its -I from this.
  include_directories: public_includes,
  dependencies: core_dependencies + format_dependencies,
  # The first number is the soname's, and changes only if programs must be rebuilt.
  version: meson.project_version(),
  # Clang leaves a sanitizer's functions for the program to bring.
  override_options: cc.get_id() == 'clang' ? ['b_lundef=false'] : [],
  # Without its readers it must not pass for the whole library.
  install: not get_option('core_only'),
)
rasterizer_dep = declare_dependency(include_directories: public_includes, link_with: public_library)
meson.override_dependency('rasterizer', rasterizer_dep)

if not get_option('core_only')
  program_sources = []
  subdir('inspect')
  subdir('cli')
  program = executable('rasterizer', program_sources + inspect_sources, dependencies: internal,
                       link_depends: modules, install: true)
  subdir('share')
  meson.override_find_program('rasterizer', program)
endif
