# What the targets of ./run share. Each other file here is one target; its first line says what for.

variants=$root/build/variants

# build_tests FOLDER [MESON-OPTION...]
build_tests() {
    need libcmocka-dev python3 python3-numpy python3-pil python3-yaml python3-jsonschema parallel
    build "$@"
    # The folder may have been set up before cmocka was installed.
    [[ -d $1/tests/unit ]] || quietly meson setup --reconfigure "$1" "$root"
    quietly ninja -C "$1" all meson-test-prereq
}

# run_tests FOLDER SUITE...
run_tests() {
    "$python" "$root/tests/run_tests.py" "$@"
}

# The two compilers, with warnings as errors. Linting and the sameness tests share these builds.
build_with_gcc() {
    CC=gcc CFLAGS=-march=native build_tests "$variants/gcc" -Dwerror=true
}

build_with_clang() {
    CC=clang CXX=clang++ build_tests "$variants/clang" -Dwerror=true -Dfuzz=true
}

# One build serves `sanitize` and `fuzz`. libFuzzer gets edge counters only: tracing comparisons
# too would slow every test severalfold.
build_sanitized() {
    local flags="-fsanitize=address,undefined,float-cast-overflow,fuzzer-no-link"
    flags+=" -fno-sanitize-coverage=trace-cmp,stack-depth,indirect-calls -DRZ_LESS_INLINING"
    need clang libclang-rt-dev llvm
    CC=clang CFLAGS="$flags -fno-sanitize-recover=all -gline-tables-only" \
        build_tests "$variants/address" -Doptimization=1 -Ddebug=false -Db_lundef=false -Dfuzz=true
}
