# benchmark: seven 1080p frames, beside Mesa llvmpipe
need python3-numpy python3-pil glmark2-data libegl-dev libgles-dev libegl-mesa0 libgl1-mesa-dri
build "$root/build"
# The folder may have been set up before EGL was installed.
grep -q tests/bench/mesa "$root/build/build.ninja" ||
    quietly meson setup --reconfigure "$root/build" "$root"
quietly ninja -C "$root/build" tests/bench/mesa
# The library is linked into the peer, and so looks for its GLSL compiler beside that.
ln -sfn ../../rasterizer/formats "$root/build/tests/bench/formats"
"$python" -B "$root/tests/bench/frames.py" "$@"
