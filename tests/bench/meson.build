egl = dependency('egl', required: false)
gles = dependency('glesv2', required: false)
if egl.found() and gles.found() and not get_option('core_only')
  executable('mesa', 'mesa.c', 'batch.c', 'shaders.c', dependencies: [internal, egl, gles],
             build_by_default: false)
endif
