"""Every command meets every kind of fault at every place."""
import io

from PIL import Image

from sweep import SEEDS, Sweep

SCENE = """image: {size: [70, 40]}
animation: {frames: 3}
lights: [{type: ambient}]
objects:
  - {name: floor, shape: plane, scale: 3}
  - {name: box, shape: cube, material: {opacity: 0.5}, keys: [{time: 1, scale: 2}]}
"""
STILL = "image: {size: [12, 8]}\nobjects: [{name: box, shape: cube}]"
EFFECTS = """version: 2
image: {size: [24, 16], background: environment, ground: true, edges: true}
lights:
  - {type: environment, shadows: true}
  - {type: directional, direction: [1, -2, 0], shadows: true, softness: 5}
objects:
  - {shape: cube, normals: smooth, crease: 30, material: {texture: checker, depth_offset: 1}}
  - shape: cube
    translate: [0.5, 0, 1]
    material: {shading: pbr, transmission: 1, thickness: 1, clearcoat: 1, sheen: 0.5,
               iridescence: 1, anisotropy: 1}
  - mesh: {positions: [[0, 1, 0], [1, 1, 0]], points: [0, 1]}
"""
EVERY_KIND = ("allocation", "exhaustion", "disk", "interrupt")


class Commands(Sweep):
    def setUp(self):
        super().setUp()
        self.write("s.yaml", SCENE)
        self.write("still.yaml", STILL)

    def test_render(self):
        for kind in EVERY_KIND:
            self.sweep(kind, "render", "still.yaml", "-o", "out/a.png", "--depth", "out/new/d.npy",
                       "--set", "objects.box.scale=[1,2,1]", "--json")

    def test_portable_png(self):
        self.sweep("allocation", "render", "still.yaml", "-o", "out/a.png", "--png", "portable")

    def test_jpeg(self):
        self.sweep("allocation", "render", "still.yaml", "-o", "out/a.jpg")

    def test_a_large_progressive_texture(self):
        file = io.BytesIO()
        Image.linear_gradient("L").resize((1024, 520)).save(file, "JPEG", progressive=True)
        self.write("large.jpg", file.getvalue())
        self.sweep("allocation", "render", "still.yaml", "-o", "out/a.png", "--set",
                   "objects.box.material={texture: large.jpg}")

    def test_a_folder(self):
        for name in ("in/a.obj", "in/new/b.obj"):
            self.write(name, "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 99 0\np 4\n" + "f 1 2 3\n" * 9)
        for kind in (*EVERY_KIND, "thread"):
            self.sweep(kind, "render", "in", "-o", "out", "--size", "8x8", "--quality", "fast",
                       "--set", "objects.0.normals=smooth", "--json", "--threads", "2", most=150)

    def test_animation(self):
        for kind in (*EVERY_KIND, "thread"):
            self.sweep(kind, "render", "s.yaml", "-o", "out/%d.png", "--threads", "3")

    def test_shadows(self):
        self.sweep("allocation", "render", "s.yaml", "-o", "out/a.png", "--set",
                   "lights=[{type: directional, direction: [1, -2, 0], shadows: true}]")

    def test_every_effect(self):
        self.write("effects.yaml", EFFECTS)
        for kind, threads in (("allocation", 1), ("allocation", 2), ("thread", 3)):
            self.sweep(kind, "render", "effects.yaml", "-o", "out/a.png", "--threads", str(threads))
        self.sweep("allocation", "trace", "effects.yaml", "--pixel", "12,9", "--json",
                   "--quality", "fast")

    def test_an_empty_picture(self):
        self.sweep("allocation", "render", "still.yaml", "-o", "out/a.png", "--set",
                   "camera={eye: [0, 0, 5], target: [0, 0, 9]}")

    def test_info(self):
        self.sweep("allocation", "info", "still.yaml")
        self.sweep("allocation", "info", "still.yaml", "--json")

    def test_bench(self):
        for kind in ("allocation", "disk"):
            self.sweep(kind, "bench", "still.yaml", "--repeat", "2", "-o", "out/a.png", "--json")

    def test_trace(self):
        for what in (["--camera"], ["--point", "0,0,0"], ["--pixel", "6,4"], ["--object", "box"],
                     ["--object", "box", "--triangle", "0"]):
            with self.subTest(what):
                self.sweep("allocation", "trace", "still.yaml", *what, "--json")

    def test_stages(self):
        """A page takes a fifth of a second and thousands of allocations, so they are sampled."""
        for kind, most in (("allocation", 40), ("disk", 3), ("interrupt", 3)):
            self.sweep(kind, "stages", "still.yaml", "-o", "out/page.html", most=most)

    def test_diff(self):
        for number, png in enumerate(SEEDS["png"]):
            with self.subTest(seed=number):
                self.sweep("allocation", "diff", self.write("a.png", png),
                           self.write("b.png", SEEDS["png"][number - 2]), "--json",
                           "--perceptual", "0", "-o", "out/a.png", status=1)

    def test_two_folders(self):
        png, kinds = SEEDS["png"], SEEDS["compared"]
        for name, old, new in (("a.png", png[0], png[0]), ("b.ppm", kinds[0], kinds[1]),
                               ("c.npy", kinds[5], kinds[6])):
            self.write(f"old/{name}", old)
            self.write(f"new/{name}", new)
        self.sweep("allocation", "diff", "old", "new", "--flip", "0", "-o", "out", "--json",
                   "--report", "out/report.html", "--threads", "1", status=1, most=300)
        self.sweep("disk", "diff", "out/old", "new", "--update", "--quiet", "-o", "elsewhere")

    def test_check(self):
        self.write("set/same.yaml", STILL)
        self.write("set/changed.yaml", STILL)
        self.call("check", "set", "--update")
        self.write("set/changed.yaml", STILL.replace("cube", "cone"))
        for kind in ("allocation", "disk", "interrupt", "thread"):
            with self.subTest(kind):
                self.sweep(kind, "check", "set", "--output", "out", "--report", "out/report.html",
                           "--junit", "out/report.xml", "--json", "--threads", "2", status=1)

    def test_update(self):
        for kind in ("allocation", "disk", "interrupt"):
            self.sweep(kind, "check", "s.yaml", "--golden", "out", "--update", "--quiet")


class Library(Sweep):
    program = "faulty-library"

    def test_building_and_sharing_a_scene(self):
        for kind in ("allocation", "exhaustion", "thread"):
            self.sweep(kind)

    def test_editing_a_loaded_scene(self):
        self.sweep("allocation", "loaded")
