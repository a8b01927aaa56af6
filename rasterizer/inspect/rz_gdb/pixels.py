"""The stages from a tile's bins to its bytes."""
from typing import List, Optional

import gdb

from .geometry import snapped_rows
from .stage import Pixel, Stage, Subject
from .values import SUBPIXELS, TILE, floats, read_array, row

NO_ID = 2**31 - 1


def constant(name: str) -> int:
    return int(gdb.parse_and_eval(name))


def pixel_of(tile: gdb.Value, at: int) -> Pixel:
    """RZ_PIXEL_X and RZ_PIXEL_Y, from the image's top left."""
    return (int(tile["pixels"]["x"]) + (at >> 2 & 60 | at & 3),
            int(tile["pixels"]["y"]) + (at >> 6 & 60 | at >> 2 & 3))


def sample_color(tile: gdb.Value, sample: int, at: int) -> List[float]:
    """Linear light, multiplied by alpha."""
    color, stored = floats(tile["pass"]["background"]), tile["stored"][at]
    if stored != constant("RZ_STORED_NONE"):
        first = 4 * sample if stored == constant("RZ_STORED_ALL") else 0
        for channel in range(int(tile["channels"])):
            color[channel] = float(tile["color"][(first + channel) * constant("RZ_PLANE") + at])
    return color


class SetUp(Stage):
    name, function, summary = "setup", "rz_set_up", "bounds and the depth plane, in one tile"

    def subject(self) -> Optional[Subject]:
        return Subject(int(self["triangles"]["id"]))

    def input(self) -> List[str]:
        return snapped_rows(self["triangles"]) + [f"the tile: {self['tile']['pixels']}"]

    def output(self) -> List[str]:
        setup, pixels = self["setup"], self["tile"]["pixels"]
        x, y = int(pixels["x"]), int(pixels["y"])
        depth, per_x, per_y = floats(setup["plane"])[:3]
        return [f"columns {x + int(setup['left'])} to {x + int(setup['right'])}, "
                f"rows {y + int(setup['top'])} to {y + int(setup['bottom'])}",
                "depth at corner 0, and its change for each pixel right and down",
                row("", (depth, per_x * SUBPIXELS, per_y * SUBPIXELS))]


class Rasterize(Stage):
    name, function, summary = "rasterize", "rz_rasterize_triangle", "edge tests, in one tile"

    def subject(self) -> Optional[Subject]:
        return Subject(int(self["setup"]["id"]))

    def input(self) -> List[str]:
        return snapped_rows(self["setup"]["triangles"]) + [f"the tile: {self['tile']['pixels']}"]

    def output(self) -> List[str]:
        tile, primitive, plane = self["tile"], int(self["setup"]["id"]), constant("RZ_PLANE")
        held = sum(read_array(tile["z"]["ids"] + sample * plane, "i", TILE * TILE).count(primitive)
                   for sample in range(int(tile["samples"])))
        return [f"it now holds {held} of the tile's samples in the z-buffer"]


class Depth(Stage):
    name, function, summary = "depth", "rz_depth_test", "the z-buffer; greater is nearer"
    has_pixel = True

    def covered(self) -> List[int]:
        return [s for s in range(int(self["samples"])) if self["coverage"]["covered"][s]]

    def subject(self) -> Optional[Subject]:
        coverage = self["coverage"]
        pixel = pixel_of(self["tile"], int(coverage["at"]))
        return Subject(int(coverage["id"]), pixel) if self.covered() else None

    def stored(self, plane: str, sample: int) -> gdb.Value:
        return self["tile"]["z"][plane][sample * constant("RZ_PLANE") + int(self["coverage"]["at"])]

    def input(self) -> List[str]:
        return ["at each covered sample: its depth, and the z-buffer's"] + [
            row(str(s), (float(self["coverage"]["depth"][s]), float(self.stored("depth", s))))
            for s in self.covered()]

    def output(self) -> List[str]:
        return ["the z-buffer"] + [
            row(str(s), [float(self.stored("depth", s))],
                "passed" if self.stored("ids", s) == self["coverage"]["id"] else "failed")
            for s in self.covered()]


class DepthOnly(Depth):
    """Masked and blended triangles read the z-buffer without writing to it."""

    function = "queue_unhidden"

    def output(self) -> List[str]:
        return ["what is nearer than the z-buffer has been sent on to be shaded"]


class FragmentStage(Stage):
    """One that takes an rz_shading_batch, which in the scalar build is one fragment."""

    has_pixel = True

    def field(self, name: str) -> gdb.Value:
        return self["batch"]["vectors"][0][name]

    def subject(self) -> Optional[Subject]:
        at = int(self.field("place")) & 0xfff
        return Subject(int(self.field("id")), pixel_of(self["batch"]["tile"], at))

    def attributes(self) -> List[str]:
        b1, b2 = float(self.field("b1")["value"]), float(self.field("b2")["value"])
        lines = ["the fragment", row("weight", (1 - b1 - b2, b1, b2), "barycentric")]
        needs = int(self["batch"]["draw"]["needs"])
        if needs & constant("RZ_NEEDS_UV"):
            lines.append(row("uv", [float(self.field("uv")[0][axis]["value"]) for axis in "uv"]))
        for need, label, name in (("COLOR", "color", "vertex_color"), ("NORMAL", "N", "normal"),
                                  ("VIEW", "V", "to_eye"), ("POSITION", "eye", "position")):
            if needs & constant(f"RZ_NEEDS_{need}"):
                lines.append(row(label, floats(self.field(name))))
        return lines

    def color_row(self, name: str) -> str:
        return row(name, floats(self.field(name)) + [float(self.field("alpha"))])


class Interpolate(FragmentStage):
    name, function, summary = "interpolate", "rz_interpolate", "perspective-correct attributes"

    def input(self) -> List[str]:
        spot = int(self.field("place")) >> 12 & 0xff
        return ["where in the pixel, from its top left",
                row("", ((spot & 15) / 16, (spot >> 4) / 16))]

    def output(self) -> List[str]:
        return self.attributes()


class Mask(FragmentStage):
    name, function, summary = "mask", "test_alpha", "alpha against the cutoff"

    def input(self) -> List[str]:
        return self.attributes()

    def output(self) -> List[str]:
        cutoff = float(self["batch"]["draw"]["cutoff"])
        kept = float(self.field("alpha")) >= cutoff
        return [f"{'kept' if kept else 'masked'}: the cutoff is {cutoff:.6g}",
                self.color_row("base")]


class Shade(FragmentStage):
    name, function, summary = "shade", "rz_shade", "material and lights"

    def input(self) -> List[str]:
        return self.attributes()

    def output(self) -> List[str]:
        return ["linear light and alpha", self.color_row("color")]


class Blend(Stage):
    name, function, summary = "blend", "rz_blend_sample", "one layer over one sample"
    has_pixel = True

    def subject(self) -> Optional[Subject]:
        return Subject(int(self["id"]), pixel_of(self["tile"], int(self["at"])))

    def stored(self, label: str) -> str:
        return row(label, sample_color(self["tile"], int(self["sample"]), int(self["at"])))

    def input(self) -> List[str]:
        return [f"sample {self['sample']}, in linear light times alpha",
                row("over", read_array(self["color"], "f", 4)), self.stored("under")]

    def output(self) -> List[str]:
        return ["over + under * (1 - over's alpha)", self.stored("result")]


class Resolve(Stage):
    name, function, summary = "resolve", "rz_resolve_pixels", "the samples' mean, as bytes"
    has_pixel = True

    def subject(self) -> Optional[Subject]:
        at = int(self["at"])
        return Subject(int(self["tile"]["z"]["ids"][at]), pixel_of(self["tile"], at))

    def input(self) -> List[str]:
        return ["the samples, in linear light times alpha"] + [
            row(str(s), sample_color(self["tile"], s, int(self["at"])))
            for s in range(int(self["tile"]["samples"]))]

    def output(self) -> List[str]:
        word = 0 if self.returned is None else int(self.returned)
        return ["red, green, blue and alpha", row("bytes", [word >> 8 * i & 255 for i in range(4)])]


STAGES = [SetUp, Rasterize, Depth, DepthOnly, Interpolate, Mask, Shade, Blend, Resolve]
