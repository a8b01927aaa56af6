"""diff --flip, against the paper's formulas with their filters in two dimensions."""
import json
import unittest

import numpy as np

from png_support import png
from support import ProgramTest, flat_scene, rectangle, unlit

PIXELS_PER_DEGREE = 3840 * np.pi / 180
PRIMARIES = np.array([[0.64, 0.3, 0.15], [0.33, 0.6, 0.06], [0.03, 0.1, 0.79]])
WHITE = np.array([0.3127, 0.329, 0.3583]) / 0.329
TO_XYZ = PRIMARIES * np.linalg.solve(PRIMARIES, WHITE) / WHITE[:, None]


def convolve(plane, kernel):
    padded = np.pad(plane, len(kernel) // 2, mode="edge")
    return np.einsum("yxij,ij->yx", np.lib.stride_tricks.sliding_window_view(padded, kernel.shape),
                     kernel)


def sensitivity(*terms):
    y, x = np.mgrid[-10:11, -10:11] / PIXELS_PER_DEGREE
    kernel = sum(a * np.sqrt(np.pi / b) * np.exp(-np.pi**2 * (x * x + y * y) / b) for a, b in terms)
    return kernel / kernel.sum()


def features(luminance):
    y, x = np.mgrid[-9:10, -9:10] / (0.082 * PIXELS_PER_DEGREE / 2)
    for kernel in np.array([-x, x * x - 1]) * np.exp(-(x * x + y * y) / 2):
        kernel = kernel / np.where(kernel > 0, kernel[kernel > 0].sum(), -kernel[kernel < 0].sum())
        yield np.hypot(convolve(luminance, kernel), convolve(luminance, kernel.T))


def hunt_lab(rgb):
    xyz = np.moveaxis(np.clip(rgb, 0, 1) @ TO_XYZ.T, -1, 0)
    x, y, z = np.where(xyz > (6 / 29)**3, np.cbrt(xyz), xyz / (3 * (6 / 29)**2) + 4 / 29)
    lightness = 116 * y - 16
    return np.array([lightness, 5 * lightness * (x - y), 2 * lightness * (y - z)])


def distance(a, b):
    return (abs(a[0] - b[0]) + np.hypot(a[1] - b[1], a[2] - b[2]))**0.7


def perceive(levels):
    srgb = levels / 255
    linear = np.where(srgb > 0.04045, ((srgb + 0.055) / 1.055)**2.4, srgb / 12.92)
    x, y, z = np.moveaxis(linear @ TO_XYZ.T, -1, 0)
    yy = convolve(y, sensitivity((1, 0.0047)))
    cx = convolve(x - y, sensitivity((1, 0.0053)))
    cz = convolve(y - z, sensitivity((34.1, 0.04), (13.5, 0.025)))
    return hunt_lab(np.dstack([yy + cx, yy, yy - cz]) @ np.linalg.inv(TO_XYZ).T), *features(y)


def flip(first, second):
    a, b = perceive(first), perceive(second)
    share = distance(a[0], b[0]) / distance(*map(hunt_lab, np.eye(3)[1:]))
    color = np.interp(share, [0, 0.4, 1], [0, 0.95, 1])
    return color**(1 - np.sqrt(np.maximum(abs(a[1] - b[1]), abs(a[2] - b[2])) / np.sqrt(2)))


def pattern(width, height, shift=0):
    y, x = np.mgrid[:height, :width]
    return np.dstack([(x + shift) // 9 % 2 * 200, y * 2 % 256, (x * y + 30 * shift) % 251])


class Flip(ProgramTest):
    def diff(self, a, b, *flags, limit=1, status=0):
        names = [self.write(name, image if isinstance(image, bytes) else png(image))
                 for name, image in (("a.png", a), ("b.png", b))]
        done = self.call("diff", *names, "--flip", limit, *flags, "--json", status=status)
        return json.loads(done.stdout)

    def test_it_is_the_paper_s_measure_at_any_size(self):
        for size in ((1, 1), (3, 30), (103, 98)):
            a, b = pattern(*size), pattern(*size, shift=2)
            self.assertAlmostEqual(self.diff(a, b)["flip"], flip(a, b).mean(), delta=2e-5)

    def test_a_speck_spreads_into_the_next_tile(self):
        a = np.full((110, 200, 3), 90)
        b = a.copy()
        b[94, 97] = 255, 0, 40
        self.assertAlmostEqual(self.diff(a, b)["flip"] / flip(a, b).mean(), 1, delta=1e-3)

    def test_the_bits_are_the_same_on_every_machine(self):
        self.assertEqual(self.diff(pattern(103, 98), pattern(103, 98, 2))["flip"],
                         0.344940128239997)

    def test_the_limit_includes_its_own_value(self):
        a, b = pattern(20, 20), pattern(20, 20, 1)
        mean = self.diff(a, b)["flip"]
        self.diff(a, b, limit=repr(mean))
        self.diff(a, b, limit=mean * 0.999, status=1)
        self.diff(a, b, "--max-pixels", "100%", limit=0)
        self.assertEqual(self.diff(a, a, limit=0)["flip"], 0)
        self.assertIn(b", FLIP 0\n", self.call("diff", "a.png", "b.png", "--flip", 0).stdout)
        self.assertIn("--flip", self.call("diff", "a.png", "b.png", "--flip", 2, status=2).stderr)

    def test_sixteen_bits_measure_the_same(self):
        a, b = pattern(20, 20), pattern(20, 20, 1)
        self.assertEqual(self.diff(png(a * 257, 16), b)["flip"], self.diff(a, b)["flip"])

    def test_transparency_shows_against_black_and_against_white(self):
        clear, black, white = (np.full((4, 4, 4), c) for c in (0, [0, 0, 0, 255], 255))
        opposed = self.diff(black, white)["flip"]
        self.assertEqual([self.diff(clear, c)["flip"] for c in (black, white)], [opposed] * 2)
        self.assertEqual(self.diff(clear, white * [1, 1, 1, 0])["flip"], 0)

    def test_an_ignored_area_neither_counts_nor_spreads(self):
        a = pattern(40, 30)
        b = a.copy()
        b[20:, 30:] = 0
        wanted = flip(a, b)[:, 10:].mean()
        b[:, :10] = 255
        self.assertAlmostEqual(self.diff(a, b, "--ignore", "0,0,10,99")["flip"], wanted, delta=2e-5)
        self.assertEqual(self.diff(a, b, "--ignore", "0,0,99,99")["flip"], 0)

    def test_sizes_that_differ_never_pass(self):
        self.assertEqual(self.diff(pattern(8, 6), pattern(8, 8), status=1)["flip"], 0.25)

    def test_the_error_map_goes_from_black_to_pale_yellow(self):
        a = np.full((4, 60, 3), [0, 255, 0])
        b = a.copy()
        b[:, 30:] = 0, 0, 255
        self.diff(a, b, "-o", "map.png")
        self.assert_same(self.picture("map.png")[0, [0, 59], :3], [[0, 0, 4], [252, 253, 191]], 1)

    def test_a_scene_s_check_section_takes_it(self):
        def scene(color, **more):
            return flat_scene(rectangle(2, 2, 9, 9, material=unlit(color)), **more)
        self.write("s/a.yaml", scene("#808080"))
        self.call("check", "s", "--update")
        self.write("s/a.yaml", scene("#828080", check={"flip": 0.05}))
        self.assertGreater(self.ask("check", "s")["results"][0]["flip"], 0.001)
        failed = self.ask("check", "s", "--flip", 0.001, status=1)["results"][0]
        self.assertEqual(self.picture(failed["flip_map"]).shape, (16, 16, 4))
        self.call("check", "s")
        self.assertFalse((self.folder / failed["flip_map"]).exists())


if __name__ == "__main__":
    unittest.main()
