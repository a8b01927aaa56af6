# the tests under AddressSanitizer and UndefinedBehaviorSanitizer
build_sanitized
quietly ninja -C "$variants/address" faulty
# `test` has already tried the other seeds.
RASTERIZER_SANITIZED=1 RASTERIZER_SEEDS=${RASTERIZER_SEEDS-4} run_tests "$variants/address" faults unit cli
