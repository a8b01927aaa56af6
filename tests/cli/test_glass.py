"""Transmission and volume: what glass shows of the things and the background behind it."""
import numpy as np

from light_support import LightTest, linear_scene, looking_from, patch
from optics import direction, schlick
from support import rectangle, unlit

CLEAR = {"color": 1, "transmission": 1, "roughness": 0}
WALL = rectangle(-9, -9, 9, 9, -1)
HEAD_ON = looking_from(direction(0))


class Glass(LightTest):
    def half_wall(self, tilt, **glass):
        """A row of 100 pixels, 100 to the unit, of a wall that is white where x > 0."""
        pane = {**patch({**CLEAR, **glass}), "rotate": {"yaw": tilt}}
        walls = [rectangle(0, -9, 9, 9, -2), rectangle(-9, -9, 0, 9, -2, material=unlit("black"))]
        scene = linear_scene([pane, *walls], [], looking_from(direction(0), 0.4), (100, 40))
        return self.light(scene)[20, :, 0]

    def test_snells_law_moves_what_is_behind(self):
        for tilt, ior, thickness in ((45, 1.5, 0.8), (-30, 2.4, 0.5), (45, 1, 1), (45, 1.5, 0)):
            row = self.half_wall(tilt, ior=ior, thickness=thickness)
            outside = np.radians(tilt)
            shift = thickness * np.sin(outside - np.arcsin(np.sin(outside) / ior))
            with self.subTest(tilt=tilt, ior=ior, thickness=thickness):
                self.assertAlmostEqual(np.sum(row / row[-1]), 50 - 100 * shift, delta=1)

    def test_roughness_blurs_it_and_keeps_its_light(self):
        rows = [self.half_wall(0, roughness=roughness) for roughness in (0, 0.15, 0.3)]
        steepest = [np.diff(row).max() for row in rows]
        self.assertGreater(steepest[0], 0.8)
        self.assertTrue(steepest[0] > steepest[1] > steepest[2], steepest)
        self.assert_same([row.mean() for row in rows], [0.48] * 3, 0.02)

    def test_fresnel_takes_its_share(self):
        for tilt in (0, 50, 70):
            eye = direction(tilt)
            got = self.color(linear_scene([patch(CLEAR), WALL], [], looking_from(eye)))
            self.assert_same(got, [1 - schlick(0.04, eye[2])] * 3, 0.01)

    def test_the_beer_lambert_law_is_in_world_units(self):
        tint = np.array([0.9, 0.5, 0.1])
        for thickness, scale in ((0.25, 1), (0.5, 1), (0.25, 3)):
            pane = patch({**CLEAR, "thickness": thickness, "attenuation_color": tint,
                          "attenuation_distance": 0.5})
            got = self.color(linear_scene([{**pane, "scale": scale}, WALL], [], HEAD_ON))
            self.assert_close(got, 0.96 * tint ** (thickness * scale / 0.5), 0.01)

    def test_it_tints_an_opaque_background(self):
        scene = linear_scene([patch({**CLEAR, "color": [1, 0.5, 0]})], [], HEAD_ON, background=0.8)
        self.assert_same(self.render(scene)[0, 0], [196, 98, 0, 255], 3)

    def test_on_a_transparent_background_it_is_right_over_white(self):
        for color, alpha in ((1, 0.04), (0.5, 0.52), ([1, 0.5, 0.25], 0.76)):
            scene = linear_scene([patch({**CLEAR, "color": color})], [], HEAD_ON)
            *rgb, got = self.render(scene, "--background", "transparent")[0, 0] / 255
            self.assertAlmostEqual(got, alpha, delta=0.02)
            self.assert_same(np.array(rgb) * got + 1 - got,
                             self.light(scene, "--background", "white")[0, 0], 0.015)

    def test_an_object_behind_it_is_opaque_on_a_transparent_background(self):
        scene = linear_scene([patch(CLEAR), WALL], [], HEAD_ON, background="transparent")
        self.assert_same(self.render(scene)[0, 0], [245, 245, 245, 255], 2)
