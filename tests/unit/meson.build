# Each name is a cmocka program, test_NAME.c. These need only the core:
core_tests = [
  'base',
  'brdf_table',
  'camera',
  'compare',
  'clip',
  'coverage',
  'cpus',
  'effects',
  'elementary',
  'judge',
  'paths',
  'material',
  'meshes',
  'pose',
  'rotation',
  'shapes',
  'stages',
  'textures',
  'vertices',
  'viewing',
]

# These also read or write files:
format_tests = [
  'png',
  'build',
  'decoding',
  'editing',
  'loading',
  'radiance',
  'shader',
]

source_root = '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root())

foreach name : core_tests + (get_option('core_only') ? [] : format_tests)
  test(
    name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: [internal, cmocka],
               c_args: (name in ['editing', 'material', 'shader'] ? [source_root] : [])
                       + (name == 'shader' ? lane_flags : []),
               build_by_default: false),
    timeout: 600,
  )
endforeach

if not get_option('core_only')
  test(
    'shader_api',
    executable('test_shader_api', 'test_shader_api.c', include_directories: includes,
               dependencies: [rasterizer_dep, cmocka, core_dependencies], build_by_default: false),
    depends: modules,
  )
endif

foreach isa, arguments : lane_args
  test(
    'lanes_' + isa,
    executable('test_lanes_' + isa, 'test_lanes.c', dependencies: [internal, cmocka],
               c_args: arguments + ['-DTESTED_ISA=RZ_ISA_' + isa.to_upper()],
               build_by_default: false),
  )
endforeach
