"""The objects of the frame that is being drawn, and the numbers of their primitives."""
import difflib
from typing import List, Optional, Tuple

import gdb

from .values import find_frame, printable, string, variable

Span = Tuple[int, int]  # the first and the last of a run of primitives
EVERYTHING: Span = (0, 2**31 - 1)
KINDS = {1: "point", 2: "line", 3: "triangle"}


def current_pass() -> Optional[gdb.Value]:
    """The pass that the plain pipeline is drawing, if it is a picture rather than a shadow map."""
    frame = find_frame("rz_draw_pass")
    drawing = variable(frame, "pass") if frame else None
    return drawing if drawing is not None and is_picture(drawing) else None


def is_picture(drawing: gdb.Value) -> bool:
    return str(drawing["kind"]) == "RZ_PASS_PICTURE"


class Scene:
    """Valid while the frame lasts."""

    def __init__(self, frame: gdb.Frame) -> None:
        self.scene, self.pose = variable(frame, "scene"), variable(frame, "pose")
        self.graph = self.scene["graph"]

    def name_of(self, object_id: int) -> Optional[str]:
        return string(self.graph["nodes"][object_id - 1]["name"])

    def first_instance(self, field: str, above: int) -> int:
        """Instances are in file order, so they are sorted by object and by first primitive."""
        low, high = 0, int(self.pose["instance_count"])
        while low < high:
            middle = (low + high) // 2
            if int(self.pose["instances"][middle][field]) > above:
                high = middle
            else:
                low = middle + 1
        return low

    def describe(self, primitive: int) -> str:
        if primitive >= int(self.pose["primitive_count"]):  # `image.edges` adds these to the pass
            return "an edge line"
        instance = self.pose["instances"][self.first_instance("first_primitive", primitive) - 1]
        object_id = int(instance["object"])
        name = self.name_of(object_id)
        owner = f'"{printable(name)}"' if name else f"object #{object_id}"
        kind = KINDS[int(instance["mesh"]["primitive"])]
        return f"{kind} {primitive - int(instance['object_first'])} of {owner}"

    def find_object(self, typed: str) -> int:
        """By the rules of `trace --object`: a name, else an id with or without a # before it."""
        count = int(self.graph["node_count"])
        names = [self.name_of(i + 1) or "" for i in range(count)]
        found = [i + 1 for i, name in enumerate(names) if name == typed]
        if len(found) > 1:
            raise gdb.GdbError(f'{len(found)} objects are named "{typed}"; give an id: '
                               + ", ".join(f"#{i}" for i in found[:8]))
        if found:
            return found[0]
        digits = typed[1:] if typed.startswith("#") else typed
        if digits.isdecimal() and 1 <= int(digits) <= count:
            return int(digits)
        close = difflib.get_close_matches(typed, names, 1)
        hint = f'did you mean "{printable(close[0])}"?' if close else f"ids run from 1 to {count}"
        raise gdb.GdbError(f'There is no object "{typed}"; {hint}')

    def start_of(self, object_id: int) -> int:
        index = self.first_instance("object", object_id - 1)
        if index == int(self.pose["instance_count"]):
            return int(self.pose["primitive_count"])
        return int(self.pose["instances"][index]["first_primitive"])

    def descendants(self, object_id: int) -> List[int]:
        family = {object_id}
        for child in range(object_id + 1, int(self.graph["node_count"]) + 1):
            if int(self.graph["nodes"][child - 1]["parent"]) + 1 in family:
                family.add(child)
        return sorted(family - {object_id})

    def own_span(self, object_id: int) -> Span:
        return self.start_of(object_id), self.start_of(object_id + 1) - 1

    def spans(self, typed: Optional[str], triangle: Optional[int]) -> List[Span]:
        """A group stands for all that is below it. With no object, the frame's numbers count."""
        if typed is None:
            first, last = 0, int(self.pose["primitive_count"]) - 1
        else:
            object_id = self.find_object(typed)
            first, last = self.own_span(object_id)
            if first > last and triangle is None:
                return [self.own_span(child) for child in self.descendants(object_id)]
        if triangle is None:
            return [EVERYTHING if typed is None else (first, last)]
        if first + triangle > last:
            owner = "The scene" if typed is None else f'"{typed}"'
            raise gdb.GdbError(f"{owner} has no triangle {triangle}: it has {last - first + 1}, "
                               "numbered from 0.")
        return [(first + triangle, first + triangle)]
