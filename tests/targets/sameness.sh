# the same pixels on every instruction set, compiler, optimisation level and locale, and on AArch64
need clang locales
# shellcheck source=tests/sameness/aarch64.bash
source "$root/tests/sameness/aarch64.bash"
passed=0 failed=0
# The showcase would take minutes on the slow builds, and the small examples have all its features.
goldens=("$root/tests/sameness/files")
for scene in "$root"/scenes/*.yaml; do
    [[ $scene == */showcase.yaml ]] || goldens+=("$scene")
done

# expect NAME COMMAND...
expect() {
    local name=$1 output
    shift
    if output=$("$@" 2>&1); then
        echo "ok   $name"
        passed=$((passed + 1))
    else
        printf 'FAIL %s\n%s\n' "$name" "$output"
        failed=$((failed + 1))
    fi
}

# hashes_match FOLDER [RUNNER]: every instruction set gives each random scene its recorded hash.
hashes_match() {
    quietly ninja -C "$1" tests/hashes
    "${@:2}" "$1/tests/hashes" | cut -d' ' -f1,2 | uniq | diff "$root/tests/sameness/hashes.txt" -
}

# goldens_match FOLDER [CHECK-FLAG...]
goldens_match() {
    "$1/rasterizer/rasterizer" check "${goldens[@]}" -o "$root/output" "${@:2}"
}

# has_no_fused_arithmetic PROGRAM [OBJDUMP]: finds what the pictures might happen to miss.
has_no_fused_arithmetic() {
    local listing
    listing=$("${2:-objdump}" --disassemble "$1") &&
        ! grep -m9 -E $'\t(vfn?m(add|sub)|fn?m(add|sub)\t|fc?ml[as]\t)' <<<"$listing"
}

test_build() {
    expect "$1: no fused multiply-add" has_no_fused_arithmetic "$2/rasterizer/rasterizer"
    expect "$1: random scenes" hashes_match "$2"
    expect "$1: goldens" goldens_match "$2"
}

build "$root/build"
expect "the default build: random scenes" hashes_match "$root/build"
for isa in $("$root/build/rasterizer/rasterizer" --version | grep -owE 'scalar|sse2|avx2|avx512|neon' | sort -u); do
    for threads in 1 2 7; do
        expect "$isa on $threads threads: goldens" \
            goldens_match "$root/build" --isa "$isa" --threads "$threads"
        [[ $isa != scalar ]] || break # the plain pipeline has only one
    done
done

quietly ninja -C "$root/build" tests/libuse-locale.so
mkdir -p "$variants/locales"
localedef -i de_DE -f UTF-8 "$variants/locales/de_DE.UTF-8"
expect "decimal commas: goldens" env LOCPATH="$variants/locales" LC_ALL=de_DE.UTF-8 \
    LD_PRELOAD="$root/build/tests/libuse-locale.so" \
    "$root/build/rasterizer/rasterizer" check "${goldens[@]}" -o "$root/output"
localedef -i tr_TR -f UTF-8 "$variants/locales/tr_TR.UTF-8"
expect "a dotless i: colour names" env LOCPATH="$variants/locales" LC_ALL=tr_TR.UTF-8 \
    LD_PRELOAD="$root/build/tests/libuse-locale.so" \
    "$root/build/rasterizer/rasterizer" info "$root/scenes/cycle.yaml" --set image.background=WHITE

build_with_gcc
test_build "gcc -O3 -march=native" "$variants/gcc"
build_with_clang
test_build "clang -O3" "$variants/clang"
build "$variants/debug" --buildtype=debug
test_build "-O0" "$variants/debug"

if [[ $(uname -m) != aarch64 ]]; then
    need gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
    if fetch_arm64_libraries; then
        arm=$variants/aarch64
        build_aarch64 "$arm"
        expect "AArch64 NEON: goldens" on_aarch64 "$arm/rasterizer/rasterizer" \
            check "${goldens[@]}" -o "$root/output" --isa neon
    else
        echo "skipped: the goldens on AArch64, since Debian's arm64 libraries could not be fetched"
        arm=$variants/aarch64-core
        goal=tests/hashes build_aarch64 "$arm" -Dcore_only=true
    fi
    expect "AArch64 scalar and NEON: random scenes" hashes_match "$arm" on_aarch64
    expect "AArch64: no fused multiply-add" \
        has_no_fused_arithmetic "$arm/tests/hashes" aarch64-linux-gnu-objdump
fi

echo "$passed passed, $failed failed"
((failed == 0))
