"""Times edits and frames from Python. Each ratio is the median of rounds that take turns."""
import os
import statistics
import time
from pathlib import Path

import numpy as np
import rasterizer

import workloads
from measure import FOLDER, bench, describe_cpu

POSES, ROUNDS = 200, 5
IMAGE = {"size": [640, 480]}
BUNNY = {"model": str(workloads.BUNNY), "normals": "smooth"}
CAMERA = {"eye": [0.6, 0.5, 4], "target": [0, 0, 0]}
SCENES = {
    "version 2": {"version": 2, "image": IMAGE, "camera": CAMERA, "objects": [BUNNY]},
    "version 2, camera refitted": {"version": 2, "image": IMAGE, "objects": [BUNNY]},
    "version 1": {"image": IMAGE, "camera": CAMERA, "objects": [BUNNY]},
    "version 1, one sample": {"image": {**IMAGE, "samples": 1}, "camera": CAMERA,
                              "objects": [BUNNY]},
}
RANDOM = np.random.default_rng(1)


def pose_and_draw(scene, **buffers):
    scene.set("objects.0.rotate", {"quaternion": RANDOM.normal(size=4)})
    return scene.render(**buffers)


def mean_ms(count, work):
    start = time.perf_counter()
    for _ in range(count):
        work()
    return 1000 * (time.perf_counter() - start) / count


def time_poses(title, content):
    path = workloads.save(FOLDER / "editing.json", content)
    scene = rasterizer.load(path)
    rounds = np.array([(bench(path, "--repeat", POSES)["median_ms"],
                        mean_ms(POSES, lambda: pose_and_draw(scene)),
                        mean_ms(POSES, lambda: pose_and_draw(scene, depth=True, ids=True)))
                       for _ in range(ROUNDS)])
    figures = [*np.median(rounds, axis=0), *np.median(rounds[:, 1:] / rounds[:, :-1], axis=0)]
    print(f"{title:28}" + "".join(f"{figure:12.2f}" for figure in figures), flush=True)


def resident_mb():
    pages = int(Path("/proc/self/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6


def watch_memory():
    scene = rasterizer.load({**SCENES["version 1"], "objects": [BUNNY, {}]})
    edits = [lambda: ("objects.0.material.color", RANDOM.random(3)),
             lambda: ("camera.eye", RANDOM.normal(size=3) + [0, 0, 8]),
             lambda: ("lights", [{"type": "point", "position": RANDOM.normal(size=3) * 5}]),
             lambda: ("objects.1.mesh", {"positions": RANDOM.random((30, 3)) / 10}),
             lambda: ("objects.1.material.texture", RANDOM.random((32, 32, 3))),
             lambda: ("objects.1.name", f"n{RANDOM.random()}")]
    print("\nMB resident after each 1,000 of 10,000 edits and frames")
    for step in range(1, 10001):
        scene.set(*edits[step % len(edits)]())
        pose_and_draw(scene)
        if step % 1000 == 0:
            print(f"{resident_mb():7.1f}", end="", flush=True)
    print()


def time_edits(count):
    scene = rasterizer.load({"camera": CAMERA, "objects": [
        {"name": f"n{i}", "shape": "cube"} for i in range(count)]})
    key = f"objects.n{count - 1}"
    edits = [(f"{key}.translate", [1, 2, 3]), (f"{key}.material.color", "red"),
             ("camera.eye", [1, 2, 3])]
    times = (statistics.median(mean_ms(200, lambda: scene.set(*edit)) for _ in range(9))
             for edit in edits)
    print(f"{count:<28,}" + "".join(f"{1000 * ms:12.1f}" for ms in times), flush=True)


def heading(title, *columns):
    print(f"\n{title:28}" + "".join(f"{column:>12}" for column in columns))


def main():
    print(describe_cpu())
    heading(f"{POSES} poses, ms a frame", "bench", "colour", "+depth, ids", "over bench",
            "over colour")
    for title, content in SCENES.items():
        time_poses(title, content)
    heading("objects; us an edit", "placement", "material", "camera")
    for count in (10, 100000):
        time_edits(count)
    watch_memory()


if __name__ == "__main__":
    main()
