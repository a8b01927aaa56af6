"""Times whole processes, from a model's file to a PNG, beside f3d on Mesa llvmpipe.

Each program frames and lights the model in its own way, with ambient occlusion and
anti-aliasing. f3d's X server is already running, and counts toward neither its time nor its memory.
"""
import os
import statistics
import sys

from PIL import Image

import workloads
from measure import FOLDER, PROGRAM, describe_cpu, peak_mb, process_ms, run

TURNS = 5
ROW = "{:34} {:>8} {:>8} {:>7} {:>7} {:>8}"


def check_picture(path, size):
    """A program that drew nothing has won nothing."""
    with Image.open(path) as image:
        if image.size != size or image.convert("RGB").getcolors(16):
            sys.exit(f"{path} is blank, or of the wrong size")


def race(title, model, size):
    pictures = [FOLDER / f"{model.stem}-{who}.png" for who in ("f3d", "ours")]
    commands = [
        ["f3d", model, "--dry-run", "--ssao", "--fxaa",
         f"--output={pictures[0]}", "--resolution={},{}".format(*size)],
        [PROGRAM, "render", model, "-o", pictures[1], "--size", "{}x{}".format(*size)],
    ]
    # These runs also fill the page cache and Mesa's shader cache.
    peaks = [peak_mb(*command) for command in commands]
    turns = [[process_ms(*command) for command in commands] for _ in range(TURNS)]
    f3d, ours = map(statistics.median, zip(*turns))
    for picture in pictures:
        check_picture(picture, size)
    print(ROW.format("{}, {}x{}".format(title, *size), f"{f3d:.0f}", f"{ours:.1f}",
                     f"{f3d / ours:.1f}x", *(f"{peak:.0f}" for peak in peaks)), flush=True)


def main():
    os.environ.update(LIBGL_ALWAYS_SOFTWARE="1", GALLIUM_DRIVER="llvmpipe")
    small = workloads.write_stl(FOLDER / "small.stl", *workloads.rope(60, 20))
    large = workloads.write_ply(FOLDER / "large.ply", *workloads.rope(2500, 400))
    print(ROW.format("job", "f3d ms", "ours ms", "ratio", "f3d MB", "ours MB"))
    race("bunny.obj", workloads.BUNNY, (1920, 1080))
    race("STL, 2,400 triangles", small, (512, 512))
    race("PLY, 2M triangles", large, (1920, 1080))
    race("glTF, five 2048 maps", workloads.write_asset(FOLDER), (512, 512))
    version = next(line for line in run("f3d", "--version").splitlines() if "." in line)
    print(f"\n{describe_cpu()}\n{version}")


if __name__ == "__main__":
    main()
