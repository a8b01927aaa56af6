# The loader tells formats apart by name, so one source serves every format that it reads.
fuzz_targets = {
  'scene': ['load.c', ['-DMAIN_FILE="scene.yaml"', '-DSIDE_FILE="side.obj"']],
  'obj': ['load.c', ['-DMAIN_FILE="model.obj"', '-DSIDE_FILE="side.mtl"']],
  'stl': ['load.c', ['-DMAIN_FILE="model.stl"', '-DSIDE_FILE="side"']],
  'ply': ['load.c', ['-DMAIN_FILE="model.ply"', '-DSIDE_FILE="side"']],
  'gltf': ['load.c', ['-DMAIN_FILE="model.gltf"', '-DSIDE_FILE="side.bin"']],
  'zip': ['load.c', ['-DMAIN_FILE="model.zip"', '-DSIDE_FILE="side"']],
  '3mf': ['load.c', ['-DMAIN_FILE="3D/3dmodel.model"', '-DSIDE_FILE="side"', '-DPACKAGE="a.3mf"']],
  'png': ['png.c', []],
  'compared': ['compared.c', []],
  'spirv': ['spirv.c', []],
  'hdr': ['hdr.c', []],
  'pipeline': [['pipeline.c', 'recipe.c'], []],
}

fuzzers = []
foreach name, target : fuzz_targets
  fuzzers += executable('fuzz-' + name, target[0], 'fuzz.c', c_args: target[1],
                        link_args: '-fsanitize=fuzzer', dependencies: internal,
                        build_by_default: false)
endforeach
alias_target('fuzzers', fuzzers)
