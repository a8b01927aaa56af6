# the unit, command-line and golden tests
build_tests "$root/build"
run_tests "$root/build" unit cli
