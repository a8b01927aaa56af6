core_sources += files(
  'arena.c',
  'descriptor.c',
  'destination.c',
  'error.c',
  'float_mode.c',
  'memory.c',
  'pool.c',
  'stream.c',
  'suggest.c',
  'table.c',
  'version.c',
)
