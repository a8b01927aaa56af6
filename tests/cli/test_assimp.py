"""FBX, Collada and the other formats that go through Assimp, and the process that it runs in."""
import gzip
import shutil
import signal
import sys
from unittest import mock

from assimp_models import AMF, OFF, collada, fbx, shift, three_ds
from model_support import RED, ModelTest, quadrants
from support import PROGRAM, covered, needs_format
from test_archives import zipped

UNLIT = ("--set", "objects.0.override.shading=unlit")


@needs_format("Assimp")
class Formats(ModelTest):
    def left_edge(self, name, time):
        return covered(self.draw(name, "--time", time)).any(axis=0).argmax()

    def test_each_gives_the_square(self):
        for name, content in {"a.off": OFF, "a.3DS": three_ds(), "a.amf": AMF,
                              "zipped.amf": zipped({"a.amf": AMF}),
                              "a.off.gz": gzip.compress(OFF.encode())}.items():
            with self.subTest(name):
                self.assertEqual(covered(self.draw(self.write(name, content))).sum(), 144)
                self.assert_noted(name)
        self.assert_same(self.draw("a.amf", *UNLIT)[8, 8], RED)

    def test_a_name_in_latin_1(self):
        self.write("a.fbx", fbx(quadrants()).encode("latin-1"))
        self.assertEqual(self.ask("info", "a.fbx")["objects"][1]["name"], "café")

    def test_fbx_with_an_embedded_texture_and_either_axis_up(self):
        for z_up in False, True:
            self.assert_quadrants(self.draw(self.write("a.fbx", fbx(quadrants(), z_up)), *UNLIT))
            self.assert_noted("a.fbx")

    def test_a_blend_shape_plays(self):
        self.write("a.fbx", fbx(quadrants()))
        self.assertEqual([self.left_edge("a.fbx", time) for time in (0, 0.5, 1)], [2, 1, 0])

    def test_collada_finds_its_texture(self):
        self.write("m/maps/50% é.png", quadrants())
        text = collada("maps/50%25%20é.png")
        for name, content in {"m/a.dae": text, "m/wide.dae": text.encode("utf-16"), "m/a": text,
                              "a.zae": zipped({"a.dae": collada(), "t.png": quadrants()})}.items():
            with self.subTest(name):
                self.assert_quadrants(self.draw(self.write(name, content), *UNLIT))
                self.assert_noted(name)
        self.call("render", "m/a.dae", "-o", "m/maps/50% é.png", status=2)

    def test_colours_are_srgb_unless_blender_wrote_them(self):
        for tool, wanted in ("Maya", 128), ("Blender 3.4", 188):
            self.write("a.dae", collada(diffuse="<color>0.5 0 0 1</color>", tool=tool))
            self.assert_same(self.draw("a.dae", *UNLIT)[8, 8], (wanted, 0, 0), 1)

    def test_two_skins_on_one_moving_bone_keep_their_own_binds(self):
        self.write("t.png", quadrants())
        text = collada(binds=[shift(y=10), shift(y=-10)])
        shown = covered(self.draw(self.write("a.dae", text), "--time", 1))
        self.assertEqual((shown.sum(), shown[:4, 4:].all(), shown[12:, 4:].all()), (96, True, True))
        self.write("a.dae", text.replace("bind_shape_matrix", "extra"))
        self.assertTrue(covered(self.draw("a.dae")).any())

    def test_the_root_holds_for_textures_and_for_what_assimp_asks_for(self):
        self.write("t.png", quadrants())
        self.assertIn("outside the root",
                      self.refusal(self.write("in/a.dae", collada("../t.png")), "--root", "in"))
        self.write("part.off", OFF)
        self.write("in/a.lws", "LWSC\n3\n\nLoadObjectLayer 1 ../part.off\n")
        self.assertEqual(self.ask("info", "in/a.lws")["files"], ["in/a.lws", "in/../part.off"])
        self.assertIn("no faces", self.refusal("in/a.lws", "--root", "in"))

    def test_what_is_refused(self):
        self.assert_refused("a.dae", {"cannot be read by Assimp": collada()[:900],
                                      "Git LFS": "version https://git-lfs.github.com/spec/v1\n"})
        self.assert_refused("a.off", {"out of memory": "OFF\n900000000 1 0\n"})


@needs_format("Assimp")
class Helper(ModelTest):
    """A copy of the program, with a script in the helper's place."""

    SCRIPT = f"""#!{sys.executable} -S
import os, resource, struct
def say(kind, text=b"", size=None):
    os.write(0, struct.pack("<QQ", kind, size or len(text)) + text)
say(1, b"a.off")
os.read(0, 16)
"""

    def setUp(self):
        super().setUp()
        self.write("a.off", OFF)
        patch = mock.patch("support.PROGRAM", shutil.copy(PROGRAM, self.folder))
        patch.start()
        self.addCleanup(patch.stop)

    def message(self, script):
        (self.folder / self.write("formats/assimp-helper", script)).chmod(0o755)
        message = self.refusal("a.off")
        self.assertIn("a.off", message)
        return message

    def test_every_way_to_fail_is_a_plain_error(self):
        for phrase, ending in {"made Assimp crash": "os.abort()",
                               "limit of 10 seconds": f"os.kill(os.getpid(), {signal.SIGXCPU:d})",
                               "limit of 256 MB": "say(3, size=2 ** 40)",
                               "may be damaged": "say(99)\nwhile True: pass",
                               "limit of 4096": "while True: say(2, b'again')",
                               "not glTF": "say(3, b'{}')"}.items():
            with self.subTest(phrase):
                self.assertIn(phrase, self.message(self.SCRIPT + ending))
        self.assertIn("libassimp-dev", self.message("#!/bin/sh\nexit 127"))

    def test_its_time_and_memory_are_limited(self):
        report = ("say(4, b'%d s, %d MB' % (resource.getrlimit(resource.RLIMIT_CPU)[0], "
                  "resource.getrlimit(resource.RLIMIT_AS)[0] >> 20))")
        self.assertIn("10 s, 1024 MB", self.message(self.SCRIPT + report))
