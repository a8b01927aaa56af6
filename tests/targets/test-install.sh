# installing from a tarball, and building as a subproject, away from the checkout
need "${BUILD_PACKAGES[@]}" git g++ clang gdb man-db cmake make
run_tests "$root/build" install
