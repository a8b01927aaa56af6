"""The classic wrong depth buffers, and the picture of a shadow map."""
import numpy as np

from support import ROOT, ProgramTest, flat_scene, rectangle, unlit

RED, BLUE = [255, 0, 0, 255], [0, 0, 255, 255]


def panes(gap, depth_buffer):
    """A blue pane, and then a red one `gap` nearer. Window z spans 99 units."""
    return flat_scene(rectangle(0, 0, 16, 16, material=unlit("blue")),
                      rectangle(0, 0, 16, 16, gap, material=unlit("red")),
                      image={"depth_buffer": depth_buffer})


class WrongDepthBuffers(ProgramTest):
    def test_without_one_the_last_in_the_file_wins(self):
        self.assert_same(self.render(panes(-1, "float"))[8, 8], BLUE)
        self.assert_same(self.render(panes(-1, "none"))[8, 8], RED)

    def test_without_one_layers_blend_in_file_order(self):
        scene = flat_scene(rectangle(0, 0, 16, 16, 1, material=unlit("red", opacity=0.5)),
                           rectangle(0, 0, 16, 16, material=unlit("blue", opacity=0.5)),
                           image={"depth_buffer": "none", "gamma": "none"})
        self.assert_same(self.render(scene)[8, 8], [64, 0, 128, 255], 1)

    def test_surfaces_within_a_step_tie(self):
        for bits in (16, 24):
            step = 99 / (2**bits - 1)
            # The blue pane is 9/99 of the way, which is 0.73 and 0.36 past a whole step.
            self.assert_same(self.render(panes(0.2 * step, bits))[8, 8], BLUE)
            self.assert_same(self.render(panes(1.2 * step, bits))[8, 8], RED)

    def test_the_data_buffers_agree_with_the_picture(self):
        self.call("render", self.file_of(panes(-1, "none")), "-o", "a.png", "--depth", "d.npy")
        self.assert_same(np.load(self.folder / "d.npy")[8, 8], 11)

    def test_trace_explains_the_examples(self):
        painter = self.ask("trace", ROOT / "scenes/painter.yaml", "--pixel", "400,290")
        self.assertRegex(painter["wrong_order"], '"red" is nearer by .* the last in the file wins')
        fight = self.ask("trace", ROOT / "scenes/z-fighting.yaml", "--pixel", "160,150")
        distance = fight["fragments"][1]["depth"]
        step = distance**2 * (1 / 0.02 - 1 / 100) / 65535
        self.assertRegex(fight["wrong_order"], f'"poster" is nearer .* is {step:.3g} long')
        self.assertIsNone(self.ask("trace", ROOT / "scenes/z-fighting.yaml", "--pixel",
                                   "480,150")["wrong_order"])


class ShadowPicture(ProgramTest):
    def scene(self, *lights):
        return {"image": {"size": [90, 60]}, "lights": [{"type": "ambient"}, *lights], "objects": [
            {"shape": "cube", "scale": [4, 1, 4]}, {"shape": "cube", "translate": [0, 2, 0]}]}

    def test_a_sun_sees_the_nearer_top_brighter(self):
        scene = self.scene({"type": "directional", "direction": [0, -1, 0], "shadows": True})
        shown = self.render(scene, "--show", "shadow")
        self.assert_same(shown[30, [5, 20, 45], 0], [0, 38, 255])
        self.assert_same(self.render(scene, "--show", "shadow", "--region", "15,20,40,9"),
                         shown[20:29, 15:55])

    def test_a_lamp_among_its_casters_has_six_faces(self):
        scene = self.scene({"type": "directional", "direction": [1, -1, 0], "shadows": True},
                           {"type": "point", "position": [0, 1, 0], "shadows": True})
        centres = self.render(scene, "--show", "shadow", "--shadow-map", "1")[15::30, 15::30, 0]
        self.assert_same(centres, [[0, 0, 255], [255, 0, 0]], 3)
        self.assertIn("from 0 to 1", self.refusal(scene, "--show", "shadow", "--shadow-map", "2"))

    def test_without_a_shadow_it_says_how_to_get_one(self):
        self.assertIn("shadows: true", self.refusal(self.scene(), "--show", "shadow"))
        self.call("trace", "scene.json", "--pixel", "1,1", "--show", "shadow", status=2)
