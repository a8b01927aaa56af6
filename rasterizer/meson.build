# The core draws scenes that are already in memory, and needs only the C library.
core_sources = []
core_dependencies = [dependency('threads'), cc.find_library('m', required: false)]
lane_libraries = []
subdir('base')
subdir('math')
subdir('scene')
subdir('pipeline')
subdir('compare')

format_sources = []
format_dependencies = []
if not get_option('core_only')
  isal = dependency('libisal', required: get_option('isal'))
  format_dependencies += [
    dependency('stb').partial_dependency(compile_args: true, includes: true).as_system(),
    dependency('yaml-0.1'),
    dependency('jansson'),
    dependency('libjpeg'),
    isal,
  ]
  subdir('formats')
endif

# Every object once, with the private functions still reachable, for the program and the tests.
internal_library = static_library(
  'rasterizer-internal',
  core_sources + format_sources,
  c_args: exact_args + (not get_option('core_only') and isal.found() ? ['-DRZ_HAVE_ISAL'] : []),
  include_directories: includes,
  dependencies: core_dependencies + format_dependencies,
  link_whole: lane_libraries,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
internal = declare_dependency(
  compile_args: exact_args,
  include_directories: includes,
  link_with: internal_library,
  dependencies: core_dependencies + format_dependencies,
)

program_sources = []
if not get_option('core_only')
  subdir('inspect')
  subdir('cli')
endif
if program_sources.length() > 0
  program = executable('rasterizer', program_sources + inspect_sources, dependencies: internal,
                       install: true)
endif
