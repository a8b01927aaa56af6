"""What a scene's version decides, and the flags and notes that go with it."""
import json

from model_support import SQUARE, ModelTest, image_file
from support import flat_scene

TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
SKY = b"#?RADIANCE\n\n-Y 2 +X 4\n" + b"\x80\x80\x80\x80" * 8
CUBE = [{"shape": "cube"}]


class VersionTest(ModelTest):
    def facts(self, source, *flags, keys):
        info = self.ask("info", source, *flags)
        return [info[key] for key in keys.split()]

    def notes(self, source, *flags):
        return self.ask("info", source, *flags)["notes"]


class Defaults(VersionTest):
    def test_a_scene_file_is_of_version_1_unless_it_says_otherwise(self):
        keys = "version quality ground edges"
        self.assertEqual(self.facts({"objects": CUBE}, keys=keys), [1, "fast", False, False])
        self.assertEqual(self.facts({"version": 2, "objects": CUBE}, keys=keys),
                         [2, "good", False, False])
        self.assertEqual(self.facts({"objects": CUBE}, "--quality", "best", "--edges", keys=keys),
                         [1, "best", False, True])

    def test_a_bare_model_has_a_ground_only_on_an_opaque_background(self):
        model = self.write("a.obj", TRIANGLE)
        for flags, wanted in {"": [2, True], "--background transparent": [2, False],
                              "--background transparent --set image.ground=true": [2, True],
                              "--set image.ground=false": [2, False],
                              "--set version=1": [1, False]}.items():
            with self.subTest(flags):
                self.assertEqual(self.facts(model, *flags.split(), keys="version ground"), wanted)

    def test_version_1_draws_a_bare_model_as_its_scene_file(self):
        model = self.write("a.obj", TRIANGLE)
        old = self.render(model, "--size", "40x30", "--set", "version=1")
        self.assert_same(old, self.render({"objects": [{"model": model}]}, "--size", "40x30"))
        self.assert_same(old[0, 0], [0x20, 0x24, 0x2c, 255])
        self.assertGreater(self.render(model, "--size", "40x30")[0, 0, 0], 100)

    def test_what_fast_leaves_out_is_noted_unless_fast_was_asked_for(self):
        scene = {"objects": CUBE, "image": {"ground": True},
                 "lights": [{"type": "environment", "shadows": True}]}
        ground, shadows = self.notes(scene)
        self.assertRegex(ground, "leaves out the ground.*--quality good")
        self.assertRegex(shadows, "leaves out an environment's shadows.*`quality: good`")
        for flags in ("--quality good", "--quality fast", "--set image.quality=good",
                      "--set version=2"):
            self.assertEqual(self.notes(scene, *flags.split()), [], flags)

    def test_a_key_that_the_shading_does_not_use_is_noted(self):
        scene = {"objects": [{"shape": "cube", "material": {"clearcoat": 1, "roughness": 1}}]}
        (note,) = self.notes(scene)
        self.assertIn("`clearcoat` has no effect on phong; set `shading: pbr`", note)
        info = self.ask("info", scene, "--set", "objects.0.material.shading=pbr")
        self.assertEqual((info["notes"], info["materials"][0]["features"]), ([], ["clearcoat"]))


class Environments(VersionTest):
    def setUp(self):
        super().setUp()
        self.write("s/sky.hdr", SKY)

    def lit_by(self, image):
        return self.write("s/a.json", {"objects": CUBE,
                                       "lights": [{"type": "environment", "image": image}]})

    def test_an_image_is_beside_its_scene_and_the_flag_is_not(self):
        sky = {"name": "s/sky.hdr", "size": [4, 2]}
        self.assertEqual(self.facts(self.lit_by("sky.hdr"), keys="environment files"),
                         [sky, ["s/a.json", "s/sky.hdr"]])
        self.assertEqual(self.facts(self.lit_by("gone.hdr"), "--environment", "s/sky.hdr",
                                    keys="environment notes"), [sky, []])

    def test_the_flag_gives_a_scene_without_one_a_light_with_shadows(self):
        flags = "--environment", "s/sky.hdr", "--background", "environment"
        (note,) = self.notes({"objects": CUBE, "lights": []}, *flags)
        self.assertIn("an environment's shadows", note)
        self.assertIn(b"s/sky.hdr, 4x2, also the background",
                      self.call("info", self.write("a.obj", TRIANGLE), *flags).stdout)

    def test_a_background_needs_an_environment(self):
        self.assertIn("add {type: environment} to `lights`",
                      self.refusal({"objects": CUBE, "lights": []}, "--background", "environment"))

    def test_errors_name_the_file(self):
        self.write("s/short.hdr", SKY[:-1])
        self.assertRegex(self.refusal(self.lit_by("short.hdr")), "a.json:1.*short.hdr.*cut short")
        self.assertIn("s/gone.hdr", self.refusal(self.lit_by("gone.hdr")))

    def test_an_image_is_confined_and_protected(self):
        texel = image_file([[(9, 9, 9)]])
        self.write("far.png", texel)
        scene = self.lit_by("../far.png")
        self.assertIn("outside", self.refusal(scene, "--root", "s"))
        self.assertIn("outside", self.refusal(self.lit_by("sky.hdr"), "--root", "s",
                                              "--environment", "far.png"))
        self.write("far.json", {"objects": CUBE})
        done = self.call("render", "far.json", self.lit_by("../far.png"), "-o", "./", status=2)
        self.assertIn("far.png is an input", done.stderr)
        self.assertEqual((self.folder / "far.png").read_bytes(), texel)


class Creases(VersionTest):
    def test_each_object_has_its_own_crease(self):
        ridge = [(8, 2, 0), (8, 14, 0), (2, 8, -6), (14, 8, -6)]
        model = self.write("roof.obj", "".join("v %d %d %d\n" % corner for corner in ridge)
                           + "f 1 2 3\nf 2 1 4\n")
        for content in ({"model": model},
                        {"mesh": {"positions": ridge, "triangles": [[0, 1, 2], [1, 0, 3]]}}):
            objects = [{**content, "normals": "smooth", "crease": crease, "translate": [x, 0, 0]}
                       for x, crease in ((0, 80), (16, 100))]
            pixels = self.render(flat_scene(*objects, size=(32, 16)), "--show", "normals")
            self.assert_same(pixels[8, [7, 8], 0], [37, 218], 1)
            self.assert_same(pixels[8, [23, 24], 0], [120, 135], 2)

    def test_a_crease_needs_smooth_normals(self):
        scene = flat_scene({"mesh": {"positions": SQUARE[:3]}, "crease": 30})
        self.assertIn("`crease` needs `normals: smooth`", self.refusal(scene))


class Goldens(VersionTest):
    def test_a_bare_model_passes_as_the_version_that_made_its_golden(self):
        model = self.write("a.obj", TRIANGLE)
        self.call("render", model, "--set", "version=1", "-o", "golden/a.png")
        self.assertIn(b"the golden is of version 1", self.call("check", model).stdout)
        (result,) = json.loads(self.call("check", model, "--update", "--json").stdout)["results"]
        self.assertEqual((result["status"], result["earlier_version"]), ("passed", 1))
        self.write(model, TRIANGLE.replace("0 1 0", "0 2 0"))
        self.call("check", model, status=1)

    def test_a_scene_file_does_not(self):
        self.write("tilt.png", image_file([[(230, 128, 200)]]))
        ball = {"shape": "sphere", "segments": 6, "material": {"normal_map": "tilt.png"}}
        scene = {"objects": [ball], "image": {"size": [40, 30]}}
        self.call("render", self.write("a.json", scene), "-o", "golden/a.png")
        self.write("a.json", {**scene, "version": 2})
        self.call("check", "a.json", status=1)
