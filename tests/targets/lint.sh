# formatting, linters, and both compilers' warnings as errors
need clang clang-format clang-tidy flake8 mypy shellcheck libcmocka-dev libegl-dev libgles-dev \
    python3-dev python3-numpy
cd "$root" || exit

sources() {
    find include rasterizer tests -type f -name "$1" | sort
}

echo "clang-format"
{ sources '*.[ch]'; sources '*.[ch]pp'; } | xargs clang-format --dry-run --Werror
echo "flake8, mypy and shellcheck"
"$python" -m flake8 rasterizer tests
find rasterizer -name '*.py' -not -path '*/python/*' -print0 |
    xargs -0 -r "$python" -m mypy --strict --cache-dir build/mypy
(cd rasterizer/python && "$python" -m mypy --strict --cache-dir "$root/build/mypy" -p rasterizer)
sources '*.*sh' | xargs shellcheck run .ci/run

echo "gcc and clang, with warnings as errors"
build_with_gcc
build_with_clang
# Only pip builds the Python extension. clang-tidy gives it clang's warnings.
gcc -std=c11 -Wall -Wextra -Wshadow -Wmissing-prototypes -Werror -fsyntax-only -Iinclude \
    -isystem "$("$python" -c 'import sysconfig; print(sysconfig.get_path("include"))')" \
    rasterizer/python/core/*.c

echo "clang-tidy"
"$python" tests/tidy.py "$variants/clang"
echo "no findings"
