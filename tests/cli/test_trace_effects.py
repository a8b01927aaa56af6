"""trace on layers, glass, occlusion, the ground, edges, clouds and `quality: best`."""
import numpy as np

from support import ProgramTest, flat_scene, rectangle, unlit

TERMS = ("diffuse", "specular", "transmitted", "sheen", "clearcoat")
SKY = {"type": "environment", "intensity": 0.3, "shadows": True}
FRONT = {"type": "directional", "direction": [1, 0, -2], "intensity": 0.3}
BEHIND = {"type": "directional", "direction": [0.2, 0, 1], "intensity": 0.1}
LAYERED = {"shading": "pbr", "clearcoat": 0.75, "clearcoat_roughness": 0.5, "sheen": 0.5,
           "sheen_roughness": 0.5, "transmission": 0.5, "thickness": 1}


class Effects(ProgramTest):
    def pixel(self, scene, x, y, *flags):
        """The JSON and the text."""
        flags = ("--pixel", f"{x},{y}", *flags)
        text = self.call("trace", self.file_of(scene), *flags).stdout.decode()
        return self.ask("trace", scene, *flags), text

    def test_the_terms_of_every_layer_add_up_to_the_colour(self):
        scene = flat_scene(rectangle(0, 0, 16, 16, -3, material=unlit(0.5)),
                           rectangle(2, 2, 14, 14, material=LAYERED),
                           version=2, lights=[SKY, FRONT, BEHIND])
        got, text = self.pixel(scene, 8, 5)
        shading = got["fragments"][-1]["shading"]
        glass = shading["transmission"]
        total = sum(np.array(light[term]) for light in shading["lights"] for term in TERMS)
        self.assert_same(total + np.multiply(glass["seen"], glass["transmittance"]),
                         shading["color"][:3], 1e-5)
        self.assert_same(glass["pixel"], [8.5, 5.5], 1e-3)
        self.assertEqual(shading["properties"]["clearcoat"], 0.75)
        self.assertEqual(got["color"], list(self.render(scene)[5, 8]))
        for words in ("behind the base", "transmitted", "clearcoat_roughness", "Through the glass"):
            self.assertIn(words, text)

    def test_occlusion_the_ground_and_the_environment(self):
        scene = {"version": 2, "image": {"size": [32, 32], "ground": True, "background": "white"},
                 "camera": {"eye": [0, 2, 4], "ortho": {"height": 2}},
                 "objects": [{"shape": "sphere"}]}
        got, text = self.pixel(scene, 16, 25)
        self.assertGreater(got["ground_shadow"], 0.05)
        self.assert_same(got["background"], [1 - got["ground_shadow"]] * 3 + [1], 1e-6)
        self.assertIn("the ground's shadow takes", text)
        self.assertIn("shows the ground's shadow", got["verdict"])
        self.assertIn("shows the environment",
                      self.pixel(scene, 0, 0, "--background", "environment")[1])

        scene["objects"].append({"shape": "plane", "scale": 3, "translate": [0, -0.5, 0]})
        got, text = self.pixel(scene, 16, 24)
        (light,) = got["fragments"][-1]["shading"]["lights"]
        self.assertLess(light["unshadowed"], 0.9)
        self.assertGreater(min(light["bounced"]), 0)
        self.assertIn("bounce", text)

    def test_best_explains_one_sample_and_lists_the_others(self):
        lamp = {"type": "point", "position": [7, 9, 1]}
        scene = flat_scene(rectangle(0, 0, 16, 16, material={}), lights=[lamp],
                           image={"samples": 4, "quality": "best"})
        got, text = self.pixel(scene, 6, 6)
        shading = got["fragments"][0]["shading"]
        self.assertEqual([other["sample"] for other in shading["other_samples"]], [1, 2, 3])
        self.assertEqual([each["color"] for each in (shading, *shading["other_samples"])],
                         [sample["color"] for sample in got["samples"]])
        self.assertEqual((text.count("Light 0"), text.count("\n  color ")), (1, 4))

    def test_edge_lines_are_named(self):
        scene = flat_scene(rectangle(4, 4, 12, 12, name="square"), image={"edges": True})
        got, text = self.pixel(scene, 4, 8)
        nearest = got["samples"][0]["nearest"]
        self.assertEqual((nearest["kind"], nearest["id"], nearest["object"]), ("edge", 0, None))
        self.assertEqual(got["fragments"][0]["hidden_by"], nearest)
        self.assertIn("behind an edge line", text)
        self.assertIn("it shows an edge line", text)
        self.assertNotIn("background", text)
        for flags in ((), ("--triangle", 0)):
            got = self.ask("trace", scene, "--object", "square", *flags)
            (hider,) = got["hidden_by"]
            self.assertEqual((hider["kind"], hider["samples"] + got["visible_samples"]),
                             ("edge", got["samples"]))

    def test_what_darkens_a_point_of_a_cloud(self):
        points = [[x + 0.5, y + 0.5, 5 * (x < 8)] for x in range(16) for y in range(16)]
        cloud = {"mesh": {"positions": points, "points": list(range(256))},
                 "material": {"color": "white", "point_size": 1}}
        factors = []
        for x in (8, 13):
            got, text = self.pixel(flat_scene(cloud, version=2), x, 8)
            shading = got["fragments"][0]["shading"]
            factors.append(shading["properties"]["eye_dome"])
            self.assertAlmostEqual(shading["base"][0], factors[-1], 5)
            self.assertIn("eye_dome", text)
        self.assertLess(factors[0], 0.8 * factors[1])
