"""The gdb extension in a real gdb, against what trace says. It needs the unoptimised build."""
import re
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))

from support import PROGRAM, ROOT, ProgramTest, flat_scene, rectangle, unlit  # noqa: E402
from transcripts import assert_excerpt, transcripts  # noqa: E402

CLIPPING = ROOT / "scenes/clipping.yaml"
SMALL = ("--size", "64x40")


def rows(text, after):
    """The numbers in the rows under the first line that has `after`."""
    block = re.search(re.escape(after) + r".*\n((?:  .*\n)+)", text)[1]
    return [[float(word) for word in line[8:60].split() if re.fullmatch(r"[-+\d.e]+", word)]
            for line in block.splitlines()]


def stops(text):
    return re.findall(r"^(\w+: .*)\n#0 ", text, re.MULTILINE)


class Debugger(ProgramTest):
    def gdb(self, source, *commands, flags=()):
        """What each command printed."""
        script = [word for command in commands for word in ("-ex", "echo @@\\n", "-ex", command)]
        done = subprocess.run(
            ["gdb", "-nx", "-batch", "-x", ROOT / "rasterizer/inspect/rasterizer_gdb.py", *script,
             "--args", PROGRAM, "render", self.file_of(source), "-o", "gdb.png", *flags],
            cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
            timeout=300, check=False)
        self.assertNotIn("Python Exception", done.stdout)
        return done.stdout.split("@@\n")[1:]

    def test_only_the_picture_stops_and_edge_lines_are_named(self):
        glass = rectangle(4, 4, 12, 12, 1, name="glass",
                          material={"shading": "pbr", "transmission": 1})
        wall = rectangle(0, 0, 16, 16, name="wall", material={})
        scene = flat_scene(wall, glass, version=2, image={"ground": True, "edges": True})
        said = self.gdb(scene, "rz-break shade pixel 8 6", "rz-break shade pixel 4 8", "run",
                        "rz-show", "continue", "rz-show", "continue", flags=("--threads", "3"))
        self.assertEqual(stops("".join(said)), ['shade: triangle 1 of "glass" at pixel (8, 6)',
                                                "shade: an edge line at pixel (4, 8)"])
        self.assertIn("exited normally", said[-1])

    def shaded_scene(self):
        self.write("a.vert", "in vec3 position;\nout vec2 at;\nvoid main() {\n  at = position.xy;\n"
                             "  gl_Position = vec4(at / 8.0 - 1.0, 0, 1);\n}\n")
        self.write("a.frag", "in vec2 at; out vec4 o; uniform mat2 turn;\n"
                             "float twice(float x) {\n  return 2.0 * x;\n}\n"
                             "void main() {\n  float sum = 0.0;\n  for (int i = 0; i < 2; i++)\n"
                             "    sum += twice(at.x);\n"
                             "  o = vec4(turn * vec2(sum / 64.0), 0, 1);\n}\n")
        material = {"vertex": "a.vert", "fragment": "a.frag",
                    "uniforms": {"turn": [[1, 2], [0, 1]]}}
        return flat_scene(rectangle(0, 0, 16, 16, material=material))

    def test_a_shader_is_stepped_through_line_by_line(self):
        scene = self.shaded_scene()
        said = self.gdb(scene, "rz-break shader a.frag:6 pixel 3 5", "run",
                        *["rz-step", "rz-show"] * 11, "rz-step", "continue")
        self.assertIn("a.frag:6 at pixel (3, 5)\n     6 |   float sum = 0.0;", said[1])
        self.assertEqual(re.findall(r"a\.frag(?::| has )(\w+)", "".join(said[2:-2:2])),
                         "7 8 3 8 7 8 3 8 7 9 ended".split())
        self.assertIn("  x = 3.5\n", said[7])
        self.assertNotIn("  x = ", said[9])
        for line in ("sum = 14", "i = 2", "turn = rows (1, 2) (0, 1)",
                     "o = (0.65625, 0.21875, 0, 1)"):
            self.assertIn(f"  {line}\n", said[-3])
        self.assertIn("The shader has ended", said[-2])
        self.assertIn("exited normally", said[-1])
        self.assert_same(self.picture("gdb.png"), self.render(scene))

    def test_a_vertex_shader_stops_at_its_vertex(self):
        said = self.gdb(self.shaded_scene(), "rz-break shader a.vert:5 vertex 2",
                        "rz-break shader a.frag:4", "run", "rz-show", "rz-delete 1", "continue")
        self.assertIn("a.vert:5 at vertex 2", said[2])
        self.assertIn("  at = (16, 16)\n", said[3])
        self.assertIn("rz-break 2 (shader a.frag:4) was never reached", said[-1])

    def test_a_triangle_goes_through_every_stage_as_trace_says(self):
        said = self.gdb(CLIPPING, "rz-start", "rz-show", *["rz-next", "rz-show"] * 13, flags=SMALL)
        self.assertEqual([stop.split(":")[0] for stop in stops("".join(said))],
                         "transform classify clip divide viewport cull bin setup rasterize "
                         "depth interpolate shade resolve".split())
        shown = {text.split(":")[0]: text for text in said[1::2]}
        trace = self.ask("trace", CLIPPING, "--triangle", 0, *SMALL)
        for got, wanted in (
                (rows(shown["transform"], "input"), [v["object"] for v in trace["vertices"]]),
                (rows(shown["transform"], "output"), [v["clip"] for v in trace["vertices"]]),
                (rows(shown["clip"], "output"), trace["clipping"][-1]["polygon"]),
                (rows(shown["divide"], "output"), trace["screen"][0]["ndc"]),
                (rows(shown["viewport"], "output"),
                 [[x / 256, y / 256] for x, y in trace["screen"][0]["snapped"]])):
            self.assert_same(got, wanted, 1e-4)
        pixel = re.search(r"pixel \((\d+), (\d+)\)", shown["resolve"]).expand(r"\1,\2")
        self.assertEqual(rows(shown["resolve"], "output"),
                         [self.ask("trace", CLIPPING, "--pixel", pixel, *SMALL)["color"]])

    def test_a_pixel_stops_at_each_of_its_events_and_keeps_its_colour(self):
        scene = flat_scene(rectangle(0, 0, 16, 16, name="wall"),
                           rectangle(0, 0, 16, 16, 1, material=unlit("red", opacity=0.5)))
        said = self.gdb(scene, "rz-break pixel 12 14", "run", *["continue"] * 4, "rz-show",
                        "continue", "continue")
        self.assertEqual([stop.split(" at ")[0] for stop in stops("".join(said))], [
            'depth: triangle 0 of "wall"', 'shade: triangle 0 of "wall"',
            "depth: triangle 0 of object #2", "shade: triangle 0 of object #2",
            "blend: triangle 0 of object #2", "resolve: pixel (12, 14)"])
        self.assertEqual(rows(said[6], "output"), [[1, 0.5, 0.5, 1]])
        self.assert_same(self.picture("gdb.png"), self.render(scene))

    def test_the_process_does_the_filtering(self):
        ball = {"objects": [{"name": "ball", "shape": "sphere", "segments": 270}]}
        said = self.gdb(ball, "rz-break cull object ball triangle 70000", "break rz_watch_hit",
                        "ignore 1 1000000", "run", "info breakpoints", flags=SMALL)
        self.assertEqual(stops(said[3]), ['cull: triangle 70000 of "ball"'])
        self.assertIn("already hit 1 time", said[4])

    def test_a_dropped_triangle_says_why(self):
        scene = flat_scene(rectangle(0, 0, 9, 9, name="a", material=unlit(cull="front")),
                           rectangle(0, 0, 9, 9, 50, name="b"))
        said = self.gdb(scene, "rz-break cull object a triangle 1", "rz-break object b triangle 0",
                        "rz-break clip", "run", "rz-next", "continue", "rz-next", "rz-next",
                        "rz-break object c", "rz-break clipp", "continue")
        self.assertIn("no further. culled", said[4])
        self.assertIn("no further. outside: every vertex is beyond near", said[7])
        self.assertIn('There is no object "c"', said[8])
        self.assertIn('Did you mean "clip"?', said[9])
        self.assertIn("rz-break 3 (clip) was never reached", said[10])

    def test_dumps_hold_what_is_drawn_so_far(self):
        scene = flat_scene(rectangle(0, 0, 192, 8, material=unlit("#336699")),
                           rectangle(0, 0, 8, 8, 1), size=(192, 8))
        self.gdb(scene, "rz-break shade pixel 72 3", "run", "rz-dump c.png", "rz-dump d.png depth")
        color, depth = self.picture("c.png"), self.picture("d.png")
        self.assert_same(color[:3], self.render(scene)[:3])
        self.assert_same(color[3, 71:73], [[0x33, 0x66, 0x99, 255], [0, 0, 0, 0]])
        self.assertEqual(color[4:].max(), 0)
        self.assert_same(depth[7, [0, 150]], [[255] * 4, [48, 48, 48, 255]])

    def test_a_plain_break_sees_the_depth_test_of_a_small_triangle(self):
        scene = flat_scene(rectangle(3, 5, 4, 6, 2))
        said = self.gdb(scene, "break rz_depth_test", "run", "print x", "print y", "print depth",
                        "print stored_depth", "rz-show", flags=("--isa", "scalar"))
        self.assertEqual([text.split()[-1] for text in said[2:6]], ["3", "10", "-8", "-inf"])
        self.assertIn("passed", said[6])

    def test_plain_break_step_and_print(self):
        said = self.gdb(flat_scene(rectangle(1.25, 2, 8, 8)), "break rz_cull_faces", "run",
                        "print triangles->ndc[1]", "print *triangles",
                        "print $rz_pixels(triangles->y)", "print triangles->pass->view.view",
                        "rz-show input", *["step"] * 12,
                        flags=("--isa", "scalar", "--threads", "1"))
        self.assertIn("= (0, -0.75, -10)", said[2])
        self.assertIn("x = {1+64/256, 8, 8} px", said[3])
        self.assertIn("{14, 14, 8} px", said[4])
        self.assertEqual(rows(said[5], "=")[2], [0, 0, 1, -10])
        self.assertEqual(rows(said[6], "input")[0], [1.25, 14])
        self.assertNotIn("simd/", "".join(said[7:]))

    def test_the_manual(self):
        for block in transcripts("debugging.md", "(gdb) "):
            said = self.gdb(ROOT / "docs/puzzles/dark.yaml", *(command for command, _ in block))
            for (_, excerpt), text in zip(block, said):
                assert_excerpt(self, excerpt, text)
