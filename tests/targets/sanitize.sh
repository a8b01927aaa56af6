# the tests under AddressSanitizer and UndefinedBehaviorSanitizer
CFLAGS="-fno-sanitize-recover=all" build_tests "$variants/address" \
    -Db_sanitize=address,undefined -Doptimization=1 -Ddebug=true
RASTERIZER_SANITIZED=1 run_tests "$variants/address" unit cli
