"""What the command-line tests share: a scratch folder, the program and small scenes."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = str(Path(os.environ.get("RASTERIZER", ROOT / "build/rasterizer/rasterizer")).resolve())


def needs_format(name):
    """Skips a test if the build lacks the library for a format that --version would list."""
    version = subprocess.run([PROGRAM, "--version"], capture_output=True, text=True, check=True)
    return unittest.skipUnless(name in version.stdout.split(), f"this build does not read {name}")


def unlit(color="white", **more):
    return {"shading": "unlit", "color": color, **more}


def rectangle(x0, y0, x1, y1, z=0, **more):
    """An object that faces +z; white and unlit unless `material` is given."""
    corners = [[x0, y0, z], [x1, y0, z], [x1, y1, z], [x0, y1, z]]
    return {"mesh": {"positions": corners, "triangles": [[0, 1, 2], [0, 2, 3]]},
            "material": unlit(), **more}


def flat_scene(*objects, size=(16, 16), image=None, **more):
    """One sample a pixel on black, seen from z = 10 with one unit to the pixel.

    The origin is the image's bottom left, so the point (x, y) is in row height - 1 - y.
    """
    sides = {"left": 0, "right": size[0], "bottom": 0, "top": size[1], "near": 1, "far": 100}
    return {"image": {"size": list(size), "samples": 1, "background": "black", **(image or {})},
            "camera": {"eye": [0, 0, 10], "target": [0, 0, 0], "ortho": sides},
            "objects": list(objects), **more}


def read_png(path):
    """Rows of RGBA, as ints so that differences do not wrap."""
    with Image.open(path) as image:
        return np.array(image.convert("RGBA")).astype(int)


def covered(pixels):
    """Where a picture on black shows something."""
    return pixels[..., :3].any(axis=2)


class ProgramTest(unittest.TestCase):
    """Runs the program in a fresh folder.

    A `source` is a path, a dict (written as JSON) or text with a colon in it (written as YAML).
    """

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="rasterizer-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        """Writes bytes, text or a dict (as JSON) into the folder, and returns the name."""
        if isinstance(content, dict):
            content = json.dumps(content, default=lambda array: array.tolist())
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def file_of(self, source):
        if isinstance(source, dict):
            return self.write("scene.json", source)
        if isinstance(source, str) and ":" in source:
            return self.write("scene.yaml", source)
        return source

    def call(self, *arguments, status=0, **options):
        """Runs the program and checks its exit status. stdout is bytes, and stderr is text."""
        options.setdefault("stdout", subprocess.PIPE)
        options.setdefault("input", b"")
        done = subprocess.run([PROGRAM, *map(str, arguments)], cwd=self.folder, timeout=120,
                              stderr=subprocess.PIPE, check=False, **options)
        done.stderr = done.stderr.decode()
        self.assertEqual(done.returncode, status, f"{arguments}: {done.stderr}")
        return done

    def picture(self, name):
        return read_png(self.folder / name)

    def render(self, source, *flags):
        self.call("render", self.file_of(source), "-o", "out.png", *flags)
        return self.picture("out.png")

    def ask(self, command, source, *flags, status=0):
        """The object that `command --json` prints."""
        done = self.call(command, self.file_of(source), *flags, "--json", status=status)
        return json.loads(done.stdout)

    def warnings(self, source, *flags):
        """What a render that succeeds says on standard error."""
        return self.call("render", self.file_of(source), "-o", "out.png", *flags).stderr

    def refusal(self, source, *flags):
        """The message of a render that must fail, and write nothing."""
        done = self.call("render", self.file_of(source), "-o", "refused.png", *flags, status=2)
        self.assertFalse((self.folder / "refused.png").exists())
        return done.stderr

    def assert_same(self, got, wanted, tolerance=0):
        """Two pictures, or pixels, or any arrays of one shape, agree."""
        self.assertEqual(np.shape(got), np.shape(wanted))
        np.testing.assert_allclose(got, wanted, rtol=0, atol=tolerance)
