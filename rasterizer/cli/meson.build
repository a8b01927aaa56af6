# Each folder may use those listed after it, and never one listed before:
#   commands/  one file for each command: its flags, its help and its top-level steps
#   check/     golden testing, for `check` and for `diff` of two folders
#   render/    finding a render's inputs, naming its outputs, and drawing and writing its frames
#   compare/   comparing two pictures or arrays, and saying how they differ
#   input/     loading an input, and keeping outputs from replacing its files
#   files/     paths, folders and outputs
#   terminal/  parsing flags, and printing help, errors and progress
#   process/   exit statuses, signals and the heap
program_sources += files(
  'commands/bench.c',
  'commands/check.c',
  'commands/diff.c',
  'commands/info.c',
  'commands/render.c',
  'commands/stages.c',
  'commands/trace.c',
  'compare/comparison.c',
  'compare/difference.c',
  'compare/encode.c',
  'compare/side.c',
  'files/npy.c',
  'files/output.c',
  'files/paths.c',
  'files/walk.c',
  'input/input.c',
  'input/input_flags.c',
  'input/protect.c',
  'input/tracing.c',
  'main.c',
  'process/heap.c',
  'process/signals.c',
  'render/batch.c',
  'render/cameras.c',
  'render/find_inputs.c',
  'render/frames.c',
  'render/picture.c',
  'render/plan.c',
  'render/stats.c',
  'terminal/console.c',
  'terminal/flags.c',
  'terminal/values.c',
)
subdir('check')
