"""trace --object, --triangle and --pixel."""
import shlex
import shutil

import numpy as np
from PIL import Image

from support import ROOT, ProgramTest, flat_scene, needs_format, rectangle, unlit
from transcripts import assert_excerpt, transcripts

CAMERA = {"eye": [0, 0, 4], "target": [0, 0, 0], "perspective": {"fovy": 90, "near": 1, "far": 9}}


def triangle(corners, name="t", **material):
    return {"name": name, "mesh": {"positions": corners}, "material": unlit(**material)}


def wedge(z=0, **more):
    """Its slope passes through 4 centres, which are not its own; it has 3 + 2 + 1 others."""
    return triangle([[0, 0, z], [4, 0, z], [0, 4, z]], **more)


class Triangles(ProgramTest):
    def follow(self, scene, *flags, name="t", index=0):
        return self.ask("trace", scene, "--object", name, "--triangle", index, *flags)

    def test_each_fate_has_its_sentence(self):
        cases = [
            (wedge(), "drawn: it is seen in 6 of the 6 pixels"),
            (wedge(-2), 'hidden: "wall" is in front of it'),
            (wedge(-1), 'hidden: "wall" is at the same depth'),
            (wedge(opacity=0.2, alpha="mask"), "hidden: its alpha is below the mask's cutoff"),
            (wedge(opacity=0), "drawn: it is in front but wholly transparent"),
            (wedge(9.5), "outside: all three vertices are behind the near plane"),
            (wedge(11), "outside: all three vertices are behind the camera"),
            (wedge(-200), "outside: all three vertices are beyond the far plane"),
            (triangle([[-3, 1, 0], [1, -3, 0], [-3, -3, 0]]), "outside: no one plane"),
            (wedge(cull="front"), "culled: its front is seen"),
            (wedge(cull="front", wireframe=True), "culled: its front is seen"),
            (triangle([[0, 0, 0], [0, 4, 0], [4, 0, 0]], cull="back"), "culled: it is clockwise"),
            (triangle([[0, 0, 0], [1, 1, 0], [2, 2, 0]]), "degenerate:"),
            (triangle([[1, 1, 0], [1.4, 1, 0], [1, 1.4, 0]]), "no-samples: it has an area"),
        ]
        wall = {**rectangle(0, 0, 16, 16, -1), "name": "wall"}
        for shape, verdict in cases:
            with self.subTest(verdict):
                scene = flat_scene(wall, shape)
                got = self.follow(scene)
                self.assertEqual(got["fate"], verdict.split(":")[0])
                said = got["verdict"].replace("triangle 0 of ", "").replace("triangle 1 of ", "")
                self.assertIn(verdict, said)
                text = self.call("trace", "scene.json", "--object", "t", "--triangle", 0).stdout
                self.assertEqual(text.decode().splitlines()[-1], got["verdict"])

    def test_spaces_and_the_near_cut(self):
        shape = {**triangle([[-1, 0, 0], [0, 0, 4], [0, 1, 0]]), "translate": [0.5, 0, 0]}
        got = self.follow({"camera": CAMERA, "image": {"size": [16, 16]}, "objects": [shape]})
        first = got["vertices"][0]
        self.assert_same([first[space] for space in ("object", "world", "eye", "clip")],
                         [[-1, 0, 0, 1], [-0.5, 0, 0, 1], [-0.5, 0, -4, 1], [-0.5, 0, 2.75, 4]],
                         1e-6)
        self.assertEqual([cut["plane"] for cut in got["clipping"]], ["right", "near"])
        new = sorted(v for v in got["clipping"][-1]["polygon"] if v[3] < 2)
        self.assert_same(new, [[0.25, 0, -1, 1], [0.5, 0.25, -1, 1]], 1e-5)

    def test_the_edges_give_the_pixels(self):
        scene = flat_scene(triangle([[-3, 2.3, 0], [14.6, 1, 0], [9, 21, 0]]))
        got, drawn = self.follow(scene), self.render(scene)[..., 0] > 0
        y, x = np.mgrid[:16, :16] * 256 + 128
        inside = sum(np.all([e["a"] * x + e["b"] * y + e["c"] + e["top_left"] > 0
                             for e in piece["edges"]], axis=0) for piece in got["screen"])
        self.assertGreater(len(got["screen"]), 1)
        self.assert_same(inside, drawn)
        self.assertEqual(got["pixels"], drawn.sum())

    def test_lines_points_and_wireframes(self):
        mesh = {"positions": [[-4, 2.5, 0], [6, 2.5, 0]], "lines": [[0, 1]]}
        line = self.follow(flat_scene({"name": "t", "mesh": mesh}))
        self.assertEqual((line["kind"], line["pixels"], len(line["vertices"])), ("line", 6, 2))
        self.assertEqual([cut["plane"] for cut in line["clipping"]], ["left"])
        dot = {"name": "t", "mesh": {"positions": [[4.5, 4.5, 0]], "points": [0]}}
        self.assertEqual(self.follow(flat_scene(dot))["pixels"], 9)
        wire = flat_scene(triangle([[2, 2, 0], [12, 3, 0], [5, 13, 0]], wireframe=True))
        self.assertEqual(self.follow(wire)["pixels"], (self.render(wire)[..., 0] > 0).sum())

    def test_a_later_view_hides_an_earlier_one(self):
        scene = flat_scene(wedge())
        camera = scene.pop("camera")
        scene["views"] = [{"viewport": [0, 0, 16, 16], "camera": camera}] * 2
        self.assertIn("a later view", self.follow(scene)["verdict"])
        self.assertEqual(self.follow(scene, "--viewport", 1)["fate"], "drawn")
        self.assertEqual(self.ask("trace", scene, "--pixel", "0,15")["viewport"], 1)

    def test_the_region_counts(self):
        got = self.follow(flat_scene(wedge()), "--region", "8,0,8,8")
        self.assertEqual(got["verdict"], "no-samples: it covers no sample within the --region")


class Objects(ProgramTest):
    def test_a_cube_shows_one_face_and_culls_the_rest(self):
        cube = {"name": "box", "shape": "cube", "translate": [0, 0, 1],
                "material": {"cull": "back"}}
        got = self.ask("trace", {"camera": CAMERA, "objects": [cube]}, "--object", "box")
        self.assertEqual({k: n for k, n in got["fates"].items() if n}, {"drawn": 2, "culled": 10})
        self.assertEqual([got[key][2][3] for key in ("model", "model_view")], [1, -3])

    def test_a_group_stands_for_its_members(self):
        group = {"name": "g", "translate": [1, 0, 0], "children": [wedge(), wedge(-1), wedge(50)]}
        got = self.ask("trace", flat_scene(wedge(-9), group, wedge(-9)), "--object", "g")
        self.assertEqual({k: n for k, n in got["fates"].items() if n},
                         {"drawn": 1, "hidden": 1, "outside": 1})
        self.assertEqual((got["model"][0][3], got["visible_pixels"]), (1, 6))

    def test_an_object_beyond_one_plane_says_which(self):
        got = self.ask("trace", flat_scene(wedge(), rectangle(0, 0, 4, 4, -200)), "--object", 2)
        self.assertEqual(got["verdict"], "outside: all of it is beyond the far plane")

    def test_names_and_ids(self):
        scene = self.file_of(flat_scene(*[wedge(name="twin")] * 2, rectangle(0, 0, 1, 1),
                                        wedge(name="1"), wedge(name="a\x1b[2Jb")))
        for typed, found in (("3", 3), ("1", 4), ("#1", 1)):
            self.assertEqual(self.ask("trace", scene, "--object", typed)["id"], found)
        self.assertNotIn(b"\x1b", self.call("trace", scene, "--object", 5).stdout)
        for flags, words in ((["--object", "twin"], "ids: 1, 2"),
                             (["--object", "twim"], 'did you mean "twin"'),
                             (["--object", "3", "--triangle", 2], "from 0 to 1"),
                             (["--triangle", 0], "--object"),
                             (["--pixel", "16,0"], "outside the 16x16 image"),
                             (["--pixel", "1,1", "--camera"], "one thing")):
            self.assertIn(words, self.call("trace", scene, *flags, status=2).stderr)


class Pixels(ProgramTest):
    def test_every_result(self):
        layers = [wedge(-1), wedge(0, name="seen"), wedge(0), wedge(1, opacity=0.5, color="red"),
                  wedge(2, opacity=0.2, alpha="mask"), wedge(3, cull="front")]
        got = self.ask("trace", flat_scene(*layers), "--pixel", "1,15")
        self.assertEqual([(f["result"], f["depth"], f["tie"]) for f in got["fragments"]],
                         [("hidden", 11, False), ("visible", 10, False), ("hidden", 10, True),
                          ("blended", 9, False), ("masked", 8, False), ("culled", 7, False)])
        self.assertEqual(got["fragments"][0]["hidden_by"]["object"], "seen")
        self.assert_same(got["fragments"][1]["barycentric"], [0.5, 0.375, 0.125], 1e-6)
        self.assertEqual(got["blending"][0]["result"], [1, 0.5, 0.5, 1])
        self.assertEqual(got["color"], [255, 188, 188, 255])

    def test_each_light_has_its_term(self):
        lights = [{"type": "ambient", "intensity": 0.25},
                  {"type": "directional", "direction": [0, -3, -4], "intensity": 0.5}]
        scene = flat_scene(wedge(shading="lambert"), lights=lights)
        shading = self.ask("trace", scene, "--pixel", "0,15")["fragments"][0]["shading"]
        self.assert_same([light["diffuse"][0] for light in shading["lights"]], [0.25, 0.4], 1e-6)
        self.assert_same(shading["color"], [0.65, 0.65, 0.65, 1], 1e-6)

    def test_texture_coordinates_and_level(self):
        Image.new("RGB", (16, 16), "white").save(self.folder / "white.png")
        shape = wedge(texture="white.png")
        shape["mesh"]["uvs"] = [[0, 0], [1, 0], [0, 1]]
        shading = self.ask("trace", flat_scene(shape), "--pixel", "1,15")["fragments"][0]["shading"]
        self.assert_same(shading["uv"], [0.375, 0.125], 1e-6)
        self.assert_same(shading["textures"][0]["level"], 2, 1e-4)

    def test_the_bytes_are_the_pictures(self):
        scene = {"camera": CAMERA, "image": {"size": [12, 12], "background": "transparent"},
                 "objects": [{"shape": "torus", "scale": 6, "rotate": {"pitch": 50}},
                             {"shape": "cube", "scale": 2, "material": {"opacity": 0.4}}]}
        for flags in ([], ["--show", "normals"], ["--show", "overdraw"]):
            picture = self.render(scene, *flags)
            for i in range(0, 12, 2):
                got = self.ask("trace", scene, "--pixel", f"{i},{i // 2 + 3}", *flags)
                self.assertEqual(got["color"], picture[i // 2 + 3, i].tolist())


class Manual(ProgramTest):
    def test_the_puzzles_come_out_as_the_page_says(self):
        shutil.copytree(ROOT / "docs/puzzles", self.folder / "docs/puzzles")
        self.follow("debugging.md")

    @needs_format("GLSL")
    def test_so_does_the_shaders_puzzle(self):
        shutil.copytree(ROOT / "docs/puzzles", self.folder / "docs/puzzles")
        self.follow("shaders.md")

    def follow(self, page):
        for block in transcripts(page, "$ rasterizer "):
            for command, excerpt in block:
                with self.subTest(command):
                    done = self.call(*shlex.split(command))
                    assert_excerpt(self, excerpt, done.stderr + done.stdout.decode())
                    self.assertTrue(excerpt.strip() or not done.stderr)
