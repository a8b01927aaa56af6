"""Whole commands, against bytes and pixels that are worked out here from their definitions."""
import colorsys
import math
import struct
import zlib

import numpy as np

from png_support import chunk
from support import ProgramTest, covered, flat_scene, rectangle, unlit


def deflated_literals(data):
    """One block in the fixed code of RFC 1951, section 3.2.6, for bytes below 144."""
    bits = "110" + "".join(f"{0x30 + byte:08b}" for byte in data) + "0" * 7
    return int(bits[::-1], 2).to_bytes((len(bits) + 7) // 8, "little")


class Bytes(ProgramTest):
    def test_raw_is_rgba_from_the_top_left_with_straight_alpha(self):
        scene = flat_scene(rectangle(0, 1, 1, 2, material=unlit("#102030")),
                           rectangle(1, 0, 2, 1, material=unlit("#405060", opacity=0.2)),
                           size=(2, 2), image={"background": "transparent"})
        raw = self.call("render", self.file_of(scene), "--raw", "-o", "-").stdout
        self.assertEqual(raw.hex(" ", 4), "102030ff 00000000 00000000 40506033")

    def test_a_portable_png_byte_for_byte(self):
        scene = flat_scene(rectangle(1, 0, 2, 1, material=unlit("#0b1621")), size=(2, 1),
                           image={"background": "#0a141e"})
        row = bytes([1, 10, 20, 30, 1, 2, 3])  # Sub, the first of the filters with the least sum
        stream = b"\x78\x5e" + deflated_literals(row) + struct.pack(">I", zlib.adler32(row))
        header = struct.pack(">IIBBBBB", 2, 1, 8, 2, 0, 0, 0)
        wanted = (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", stream)
                  + chunk(b"IEND"))
        done = self.call("render", self.file_of(scene), "--png", "portable", "-o", "-")
        self.assertEqual(done.stdout, wanted)


class Pictures(ProgramTest):
    def test_each_solid_covers_the_area_of_its_outline(self):
        ring = math.pi * (0.5 ** 2 - 0.2 ** 2)
        for shape, pitch, area in (("cube", 0, 1), ("sphere", 0, math.pi / 4), ("plane", 90, 1),
                                   ("cylinder", 0, 1), ("cylinder", 90, math.pi / 4),
                                   ("cone", 0, 1 / 2), ("torus", 90, ring)):
            with self.subTest(shape, pitch=pitch):
                solid = {"shape": shape, "rotate": {"pitch": pitch}, "material": unlit(cull="back")}
                scene = flat_scene(solid, size=(200, 200),
                                   camera={"eye": [0, 0, 5], "ortho": {"height": 1}})
                self.assertAlmostEqual(covered(self.render(scene)).mean(), area, delta=0.005)

    def test_an_opencv_camera_puts_a_point_where_its_pinhole_formula_says(self):
        # In the camera's axes the point is (1, 2, 4), so u = 20/4 + 6 and v = 10 * 2/4 + 3.
        camera = {"view": [[0, -1, 0, 3], [1, 0, 0, 0], [0, 0, 1, 1], [0, 0, 0, 1]],
                  "axes": "opencv", "intrinsics": {"fx": 20, "fy": 10, "cx": 6, "cy": 3}}
        dot = {"mesh": {"positions": [[2, 2, 3]], "points": [0]}, "material": unlit(point_size=1)}
        lit = covered(self.render(flat_scene(dot, camera=camera)))
        self.assertEqual(np.argwhere(lit).tolist(), [[8, 11]])

    def test_a_spot_fades_as_the_square_between_the_cosines_of_its_angles(self):
        wall = rectangle(0, 0, 16, 16, material={"shading": "lambert", "color": 1})
        distance = np.hypot(np.arange(16), 12)
        cosine, outer = 12 / distance, math.cos(math.radians(48))
        for keys, inner in (({}, 36), ({"inner_angle": 10}, 10)):
            spot = {"type": "spot", "position": [0.5, 0.5, 12], "direction": [0, 0, -1],
                    "angle": 48, "intensity": 144, **keys}
            cone = np.clip((cosine - outer) / (math.cos(math.radians(inner)) - outer), 0, 1) ** 2
            got = self.render(flat_scene(wall, image={"gamma": "none"}, lights=[spot]))
            self.assert_same(got[15, :, 0], 255 * 144 / distance ** 2 * cosine * cone, 0.55)

    def test_show_ids_steps_round_the_hues_by_the_golden_ratio(self):
        scene = flat_scene(*(rectangle(x, 0, x + 1, 1) for x in range(4)), size=(4, 1))
        wanted = [colorsys.hsv_to_rgb(number * (5 ** 0.5 - 1) / 2 % 1, 0.75, value)
                  for number, value in ((1, 1), (2, 0.8), (3, 0.6), (4, 1))]
        got = self.render(scene, "--show", "ids")
        self.assert_same(got[0, :, :3], 255 * np.array(wanted), 0.55)

    def test_show_wireframe_fades_from_line_to_face_within_a_pixel(self):
        line, face = np.array([0.85, 0.9, 1]), np.array([0.06, 0.08, 0.12])
        scene = flat_scene(rectangle(2.25, 0, 16, 16), image={"gamma": "none"})
        got = self.render(scene, "--show", "wireframe")
        wanted = [0 * face, line + (0.25 + 0.1) * (face - line), face]
        self.assert_same(got[4, 1:4, :3], 255 * np.array(wanted), 0.55)
