# faults.c stands in front of glibc's allocator.
if cc.has_function('__libc_freeres')
  wraps = []
  foreach name : ['main', 'pthread_create', 'dlopen', 'open64', 'write', 'close', 'rename']
    wraps += '-Wl,--wrap=' + name
  endforeach
  faulty = [
    executable('faulty-rasterizer', 'faults.c', objects: program.extract_all_objects(recursive: false),
               link_args: wraps, dependencies: internal, build_by_default: false),
    executable('faulty-library', 'faults.c', 'library.c', link_args: wraps, dependencies: internal,
               build_by_default: false),
  ]
  alias_target('faulty', faulty)
endif
