# formatting, linters, and both compilers' warnings as errors
need clang clang-format clang-tidy flake8 mypy shellcheck libcmocka-dev libegl-dev libgles-dev
cd "$root" || exit

sources() {
    find include rasterizer tests -type f -name "$1" | sort
}

echo "clang-format"
{ sources '*.[ch]'; sources '*.[ch]pp'; } | xargs clang-format --dry-run --Werror
echo "flake8, mypy and shellcheck"
"$python" -m flake8 rasterizer tests
find rasterizer -name '*.py' -print0 |
    xargs -0 -r "$python" -m mypy --strict --cache-dir build/mypy
sources '*.*sh' | xargs shellcheck run .ci/run

echo "gcc and clang, with warnings as errors"
build_with_gcc
build_with_clang

echo "clang-tidy"
"$python" tests/tidy.py "$variants/clang"
echo "no findings"
