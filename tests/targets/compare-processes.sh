# benchmark: whole processes from a model to a PNG, beside f3d
need python3-numpy python3-pil glmark2-data time f3d xvfb xauth libgl1-mesa-dri
build "$root/build"
xvfb-run --auto-servernum --server-args="-screen 0 1920x1080x24" \
    "$python" -B "$root/tests/bench/processes.py"
