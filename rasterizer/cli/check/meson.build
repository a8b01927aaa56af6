program_sources += files(
  'check_frame.c',
  'earlier_versions.c',
  'find_orphans.c',
  'find_scenes.c',
  'make_junit.c',
  'make_report.c',
  'run_scenes.c',
  'suite.c',
  'summary.c',
  'summary_json.c',
  'suspects.c',
)
program_sources += embed.process('report/report.html')
