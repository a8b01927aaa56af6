"""Choices within a model: variants, scenes, lights and overrides; and --strict."""
import re

from model_support import BLUE, GREEN, RED, WHITE, quadrants
from support import covered, flat_scene
from test_gltf import GltfTest, Model, data_uri


def with_variants():
    model = Model()
    model["materials"] += [{**model.material, "pbrMetallicRoughness": {"baseColorFactor": color}}
                           for color in ([1, 0, 0, 1], [0, 0, 1, 1])]
    names = [{"name": name} for name in ("red", "blue", "plain")]
    model["extensions"] = {"KHR_materials_variants": {"variants": names}}
    model["extensionsUsed"] = ["KHR_materials_variants"]
    model.primitive["extensions"] = {"KHR_materials_variants": {"mappings": [
        {"material": 1, "variants": [0]}, {"material": 2, "variants": [1]}]}}
    return model


def textured():
    return Model().paint({"uri": data_uri(quadrants())})


class Choices(GltfTest):
    def test_a_variant_by_name_or_index(self):
        name = self.write("a.gltf", with_variants().gltf())
        self.assert_noted(name)
        for variant, color in (("red", RED), ("blue", BLUE), (1, BLUE), ("plain", WHITE)):
            self.assert_same(self.render(self.scene_of(name, variant=variant))[8, 8, :3], color)
        for more in ((), ("--set", "objects.0.scale=2")):
            info = self.ask("info", name, "--variant", "blue", *more)
            self.assertEqual([v["name"] for v in info["variants"] if v["chosen"]], ["blue"])
            self.assert_same(info["materials"][0]["color"], [0, 0, 1, 1], 1e-6)
        self.assertIn("`red`, `blue`, `plain`", self.refusal(name, "--variant", "pink"))
        self.assertIn("objects.0.variant", self.refusal(self.scene_of(name), "--variant", "red"))
        self.assertIn("b.obj has no variants",
                      self.refusal(self.write("b.obj", "v 0 0 0\n"), "--variant", "red"))

    def test_two_objects_choose_for_themselves(self):
        name = self.write("a.gltf", with_variants().gltf())
        objects = [{"model": name, "translate": [16 * i, 0, 0], **more} for i, more in enumerate(
            ({"variant": "red"}, {"variant": "blue"}, {"override": {"color": "#00ff00"}}, {}))]
        self.assert_same(self.render(flat_scene(*objects, size=(64, 16)))[8, 8::16, :3],
                         [RED, BLUE, GREEN, WHITE])

    def test_a_scene(self):
        model = Model()
        model["nodes"].append({"mesh": 0, "translation": [100, 0, 0]})
        model["scenes"].append({"name": "far", "nodes": [1]})
        self.assertIn("--scene", self.facts(model)["notes"][0])
        for choice in ("far", 1):
            info = self.ask("info", "a.gltf", "--scene", choice, "--strict")
            self.assertEqual(info["bounds"][0], [102, 2, 0])
            self.assertEqual(info["scenes"][1], {"index": 1, "name": "far", "chosen": True})
        self.assertIn("from 0 to 1", self.refusal("a.gltf", "--scene", 2))

    def test_version_2_passes_over_an_empty_scene(self):
        model = Model()
        model["scenes"].insert(0, {})
        self.assertEqual(self.facts(model)["triangles"], 2)
        for flags in (("--set", "version=1"), ("--scene", 0)):
            self.assertEqual(self.ask("info", "a.gltf", *flags)["triangles"], 0)

    def test_a_wrong_clip_is_answered_with_the_names(self):
        model = Model().animate("translation", [(0, 0, 0), (1, 0, 0)])
        model["animations"][0]["name"] = "slide"
        name = self.write("a.gltf", model.gltf())
        self.assertIn("`slide`", self.refusal(name, "--animation", "swim"))

    def test_a_model_s_lights_can_be_left_out(self):
        model = Model()
        del model.material["extensions"]
        model["extensions"] = {"KHR_lights_punctual": {"lights": [{"type": "directional"}]}}
        model.node.update(name="sun", extensions={"KHR_lights_punctual": {"light": 0}})
        self.assertEqual(self.facts(model)["lights"], [{"name": "sun", "type": "directional"}])
        for lit in (True, False):
            scene = flat_scene({"model": "a.gltf", "model_lights": lit}, lights=[])
            self.assertEqual(covered(self.render(scene)).sum(), 144 * lit)

    def test_a_narrow_image_keeps_all_of_a_camera_s_view_in_version_2(self):
        lenses = {"orthographic": {"xmag": 12, "ymag": 6, "znear": 1, "zfar": 20},
                  "perspective": {"yfov": 1.080839, "aspectRatio": 2, "znear": 1}}
        for kind, numbers in lenses.items():
            model = Model()
            model["cameras"] = [{"type": kind, kind: numbers}]
            model["nodes"].append({"camera": 0, "translation": [8, 8, 10]})
            model["scenes"][0]["nodes"].append(1)
            scene = {**self.scene_of(self.write("a.gltf", model.gltf())), "camera": {"from": 0}}
            for version, size, area in ((1, "16x16", 256), (2, "16x16", 64), (2, "48x16", 256)):
                picture = self.render({**scene, "version": version}, "--size", size)
                self.assertEqual(covered(picture).sum(), area, (kind, version, size))


class Override(GltfTest):
    def test_the_other_keys_are_kept(self):
        name = self.write("a.gltf", textured().gltf())
        picture = self.render(self.scene_of(name, override={"color": "#ff00ff"}))[..., :3]
        self.assert_quadrants(picture, ((RED, (0, 0, 0)), (BLUE, (255, 0, 255))))
        picture = self.render(self.scene_of(name, override={"opacity": 0.5}))
        self.assert_same(picture[11, 11, :3], [188] * 3, 1)

    def test_misuse(self):
        name = self.write("a.gltf", Model().gltf())
        self.assertIn("`cull`", self.refusal(self.scene_of(name, override={"cul": "none"})))
        self.assertIn("is for a `model`", self.refusal("objects: [{shape: cube, override: {}}]"))
        self.assertIn("no effect", self.warnings(self.scene_of(name, override={}, material={})))

    def test_the_advice_for_an_empty_picture_keeps_the_texture(self):
        away, clear, masked = textured(), textured(), textured()
        away.primitive["indices"] = away.add([2, 1, 0, 3, 2, 0], "u2")
        for model, mode in ((clear, "BLEND"), (masked, "MASK")):
            model.material["alphaMode"] = mode
            model.surface["baseColorFactor"] = [1, 1, 1, 0]
        flags = ("--size", "32x32", "--view", "front")
        wanted = self.render(self.write("b.gltf", textured().gltf()), *flags)[8:24:15, 8:24:15]
        for model in (away, clear, masked):
            name = self.write("a.gltf", model.gltf())
            advice = re.search(r"--set (\S+)", self.warnings(name, *flags))[1]
            self.assert_same(self.render(name, *flags, "--set", advice)[8:24:15, 8:24:15], wanted)
            keys = re.search(r"`override: {(\w+): (\w+)}`", self.warnings(self.scene_of(name)))
            picture = self.render(self.scene_of(name, override={keys[1]: keys[2]}))
            self.assert_quadrants(picture[..., :3])


class Strictness(GltfTest):
    def test_any_warning_is_an_error(self):
        name = self.write("a.gltf", Model().paint({"uri": "gone.png"}).gltf())
        self.assertIn("gone.png", self.refusal(name, "--strict"))
        self.call("info", name, "--strict", status=2)
        self.call("render", self.file_of(flat_scene()), "--strict", status=2)
        self.assertEqual(covered(self.show(Model(), "--strict")).sum(), 144)

    def test_ktx2_uses_the_fallback_image(self):
        model = textured()
        model["images"].append({"uri": "a.ktx2"})
        model["textures"][0]["extensions"] = {"KHR_texture_basisu": {"source": 1}}
        model["extensionsRequired"] = ["KHR_texture_basisu"]
        self.assert_quadrants(self.show(model))
        self.assert_noted("a.gltf", "KTX2")

    def test_formats_that_are_not_read_are_named(self):
        for extension in (".step", ".usdz", ".ktx2", ".blend"):
            self.assertIn(f"{extension} files are not read",
                          self.refusal(self.write("a" + extension, "ISO-10303-21;\n: [")))
