# the tests under AddressSanitizer and UndefinedBehaviorSanitizer
build_sanitized
quietly ninja -C "$variants/address" faulty
RASTERIZER_SANITIZED=1 run_tests "$variants/address" faults unit cli
