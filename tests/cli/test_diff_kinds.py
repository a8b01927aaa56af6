"""diff on files other than PNG: more kinds of picture, and arrays."""
import io
import json
import unittest

import numpy as np
from PIL import Image

from png_support import png
from support import ProgramTest, flat_scene, needs_format, rectangle

NOISE = np.random.default_rng(7).integers(0, 256, (9, 14, 3), np.uint8)


def encoded(pixels, kind, **options):
    Image.fromarray(pixels).save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def npy(array, version=None):
    np.lib.format.write_array(file := io.BytesIO(), np.asanyarray(array), version)
    return file.getvalue()


class KindsTest(ProgramTest):
    def run_diff(self, a, b, *flags, status):
        return self.call("diff", self.write("a", a), self.write("b", b), *flags, status=status)

    def diff(self, a, b, *flags, status=0):
        return json.loads(self.run_diff(a, b, *flags, "--json", status=status).stdout)

    def assert_refused(self, a, b, words, *flags):
        self.assertIn(words, self.run_diff(a, b, *flags, status=2).stderr)


class Pictures(KindsTest):
    def test_lossless_kinds_equal_their_png(self):
        for kind, pixels in (("BMP", NOISE), ("TGA", NOISE), ("PPM", NOISE),
                             ("PPM", NOISE[..., 0])):
            self.diff(encoded(pixels, "PNG"), encoded(pixels, kind))
            self.diff(encoded(pixels, "PNG"), encoded(pixels[::-1], kind), status=1)
            self.assert_refused(png(NOISE), encoded(pixels, kind)[:-40], "b ")

    @needs_format("WebP")
    def test_webp(self):
        self.diff(png(NOISE), encoded(NOISE, "WebP", lossless=True))

    def test_jpeg(self):
        jpeg = encoded(NOISE, "JPEG", quality=100, subsampling=0)
        self.assertGreater(self.diff(png(NOISE), jpeg, "--tolerance", 4)["max_difference"], 0)
        self.assert_refused(jpeg, jpeg[:-2], "b lacks its end marker")

    def test_netpbm_as_programs_write_it(self):
        text = "P3\r\n# mine\r\n2 1#size\n255\r\n10 20 30\t0 0 255"
        for content in (text.encode(), text.encode("utf-8-sig"), text.encode("utf-16"),
                        b"P6 2 1 255\n\n\x14\x1e\0\0\xff", b"P6 2 1 255\r\n\n\x14\x1e\0\0\xff",
                        b"P6 2 1 255\r\n\x14\x1e\0\0\xff",
                        b"P6 2 1 65535\n\n\n\x14\x14\x1e\x1e\0\0\0\0\xff\xff"):
            self.diff(png([[[10, 20, 30], [0, 0, 255]]]), content)
        self.diff(png([[[0] * 3, [119] * 3, [255] * 3]]), b"P2 3 1 15 0 7 15\n")
        self.diff(png([[[0x102] * 3]], 16), b"P5 1 1 65535\n\1\2")

    def test_a_faulty_netpbm_file_says_where(self):
        for content, words in ((b"P3 2 1 255 0 0 0 1 256 1", "pixel 1,0 has 256"),
                               (b"P3 1 2 255 0 0 0 1 -1 1", "pixel 0,1 is not whole numbers"),
                               (b"P3 1 1 255 0.5 0 0", "pixel 0,0 is not whole numbers"),
                               (b"P3 2 1 255 0 0 0 1", "cut short at pixel 1,0"),
                               (b"P6 9000 9000 255\n", "cannot hold 9000x9000"),
                               (b"P5 99999999999 1 255\n", "16384"), (b"P5 1 1 0\n\0", "maximum"),
                               (b"P6 0 1 255\n", "no pixels"), (b"P6 4", "header")):
            self.assert_refused(png(NOISE), content, words)


class Arrays(KindsTest):
    DEPTH = np.arange(12, dtype=np.float32).reshape(3, 4)

    def test_the_tolerance_is_in_their_units(self):
        moved = self.DEPTH.copy()
        moved[1, 2] += 0.25
        a, b = npy(self.DEPTH), npy(moved)
        self.assertEqual(self.diff(a, b, "-o", "d.png", status=1),
                         {"same": False, "pixels": 1, "max_difference": 0.25, "psnr": None,
                          "bounds": [2, 1, 1, 1], "bits": 32, "sizes": [[4, 3], [4, 3]]})
        self.assert_same(self.picture("d.png")[1, 2], [255, 0, 0, 255])
        self.diff(a, b, "--tolerance", 0.249, status=1)
        for flags in (("--tolerance", 0.25), ("--max-pixels", 1), ("--ignore", "2,1,1,1")):
            self.diff(a, b, *flags)

    def test_every_type_order_and_version(self):
        cube = np.arange(24).reshape(2, 4, 3) - 5
        for kind in ("<f2", ">f4", "<f8", "i1", ">i2", "<i4", "<i8"):
            self.diff(npy(cube.astype(float)), npy(np.asfortranarray(cube.astype(kind)), (2, 0)))
        self.diff(npy([[1.0, 0]]), npy([[True, False]], (3, 0)))
        halves = np.arange(65536, dtype=np.uint16).view(np.float16).reshape(256, 256)
        self.diff(npy(halves), npy(halves.astype(np.float32)))

    def test_large_ids_are_exact(self):
        a, b = (npy(np.array([[n]], np.uint32)) for n in (2**32 - 1, 2**32 - 2))
        self.assertEqual(self.diff(a, b, status=1)["max_difference"], 1)

    def test_nan_equals_only_nan(self):
        odd = npy([[np.nan, np.inf, -0.0]])
        self.diff(odd, npy([[np.nan, np.inf, 0.0]]))
        got = self.diff(odd, npy([[1, -np.inf, 0]]), "--tolerance", 1e30, "-o", "d.png", status=1)
        self.assertEqual((got["pixels"], got["max_difference"]), (2, None))

    def test_the_buffers_that_render_writes(self):
        for name, right in (("a", 8), ("b", 9)):
            self.render(flat_scene(rectangle(2, 2, right, 6)), "--depth", f"{name}-depth.npy",
                        "--ids", f"{name}-ids.npy", "--normals", f"{name}-normals.npy")
        for kind in ("depth", "ids", "normals"):
            got = self.ask("diff", f"a-{kind}.npy", f"b-{kind}.npy", status=1)
            self.assertEqual(got["bounds"], [8, 10, 1, 4])

    def test_what_cannot_be_compared(self):
        good = npy(self.DEPTH)
        self.assertEqual(self.diff(good, npy(self.DEPTH[:2]), status=1)["pixels"], 4)
        for other, words in ((png(NOISE), "a is an array and b is a picture"),
                             (npy(np.zeros((3, 4, 3))), "1 and 3 numbers a pixel"),
                             (npy(np.zeros(5)), "shape (5,)"), (npy(np.zeros((0, 2))), "(0, 2)"),
                             (npy([["text"]]), "not an array of floats"), (good[:-1], "cut short"),
                             (good[:30], "cut short"), (npy([[2**53 + 1]]), "2^53")):
            self.assert_refused(good, other, words)
        self.assert_refused(good, good, "--flip is for pictures", "--flip", 0.1)
        self.assert_refused(png(NOISE), png(NOISE), "whole number", "--tolerance", 0.5)


if __name__ == "__main__":
    unittest.main()
