"""The command line itself, and what info, bench and trace print."""
import os
import pty
import subprocess
import unittest

from support import PROGRAM, ProgramTest, covered, flat_scene, rectangle

CUBE = "objects: [{shape: cube}]"


class Usage(ProgramTest):
    def test_help_and_version(self):
        for command in ("render", "info", "bench", "trace"):
            self.assertIn(command.encode(), self.call("--help").stdout)
            text = self.call(command, "--help").stdout.decode()
            self.assertIn(f"Examples:\n  rasterizer {command} ", text)
            self.assertLessEqual(max(map(len, text.splitlines())), 88)
        self.assertIn(b"instruction sets: scalar", self.call("--version").stdout)

    def test_mistakes_say_what_is_wanted(self):
        self.assertIn("mean `render`", self.call("rendr", status=2).stderr)
        self.assertIn("input is missing", self.call("render", status=2).stderr)
        for flags, cause in ((["--sise=1x1"], "mean --size"), (["--size"], "needs a value"),
                             (["--size", "0x9"], "1920x1080"), (["--size=99999x1"], "16384"),
                             (["--samples=2"], "1, 4 or 8"), (["--time=nan"], "a number"),
                             (["--zoom=1,5"], "1.5"), (["--frames=3-1"], "0-59"),
                             (["--ortho=no"], "alone"), (["--background=bleu"], "mean `blue`")):
            self.assertIn(cause, self.refusal(CUBE, *flags))

    def test_standard_input(self):
        self.call("render", "-", "--size=8x8", input=CUBE.encode())
        self.assertEqual(self.picture("output/stdin.png").shape, (8, 8, 4))

    def test_an_empty_picture_is_warned_of_once(self):
        self.assertEqual(self.warnings(flat_scene(rectangle(0, 0, 9, 9))), "")
        done = self.call("render", self.file_of(flat_scene()), "--frames", "0-3")
        self.assertEqual(done.stderr.count("nothing was drawn"), 1)

    def test_progress_shows_on_a_terminal(self):
        for flags, shown in (([], True), (["--quiet"], False)):
            screen, terminal = pty.openpty()
            subprocess.run([PROGRAM, "render", self.file_of(CUBE), "--size=8x8", "--frames=0-2",
                            *flags], cwd=self.folder, stderr=terminal, check=True)
            os.write(terminal, b"end")
            text = b""
            while not text.endswith(b"end"):
                text += os.read(screen, 4096)
            self.assertEqual(b" of 3" in text, shown)
            os.close(screen)
            os.close(terminal)

    def test_viewports_follow_the_size(self):
        scene = flat_scene(rectangle(0, 0, 16, 16))
        scene["views"] = [{"viewport": [8, 4, 8, 4], "camera": scene.pop("camera")}]
        rows, columns = covered(self.render(scene, "--size", "32x8")).nonzero()
        self.assertEqual((columns.min(), rows.min(), len(rows)), (16, 2, 32))


class Answers(ProgramTest):
    def test_info(self):
        scene = {"materials": {"m": {"color": "#336699", "opacity": 0.5}}, "objects": [
            {"name": "a", "children": [
                {"shape": "cube", "material": "m", "rotate": {"roll": 45}}]}]}
        facts = self.ask("info", scene)
        self.assertEqual([(o["id"], o["parent"], o["name"], o["triangles"])
                          for o in facts["objects"]], [(1, 0, "a", 0), (2, 1, None, 12)])
        self.assert_same(facts["bounds"][1], [0.5 ** 0.5, 0.5 ** 0.5, 0.5], 1e-9)
        self.assert_same(facts["materials"][0]["color"], [0.2, 0.4, 0.6, 0.5], 1e-6)
        self.assertIn(b"m: phong, blend, #33669980", self.call("info", "scene.json").stdout)
        self.assertIsNone(self.ask("info", "objects: []")["bounds"])

    def test_info_names_the_depth_buffer(self):
        self.assertEqual(self.ask("info", "objects: []")["depth_buffer"], "float")
        for value, line in (("none", b"no depth buffer"), (16, b"16-bit"), ("24", b"24-bit")):
            facts = self.ask("info", {"image": {"depth_buffer": value}, "objects": []})
            self.assertEqual(facts["depth_buffer"], str(value))
            self.assertIn(line, self.call("info", "scene.json").stdout)

    def test_bench_draws_what_render_does(self):
        got = self.ask("bench", CUBE, "--size=40x30", "--repeat=3", "-o", "b.png")
        self.assertTrue(0 < got["min_ms"] <= got["median_ms"] <= got["max_ms"])
        self.assertEqual(got["counts"]["primitives"], 12)
        self.assert_same(self.picture("b.png"), self.render(CUBE, "--size=40x30"))

    def test_named_views(self):
        for flags, n in ((["--view=back"], [0, 0, -1]), (["--view=left"], [-1, 0, 0]),
                         (["--view=top"], [0, 1, 0]), (["--view=iso"], [3 ** -0.5] * 3),
                         (["--view=top", "--up=z"], [0, 0, 1]), (["--orbit=90,0"], [1, 0, 0])):
            self.assert_same(self.ask("trace", CUBE, "--camera", *flags)["n"], n, 1e-9)

    def test_a_point_and_the_planes_that_it_is_beyond(self):
        scene = flat_scene(clip_planes=[[0, 1, 0, -1]])
        got = self.ask("trace", scene, "--point", "4,12,0")
        self.assert_same([got["ndc"][:2], got["window"][:2], got["pixel"]],
                         [[-0.5, 0.5], [4, 12], [4, 4]])
        self.assertTrue(got["inside"])
        got = self.ask("trace", scene, "--point", "-1,0.5,9.5")
        self.assertEqual((got["inside"], got["outside"]), (False, ["left", "near", "user0"]))
        self.assertIn(b"near plane: z < -w",
                      self.call("trace", "scene.json", "--point=1,1,9.5").stdout)

    def test_a_point_at_the_eye_has_no_pixel(self):
        got = self.ask("trace", CUBE + "\ncamera: {eye: [0, 0, 3]}", "--point", "0,0,3")
        self.assertEqual((got["pixel"], got["inside"]), ([None, None], False))


if __name__ == "__main__":
    unittest.main()
