"""rasterizer diff"""
import json
import math
import struct
import unittest
import zlib

import numpy as np

from png_support import CHANNELS, DEPTHS, GREY, GREY_ALPHA, PALETTE, RGB, chunk, png
from support import ProgramTest

RED = [255, 0, 0, 255]


def plain(width, height, color):
    return np.tile(color, (height, width, 1))


def noise(*shape, top=256):
    return np.random.default_rng(7).integers(0, top, shape)


class DiffTest(ProgramTest):
    def pair(self, a, b):
        return [self.write(name, image if isinstance(image, bytes) else png(image))
                for name, image in (("a.png", a), ("b.png", b))]

    def diff(self, a, b, *flags, status=1):
        done = self.call("diff", *self.pair(a, b), *flags, "--json", status=status)
        return json.loads(done.stdout)

    def line(self, a, b, *flags, status=1):
        return self.call("diff", *self.pair(a, b), *flags, status=status).stdout.decode()


class Counting(DiffTest):
    def setUp(self):
        super().setUp()
        self.a = plain(100, 100, [10, 20, 30])
        self.b = self.a.copy()
        self.b[5, 60:88, 1] += 2
        self.b[40, 3, 2] -= 9

    def test_equal_pictures(self):
        self.assertEqual(self.diff(self.a, self.a, status=0),
                         {"same": True, "pixels": 0, "max_difference": 0, "psnr": None,
                          "bounds": None, "bits": 8, "sizes": [[100, 100], [100, 100]]})

    def test_count_bounds_and_psnr(self):
        got = self.diff(self.a, self.b)
        self.assertEqual((got["pixels"], got["max_difference"], got["bounds"]),
                         (29, 9, [3, 5, 85, 36]))
        self.assertAlmostEqual(got["psnr"], 10 * math.log10(255**2 * 30000 / (28 * 4 + 81)))

    def test_one_line_gives_the_largest_difference_even_on_a_pass(self):
        self.assertEqual(self.line(self.a, self.b), "different: 29 pixels differ (0.29%) within "
                         "3,5,85,36; largest difference 9, PSNR 70.0 dB\n")
        self.assertEqual(self.line(self.a, self.b, "--tolerance=9", status=0), "same: no pixel is "
                         "beyond the tolerance; largest difference 9, PSNR 70.0 dB\n")

    def test_tolerance_includes_its_own_value(self):
        self.assertEqual(self.diff(self.a, self.b, "--tolerance", 1)["pixels"], 29)
        self.assertEqual(self.diff(self.a, self.b, "--tolerance", 2)["bounds"], [3, 40, 1, 1])

    def test_max_pixels_includes_its_own_value(self):
        for limit, status in (("29", 0), ("28", 1), ("0.29%", 0), ("0.289%", 1)):
            got = self.diff(self.a, self.b, "--max-pixels", limit, status=status)
            self.assertEqual(got["pixels"], 29)

    def test_ignored_areas_add_up_and_may_overhang(self):
        got = self.diff(self.a, self.b, "--ignore", "3,40,1,1", "--ignore", "61,0,500,500")
        self.assertEqual((got["bounds"], got["max_difference"]), ([60, 5, 1, 1], 2))

    def test_alpha_counts_but_hidden_colour_does_not(self):
        self.diff(plain(2, 2, [9, 9, 9, 0]), plain(2, 2, [200, 0, 7, 0]), status=0)
        self.diff(plain(2, 2, [9, 9, 9, 255]), plain(2, 2, [9, 9, 9]), status=0)
        got = self.diff(plain(2, 2, [9, 9, 9, 0]), plain(2, 2, [200, 0, 7, 1]))
        self.assertEqual(got["max_difference"], 1)
        self.assertAlmostEqual(got["psnr"], 10 * math.log10(255**2 * 4))

    def test_sixteen_bits(self):
        a = plain(4, 4, [257 * 10, 0, 65535])
        b = a.copy()
        b[1, 2, 0] += 1
        got = self.diff(png(a, 16), png(b, 16))
        self.assertEqual((got["pixels"], got["max_difference"], got["bits"]), (1, 1, 16))
        self.diff(png(a, 16), a // 257, status=0)
        self.diff(png(b, 16), a // 257)
        b[0, 0, 1] = 300
        self.diff(png(a, 16), png(b, 16), "--tolerance", 299)
        self.diff(png(a, 16), png(b, 16), "--tolerance", 300, status=0)

    def test_sizes_that_differ_never_pass(self):
        a, b = plain(4, 6, [1, 2, 3]), plain(5, 3, [1, 2, 3])
        self.assertIn("4x6 and 5x3", self.line(a, b, "-o", "d.png", "--max-pixels", "100%"))
        self.assertEqual(self.diff(a, b)["pixels"], 4 * 3 + 3)
        red = (self.picture("d.png") == RED).all(axis=2)
        self.assert_same(red, [[0, 0, 0, 0, 1]] * 3 + [[1, 1, 1, 1, 0]] * 3)


class Perceptual(DiffTest):
    def test_the_threshold_is_a_share_of_the_greatest_distance(self):
        # A grey step of 26 is sqrt(0.5053 / 35215) * 26 = 0.09849 of it.
        a, b = plain(5, 5, [100] * 3), plain(5, 5, [126] * 3)
        self.assertEqual(self.diff(a, b, "--perceptual", 0.0984)["pixels"], 25)
        self.assertEqual(self.diff(a, b, "--perceptual", 0.0985, status=0)["max_difference"], 26)
        self.diff(png(a * 257, 16), b, "--perceptual", 0.0984)
        self.diff(png(a * 257, 16), b, "--perceptual", 0.0985, status=0)

    def test_anti_aliasing_is_overlooked_but_a_speck_is_not(self):
        a = plain(9, 9, [0] * 3)
        a[:, 5:] = 255
        b = a.copy()
        b[:, 4] = 128
        self.diff(a, b, "--perceptual", 0.1, status=0)
        b[4, 1] = 128
        self.assertEqual(self.diff(a, b, "--perceptual", 0.1)["bounds"], [1, 4, 1, 1])

    def test_white_is_not_taken_for_transparent(self):
        got = self.diff(plain(4, 4, [255] * 4), plain(4, 4, [255] * 3 + [0]), "--perceptual", 0.1)
        self.assertEqual(got["pixels"], 16)


class Picture(DiffTest):
    def test_one_pixel_in_a_large_frame_is_red_and_ringed(self):
        a = plain(1920, 40, [0] * 3)
        b = a.copy()
        b[30, 1010] = 1
        self.diff(a, b, "-o", "new/d.png")
        image = self.picture("new/d.png")
        self.assertEqual(np.argwhere((image == RED).all(axis=2)).tolist(), [[30, 1010]])
        ring = np.flatnonzero(image[30, :, 1] == 0)
        self.assertEqual(ring.tolist(), [*range(980, 984), 1010, *range(1036, 1040)])

    def test_pipes(self):
        a = noise(5, 5, 3)
        done = self.call("diff", self.write("a.png", png(a)), "-", "-o", "-", input=png(a))
        self.assertEqual(self.picture(self.write("d.png", done.stdout)).shape, (5, 5, 4))
        self.assertIn("same", done.stderr)

    def test_an_input_is_not_overwritten(self):
        a = png(noise(5, 5, 3))
        self.call("diff", *self.pair(a, a), "-o", "./b.png", status=2)
        self.assertEqual((self.folder / "b.png").read_bytes(), a)


class Reading(DiffTest):
    def sample(self, kind, depth, has_key):
        """Samples, their chunks, and the 16-bit RGBA that they mean."""
        samples = noise(11, 13, CHANNELS[kind], top=2**depth)
        if kind == PALETTE:
            colors = noise(2**depth, 4).astype(np.uint8)
            colors[1 if has_key else 0:, 3] = 255
            extra = chunk(b"PLTE", colors[:, :3].tobytes())
            extra += chunk(b"tRNS", colors[:1, 3].tobytes()) if has_key else b""
            return samples, extra, colors[samples[..., 0]].astype(int) * 257
        wide = samples * (65535 // (2**depth - 1))
        if kind in (GREY, RGB):
            is_keyed = has_key & (samples == samples[0, 0]).all(axis=2, keepdims=True)
            wide = np.concatenate([wide, 65535 * ~is_keyed], axis=2)
        keyed = has_key and kind in (GREY, RGB)
        extra = chunk(b"tRNS", samples[0, 0].astype(">u2").tobytes()) if keyed else b""
        return samples, extra, wide[..., [0, 0, 0, 1]] if kind in (GREY, GREY_ALPHA) else wide

    def test_every_colour_type_depth_filter_and_interlace(self):
        gamma = chunk(b"gAMA", struct.pack(">I", 250000))
        for kind, depth in ((kind, depth) for kind in DEPTHS for depth in DEPTHS[kind]):
            for interlace, has_key in ((False, False), (True, False), (False, True)):
                with self.subTest(kind=kind, depth=depth, interlace=interlace, has_key=has_key):
                    samples, extra, meant = self.sample(kind, depth, has_key)
                    self.diff(png(samples, depth, kind, interlace, gamma + extra), png(meant, 16),
                              status=0)

    def test_any_division_into_chunks_and_bands(self):
        small, large = noise(6, 7, 3), noise(300, 400, 4, top=5) + 100
        self.diff(png(small, piece=1, extra=chunk(b"IDAT")), png(small * 257, 16), status=0)
        self.diff(png(small), png(small * 257, 16, extra=2 * chunk(b"IDAT"), piece=7), status=0)
        self.diff(png(large, piece=999), png(large * 257, 16), status=0)

    def test_a_damaged_file_is_an_error_that_names_it(self):
        pixels = noise(8, 8, 3)
        good = png(pixels, compress=lambda data: zlib.compress(data, 0))
        damaged = {
            "empty": b"",
            "text": b"not a picture",
            "a flipped bit": good[:60] + bytes([good[60] ^ 1]) + good[61:],
            "cut in the pixels": good[:100],
            "no end": good[:-12],
            "no pixels": good[:33] + chunk(b"IEND"),
            "too few rows": png(pixels, compress=lambda data: zlib.compress(data[:-25])),
            "an unknown filter": png(pixels, compress=lambda data: zlib.compress(b"\5" + data[1:])),
            "an impossible depth": png(pixels % 16, 4),
            "past the palette": png([[[0], [1]]], 8, PALETTE, extra=chunk(b"PLTE", b"abc")),
        }
        for name, content in damaged.items():
            with self.subTest(name):
                done = self.call("diff", *self.pair(good, content), status=2)
                self.assertIn("b.png", done.stderr)

    def test_other_refusals(self):
        good = png(noise(2, 2, 3))
        huge = good[:8] + chunk(b"IHDR", struct.pack(">IIBBBBB", 16385, 1, 8, 2, 0, 0, 0))
        for content, words in ((huge + good[33:], "16384"),
                               (b"version https://git-lfs.github.com/spec/v1\n", "Git LFS")):
            self.assertIn(words, self.call("diff", *self.pair(content, good), status=2).stderr)
        self.assertIn("gone.png", self.call("diff", "b.png", "gone.png", status=2).stderr)
        for flag in ("--tolerance=-1", "--max-pixels=1.5", "--max-pixels=101%", "--perceptual=2",
                     "--ignore=1,2,3"):
            done = self.call("diff", "b.png", "b.png", flag, status=2)
            self.assertIn(flag.split("=")[0], done.stderr)


if __name__ == "__main__":
    unittest.main()
