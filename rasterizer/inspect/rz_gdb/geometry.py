"""The stages from the mesh to the bins."""
from typing import List, Optional, Sequence

import gdb

from .stage import Stage, Subject
from .values import SUBPIXELS, find_frame, fixed, floats, integers, items, plane_list, row


def textbook(drawing: gdb.Value, draw: gdb.Value, clip: Sequence[float]) -> List[float]:
    """The projection's own clip coordinates. The pipeline's z and scale differ: view_volume.h."""
    z = sum(a * b for a, b in zip(floats(drawing["volume"]["textbook_z"]), clip))
    return [value / float(draw["clip_scale"]) for value in (clip[0], clip[1], z, clip[3])]


def snapped_rows(corners: gdb.Value) -> List[str]:
    return ["snapped corners, in pixels from the top left"] + [
        row(str(i), (x / SUBPIXELS, y / SUBPIXELS), f"({fixed(x)}, {fixed(y)})")
        for i, (x, y) in enumerate(zip(integers(corners["x"]), integers(corners["y"])))]


class TriangleStage(Stage):
    """One that takes an rz_triangles."""

    def field(self, name: str) -> gdb.Value:
        return self["triangles"][name]

    def subject(self) -> Optional[Subject]:
        return Subject(int(self.field("id"))) if self.field("live") else None

    def corner_count(self) -> int:
        return int(self.field("draw")["mesh"]["primitive"])

    def clip_corners(self) -> List[List[float]]:
        return [textbook(self.field("pass"), self.field("draw"), floats(corner))
                for corner in items(self.field("clip"))[:self.corner_count()]]

    def clip_rows(self) -> List[str]:
        return ["clip space"] + [row(str(i), c) for i, c in enumerate(self.clip_corners())]

    def ndc_rows(self) -> List[str]:
        return ["normalised device coordinates"] + [
            row(str(i), floats(ndc)[:2] + [clip[2] / clip[3]])
            for i, (ndc, clip) in enumerate(zip(items(self.field("ndc")), self.clip_corners()))]


class Transform(TriangleStage):
    name, function, summary = "transform", "rz_transform", "from object space to clip space"

    def subject(self) -> Optional[Subject]:
        return Subject(int(self.field("draw")["first_id"]) + int(self["first"]))

    def input(self) -> List[str]:
        mesh, corners = self.field("draw")["mesh"], self.corner_count()
        lines = ["object space"]
        for corner in range(corners):
            index = int(mesh["indices"][int(self["first"]) * corners + corner])
            position = [origin + float(mesh["positions"][3 * index + axis])
                        for axis, origin in enumerate(floats(mesh["origin"]))]
            lines.append(row(str(corner), position + [1], f"vertex {index}"))
        return lines

    def output(self) -> List[str]:
        return self.clip_rows()


class Classify(TriangleStage):
    name, function, summary = "classify", "rz_classify", "inside, outside or to be clipped"
    may_drop = True

    def input(self) -> List[str]:
        return self.clip_rows()

    def output(self) -> List[str]:
        codes = integers(self.field("outcode"))[:self.corner_count()]
        return ["outcodes"] + [
            f"  {i:<6} {'beyond ' + plane_list(code) if code else 'inside'}"
            for i, code in enumerate(codes)]

    def verdict(self) -> Optional[str]:
        a, b, c = integers(self.field("outcode"))
        return f"outside: every vertex is beyond {plane_list(a & b & c)}" if a & b & c else None


class CullWireframe(TriangleStage):
    name, function, summary = "cull", "rz_cull_wireframe", "which way a wireframe's triangle faces"
    may_drop = True

    def input(self) -> List[str]:
        return self.clip_rows()

    def output(self) -> List[str]:
        return ["kept" if self.field("live") else "dropped"]

    def verdict(self) -> Optional[str]:
        return None if self.field("live") else "culled: it faces the wrong way"


class ClipPolygon(Stage):
    name, function, summary = "clip", "rz_clip_polygon", "Sutherland-Hodgman, plane by plane"
    argument = "polygon"
    may_drop = True

    def __init__(self, frame: gdb.Frame) -> None:
        super().__init__(frame)
        caller = frame.older()
        assert caller is not None
        self.draw = caller.read_var("triangles" if self.argument == "polygon" else "lines")["draw"]
        self.draw.fetch_lazy()

    def subject(self) -> Optional[Subject]:
        return Subject(int(self[self.argument]["id"]))

    def input(self) -> List[str]:
        polygon = self[self.argument]
        return ["clip space"] + [
            row(str(i), textbook(self["pass"], self.draw, floats(vertex["at"])),
                "new" if vertex["is_new"] else "")
            for i, vertex in enumerate(items(polygon["vertices"])[:int(polygon["count"])])]

    def output(self) -> List[str]:
        return self.input() if self[self.argument]["count"] else ["nothing"]

    def verdict(self) -> Optional[str]:
        corners = int(self.draw["mesh"]["primitive"])
        if int(self[self.argument]["count"]) >= corners or self.argument == "line" and corners == 3:
            return None
        return "outside: clipping leaves nothing of it"


class ClipLine(ClipPolygon):
    function, summary, argument = "rz_clip_line", "Liang-Barsky", "line"


class Divide(TriangleStage):
    name, function, summary = "divide", "rz_divide", "the perspective divide"

    def input(self) -> List[str]:
        return self.clip_rows()

    def output(self) -> List[str]:
        return self.ndc_rows()


class Viewport(TriangleStage):
    name, function, summary = "viewport", "rz_viewport", "to pixels, snapped to 1/256"

    def input(self) -> List[str]:
        return self.ndc_rows()

    def output(self) -> List[str]:
        return snapped_rows(self["triangles"])[:1 + self.corner_count()]


class Cull(TriangleStage):
    name, function, summary = "cull", "rz_cull_faces", "facing, area and bounds"
    may_drop = True

    def __init__(self, frame: gdb.Frame) -> None:
        super().__init__(frame)
        x, y = integers(self.field("x")), integers(self.field("y"))
        twice_area = (x[2] - x[0]) * (y[1] - y[0]) - (x[1] - x[0]) * (y[2] - y[0])
        self.area = twice_area / (2 * SUBPIXELS**2)
        self.culled_before = int(self.field("stats")["culled"])

    def input(self) -> List[str]:
        return snapped_rows(self["triangles"])

    def reason(self) -> str:
        if int(self.field("stats")["culled"]) > self.culled_before:
            return "culled: it faces the wrong way"
        return "no-samples: its bounds hold none" if self.area else "degenerate: it has no area"

    def output(self) -> List[str]:
        front = (self.area > 0) != bool(self.field("draw")["mirrored"])
        side = f", and its {'front' if front else 'back'} is seen" if self.area else ""
        return [f"its area is {abs(self.area):.6g} pixels{side}",
                "kept" if self.field("live") else "dropped"]

    def verdict(self) -> Optional[str]:
        is_a_piece = find_frame("rz_clip_triangles") or find_frame("rz_stroke")
        return None if self.field("live") or is_a_piece else self.reason()


class Bin(TriangleStage):
    name, function, summary = "bin", "rz_bin", "put in its render queue"

    def input(self) -> List[str]:
        return snapped_rows(self["triangles"])

    def output(self) -> List[str]:
        return [f"the {str(self.field('draw')['queue']).replace('RZ_QUEUE_', '').lower()} bin"]


STAGES = [Transform, Classify, CullWireframe, ClipPolygon, ClipLine, Divide, Viewport, Cull, Bin]
