"""The limits, on both sides of each, and --root."""
import os
import resource
import struct
import zlib

from model_support import quadrants
from png_support import chunk
from support import ProgramTest

TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
CUBE = "objects: [{shape: cube}]"


def little_memory():
    """A refusal must come before the memory is asked for. A sanitizer needs terabytes."""
    if "RASTERIZER_SANITIZED" not in os.environ:
        resource.setrlimit(resource.RLIMIT_AS, (2 ** 30, 2 ** 30))


def blank_png(width, height):
    rows = bytes(min((width + 1) * height, 10 ** 5))
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIB4x", width, height, 8))
            + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))


def copies(first, *factors):
    """A scene whose last object holds `first` as many times as the factors' product."""
    return f"objects:\n- &a0 {first}\n" + "".join(
        f"- &a{i + 1} {{children: [{f'*a{i}, ' * factor}]}}\n" for i, factor in enumerate(factors))


def chain(length):
    nodes = [{"children": [i + 1]} for i in range(length - 1)] + [{}]
    return {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": nodes}


class LimitTest(ProgramTest):
    def assert_limit(self, phrase, source, *flags):
        self.write("out.png", "earlier")
        done = self.call("render", self.file_of(source), "-o", "out.png", "--threads", 1, *flags,
                         status=2, preexec_fn=little_memory)
        self.assertIn(phrase, done.stderr)
        self.assertEqual((self.folder / "out.png").read_text(), "earlier")

    def files_that_name(self, name, folder=""):
        """One for each way in which a file can name another."""
        gltf = {**chain(1), "nodes": [{"mesh": 0}],
                "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
                "accessors": [{"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 3}],
                "bufferViews": [{"buffer": 0, "byteLength": 36}],
                "buffers": [{"uri": name, "byteLength": 36}]}
        ply = (f"ply\nformat ascii 1.0\ncomment TextureFile {name}\nelement vertex 3\n"
               + "".join(f"property float {axis}\n" for axis in "xyzst")
               + "element face 1\nproperty list uchar int vertex_indices\nend_header\n"
               + "0 0 0 0 0\n1 0 0 1 0\n0 1 0 0 1\n3 0 1 2\n")
        self.write(folder + "m.mtl", f"newmtl m\nmap_Kd {name}\n")
        return [self.write(folder + file, content) for file, content in {
            "model.json": {"objects": [{"model": name}]},
            "texture.json": {"objects": [{"shape": "cube", "material": {"texture": name}}]},
            "library.obj": f"mtllib {name}\nusemtl m\n{TRIANGLE}",
            "map.obj": "mtllib m.mtl\nusemtl m\nvt 0 0\n" + TRIANGLE + "f 1/1 2/1 3/1\n",
            "buffer.gltf": gltf, "texture.ply": ply}.items()]


class Limits(LimitTest):
    def test_the_sides_of_an_image(self):
        for size in ("16385x1", "1x16385", "4294967297x1", "100000x100000"):
            with self.subTest(size):
                self.assert_limit("16384", CUBE, "--size", size)
                self.assert_limit("16384", CUBE, "--set", f"image.size=[{size.replace('x', ',')}]")

    def test_the_sides_of_a_texture_or_a_compared_picture(self):
        scene = "objects: [{shape: cube, material: {texture: t.png}}]"
        for width, height in ((16384, 1), (1, 16384)):
            self.write("t.png", blank_png(width, height))
            self.render(scene, "--size", "8x8")
            self.call("diff", "t.png", "t.png")
        for width, height in ((16385, 1), (1, 16385), (2 ** 31 - 1, 2 ** 31 - 1)):
            self.write("t.png", blank_png(width, height))
            self.assert_limit("16384", scene)
            self.assertIn("16384", self.call("diff", "t.png", "t.png", status=2).stderr)

    def test_nesting_in_a_model(self):
        self.assertEqual(len(self.ask("info", self.write("a.gltf", chain(256)))["objects"]), 256)
        self.assert_limit("256", self.write("a.gltf", chain(257)))

    def test_objects_count_those_of_their_models(self):
        self.write("a.gltf", chain(200))
        self.assert_limit("limit is 10000000", copies("{model: a.gltf}", 250, 250))

    def test_triangles(self):
        self.write("a.obj", TRIANGLE + "f 1 2 3\n" * (2 ** 15 - 1))
        self.assert_limit("2147483647", copies("{model: a.obj}", 256, 256))

    def test_lights_with_shadows(self):
        lights = "lights=[&l {type: point, position: [1, 2, 3], shadows: true}" + ", *l" * 255
        self.ask("info", CUBE, "--set", lights + "]")
        self.assert_limit("limit is 256", CUBE, "--set", lights + ", *l]")

    def test_a_models_lights_count_each_time_that_it_is_placed(self):
        lamps = {"asset": {"version": "2.0"}, "scenes": [{"nodes": list(range(64))}],
                 "extensions": {"KHR_lights_punctual": {"lights": [{"type": "point"}]}},
                 "nodes": [{"extensions": {"KHR_lights_punctual": {"light": 0}}}] * 64}
        street = {"objects": [{"model": self.write("a.gltf", lamps)}] * 64}
        self.ask("info", street)
        self.assert_limit("4097 lights", {**street, "lights": [{"type": "ambient"}]})
        self.assert_limit("limit is 4096", copies("{model: a.gltf}", 390, 390))

    def test_corners_are_counted_over_the_whole_file(self):
        face = "&f [" + "0, " * 3000 + "]"
        mesh = "{mesh: {positions: [[0, 0, 0]], lines: [%s]}}"
        self.assert_limit("50 million", f"objects: [{mesh % (face + ', *f' * 1000)}, "
                                        f"{mesh % ('*f, ' * 8000)}]")

    def test_a_texture_is_decoded_once_however_it_is_spelt(self):
        self.write("a/t.png", quadrants())
        cubes = [{"shape": "cube", "material": {"texture": name}}
                 for name in ("a/t.png", "./a/t.png", "a//t.png", "a/../a/t.png")]
        self.assertEqual(len(self.ask("info", {"objects": cubes})["textures"]), 1)

    def test_frames(self):
        self.render(CUBE + "\nanimation: {frames: 1000000}", "--size", "8x8", "--frames", 999999)
        self.assert_limit("1000000", CUBE, "--turntable", 1000001)
        self.assert_limit("1000000", "objects: [{keys: [{time: 1e9, scale: 2}]}]",
                          "--frames", "0-1000000")

    def test_counts_are_checked_against_the_length_of_the_file(self):
        ply = ("ply\nformat {} 1.0\nelement vertex 2000000000\n"
               + "".join(f"property float {axis}\n" for axis in "xyz") + "end_header\n0 0 0\n")
        self.assert_limit("2000000000", self.write("a.ply", ply.format("ascii")))
        self.assert_limit("2000000000", self.write("a.ply", ply.format("binary_big_endian")))
        self.assert_limit("2147483648", self.write("a.stl", bytes(80) + b"\0\0\0\x80" + bytes(50)))
        self.write("t.png", blank_png(16384, 16384))
        self.assert_limit("cannot hold", "objects: [{shape: cube, material: {texture: t.png}}]")

    def test_only_regular_files_may_be_named(self):
        os.mkfifo(self.folder / "pipe")
        (self.folder / "link").symlink_to("pipe")
        for name in ("pipe", "link", "/dev/zero"):
            for source in self.files_that_name(name):
                with self.subTest(name=name, source=source):
                    self.assert_limit("not a regular file", source)

    def test_a_dash_in_a_file_is_not_standard_input(self):
        self.call("render", self.file_of("objects: [{model: '-'}]"), input=TRIANGLE.encode(),
                  status=2)

    def test_a_url_is_not_fetched(self):
        self.assert_limit("is a URL", "objects: [{model: 'file:///a.obj'}]")


class Root(LimitTest):
    def setUp(self):
        super().setUp()
        self.write("inside/a.obj", TRIANGLE)
        self.write("inside2/secret", quadrants())

    def test_no_way_leads_out(self):
        (self.folder / "inside/link").symlink_to("../inside2/secret")
        (self.folder / "inside/door").symlink_to("../inside2")
        for name in ("../inside2/secret", "link", "door/secret", f"{self.folder}/inside2/secret"):
            for source in self.files_that_name(name, "inside/"):
                with self.subTest(name=name, source=source):
                    self.assert_limit("outside the root", source, "--root", "inside")

    def test_a_refusal_does_not_tell_what_exists_outside(self):
        (self.folder / "inside/there").symlink_to("../inside2/secret")
        (self.folder / "inside/gone").symlink_to("../inside2/absent")
        for name in ("there", "gone", "../inside2/absent"):
            with self.subTest(name):
                scene = self.write("inside/s.yaml", f"objects: [{{model: {name}}}]")
                self.assert_limit("outside the root", scene, "--root", "inside")

    def test_links_within_it_are_followed(self):
        (self.folder / "alias").symlink_to("inside")
        (self.folder / "inside/link.obj").symlink_to("../inside/a.obj")
        scene = self.write("inside/s.yaml", "objects: [{model: link.obj}]")
        for root in ("inside", "inside/", "alias", self.folder / "inside", "/"):
            self.assertEqual(self.ask("info", scene, "--root", root)["triangles"], 1)

    def test_every_command_obeys_it(self):
        self.write("b.obj", TRIANGLE)
        scene = self.write("inside/s.yaml", "objects: [{model: ../b.obj}]")
        for command in (["render"], ["info"], ["bench"], ["trace", "--camera"], ["stages"],
                        ["check", "--update"]):
            for source in (scene, "b.obj"):
                with self.subTest(command=command, source=source):
                    done = self.call(*command, source, "--root", "inside", status=2)
                    self.assertIn("outside the root", done.stderr + done.stdout.decode())

    def test_an_edit_and_a_piped_scene_obey_it(self):
        self.write("b.obj", TRIANGLE)
        self.assert_limit("outside the root", "inside/a.obj", "--root", "inside", "--set",
                          "objects=[{model: ../b.obj}]")
        done = self.call("info", "-", "--root", "inside", input=b"objects: [{model: b.obj}]",
                         status=2)
        self.assertIn("outside the root", done.stderr)

    def test_a_root_that_does_not_exist_allows_nothing(self):
        self.assert_limit("as the root", "inside/a.obj", "--root", "absent")
