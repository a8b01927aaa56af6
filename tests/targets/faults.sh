# each allocation, thread and write failing in turn, and Ctrl-C at each write
build_tests "$root/build"
quietly ninja -C "$root/build" faulty
run_tests "$root/build" faults
