"""Work for every job that runs in parallel. ThreadSanitizer turns a race into a failing status."""
import struct
import subprocess
import sys
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).resolve().parents[1] / "cli"))

from model_support import image_file  # noqa: E402
from support import PROGRAM, ProgramTest  # noqa: E402

SCENE = """image: {size: [200, 140]}
animation: {frames: 4}
clip_planes: [[1, 0, 0, 0.9]]
lights: [{type: ambient, intensity: 0.2}, {type: directional, direction: [1, -2, 0]}]
objects:
  - {shape: plane, scale: 3, material: {texture: a.png, alpha: mask}}
  - {shape: sphere, segments: 100, material: {texture: b.png}, keys: [{time: 1, scale: 2}]}
  - {shape: torus, translate: [0, 0.3, 0.4], material: {opacity: 0.5}}
  - {shape: cube, translate: [0.6, 0.3, 0.2], material: {opacity: 0.5}}
  - {shape: grid, scale: 2, translate: [0, 0.1, 0]}
"""
EFFECTS = """version: 2
image: {size: [150, 100], background: environment, ground: true, edges: true}
lights:
  - {type: environment, shadows: true}
  - {type: directional, direction: [1, -2, 0], shadows: true, softness: 5}
objects:
  - {shape: cube, material: {texture: a.png, depth_offset: 1}}
  - shape: sphere
    segments: 12
    translate: [0.5, 0, 1]
    material: {shading: pbr, transmission: 1, thickness: 1, clearcoat: 1, sheen: 0.5,
               iridescence: 1, anisotropy: 1}
  - mesh: {positions: [[0, 1, 0], [1, 1, 0]], points: [0, 1]}
"""


class Threads(ProgramTest):
    def setUp(self):
        super().setUp()
        self.random = np.random.default_rng(1)
        for name in "ab":
            self.write(f"set/{name}.png", image_file(self.random.integers(256, size=(16, 16, 4))))
        self.scene = self.write("set/moving.yaml", SCENE)

    def assert_threads_agree(self, *arguments):
        one, many = (self.call("render", *arguments, "--raw", "-o", "-", "--threads", count).stdout
                     for count in (1, 4))
        self.assertGreater(len(set(one)), 9)
        self.assertTrue(one == many)

    def test_frames_are_drawn_while_others_are_written(self):
        self.assert_threads_agree(self.scene)
        self.call("render", self.scene, "-o", "%d.png", "--threads", 4, "--size", "500x400",
                  "--samples", 1, "--frames", "0-1", "--ids", "%d.npy", "--stats")

    def test_shadows_and_views_of_buffers(self):
        for flags in (["--set", "lights.1.shadows=true"], ["--show", "overdraw"],
                      ["--show", "wireframe"], ["--show", "depth"]):
            self.assert_threads_agree(self.scene, "--time", 0, *flags)

    def test_every_effect(self):
        for quality in ("good", "best"):
            self.assert_threads_agree(self.write("set/effects.yaml", EFFECTS), "--quality", quality)

    def test_the_pages_of_a_large_texture(self):
        self.write("set/a.png", image_file(self.random.integers(256, size=(600, 900, 3))))
        self.assert_threads_agree(self.scene, "--time", 0, "--size", "700x500")

    def test_many_objects(self):
        places = self.random.normal(0, 9, (5000, 3))
        cubes = [{"shape": "cube", "translate": place} for place in places]
        self.assert_threads_agree(self.file_of({"objects": cubes}), "--size", "150x150")

    def test_models_large_enough_to_be_read_in_parallel(self):
        count = 70000
        corners = (self.random.random((count, 1, 3)) * 99 + self.random.random((count, 3, 3)))
        floats = corners.astype("<f4")
        facets = np.zeros(count, [("normal", "3f4"), ("corners", "(3,3)f4"), ("color", "u2")])
        facets["corners"] = floats
        faces = np.zeros(count, [("count", "u1"), ("corners", "3u4")])
        faces["count"], faces["corners"] = 3, np.arange(3 * count).reshape(-1, 3)
        header = (f"ply\nformat binary_little_endian 1.0\nelement vertex {3 * count}\n"
                  + "".join(f"property float {axis}\n" for axis in "xyz")
                  + f"element face {count}\nproperty list uchar int vertex_indices\nend_header\n")
        for name, content in {
                "a.stl": bytes(80) + struct.pack("<I", count) + facets.tobytes(),
                "a.ply": header.encode() + floats.tobytes() + faces.tobytes(),
                "a.obj": ("v %.3f %.3f %.3f\n" * 3 + "f -1 -2 -3\n") * count % tuple(corners.flat),
        }.items():
            with self.subTest(name):
                self.assert_threads_agree(self.write(name, content), "--size", "150x150")

    def test_check_draws_scenes_and_frames_side_by_side(self):
        for number in range(3):
            self.write(f"set/{number}.yaml", "image: {size: [80, 70]}\nobjects: [{shape: cube}]")
        self.call("check", "set", "--update", "--threads", 4)
        self.write("set/1.yaml", "image: {size: [80, 70]}\nobjects: [{shape: cone}]")
        self.write(self.scene, SCENE.replace("torus", "cone"))
        self.call("check", "set", "--threads", 4, "--report", "report.html", status=1)

    def test_a_folder_is_drawn_side_by_side(self):
        for number in range(6):
            self.write(f"in/{number}.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 %d" % number)
        for threads in (4, 12):
            self.call("render", "in", "--threads", threads, "--size", "70x70", "--json", status=2)

    def test_renderers_on_separate_threads_share_a_scene(self):
        done = subprocess.run([Path(PROGRAM).parents[1] / "tests/threads/shared-scene"],
                              capture_output=True, check=False, timeout=120)
        self.assertEqual((done.returncode, done.stderr.decode()), (0, ""))
