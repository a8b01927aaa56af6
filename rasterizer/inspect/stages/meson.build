inspect_sources += files(
  'choose.c',
  'facts.c',
  'figures.c',
  'followed.c',
  'guides.c',
  'layout.c',
  'record.c',
  'record_geometry.c',
  'screen.c',
  'sketch.c',
  'sketch_render.c',
  'spaces.c',
  'stages.c',
)
inspect_sources += embed.process('web/stages.html')
