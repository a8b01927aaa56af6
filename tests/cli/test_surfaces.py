"""Textures, masks, blending, strokes and the data buffers, against worked values."""
import numpy as np
from PIL import Image

from support import ProgramTest, covered, flat_scene, rectangle, unlit

LINEAR = {"gamma": "none"}


class TexturedTest(ProgramTest):
    def textured(self, texels, size, uv=(0, 1), image=LINEAR, lights=(), **material):
        """A picture filled by one rectangle, whose u and v both run over `uv`."""
        Image.fromarray(np.array(texels, np.uint8)).save(self.folder / "t.png")
        material = material if "normal_map" in material else unlit(texture="t.png", **material)
        sheet = rectangle(0, 0, *size, material=material)
        low, high = uv
        sheet["mesh"]["uvs"] = [[low, low], [high, low], [high, high], [low, high]]
        return self.render(flat_scene(sheet, size=size, image=image, lights=list(lights)))


class Textures(TexturedTest):
    def test_one_texel_to_a_pixel_gives_back_every_byte_upright(self):
        texels = np.arange(256).reshape(16, 16)
        for sampling in ("nearest", "bilinear", "trilinear"):
            self.assert_same(self.textured(texels, (16, 16), image={}, filter=sampling)[..., 1],
                             texels)

    def test_bilinear_under_each_wrap(self):
        for wrap, wanted in (("repeat", [50, 50, 150, 150]), ("clamp", [0, 50, 150, 200])):
            row = self.textured([[0, 200]], (4, 1), filter="bilinear", wrap=wrap)[0, :, 0]
            self.assert_same(row, wanted)

    def test_wraps_beyond_the_image(self):
        for wrap, wanted in (("repeat", [1, 2, 1, 2, 1, 2]), ("clamp", [1, 1, 1, 2, 2, 2]),
                             ("mirror", [2, 1, 1, 2, 2, 1])):
            row = self.textured([[1, 2]], (6, 1), (-1, 2), filter="nearest", wrap=wrap)[0, :, 0]
            self.assert_same(row, wanted)

    def test_mip_maps_average_in_linear_light(self):
        checker = np.indices((16, 16)).sum(axis=0) % 2 * 255
        self.assert_same(self.textured(checker, (4, 4), image={})[..., 0], np.full((4, 4), 188))

    def test_the_level_is_the_log_of_the_longer_gradient(self):
        # 3 texels to a pixel across: level log2(3), between 0 200 0 200... and an even 100.
        stripes = np.tile([0, 0, 200, 200], (1, 6))
        row = self.textured(stripes, (8, 1))[0, :, 0]
        level_1 = np.array([50, 50, 150, 150] * 2)
        self.assert_same(row, level_1 + (100 - level_1) * (np.log2(3) - 1), 0.55)

    def test_a_normal_map_has_red_to_the_right_and_green_up(self):
        for texel, way in (([218, 128, 218], [-1, 0, 0]), ([128, 218, 218], [0, -1, 0])):
            sun = {"type": "directional", "direction": np.array(way) + [0, 0, -1]}
            got = self.textured([[texel]], (2, 2), lights=[sun], shading="lambert", color=0.8,
                                normal_map="t.png")
            self.assert_same(got[0, 0, 0], 204, 0.55)


class Alpha(TexturedTest):
    def test_a_mask_keeps_what_reaches_the_cutoff(self):
        texels = [[[255, 255, 255, alpha] for alpha in (0, 100, 103, 255)]]
        row = self.textured(texels, (4, 1), filter="nearest", alpha="mask", cutoff=0.4)[0, :, 0]
        self.assert_same(row, [0, 0, 255, 255])

    def test_a_hole_writes_no_depth(self):
        hole = rectangle(0, 0, 16, 16, 2, material=unlit(alpha="mask"))
        hole["mesh"]["colors"] = [[1, 0, 0, alpha] for alpha in (0, 1, 1, 0)]
        got = self.render(flat_scene(hole, rectangle(0, 0, 16, 16, material=unlit("blue"))))
        self.assert_same(got[5, :, 2], [255] * 8 + [0] * 8)

    def test_crossing_panes_swap_order_where_they_cross(self):
        panes = [rectangle(0, 0, 16, 16, material=unlit(color, opacity=0.5))
                 for color in ("red", "blue")]
        for corner, z in zip(panes[0]["mesh"]["positions"], (1, -1, -1, 1)):
            corner[2] = z
        for order in (panes, panes[::-1]):
            got = self.render(flat_scene(*order, image=LINEAR))
            self.assert_same(got[3, 7:9, :3], [[127.5, 0, 63.75], [63.75, 0, 127.5]], 0.5)

    def test_edges_on_a_transparent_background_keep_their_colour(self):
        got = self.render(flat_scene(rectangle(0, 0, 4.5, 16, material=unlit("#ff8000")),
                                     image={"samples": 4, "background": "#0000ff00"}))
        self.assert_same(got[0, 3:6], [[255, 128, 0, 255], [255, 128, 0, 128], [0, 0, 0, 0]])

    def test_glass_on_a_transparent_background_has_straight_alpha(self):
        pane = rectangle(0, 0, 16, 16, material=unlit("#4080c0", opacity=0.2))
        got = self.render(flat_scene(pane, image={"background": "transparent"}))
        self.assert_same(got[0, 0], [0x40, 0x80, 0xc0, 51])


class Strokes(ProgramTest):
    def shown(self, mesh, **material):
        return self.render(flat_scene({"mesh": mesh, "material": unlit(**material)}, image=LINEAR))

    def test_a_point_is_a_square_of_its_size(self):
        wanted = np.zeros((16, 16), bool)
        wanted[9:14, 6:11] = True
        got = self.shown({"positions": [[8.5, 4.5, 0]], "points": [0]}, point_size=5)
        self.assert_same(covered(got), wanted)

    def test_without_normals_a_point_shows_its_base_plus_what_it_emits(self):
        for shading, wanted in (("pbr", [153, 51, 255]), ("unlit", [51, 51, 51])):
            material = {"shading": shading, "color": 0.2, "emissive": [0.4, 0, 1]}
            point = {"mesh": {"positions": [[8.5, 4.5, 0]], "points": [0]}, "material": material}
            self.assert_same(self.render(flat_scene(point, image=LINEAR))[11, 8, :3], wanted)

    def test_a_line_has_its_width_and_interpolates_along_its_length(self):
        wanted = np.zeros((16, 16))
        wanted[7:9, 3:13] = 255 * (np.arange(10) + 0.5) / 10
        line = {"positions": [[3, 8, 0], [13, 8, 0]], "colors": [0, 1], "lines": [[0, 1]]}
        self.assert_same(self.shown(line, line_width=2)[..., 0], wanted, 0.55)

    def test_a_wireframe_is_the_three_edges_and_is_culled_as_a_face(self):
        corners = [[2.5, 2.5, 0], [12.5, 2.5, 0], [2.5, 12.5, 0]]
        edges = self.shown({"positions": corners, "lines": [[0, 1], [1, 2], [2, 0]]})
        self.assertTrue(covered(edges)[13, 3:12].all() and not covered(edges)[11, 4])
        self.assert_same(self.shown({"positions": corners}, wireframe=True, cull="back"), edges)
        self.assertFalse(covered(self.shown({"positions": corners}, wireframe=True,
                                            cull="front")).any())


class Buffers(ProgramTest):
    def scene(self):
        """A flat rectangle on the left, and over its right half a ramp of glass."""
        flat = rectangle(0, 0, 8, 16, name="flat")
        flat["mesh"]["uvs"] = [[0, 0], [1, 0], [1, 1], [0, 1]]
        ramp = rectangle(4, 0, 12, 16, name="ramp", material=unlit(opacity=0.3))
        for corner, z in zip(ramp["mesh"]["positions"], (7, 1, 1, 7)):
            corner[2] = z
        return flat_scene(flat, ramp, image={"samples": 4})

    def test_depth_normals_and_ids_are_the_nearest_surface_at_the_centre(self):
        self.render(self.scene(), "--depth", "d.npy", "--normals", "n.npy", "--ids", "i.npy")
        depth, normals, ids = (np.load(self.folder / f"{name}.npy")[5] for name in "dni")
        self.assert_same(ids, [1] * 4 + [2] * 8 + [0] * 4)
        self.assert_same(depth, [10] * 4 + [3.375 + 0.75 * i for i in range(8)] + [0] * 4, 1e-5)
        self.assert_same(normals[[0, 6, 15]], [[0, 0, 1], [0.6, 0, 0.8], [0, 0, 0]], 1e-6)

    def shown(self, buffer):
        return self.render(self.scene(), "--show", buffer)[..., :3]

    def test_show_depth_runs_from_white_at_the_nearest(self):
        self.assert_same(self.shown("depth")[5, [0, 4, 15], 0],
                         [255 * 0.15, 255 * (1 - 0.85 * 0.375 / 7), 0], 0.55)

    def test_show_normals_and_uv(self):
        self.assert_same(self.shown("normals")[5, 6], [204, 127.5, 229.5], 0.55)
        self.assert_same(self.shown("uv")[15, 2], [255 * 2.5 / 8, 255 * 0.5 / 16, 0], 0.55)

    def test_show_ids_gives_each_object_one_colour(self):
        _, counts = np.unique(self.shown("ids").reshape(-1, 3), axis=0, return_counts=True)
        self.assertEqual(sorted(counts), [64, 64, 128])

    def test_show_overdraw_counts_layers(self):
        one, two = [0.1, 0.15, 0.55], [0.1, 0.45, 0.85]
        self.assert_same(self.shown("overdraw")[5, [0, 6, 10, 15]] / 255,
                         [one, two, one, [0, 0, 0]], 0.003)

    def test_show_wireframe_is_bright_on_edges_only(self):
        got = self.render(flat_scene(rectangle(2.5, 2.5, 13.5, 13.5)), "--show", "wireframe")
        self.assertTrue(got[8, 2, 2] > 230 and got[7, 8, 2] > 230 and 0 < got[5, 5, 2] < 110)
