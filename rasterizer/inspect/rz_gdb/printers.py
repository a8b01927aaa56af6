"""What `print` shows for vectors, matrices, polygons and fixed-point positions."""
from typing import Callable, Dict, Iterator, Optional, Tuple, Union

import gdb
import gdb.printing

from .values import fixed, floats, integers, items, plane_list, row, vector


class Text:
    def __init__(self, text: str) -> None:
        self.text = text

    def to_string(self) -> str:
        return self.text


class Snapped:
    """A struct whose x and y are in 1/256 pixel."""

    def __init__(self, value: gdb.Value) -> None:
        self.value = value

    def children(self) -> Iterator[Tuple[str, Union[str, gdb.Value]]]:
        for field in self.value.type.strip_typedefs().fields():
            name, member = field.name or "", self.value[field]
            yield name, in_pixels(member) if name in ("x", "y") else member


def in_pixels(value: gdb.Value) -> str:
    if value.type.strip_typedefs().code == gdb.TYPE_CODE_ARRAY:
        return "{" + ", ".join(map(fixed, integers(value))) + "} px"
    return f"{fixed(int(value))} px"


def show_vector(value: gdb.Value) -> str:
    return vector(floats(value))


def show_rows(rows: gdb.Value) -> str:
    return "".join("\n" + row("", floats(each)) for each in items(rows))


def show_rect(rect: gdb.Value) -> str:
    return f"{rect['width']}x{rect['height']} at ({rect['x']}, {rect['y']})"


def show_vertex(vertex: gdb.Value) -> str:
    beyond = plane_list(int(vertex["outcode"]))
    return (show_vector(vertex["at"]) + (" new" if vertex["is_new"] else "")
            + (f", may be beyond {beyond}" if beyond else ""))


def show_polygon(polygon: gdb.Value) -> str:
    vertices, count = items(polygon["vertices"]), int(polygon["count"])
    if not 0 <= count <= len(vertices):
        return "a polygon that is not yet filled in"
    return f"a polygon of {count} vertices" + "".join(
        f"\n  {i}: {show_vertex(vertices[i])}" for i in range(count))


BY_TAG: Dict[str, Callable[[gdb.Value], str]] = {
    **dict.fromkeys(("vec3", "vec4", "rz_vec3", "rz_vec4", "rz_quat"), show_vector),
    "rz_mat4": lambda matrix: show_rows(matrix["m"]),
    "rz_rect": show_rect,
    "rz_clip_vertex": show_vertex,
    "rz_polygon": show_polygon,
}
MATRIX_TYPES = ("float [4][4]", "float [3][4]", "float [3][3]")
SNAPPED_TAGS = ("rz_triangles", "rz_screen_triangle", "rz_subpixel")


def is_ours(plain: gdb.Type) -> bool:
    """Another library may have a vec3 too, and the vector builds' hold many lanes."""
    if (plain.tag or "").startswith("rz_") and plain.tag not in SNAPPED_TAGS:
        return True
    if plain.tag in SNAPPED_TAGS:
        return all(field.type is not None and field.type.sizeof == 4
                   for field in plain.fields() if field.name == "id")
    return all(str(field.type) == "floats" for field in plain.fields()) and plain.sizeof <= 16


def find_printer(value: gdb.Value) -> Optional[Union[Text, Snapped]]:
    plain = value.type.strip_typedefs().unqualified()
    if value.is_optimized_out:
        return None
    if plain.code == gdb.TYPE_CODE_ARRAY and str(plain).replace("const ", "") in MATRIX_TYPES:
        return Text(show_rows(value))
    if plain.code != gdb.TYPE_CODE_STRUCT:
        return None
    if plain.tag in BY_TAG and is_ours(plain):
        return Text(BY_TAG[plain.tag](value))
    return Snapped(value) if plain.tag in SNAPPED_TAGS and is_ours(plain) else None


class InPixels(gdb.Function):
    """Shows a count of 1/256 pixel, or an array of them, in pixels.
Usage: print $rz_pixels(triangles->x)"""

    def invoke(self, *arguments: gdb.Value) -> str:
        return ", ".join(map(in_pixels, arguments))


def register() -> None:
    gdb.printing.register_pretty_printer(None, find_printer, replace=True)
    InPixels("rz_pixels")
