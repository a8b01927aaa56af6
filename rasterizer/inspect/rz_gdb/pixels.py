"""The stages from the bins to the bytes."""
from typing import List, Optional

import gdb

from .geometry import snapped_rows
from .stage import Stage, Subject
from .values import SUBPIXELS, find_frame, floats, read_array, row, variable

NO_ID = 2**31 - 1


def constant(name: str) -> int:
    return int(gdb.parse_and_eval(name))


class SetUp(Stage):
    name, function, summary = "setup", "rz_set_up", "the edge functions and the depth plane"

    def subject(self) -> Optional[Subject]:
        return Subject(int(self["triangle"]["id"]))

    def input(self) -> List[str]:
        return snapped_rows(self["triangle"]) + [f"the pixels to try: {self['bounds']}"]

    def output(self) -> List[str]:
        edges = [self["setup"]["edges"][i] for i in range(3)]
        depth, ddx, ddy = floats(self["setup"]["plane"])[:3]
        return ["a, b and c of the edge opposite each corner, for x and y in 1/256 pixel",
                *(row(str(i), floats(edge)) for i, edge in enumerate(edges)),
                "depth at corner 0, and its change for each pixel right and down",
                row("", (depth, ddx * SUBPIXELS, ddy * SUBPIXELS))]


class Rasterize(Stage):
    name, function, summary = "rasterize", "rz_rasterize_triangle", "three edge tests a sample"

    def subject(self) -> Optional[Subject]:
        return Subject(int(self["setup"]["triangle"]["id"]))

    def input(self) -> List[str]:
        setup = self["setup"]
        return snapped_rows(setup["triangle"]) + [f"the pixels to try: {setup['bounds']}"]

    def output(self) -> List[str]:
        return ["each of its fragments has been sent on to the depth test"]


class Depth(Stage):
    name, function, summary = "depth", "rz_test_fragment", "the z-buffer; greater is nearer"
    has_pixel = True

    def subject(self) -> Optional[Subject]:
        fragment = self["fragment"]
        return Subject(int(fragment["triangle"]["id"]), (int(fragment["x"]), int(fragment["y"])))

    def rows(self, passed: Optional[int]) -> List[str]:
        fragment = self["fragment"]
        return ["at each covered sample: its depth, and the z-buffer's"] + [
            row(str(s), (float(fragment["depth"][s]), float(self["pixel"][s]["depth"])),
                "" if passed is None else "passed" if passed >> s & 1 else "failed")
            for s in range(int(self["pass"]["samples"])) if int(fragment["covered"]) >> s & 1]

    def input(self) -> List[str]:
        return self.rows(None)

    def output(self) -> List[str]:
        return self.rows(0 if self.returned is None else int(self.returned))


class FragmentStage(Stage):
    """One that takes an rz_shading_batch, which in the plain pipeline is one fragment."""

    has_pixel = True

    def field(self, name: str) -> gdb.Value:
        return self["batch"]["vectors"][0][name]

    def subject(self) -> Optional[Subject]:
        pixel = int(self.field("x")) // SUBPIXELS, int(self.field("y")) // SUBPIXELS
        return Subject(int(self.field("id")), pixel)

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
        return ["where in the pixel, from its top left",
                row("", [int(self.field(axis)) % SUBPIXELS / SUBPIXELS for axis in "xy"])]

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
        return Subject(int(self["id"]), (int(self["x"]), int(self["y"])))

    def stored(self, label: str) -> str:
        return row(label, read_array(self["color"], "f", 4))

    def input(self) -> List[str]:
        return [f"sample {self['sample']}, in linear light times alpha",
                row("over", read_array(self["over"], "f", 4)), self.stored("under")]

    def output(self) -> List[str]:
        return ["over + under * (1 - over's alpha)", self.stored("result")]


class Resolve(Stage):
    name, function, summary = "resolve", "rz_resolve_pixels", "the samples' mean, as bytes"
    has_pixel = True

    def subject(self) -> Optional[Subject]:
        caller = find_frame("write_pixel")
        assert caller is not None
        return Subject(int(variable(caller, "pixel")["id"]), (int(self["x"]), int(self["y"])))

    def input(self) -> List[str]:
        return ["the samples, in linear light times alpha"] + [
            row(str(s), floats(self["colors"][s])) for s in range(int(self["pass"]["samples"]))]

    def output(self) -> List[str]:
        word = 0 if self.returned is None else int(self.returned)
        return ["red, green, blue and alpha", row("bytes", [word >> 8 * i & 255 for i in range(4)])]


STAGES = [SetUp, Rasterize, Depth, Interpolate, Mask, Shade, Blend, Resolve]
