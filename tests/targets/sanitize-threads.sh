# everything that uses threads, under ThreadSanitizer
need libcmocka-dev python3 python3-numpy python3-pil
threads=$variants/threads
[[ -f $threads/build.ninja ]] || need "${BUILD_PACKAGES[@]}"
[[ -f $threads/build.ninja ]] || CFLAGS="-g1 -DRZ_LESS_INLINING" quietly \
    meson setup "$threads" "$root" \
    -Db_sanitize=thread -Doptimization=1 -Ddebug=false -Db_lundef=false
quietly ninja -C "$threads" rasterizer/rasterizer tests/threads/shared-scene
RASTERIZER_SANITIZED=1 TSAN_OPTIONS="halt_on_error=1" run_tests "$threads" threads
