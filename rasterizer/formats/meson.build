format_sources += files(
  'draft.c',
  'draft_finish.c',
  'draft_mend.c',
  'encoding.c',
  'gltf/accessors.c',
  'gltf/animations.c',
  'gltf/attachments.c',
  'gltf/buffers.c',
  'gltf/gltf.c',
  'gltf/json.c',
  'gltf/material.c',
  'gltf/mesh.c',
  'gltf/nodes.c',
  'gltf/parse.c',
  'gltf/topology.c',
  'image.c',
  'jpeg.c',
  'model.c',
  'model_formats.c',
  'number.c',
  'obj/mtl.c',
  'obj/mtl_statements.c',
  'obj/obj.c',
  'paths.c',
  'ply/binary.c',
  'ply/header.c',
  'ply/ply.c',
  'reader.c',
  'stl.c',
  'text.c',
  'textures.c',
)

format_sources += files('png/chunks.c', 'png/encode.c', 'png/load.c', 'png/portable.c')
if isal.found()
  format_sources += files('png/fast.c', 'png/inflate.c')
endif
subdir('scene')
