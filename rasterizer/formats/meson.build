format_sources += files(
  'archive/gzip.c',
  'archive/zip_directory.c',
  'archive/zip_names.c',
  'document/array.c',
  'document/copy.c',
  'document/json.c',
  'document/tree.c',
  'document/value.c',
  'document/yaml.c',
  'document/yaml_errors.c',
  'glsl/built_shader.c',
  'glsl/glsl.c',
  'image/bmp/bmp.c',
  'image/bmp/header.c',
  'image/environments.c',
  'image/image.c',
  'image/jpeg.c',
  'image/jpeg_encode.c',
  'image/load.c',
  'image/netpbm.c',
  'image/npy.c',
  'image/png/chunks.c',
  'image/png/decode.c',
  'image/png/encode.c',
  'image/png/portable.c',
  'image/radiance.c',
  'image/rgbe.c',
  'image/stb.c',
  'image/textures.c',
  'image/tga.c',
  'image/webp.c',
  'image/webp_encode.c',
  'io/child.c',
  'io/encoding.c',
  'io/file.c',
  'io/library.c',
  'io/number.c',
  'io/paths.c',
  'io/reader.c',
  'io/search.c',
  'io/text.c',
  'io/word.c',
  'model/3mf/attributes.c',
  'model/3mf/build.c',
  'model/3mf/mesh.c',
  'model/3mf/modifiers.c',
  'model/3mf/package.c',
  'model/3mf/part.c',
  'model/3mf/properties.c',
  'model/assimp.c',
  'model/formats.c',
  'model/gltf/accessors.c',
  'model/gltf/animations.c',
  'model/gltf/attachments.c',
  'model/gltf/budget.c',
  'model/gltf/buffers.c',
  'model/gltf/choices.c',
  'model/gltf/draco.c',
  'model/gltf/extensions.c',
  'model/gltf/gltf.c',
  'model/gltf/json.c',
  'model/gltf/material.c',
  'model/gltf/mesh.c',
  'model/gltf/meshopt.c',
  'model/gltf/meshopt_filters.c',
  'model/gltf/nodes.c',
  'model/gltf/repair.c',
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
  'model/zip.c',
  'scene/arrays.c',
  'scene/assets.c',
  'scene/built_model.c',
  'scene/cameras.c',
  'scene/clips.c',
  'scene/color.c',
  'scene/edit/carry.c',
  'scene/edit/locate.c',
  'scene/edit/set.c',
  'scene/fields.c',
  'scene/files.c',
  'scene/geometry.c',
  'scene/image.c',
  'scene/inline_mesh.c',
  'scene/keyframes.c',
  'scene/keys.c',
  'scene/lens.c',
  'scene/lights.c',
  'scene/load.c',
  'scene/materials.c',
  'scene/model_edits.c',
  'scene/objects.c',
  'scene/options.c',
  'scene/overlay.c',
  'scene/override.c',
  'scene/sections.c',
  'scene/settings.c',
  'scene/shaders.c',
  'scene/source.c',
  'scene/structure.c',
  'scene/transform.c',
)
cc.has_header('spirv/unified1/spirv.h', required: true)
format_sources += shader_compiler_sources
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
  format_sources += files('image/exr.c', 'image/exr_library.c')
else
  format_sources += files('image/exr_absent.c')
endif

# These too are loaded when a file needs them. libraries.h lists the files that io/library.c tries.
format_dependencies += cc.find_library('dl', required: false)
library_files = {'ZLIB': [], 'WEBP': [], 'MESHOPT': [], 'DRACO': []}

if cc.find_library('z', required: get_option('zlib')).found()
  library_files += {'ZLIB': ['libz.so.1']}
  format_sources += files('archive/inflate.c')
else
  format_sources += files('archive/inflate_absent.c')
endif
if cc.find_library('webp', required: get_option('webp')).found()
  library_files += {'WEBP': ['libwebp.so.7', 'libwebp.so']}
endif
if cc.find_library('expat', required: get_option('expat')).found()
  library_files += {'EXPAT': ['libexpat.so.1']}
  format_sources += files('document/xml.c')
else
  library_files += {'EXPAT': []}
  format_sources += files('document/xml_absent.c')
endif
# Its own build gives it no version, so each distribution chooses one. The first is Debian's.
if cc.find_library('meshoptimizer', required: get_option('meshopt')).found()
  library_files += {'MESHOPT': ['libmeshoptimizer.so.2d', 'libmeshoptimizer.so']}
endif

# Modules of our own are looked for from the build folder, the installed library and the installed
# program, wherever those have been moved, and then in the prefix. Python's lie beside it.
module_names = {}

draco = dependency('draco', method: 'pkg-config', include_type: 'system',
                   required: get_option('draco'))
if draco.found() and add_languages('cpp', native: false, required: get_option('draco'))
  cpp_exact_args = ['-fno-fast-math', '-ffp-contract=off', '-fno-lto', '-fno-tree-vectorize']
  modules += shared_module('draco', 'draco/module.cpp', 'draco/dequantize.cpp', name_prefix: '',
                           name_suffix: module_suffix, cpp_args: cpp_exact_args,
                           dependencies: draco,
                           override_options: ['cpp_std=c++17', 'b_sanitize=none'],
                           install: true, install_dir: module_folder)
  module_names += {'DRACO': 'draco.' + module_suffix}
endif

# Assimp runs in a program of its own, whose limits and sandbox leave no room for a sanitizer.
assimp = dependency('assimp', version: '>=5.1', method: 'pkg-config', include_type: 'system',
                    required: get_option('assimp'))
library_files += {'ASSIMP': []}
if assimp.found()
  modules += executable(
    'assimp-helper',
    'assimp/animations.c',
    'assimp/client.c',
    'assimp/glb.c',
    'assimp/main.c',
    'assimp/materials.c',
    'assimp/meshes.c',
    'assimp/nodes.c',
    'assimp/sandbox.c',
    c_args: exact_args + '-fno-sanitize=all',
    link_args: '-fno-sanitize=all',
    include_directories: includes,
    dependencies: [assimp, dependency('jansson'), core_dependencies],
    install: true,
    install_dir: module_folder,
  )
  module_names += {'ASSIMP': 'assimp-helper'}
endif

# So does glslang. Which of these archives it comes in depends on its version, and Debian's pkg-config
# file names some that are not there.
library_files += {'GLSL': []}
if add_languages('cpp', native: false, required: get_option('glslang'))
  cpp = meson.get_compiler('cpp')
  glslang = [cpp.find_library('glslang-default-resource-limits', required: get_option('glslang'))]
  if glslang[0].found()
    foreach name : ['SPIRV', 'glslang', 'MachineIndependent', 'OSDependent', 'OGLCompiler',
                    'GenericCodeGen', 'SPIRV-Tools-opt', 'SPIRV-Tools']
      glslang += cpp.find_library(name, required: false)
    endforeach
    modules += executable(
      'glsl-helper',
      'glsl/helper.cpp', 'glsl/habits.cpp',
      cpp_args: '-fno-sanitize=all',
      link_args: '-fno-sanitize=all',
      override_options: ['cpp_std=c++17'],
      include_directories: includes,
      dependencies: glslang + core_dependencies,
      install: true,
      install_dir: module_folder,
    )
    module_names += {'GLSL': 'glsl-helper'}
  endif
endif

foreach library, name : module_names
  library_files += {library: get_option('python') ? ['$ORIGIN' / name] : [
    '$ORIGIN/formats' / name,
    '$ORIGIN/rasterizer' / name,
    '$ORIGIN/..' / module_folder / name,
    get_option('prefix') / module_folder / name,
  ]}
endforeach

libraries = configuration_data()
foreach name, paths : library_files
  quoted = []
  foreach path : paths
    quoted += '"@0@"'.format(path)
  endforeach
  libraries.set('RZ_@0@_FILES'.format(name), ', '.join(quoted + ['NULL']))
endforeach
libraries.set10('RZ_HAVE_OPENEXR', openexr.found())
configure_file(output: 'libraries.h', configuration: libraries)
