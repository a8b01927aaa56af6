# the gdb extension, in a real gdb
need gdb python3-numpy python3-pil
build "$variants/debug" --buildtype=debug
run_tests "$variants/debug" debugger
