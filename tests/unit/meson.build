# Each name is a cmocka program, test_NAME.c. These need only the core:
core_tests = [
  'base',
  'camera',
  'elementary',
  'judge',
  'paths',
  'pose',
  'rotation',
  'shapes',
  'viewing',
]

# These also read or write files:
format_tests = [
]

foreach name : core_tests + (get_option('core_only') ? [] : format_tests)
  test(
    name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: [internal, cmocka],
               build_by_default: false),
    timeout: 600,
  )
endforeach
