"""Edges, depth offsets, anisotropic filtering and the shading of point clouds."""
import numpy as np

from light_support import PATCH, LightTest, linear_scene, looking_from
from model_support import image_file
from optics import direction
from support import flat_scene, rectangle, unlit

RED_EDGES = {"color": "red", "width": 2}


def is_red(pixels):
    return (pixels[..., 0] > 0.5) & (pixels[..., 1] < 0.5)


class Edges(LightTest):
    def lines(self, objects, eye, **edges):
        scene = linear_scene(objects, [], looking_from(eye, 2), (64, 64),
                             edges={**RED_EDGES, **edges})
        return is_red(self.light(scene))

    def test_a_border_is_drawn_at_its_width_and_a_flat_diagonal_is_not(self):
        got = is_red(self.light(flat_scene(rectangle(4, 4, 12, 12), image={"edges": RED_EDGES})))
        wanted = np.zeros((16, 16), bool)
        wanted[3:13, 3:13], wanted[5:11, 5:11] = True, False
        self.assert_same(got * 1, wanted * 1)

    def test_a_cube_shows_nine_edges_or_only_its_outline(self):
        cube, eye = [{"shape": "cube", "material": unlit()}], np.ones(3) / np.sqrt(3)
        one_edge = 32 * np.sqrt(2 / 3) * 2
        self.assert_close(self.lines(cube, eye).sum() / one_edge, 9, 0.08)
        self.assert_close(self.lines(cube, eye, angle=100).sum() / one_edge, 6, 0.08)

    def test_a_sphere_has_only_an_unbroken_silhouette(self):
        rows, columns = np.nonzero(self.lines([{"shape": "sphere", "material": unlit()}],
                                              direction(30, 20)))
        offsets = columns - 31.5 + 1j * (rows - 31.5)
        self.assert_same(np.abs(offsets), np.full(len(offsets), 16), 1.5)
        self.assertLess(np.diff(np.sort(np.angle(offsets))).max(), 0.1)

    def test_a_surface_in_front_hides_them(self):
        things = [{"shape": "cube", "material": unlit()}, rectangle(-5, -5, 0, 5, 1)]
        got = self.lines(things, direction(0))
        self.assertEqual((got[:, :30].any(), got[:, 34:].any()), (False, True))


class DepthOffset(LightTest):
    EYES = [direction(0), direction(40, 20), direction(70, 130), direction(84, 250)]

    def red(self, objects, eye):
        camera = {"eye": 4 * eye, "target": [0, 0, 0],
                  "perspective": {"fovy": 30, "near": 0.1, "far": 100}}
        return is_red(self.light(linear_scene(objects, [], camera, (48, 48))))

    def test_one_wins_from_every_angle_and_minus_one_loses(self):
        wall = rectangle(-2, -2, 2, 2)
        outline = {"positions": PATCH["positions"], "lines": [[0, 1, 2, 3, 0, 2]]}
        cases = {"decal": (PATCH, {}), "wireframe": (PATCH, {"wireframe": True}),
                 "lines": (outline, {})}
        for name, (mesh, more) in cases.items():
            for eye in self.EYES:
                over, under = ({"mesh": mesh, "scale": 0.6,
                                "material": unlit("red", depth_offset=offset, **more)}
                               for offset in (1, -1))
                with self.subTest(name, eye=eye):
                    alone = self.red([over], eye)
                    self.assertGreater(alone.sum(), 20)
                    self.assertEqual(np.sum(self.red([wall, over], eye) != alone), 0)
                    self.assertEqual(self.red([under, wall], eye).sum(), 0)

    def test_it_does_not_come_through_what_is_clearly_in_front(self):
        decal = rectangle(-0.5, -0.5, 0.5, 0.5, material=unlit("red", depth_offset=1))
        for eye in self.EYES[:3]:
            self.assertFalse(self.red([decal, rectangle(-3, -3, 3, 3, 0.3)], eye).any())


class Filtering(LightTest):
    def slanted(self, texels, quality):
        """Squeezed to an eighth from top to bottom."""
        card = {"mesh": PATCH, "material": unlit(texture=self.write("t.png", image_file(texels)))}
        eye = direction(np.degrees(np.arccos(1 / 8)), 270)
        scene = linear_scene([card], [], looking_from(eye, 0.25), (64, 8), quality=quality)
        return self.light(scene)[2:6, :, 0]

    def test_stripes_that_run_into_the_distance_stay_sharp(self):
        stripes = np.tile(np.arange(64) // 2 % 2 * 255, (64, 1))
        self.assertLess(self.slanted(stripes, "fast").std(), 0.05)
        self.assertGreater(self.slanted(stripes, "good").std(), 0.35)

    def test_stripes_across_it_are_averaged(self):
        stripes = np.tile(np.arange(64) // 2 % 2 * 255, (64, 1)).T
        self.assert_same(self.slanted(stripes, "good"), np.full((4, 64), 0.5), 0.06)


class Clouds(LightTest):
    def step(self, version, **material):
        """The middle row of a sheet of points whose left half is nearer."""
        points = [[x + 0.5, y + 0.5, 5 * (x < 8)] for x in range(16) for y in range(16)]
        cloud = {"mesh": {"positions": points, "points": list(range(256))},
                 "material": {"color": 0.5, "point_size": 1, **material}}
        return self.render(flat_scene(cloud, version=version))[8, :, 0]

    def test_points_are_darker_beside_nearer_ones(self):
        row = self.step(2)
        self.assertLess(row[8], 0.85 * row[14])
        self.assert_same(row[:8], np.full(8, row[14]), 1)

    def test_version_1_and_unlit_points_stay_flat(self):
        for row in (self.step(1), self.step(2, shading="unlit")):
            self.assert_same(row, np.full(16, 128), 1)
