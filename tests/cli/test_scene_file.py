"""Reading scene files: the ways that they are typed, what they mean, and what is refused."""
import json
import unittest

from PIL import Image

from support import ProgramTest, covered, flat_scene, rectangle, unlit

CLEAN = """\
image: {size: [32, 24], samples: 1}
objects:
  - shape: cube
    scale: 0.001
    material: {color: "#ff8000", shading: lambert}
"""
CLEAN_TREE = {"image": {"size": [32, 24], "samples": 1}, "objects": [
    {"name": "\U0001f3b2", "shape": "cube", "scale": 0.001,
     "material": {"color": "#ff8000", "shading": "lambert"}}]}
MERGED = """\
image: {size: [32, 24], samples: 1}
materials:
  a: &a {color: blue, shading: lambert}
  b: &b {shading: unlit}
objects: [{shape: cube, scale: 1e-3, material: {<<: [*a, *b], color: "#ff8000"}}]
"""


def cube(keys):
    return "objects: [{shape: cube, %s}]" % keys


class Spellings(ProgramTest):
    def test_untidy_files_give_the_same_picture(self):
        wanted = self.render(CLEAN)
        for name, content in {
            "bom.yaml": "\ufeff" + CLEAN.replace("\n", "\r\n"),
            "utf16.yaml": CLEAN.encode("utf-16"),
            "merged.yaml": MERGED,
            "sc\u00e8ne \u4e09.yml": "---\n" + CLEAN + "...\n",
            "tabs.json": json.dumps(CLEAN_TREE, indent="\t"),
            "utf16.json": json.dumps(CLEAN_TREE, ensure_ascii=False).encode("utf-16"),
            "json.yaml": json.dumps(CLEAN_TREE, separators=(",", ":")),
        }.items():
            with self.subTest(name):
                self.assert_same(self.render(self.write(name, content)), wanted)

    def test_json_escapes(self):
        name = "\U0001f3b2 \u00e9\u4e09\"\\/\t"
        facts = self.ask("info", {"objects": [{"name": name}]})
        self.assertEqual(facts["objects"][0]["name"], name)

    def test_windows_1252(self):
        name = bytes(range(0x80, 0xa0)).decode("cp1252", "ignore") + "\u00e9"
        self.write("s.yaml", cube(f"name: {name}").encode("cp1252"))
        self.assertEqual(self.ask("info", "s.yaml")["objects"][0]["name"], name)

    def test_null_in_quotes_is_a_name(self):
        self.assertEqual(self.ask("info", cube("name: 'null'"))["objects"][0]["name"], "null")

    def test_colours(self):
        for color, wanted in (("#01c880", [1, 200, 128]), ("#f80", [255, 136, 0]),
                              ("RebeccaPurple", [102, 51, 153]), ([0.2, 0.4, 1], [51, 102, 255]),
                              (0.6, [153] * 3)):
            for gamma in ("srgb", "none"):
                scene = flat_scene(rectangle(0, 0, 16, 16, material=unlit(color)),
                                   image={"gamma": gamma})
                self.assert_same(self.render(scene)[3, 3], wanted + [255])


class Meaning(ProgramTest):
    def bounds(self, source, *flags):
        return self.ask("info", source, *flags)["bounds"]

    def test_every_form_of_a_quarter_turn_about_z(self):
        for turn in ({"axis": [0, 0, 2], "angle": 90}, {"quaternion": [0, 0, 1, 1]}, {"roll": 90},
                     {"euler": [0, 0, 90], "order": "xyz"}):
            box = rectangle(0, 0, 1, 1, rotate=turn, scale=[2, 3, 1], translate=[10, 0, 0])
            self.assert_same(self.bounds({"objects": [box]}), [[7, 0, 0], [10, 2, 0]], 1e-9)

    def test_children_inherit_place_and_material(self):
        child = {"mesh": rectangle(0, 0, 1, 1)["mesh"], "translate": [1, 0, 0]}
        group = {"scale": 4, "material": "red", "children": [{"children": [child]}]}
        pixels = self.render(flat_scene(group, materials={"red": unlit("red")}))
        self.assertEqual(covered(pixels).sum(), 16)
        self.assert_same(pixels[12, 4], [255, 0, 0, 255])

    def test_a_mesh_with_every_kind_of_index(self):
        facts = self.ask("info", {"objects": [{"mesh": {
            "positions": [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [9, 9, 9]],
            "triangles": [[0, 1, 2]], "polygons": [[0, 1, 2, 3]], "lines": [[0, 1], [1, 2, 3]],
            "points": [0, [1]]}}]})
        self.assertEqual([facts[kind] for kind in ("triangles", "lines", "points")], [3, 3, 2])
        self.assertEqual(facts["bounds"], [[0, 0, 0], [1, 1, 0]])

    def test_each_property_has_its_own_keys(self):
        scene = cube("keys: [{time: 0, translate: [0, 0, 0]}, {time: 1, scale: 2},"
                     " {time: 2, translate: [8, 0, 0]}]")
        self.assert_same(self.bounds(scene, "--time", 0.5), [[1, -1, -1], [3, 1, 1]])
        self.assertEqual(self.ask("info", scene)["frames"], 61)

    def test_what_no_key_sets_stays_as_the_object_has_it(self):
        scene = cube("translate: [5, 0, 0], keys: [{time: 0, scale: 2}]")
        self.assert_same(self.bounds(scene), [[4, -1, -1], [6, 1, 1]])

    def test_keys_may_be_matrices(self):
        turned = [[0, -2, 0, 4], [1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]
        scene = {"objects": [rectangle(0, 0, 1, 1, keys=[{"time": 1, "matrix": turned}])]}
        self.assert_same(self.bounds(scene), [[2, 0, 0], [4, 1, 0]], 1e-9)

    def test_the_checker_has_eight_squares_a_side(self):
        board = rectangle(0, 0, 16, 16, material={"shading": "unlit", "texture": "checker",
                                                  "filter": "nearest"})
        board["mesh"]["uvs"] = [[0, 0], [1, 0], [1, 1], [0, 1]]
        self.assert_same(self.render(flat_scene(board))[0, :, 0], [255, 255, 128, 128] * 4)

    def test_paths_are_relative_to_the_scene(self):
        self.write("in/m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
        Image.new("RGB", (2, 3)).save(self.folder / "in/t.png")
        scene = "objects: [{model: m.obj, material: {texture: t.png}}, {model: m.obj}]"
        facts = self.ask("info", self.write("in/s.yaml", scene))
        self.assertEqual((facts["triangles"], facts["textures"][0]["size"]), (2, [2, 3]))
        self.assertEqual(len(facts["files"]), 3)


class Overrides(ProgramTest):
    SCENE = "objects: [&a {name: a, shape: cube}, *a]\ncamera: {orbit: {azimuth: 10}}"

    def test_an_edit_leaves_other_aliases_alone(self):
        for path in ("objects.0", "objects[0]", "objects.a"):
            facts = self.ask("info", self.SCENE, "--set", path + ".translate=[5,0,0]")
            self.assertEqual([corner[0] for corner in facts["bounds"]], [-0.5, 5.5])

    def test_items_are_added_and_removed(self):
        for edit, triangles in (("objects.2.shape=cube", 36), ("objects.1=null", 12)):
            self.assertEqual(self.ask("info", self.SCENE, "--set", edit)["triangles"], triangles)

    def test_a_key_displaces_its_rivals(self):
        got = self.ask("trace", self.SCENE, "--camera", "--set", "camera.eye=[1,2,3]")
        self.assert_same(got["eye"], [1, 2, 3], 1e-9)

    def test_a_bare_model_is_a_scene_too(self):
        model = self.write("m.obj", "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n")
        pixels = self.render(model, "--set", "image.size=[9,9]", "--set=image.background=#102030",
                             "--set", "objects.0.material={shading: unlit, color: red}")
        self.assert_same([pixels[0, 0], pixels[4, 4]], [[16, 32, 48, 255], [255, 0, 0, 255]])

    def test_mistakes_name_the_edit(self):
        for edit, cause in (("camera.eey=[1,2,3]", "did you mean `eye`"), ("image", "KEY=VALUE"),
                            ("objects.7.scale=1", "no item 7"), ("objects.b.scale=1", "name `b`"),
                            ("image.size=[1,x]", "`size` needs"), ("image.size=[1,", "YAML")):
            message = self.refusal(self.SCENE, "--set", edit)
            self.assertIn(f"--set {edit}: ", message)
            self.assertIn(cause, message)


class Refusals(ProgramTest):
    def check(self, cases, name="s.yaml"):
        for text, place, cause in cases:
            with self.subTest(text[:80]):
                message = self.refusal(self.write(name, text))
                self.assertTrue(message.startswith(f"{name}:{place}:"), message)
                self.assertIn(cause, message)

    def test_near_misses_name_their_cause(self):
        self.check([
            ("objects:\n  - shape: cube\n    traslate: [1, 0, 0]", "3:5", "mean `translate`"),
            (cube("material: {Color: red}"), "1:36", "lower case: `color`"),
            (cube("color: red"), "1:25", "belongs in a material"),
            ("objects:\n- material:\n    color: #ff0000\n", "3", "in quotes"),
            (cube("material: {color: #ff0000}"), "1:43", "in quotes"),
            (cube("name: \u00e9, material: {color: #f008}"), "1:52", "in quotes"),
            (cube("material: {color: \u201c#f00\u201d}"), "1:43", "curly quote"),
            (cube("scale: \u22121"), "1:32", "plain"),
            (cube("translate: [1 0 0]"), "1:37", "with commas"),
            (cube('name: "\\ud83c\\udfb2"'), "1:34", "surrogate"),
            (cube('name: "C:\\models"'), "1:34", "write a path with /"),
            (cube("<<: {}, <<: {}"), "1:33", "`<<` is repeated"),
            ("objects:\n- shape:cube", "2:3", "space after the colon"),
            ("objects:\n- material:\n    color:red", "3:5", "space after the colon"),
            ("objects:\n  - shape: cube\n  scale: 2", "3:3", "indent it"),
            ("objects:\n- shape: cube\n   scale: 2", "3:9", "indentation"),
            ("objects:\n\t- shape: cube", "2:1", "tab"),
            ("objects:\n- shape: cube\n\tscale: 2", "3:1", "tab"),
            ("version:\u00a01\nobjects: []", "1:9", "no-break space"),
            ("objects:\n- scale: 1,5", "2:10", "decimal point"),
            (cube("scale: 1,5"), "1:34", "decimal point"),
            (cube("translate: [0,5, 1, 2]"), "1:36", "decimal point"),
            (cube("scale: '2'"), "1:32", "remove the quotes"),
            (cube("material: {color: [255, 0, 0]}"), "1:44", "255"),
            (cube("material: {color: ff0000}"), "1:43", '"#ff0000"'),
            ("objects: [{shape: cueb}]", "1:19", "mean `cube`"),
            ("materials: {clay: {}}\n" + cube("material: caly"), "2:35", "mean `clay`"),
        ])

    def test_bad_values(self):
        self.check([
            ("", "1:1", "empty"),
            ("image: {}", "1:1", "needs `objects`"),
            ("version: 3\nfuture: 1", "1:10", "version 3"),
            (cube("scale: 1, scale: 2"), "1:35", "repeated"),
            ("materials:\n" + "".join(f"  m{i % 40}: {{}}\n" for i in range(20, 62)),
             "42:3", "m20"),
            (cube("name: null"), "1:31", "needs a name"),
            (cube("material: null"), "1:35", "needs a name"),
            (cube("material: {texture: ~}"), "1:45", "needs a name"),
            (cube("scale: .nan"), "1:32", "NaN"),
            (cube("scale: 1e999"), "1:32", "finite"),
            (cube("model: a.obj"), "1:32", "cannot be used with `shape`"),
            (cube("rotate: {yaw: 1, angle: 2}"), "1:49", "cannot be used with `yaw`"),
            (cube("keys: [{time: 1}, {time: 0}]"), "1:50", "order of time"),
            ("objects: [{mesh: {positions: [[0,0,0]], points: [1]}}]", "1:50", "out of range"),
            ("objects: [{model: none.obj}]", "1:19", "none.obj"),
            ("objects: []\ncamera: {eye: [0,0,1], orbit: {}}", "2:15", "cannot have `eye`"),
            ("objects: []\nlights: [{type: point}]", "2:10", "needs `position`"),
            ("objects: []\ncheck: {max_pixels: 200%}", "2:21", "max_pixels"),
            ("objects: []\n---\nobjects: []", "2:1", "second"),
        ])

    def test_json_errors_are_located(self):
        self.check([
            ('{"objects": [\n\t{"shpe": "cube"}]}', "2:3", "mean `shape`"),
            ('{"objects": [{},]}', "1:17", "comma"),
            ('{"objects": [{"name": "\u00e9\\ud83c"}]}', "1:25", "surrogate"),
            ('// a cube\n{"objects": []}', "1:1", "no comments"),
            ('{"objects": [', "1:14", "ends"),
            ('{"objects": [{"scale": NaN}]}', "1:24", "NaN"),
        ], "s.json")

    def test_limits(self):
        def chain(length, copies):
            return "objects:\n- &a0 {}\n" + "".join(
                f"- &a{i + 1} {{children: [{f'*a{i}, ' * copies}]}}\n" for i in range(length - 1))

        self.assertEqual(len(self.ask("info", chain(256, 1))["objects"]), 256 * 257 // 2)
        for text, limit in ((chain(257, 1), "256"), (chain(30, 10), "10 million"),
                            ("objects: " + "[" * 100000, "256"),
                            ('{"objects": ' + "[" * 100000, "256"),
                            ("objects: &a [{children: *a}]", "never end"),
                            ("image: {size: [16385, 1]}\nobjects: []", "16384"),
                            ("animation: {frames: 1000001}\nobjects: []", "1000000")):
            self.assertIn(limit, self.refusal(text))

    def test_control_characters_do_not_reach_the_terminal(self):
        self.assertNotIn("\x1b", self.refusal({"objects": [{"\x1b[2J": 1}]}))
        listing = self.call("info", self.file_of({"objects": [{"name": "a\x1b[2J"}]})).stdout
        self.assertIn(b"a?[2J", listing)


if __name__ == "__main__":
    unittest.main()
