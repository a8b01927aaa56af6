# benchmark: how time and memory grow with the scene
need python3-numpy python3-pil glmark2-data time
build "$root/build"
"$python" -B "$root/tests/bench/growth.py"
