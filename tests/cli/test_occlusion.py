"""Occlusion, soft shadows and the ground, against cases that have a formula."""
import numpy as np

from light_support import MATTE, LightTest, linear_scene, looking_from, sun
from optics import direction

DARK = {"shading": "lambert", "color": 0.02}  # so that next to no light bounces


def floor(size=8, material=MATTE, **more):
    return {"shape": "plane", "scale": size, "material": material, **more}


def box(low, high, material=MATTE, **more):
    low, high = np.array(low), np.array(high)
    return {"shape": "cube", "scale": high - low, "translate": (low + high) / 2,
            "material": material, **more}


def ball(height, material=MATTE, **more):
    """Of radius 1."""
    return {"shape": "sphere", "segments": 32, "scale": 2, "translate": [0, height, 0],
            "material": material, **more}


def just_above_floor(height):
    """It looks down, with x to the right, from below whatever casts the shadows."""
    return {"eye": [0, 0.02, 0], "target": [0, 0, 0], "up": [0, 0, -1],
            "ortho": {"height": height, "near": 0.001, "far": 1}}


def lamp(kind, position, **more):
    """About 1 where it shines on the origin."""
    position = np.array(position, float)
    if kind == "directional":
        return sun(position, shadows=True, intensity=0.9, **more)
    aim = {"direction": -position, "angle": 40} if kind == "spot" else {}
    return {"type": kind, "position": position, "intensity": 0.9 * position @ position,
            "shadows": True, **aim, **more}


class ShadowTest(LightTest):
    def lit_share(self, scene):
        """Of each pixel's light, what the shadows leave."""
        bare = {**scene, "lights": [{**each, "shadows": False} for each in scene["lights"]]}
        return self.light(scene)[..., 1] / np.maximum(self.light(bare)[..., 1], 1e-3)


class Occlusion(ShadowTest):
    X = (np.arange(32) - 15.5) / 8

    def open_along_x(self, things, quality):
        scene = linear_scene([floor(material=DARK), *things],
                             [self.even_sky(shadows=True, intensity=48)], just_above_floor(1 / 8),
                             (32, 1), quality=quality)
        return self.lit_share(scene)[0]

    def test_a_ball_over_a_floor(self):
        for quality, tolerance in (("good", 0.1), ("best", 0.06)):
            self.assert_same(self.open_along_x([ball(1.3, DARK)], quality),
                             1 - 1.3 / (1.3 ** 2 + self.X ** 2) ** 1.5, tolerance)

    def test_the_foot_of_a_wall(self):
        distance = self.X[2:] + 2
        wanted = (1 + distance / np.hypot(distance, 1)) / 2
        for quality, tolerance in (("good", 0.1), ("best", 0.05)):
            got = self.open_along_x([box([-2.2, 0, -4], [-2, 1, 4], DARK)], quality)
            self.assert_same(got[2:], wanted, tolerance)

    def test_fast_and_an_object_that_casts_no_shadows_leave_it_open(self):
        group = {"casts_shadows": False, "children": [ball(1.3)]}
        for things, quality in (([ball(1.3)], "fast"), ([group], "good")):
            self.assert_same(self.open_along_x(things, quality), np.ones(32), 0.01)

    def test_a_convex_shape_is_not_darkened(self):
        for shape in ("sphere", "cube", "cone"):
            scene = linear_scene([{"shape": shape, "material": DARK}],
                                 [self.even_sky(shadows=True, intensity=48)],
                                 looking_from(direction(35, 40), 1.8), (32, 32))
            share = self.lit_share(scene)
            with self.subTest(shape):
                self.assertGreater(np.mean(share > 0), 0.1)
                self.assertGreater(share[share > 0].mean(), 0.98)
                self.assertGreater(share[share > 0].min(), 0.9)


class Lamps(ShadowTest):
    KINDS = ("directional", "point", "spot")

    def penumbra(self, kind, height, softness):
        """The width in which the shadow of a straight edge goes from a tenth to nine tenths."""
        roof = box([-2, height, -2], [0, height + 0.01, 2])
        scene = linear_scene([floor(), roof], [lamp(kind, [0, 12, 0], softness=softness)],
                             just_above_floor(0.08), (200, 8))
        row = self.lit_share(scene).mean(axis=0)
        self.assert_same([row[0], row[99:101].mean(), row[-1]], [0, 0.5, 1], 0.2)
        return np.sum((row > 0.1) & (row < 0.9)) / 100

    def test_a_penumbra_is_as_wide_as_a_disc_of_light_makes_it(self):
        for kind in self.KINDS:
            for height, softness in ((0.5, 15), (1.5, 15), (1.5, 6)):
                with self.subTest(kind, height=height, softness=softness):
                    self.assert_close(self.penumbra(kind, height, softness),
                                      1.374 * height * np.tan(np.radians(softness)), 0.25, 0.02)

    def test_a_coarse_smooth_sphere_has_no_notches(self):
        for kind in self.KINDS:
            scene = linear_scene([ball(0, segments=12)], [lamp(kind, [9, 4, 2])],
                                 looking_from(direction(0), 2.1), (64, 64))
            shadowed = self.light(scene)
            with self.subTest(kind):
                self.assertGreater(shadowed.max(), 0.8)
                self.assert_same(shadowed, self.light(scene, "--set", "lights.0.shadows=false"),
                                 0.04)

    def test_a_flat_roof_shades_wireframes_and_points(self):
        dots = {"mesh": {"positions": [[0, 0, 0], [0.2, 0, 0.2]], "normals": [[0, 1, 0]] * 2,
                         "points": [0, 1]}, "material": MATTE}
        wires = floor(0.8, {**MATTE, "wireframe": True})
        for version in (1, 2):
            for kind in self.KINDS:
                for thing in (dots, wires):
                    scene = linear_scene([thing, floor(3, translate=[0, 1, 0])],
                                         [lamp(kind, [0, 6, 0])], just_above_floor(1), (16, 16),
                                         version)
                    with self.subTest(kind, version=version, wires=thing is wires):
                        self.assertEqual(self.light(scene).max(), 0)
                        self.assertGreater(
                            self.light(scene, "--set", "objects.1.casts_shadows=false").max(), 0.8)


class LargeScenes(ShadowTest):
    """A slab of 1,000 units must not coarsen the shadow of a table that is near the camera."""

    def shares(self, light):
        camera = {"eye": [0, 1.2, 4], "target": [0, 0, 0],
                  "perspective": {"fovy": 40, "near": 0.1, "far": 2000}}
        table = box([-0.5, 0.5, -0.5], [0.5, 0.6, 0.5], DARK)
        return [self.lit_share(linear_scene([box([-r, -1, -r], [r, 0, r], DARK), table], [light],
                                            camera, (96, 64)))[26:] for r in (4, 500)]

    def test_a_sun_and_lamps(self):
        for kind in Lamps.KINDS:
            light = lamp(kind, [6, 20, 0])
            small, large = self.shares({**light, "intensity": 48 * light["intensity"]})
            with self.subTest(kind):
                self.assertGreater(np.sum(small < 0.1), 80)
                self.assertLess(np.abs(large - small).sum(), 0.15 * np.sum(small < 0.5))

    def test_an_environment(self):
        small, large = self.shares(self.even_sky(shadows=True, intensity=48))
        self.assertLess(small.min(), 0.55)
        self.assertLess(np.abs(large - small).sum(), 0.4 * np.sum(1 - small))


class Ground(LightTest):
    def scene(self, eye=(0, 0.5, 1), **image):
        return linear_scene([ball(0)], [self.even_sky(shadows=True)], looking_from(eye, 6),
                            (48, 48), **{"ground": True, "background": "white", **image})

    def test_its_shadow_fades_with_distance_and_is_alpha_on_a_transparent_background(self):
        column = self.light(self.scene())[32:, 24, 0]
        self.assertLess(column[0], 0.9)
        self.assertGreater(column[-1], 0.97)
        self.assertGreater(np.diff(column).min(), -0.02)
        clear = self.render(self.scene(background="transparent"))[32:, 24]
        self.assertFalse(clear[:, :3].any())
        self.assert_same(1 - clear[:, 3] / 255, column, 0.005)

    def test_it_is_in_no_data_buffer_and_does_not_move_the_camera(self):
        def data(ground):
            self.render(self.scene(ground=ground), "--set", "camera=null",
                        "--depth", "d.npy", "--normals", "n.npy", "--ids", "i.npy")
            return [(self.folder / f"{name}.npy").read_bytes() for name in "dni"]

        self.assertEqual(data(True), data(False))

    def test_it_is_not_seen_from_below_or_at_fast(self):
        for options in ({"eye": (0, -0.5, 1)}, {"quality": "fast"}):
            self.assert_same(self.render(self.scene(**options)),
                             self.render(self.scene(ground=False, **options)))
