inspect_sources += files(
  'facts.c',
  'guides.c',
  'layout.c',
  'record.c',
  'render.c',
  'screen.c',
  'sketch.c',
  'spaces.c',
  'stages.c',
  'watch.c',
)
inspect_sources += embed.process('web/stages.html')
