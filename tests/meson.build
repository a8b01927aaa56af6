cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
  subdir('unit')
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
