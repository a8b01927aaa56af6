"""Shows how time and memory grow with triangles, objects, pixels, layers, files and threads."""
import os
import subprocess
import time

from PIL import Image

import workloads
from measure import CPUS, FOLDER, PROGRAM, bench, describe_cpu, peak_mb

MANY_THREADS = max(CPUS, 16)


def save(content):
    return workloads.save(FOLDER / "growth.json", content)


def frame_ms(content, *flags):
    scene = save(content)
    return min(bench(scene, "--repeat", 9, *flags)["median_ms"] for _ in range(2))


def render_mb(content, *flags):
    return peak_mb(PROGRAM, "render", save(content), "-o", "-", *flags)


def render_cpu_seconds(content):
    before = os.times()
    subprocess.run([PROGRAM, "render", save(content), "-o", "-"], check=True, capture_output=True)
    after = os.times()
    return (after.children_user + after.children_system
            - before.children_user - before.children_system)


def show(title, unit, before, after):
    print(f"{title:46} {before:8.2f} {unit} {after:8.2f} {unit} {after / before:6.2f}x", flush=True)


def boxes(count):
    """Any count covers the same ground, all of it in view."""
    return workloads.scene([0, 260, 330], [0, 0, 20], workloads.blocks(count, 250 / count ** 0.5))


def warren(count):
    return workloads.scene([0, 75, 95], [0, 0, 5], workloads.bunnies(count))


def miscased_textures_ms(count):
    """The time to load a model that names each of its textures in capitals."""
    folder = FOLDER / f"textures-{count}"
    folder.mkdir(parents=True, exist_ok=True)
    for i in range(count):
        Image.new("RGB", (1, 1)).save(folder / f"t{i}.png")
    (folder / "a.mtl").write_text("".join(f"newmtl m{i}\nmap_Kd T{i}.PNG\n" for i in range(count)))
    (folder / "a.obj").write_text("mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\n"
                                  + "".join(f"usemtl m{i}\nf 1 2 3\n" for i in range(count)))
    times = []
    for _ in range(5):
        start = time.perf_counter()
        subprocess.run([PROGRAM, "info", folder / "a.obj"], check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return 1000 * min(times)


def main():
    show("triangles: 200k, then 2M", "ms",
         *(frame_ms(workloads.dense(FOLDER, *grid)) for grid in ((800, 125), (2500, 400))))
    show("objects: 5,000, then 50,000", "ms", frame_ms(boxes(5000)), frame_ms(boxes(50000)))
    lawn = workloads.msaa(FOLDER)
    show("pixels: 1214x683, then 3840x2160", "ms",
         *(frame_ms(lawn, "--size", size) for size in ("1214x683", "3840x2160")))
    show("peak memory: 1 bunny, then 1,000", "MB", render_mb(warren(1)), render_mb(warren(1000)))
    show("peak memory: 10 frames, then 1,000", "MB",
         *(render_mb(lawn, "--size", "320x180", "--raw", "--turntable", n) for n in (10, 1000)))
    show("crossing panes on 8 threads: 100, then 1,000", "MB",
         *(render_mb(workloads.panes(n), "--threads", 8) for n in (100, 1000)))
    for measure, unit in ((render_mb, "MB"), (render_cpu_seconds, "s ")):
        show("translucent spheres: 1,000, then 10,000", unit,
             *(measure(workloads.bubbles(n)) for n in (1000, 10000)))
    show("textures of 2048x2048: 2, then 20", "MB",
         *(render_mb(workloads.posters(FOLDER, n)) for n in (2, 20)))
    show("textures in another case: 200, then 2,000", "ms", *map(miscased_textures_ms, (200, 2000)))
    ball = workloads.scene([0, 0, 2], [0, 0, 0], [{"shape": "sphere"}], size=[64, 64])
    show(f"a 64x64 frame: 1 thread, then {MANY_THREADS}", "ms",
         *(frame_ms(ball, "--repeat", 501, "--threads", n) for n in (1, MANY_THREADS)))
    print(f"\n{describe_cpu()}")


if __name__ == "__main__":
    main()
