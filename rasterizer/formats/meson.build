format_sources += files(
  'document/json.c',
  'document/tree.c',
  'document/value.c',
  'document/yaml.c',
  'document/yaml_errors.c',
  'image/bmp/bmp.c',
  'image/bmp/header.c',
  'image/environments.c',
  'image/image.c',
  'image/jpeg.c',
  'image/png/chunks.c',
  'image/png/decode.c',
  'image/png/encode.c',
  'image/png/load.c',
  'image/png/portable.c',
  'image/radiance.c',
  'image/rgbe.c',
  'image/stb.c',
  'image/textures.c',
  'image/tga.c',
  'io/encoding.c',
  'io/file.c',
  'io/number.c',
  'io/paths.c',
  'io/reader.c',
  'io/search.c',
  'io/text.c',
  'io/word.c',
  'model/formats.c',
  'model/gltf/accessors.c',
  'model/gltf/animations.c',
  'model/gltf/attachments.c',
  'model/gltf/budget.c',
  'model/gltf/buffers.c',
  'model/gltf/extensions.c',
  'model/gltf/gltf.c',
  'model/gltf/json.c',
  'model/gltf/material.c',
  'model/gltf/mesh.c',
  'model/gltf/nodes.c',
  'model/gltf/topology.c',
  'model/mesh_builder/doubled_faces.c',
  'model/mesh_builder/finish.c',
  'model/mesh_builder/mesh_builder.c',
  'model/mesh_builder/mixed_winding.c',
  'model/mesh_builder/opposed_normals.c',
  'model/mesh_builder/repair.c',
  'model/mesh_builder/smoothing.c',
  'model/model.c',
  'model/obj/mtl.c',
  'model/obj/mtl_statements.c',
  'model/obj/obj.c',
  'model/ply/binary.c',
  'model/ply/colors.c',
  'model/ply/header.c',
  'model/ply/ply.c',
  'model/stl.c',
  'model/stl_colors.c',
  'scene/cameras.c',
  'scene/clips.c',
  'scene/color.c',
  'scene/fields.c',
  'scene/geometry.c',
  'scene/image.c',
  'scene/inline_mesh.c',
  'scene/keyframes.c',
  'scene/keys.c',
  'scene/lens.c',
  'scene/lights.c',
  'scene/load.c',
  'scene/materials.c',
  'scene/objects.c',
  'scene/options.c',
  'scene/override.c',
  'scene/sections.c',
  'scene/settings.c',
  'scene/structure.c',
  'scene/transform.c',
)
if isal.found()
  format_sources += files('image/png/fast.c', 'image/png/inflate.c')
endif

# Only OpenEXR's headers are compiled in. Its C core is loaded by name when a file needs it.
openexr = dependency('OpenEXR', version: '>=3.1', method: 'pkg-config',
                     required: get_option('openexr'))
if openexr.found()
  openexr_headers = openexr.partial_dependency(compile_args: true, includes: true).as_system()
  openexr_version = cc.get_define('OPENEXR_LIB_VERSION_STRING', dependencies: openexr_headers,
                                  prefix: '#include <OpenEXRConfig.h>').strip('"')
  openexr_soname = 'libOpenEXRCore@0@.so.@1@'.format(
    openexr.get_variable('libsuffix', default_value: ''), openexr_version.split('.')[0])
  header_dependencies += [
    openexr_headers,
    declare_dependency(compile_args: '-DRZ_EXR_SONAME="@0@"'.format(openexr_soname)),
  ]
  format_dependencies += cc.find_library('dl', required: false)
  format_sources += files('image/exr.c', 'image/exr_library.c')
else
  format_sources += files('image/exr_absent.c')
endif
