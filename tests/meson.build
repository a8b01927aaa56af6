cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
  subdir('unit')
elif not get_option('tests').disabled()
  warning('cmocka (libcmocka-dev on Debian) is missing, so `meson test` leaves out the C tests')
endif

# The command-line and golden tests are one test to meson, since run_tests.py finds their files and
# spreads them over the cores. It is run by the system's Python, which has apt's modules.
if not get_option('tests').disabled() and not get_option('core_only') and not meson.is_cross_build()
  # Meson would have malloc fill each block, which the tests of peak memory would then count.
  variables = {'MALLOC_PERTURB_': '0'}
  variables += get_option('b_sanitize') == 'none' ? {} : {'RASTERIZER_SANITIZED': '1'}
  test(
    'cli',
    find_program('/usr/bin/python3', 'python3'),
    args: [files('run_tests.py'), meson.project_build_root(), 'cli'],
    suite: 'cli',
    depends: program,
    env: variables,
    is_parallel: false,
    timeout: 0,
  )
endif

executable('hashes', 'sameness/hashes.c', dependencies: internal, build_by_default: false)

if cmocka.found() and not get_option('core_only')
  subdir('faults')
  subdir('threads')
endif
if get_option('fuzz')
  subdir('fuzz')
endif
subdir('bench')
shared_module('use-locale', 'sameness/use_locale.c', build_by_default: false)
