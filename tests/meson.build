cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
  subdir('unit')
endif

executable('hashes', 'sameness/hashes.c', dependencies: internal, build_by_default: false)
