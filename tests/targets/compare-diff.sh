# benchmark: diff on two folders, beside ImageMagick's compare and odiff
need imagemagick
build "$root/build"
"$python" -B "$root/tests/bench/diff.py" "$@"
