"""Under a limit on memory, the message says what did not fit, and its advice works."""
import os
import resource
import struct
import unittest

from PIL import Image

from support import ProgramTest

LIMIT = 64 << 20
CAMERA = {"eye": [0, 3, 0], "target": [0, 0, 0], "up": [0, 0, -1]}


def scene(objects, **more):
    return {"image": {"size": [64, 64]}, "camera": CAMERA, "objects": objects, **more}


def carpet(**material):
    """Over a million triangles, side by side."""
    return scene([{"shape": "sphere", "segments": 32, "scale": 0.08, "material": material,
                   "translate": [i % 40 / 18 - 1.1, 0, i // 40 / 18 - 1.1]} for i in range(1600)])


def stl(count):
    return bytes(80) + struct.pack("<I", count) + b"".join(
        struct.pack("<12x9f2x", i, 0, 0, i, 1, 0, i, 0, 1) for i in range(count))


@unittest.skipIf("RASTERIZER_SANITIZED" in os.environ, "a sanitizer needs terabytes of addresses")
class Memory(ProgramTest):
    def draw(self, source, *flags, status=0, limit=LIMIT):
        return self.call("render", self.file_of(source), "-o", "out.png", "--threads", 1, *flags,
                         status=status,
                         preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (limit, limit)))

    def assert_short(self, phrase, source, *flags):
        self.assertIn("not enough memory for " + phrase, self.draw(source, *flags, status=2).stderr)

    def test_the_z_buffer(self):
        for isa in ([], ["--isa", "scalar"]):
            flags = [*isa, "--size", "1024x1024", "--samples", 8]
            self.assert_short("the z-buffer; try fewer samples, or a region", carpet(), *flags)
            self.draw(carpet(), *flags, "--region", "0,0,128,128")
        self.draw(carpet(), "--size", "1024x1024", "--samples", 1)

    def test_the_bins(self):
        cut_out = carpet(alpha="mask", texture="checker")
        flags = ["--isa", "scalar", "--size", "1024x1024", "--samples", 1]
        self.assert_short("the bins of triangles; try fewer threads, or a region", cut_out, *flags)
        self.draw(cut_out, *flags, "--region", "0,0,128,128")

    def test_translucent_layers(self):
        glass, flags = carpet(opacity=0.5), ["--size", "1024x1024"]
        self.assert_short("the translucent layers; try fewer threads, or a region", glass, *flags)
        self.draw(glass, *flags, "--region", "0,0,128,128")

    def test_a_shadow_map(self):
        lamps = [{"type": "point", "position": [0, i / 9, 0], "shadows": True} for i in range(9)]
        room = [{"shape": "cube", "scale": 9}]
        self.assert_short("a shadow map; try shadows on fewer lights", scene(room, lights=lamps))
        self.draw(scene(room, lights=lamps[:1]))

    def test_a_texture(self):
        crate = scene([{"shape": "cube", "material": {"texture": "a.png"}}])
        Image.new("RGB", (5000, 5000)).save(self.folder / "a.png", compress_level=1)
        self.assert_short("its pixels; try a smaller copy", crate)
        Image.new("RGB", (500, 500)).save(self.folder / "a.png")
        self.draw(crate)

    def test_a_mesh(self):
        model = scene([{"model": "a.stl"}])
        self.write("a.stl", stl(600000))
        self.assert_short("its meshes; try a simpler copy", model)
        self.write("a.stl", stl(6000))
        self.draw(model)

    def test_crossing_layers_fit_on_many_threads(self):
        panes = [{"shape": "plane", "scale": 4, "material": {"opacity": 0.05},
                  "rotate": {"pitch": i % 17 - 8, "roll": i % 19 - 9}} for i in range(300)]
        self.draw(scene(panes), "--size", "128x128", "--threads", 4, limit=2 * LIMIT)
