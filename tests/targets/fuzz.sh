# libFuzzer on each reader and the pipeline: briefly, or [SECONDS [TARGET...]]
build_sanitized
quietly ninja -C "$variants/address" fuzzers
"$python" -B "$root/tests/fuzz/run.py" "$variants/address" "$@"
