# steps through a scene in gdb: ./run debug INPUT [RENDER-FLAG...]
(($#)) || { echo "usage: ./run debug INPUT [RENDER-FLAG...]" >&2; exit 2; }
command -v gdb >/dev/null || need gdb
build "$variants/debug" --buildtype=debug
exec gdb -quiet -ex "source $root/rasterizer/inspect/rasterizer_gdb.py" -ex rz-start \
    -ex 'echo \nTry rz-show, rz-next, rz-break and rz-dump; help explains each.\n' \
    --args "$variants/debug/rasterizer/rasterizer" render --isa scalar --threads 1 "$@"
