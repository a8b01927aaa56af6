# The package that `pip install .` builds. The extension holds the whole library, and the modules
# that it loads on demand lie beside it.
python_headers = python.dependency().partial_dependency(compile_args: true, includes: true)

shared_module(
  '_core',
  'core/images.c',
  'core/module.c',
  'core/render.c',
  'core/scenes.c',
  name_prefix: '',
  name_suffix: 'abi3.so',
  include_directories: public_includes,
  dependencies: [python_headers.as_system(), core_dependencies, format_dependencies],
  link_with: internal_library,
  # Another copy of the library in the process must not stand in for this one.
  link_args: '-Wl,--exclude-libs=ALL',
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: module_folder,
)

python.install_sources(
  'rasterizer/__init__.py',
  'rasterizer/_core.pyi',
  'rasterizer/_diff.py',
  'rasterizer/_document.py',
  'rasterizer/_frame.py',
  'rasterizer/_reuse.py',
  'rasterizer/_scene.py',
  'rasterizer/py.typed',
  subdir: 'rasterizer',
  pure: false,
)
