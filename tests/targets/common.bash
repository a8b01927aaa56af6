# What the targets of ./run share. Each other file here is one target; its first line says what for.

variants=$root/build/variants

# build_tests FOLDER [MESON-OPTION...]
build_tests() {
    need libcmocka-dev python3 python3-numpy python3-pil python3-yaml python3-jsonschema parallel \
        glslang-tools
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

# install_wheel: builds the wheel and installs it in a new environment outside the checkout, whose
# Python is then $installed. It starts from a copy of build/, so that little is compiled again.
install_wheel() {
    need python3-dev python3-venv python3-pip python3-mesonpy python3-numpy patchelf
    build "$root/build"
    copy=$root/build-wheel
    away=$(mktemp -d)
    trap 'rm -rf "$copy" "$away" "$root/.mesonpy-native-file.ini"' EXIT
    mkdir -p "$copy"
    cp -a "$root"/build/{.ninja_*,build.ninja,meson-*,rasterizer} "$copy"
    # These name their own folder, and would otherwise count as changed.
    local unit
    for unit in "$root"/build/rasterizer/simd/*.p/*-unity0.c; do
        sed -i "s|$root/build/|$copy/|" "$copy/${unit#"$root"/build/}"
        touch -r "$unit" "$copy/${unit#"$root"/build/}"
    done
    quietly meson setup --reconfigure "$copy" "$root" -Dpython=true
    quietly "$python" -m pip wheel --no-deps --no-index --no-build-isolation \
        --config-settings "builddir=$copy" --wheel-dir "$away" "$root"
    rm -rf "$copy"
    quietly "$python" -m venv --system-site-packages --without-pip "$away/env"
    installed=$away/env/bin/python
    quietly "$installed" -m pip install --no-index --ignore-installed --no-deps "$away"/*-abi3-*.whl
}
