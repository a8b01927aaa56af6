"""The recipes in docs/many-machines.md, run as they are written, give the pixels of one run."""
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

import numpy as np

from support import PROGRAM, ROOT, ProgramTest

RECIPES = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/many-machines.md").read_text(), re.DOTALL)

# The camera and the shadow map are fitted, which no piece may do in its own way.
SCENE = """
image: {size: [48, 32], samples: 1}
animation: {frames: 60, fps: 30}
lights: [{type: directional, direction: [-1, -2, -1], shadows: true}]
objects:
  - {shape: torus, segments: 8, material: {texture: checker}}
  - shape: cube
    material: {color: gold, opacity: 0.5}
    keys: [{time: 0, translate: [0, 0.5, 0]}, {time: 2, translate: [3, 1, 0]}]
"""


@unittest.skipUnless(shutil.which("parallel"), "GNU parallel is not installed")
class Parallel(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("scene.yaml", SCENE)

    def follow(self, word):
        """Runs the one recipe that has this word in it."""
        recipe, = (recipe for recipe in RECIPES if word in recipe)
        environment = {**os.environ, "PATH": f"{Path(PROGRAM).parent}:{os.environ['PATH']}",
                       "HOME": str(self.folder), "PARALLEL_SHELL": "sh"}
        done = subprocess.run(["sh", "-c", recipe], cwd=self.folder, env=environment, timeout=120,
                              stdin=subprocess.DEVNULL, capture_output=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)

    def one_run(self, *flags):
        return self.call("render", "scene.yaml", "--raw", "-o", "-", *flags).stdout

    def test_frames(self):
        self.follow("frames/")
        frames = np.uint8([self.picture(f"frames/{number:04}.png") for number in range(60)])
        self.assertTrue((frames[0] != frames[59]).any())
        self.assertTrue(frames.tobytes() == self.one_run())

    def test_strips_and_tiles(self):
        whole = self.one_run("--size", "1920x1080", "--frames", 0)
        self.follow("poster.rgba")
        self.assertTrue((self.folder / "poster.rgba").read_bytes() == whole)
        self.follow("tiles/")
        rows = [np.hstack([self.picture(f"tiles/{x}-{y}.png") for x in (0, 960)]) for y in (0, 540)]
        self.assertTrue(np.uint8(np.vstack(rows)).tobytes() == whole)

    def test_a_list_of_machines_that_holds_only_this_one(self):
        self.write("machines", ":\n")
        self.follow("--sshloginfile")
        self.assertTrue((self.folder / "film.rgba").read_bytes() == self.one_run())
