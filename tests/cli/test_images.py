"""The less usual kinds of texture file, each of which has one right reading."""
import struct

import numpy as np

from model_support import BLUE, GREEN, RED, WHITE, ModelTest, quadrants
from png_support import chunk

QUAD = """mtllib a.mtl
v 2 2 0\nv 14 2 0\nv 14 14 0\nv 2 14 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1
usemtl m\nf 1/1 2/2 3/3 4/4
"""
PALETTE = np.array([RED, GREEN, BLUE, WHITE], np.uint8)[:, ::-1]
INDICES = np.array([[2, 3], [0, 1]], np.uint8).repeat(8, 0).repeat(8, 1)  # bottom first


def bmp(header, pixels):
    return b"BM" + struct.pack("<8xI", 14 + len(header)) + header + bytes(pixels)


def info(size, bits, compression=0, masks=()):
    fields = struct.pack(f"<IiiHHI20x{len(masks)}I", size, 16, 16, 1, bits, compression, *masks)
    return fields if masks else fields.ljust(size, b"\0")[:size]


def tga(pixels, bits, descriptor=0, first=0, palette=b""):
    return struct.pack("<xBBHHB4xHHBB", bool(palette), 1 if palette else 2, first,
                       len(palette) // 3, 24 * bool(palette), 16, 16, bits,
                       descriptor) + palette + pixels.tobytes()


class Images(ModelTest):
    def assert_read(self, cases, *warnings):
        self.write("a.obj", QUAD)
        self.write("a.mtl", "newmtl m\nmap_Kd skin\nmap_d skin\n")
        for label, content in cases.items():
            with self.subTest(label):
                self.write("skin", content)
                self.assert_quadrants(self.draw("a.obj"))
                self.assert_noted("a.obj", *warnings)

    def test_bmp_headers(self):
        palette = np.pad(PALETTE, ((0, 0), (0, 1))).tobytes()
        core = struct.pack("<IHHHH", 12, 16, 16, 1, 8) + PALETTE.tobytes()
        tens = np.array([0x3ff, 0x3ff << 10, 0x3ff << 20, 2**30 - 1], "<u4")
        self.assert_read({
            "core": bmp(core, INDICES),
            **{size: bmp(info(size, 8) + palette, INDICES) for size in (16, 40, 52, 64, 124)},
            "no offset": b"BM" + bytes(12) + info(40, 8) + palette.ljust(1024) + bytes(INDICES),
            "two bits": bmp(info(40, 2) + palette, INDICES[:, ::4] * 85),
            "bit fields": bmp(info(56, 32, 3, [*tens[:3], 0]), tens[INDICES].tobytes())})

    def test_bmp_runs(self):
        palette = np.pad(PALETTE, ((0, 0), (0, 1))).tobytes()
        eights = [8, 2, 0, 3, 3, 3, 3, 0, 5, 3, 0, 0] * 8 + [0, 2, 8, 0, 99, 1, 0, 0] * 8 + [0, 1]
        fours = [8, 0x22, 0, 5, 0x33, 0x33, 0x30, 0, 3, 0x33, 0, 0] * 8 + [8, 0, 8, 17, 0, 0] * 8
        self.assert_read({"RLE8": bmp(info(40, 8, 1) + palette, eights),
                          "RLE4": bmp(info(108, 4, 2) + palette, fours)})

    def test_tga_descriptors(self):
        self.assert_read({
            "right to left": tga(PALETTE[INDICES[:, ::-1]], 24, 16),
            "and top first": tga(PALETTE[INDICES[::-1, ::-1]], 24, 48),
            "padding": tga(np.pad(PALETTE, ((0, 0), (0, 1)))[INDICES], 32),
            "first index": tga(INDICES + 5, 8, first=5, palette=PALETTE.tobytes())})

    def test_a_harmless_flaw_is_a_warning(self):
        png = quadrants()
        self.assert_read({"no IEND": png[:-12], "checksum": png[:29] + b"oops" + png[33:],
                          "no last checksum": png[:-16],
                          "Adler": png[:33] + chunk(b"IDAT", png[41:-20] + b"oops") + png[-12:],
                          "tRNS": png[:33] + chunk(b"tRNS", b"1") + png[33:]},
                         "but is drawn")
        self.write("skin", quadrants("JPEG"))
        whole = self.draw("a.obj")
        self.write("skin", quadrants("JPEG")[:-2])
        self.assert_same(self.draw("a.obj"), whole)
        self.assert_noted("a.obj", "lacks its end marker")
