core_sources += files('shader.c')
plain_sources += files('run/environment.c')
lane_sources += files('run/control.lanes.c', 'run/execute.lanes.c')

# Running a shader is part of the core. Compiling one is reading a file, and needs SPIR-V's headers.
shader_compiler_sources = files(
  'compile/allocate.c',
  'compile/code.c',
  'compile/finish.c',
  'compile/flow.c',
  'compile/liveness.c',
  'compile/optimize.c',
  'spirv/arithmetic.c',
  'spirv/blocks.c',
  'spirv/built_ins.c',
  'spirv/formulas.c',
  'spirv/functions.c',
  'spirv/geometry.c',
  'spirv/memory.c',
  'spirv/module.c',
  'spirv/packing.c',
  'spirv/spirv.c',
  'spirv/symbols.c',
  'spirv/textures.c',
  'spirv/types.c',
  'spirv/values.c',
  'spirv/variables.c',
)
