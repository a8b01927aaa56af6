program_sources += files(
  'find_orphans.c',
  'find_scenes.c',
  'guard.c',
  'judge.c',
  'make_junit.c',
  'make_report.c',
  'run_scenes.c',
  'suite.c',
  'summary.c',
  'summary_json.c',
  'suspects.c',
  'walk.c',
)
program_sources += embed.process('report/report.html')
