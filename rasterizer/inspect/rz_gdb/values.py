"""Reading the process's values, and writing numbers as a person would."""
import struct
from typing import Iterable, Iterator, List, Optional, Sequence

import gdb

SUBPIXELS = 256
PLANES = ["left", "right", "bottom", "top", "near", "far"] + [f"user{i}" for i in range(8)]


def items(array: gdb.Value) -> List[gdb.Value]:
    low, high = array.type.strip_typedefs().range()
    return [array[i] for i in range(low, high + 1)]


def integers(array: gdb.Value) -> List[int]:
    return [int(item) for item in items(array)]


def floats(value: gdb.Value) -> List[float]:
    """The numbers in an array, or in a struct such as a vector."""
    plain = value.type.strip_typedefs()
    if plain.code == gdb.TYPE_CODE_ARRAY:
        return [float(item) for item in items(value)]
    return [float(value[field]) for field in plain.fields()]


def read_bytes(pointer: gdb.Value, size: int) -> bytes:
    return bytes(gdb.selected_inferior().read_memory(int(pointer), size))


def assign(target: gdb.Value, data: bytes) -> None:
    assert target.address is not None
    gdb.selected_inferior().write_memory(int(target.address), data)


def read_array(pointer: gdb.Value, code: str, count: int) -> Sequence[float]:
    """Many numbers at once, which is far quicker than indexing. `code` is as for struct.unpack."""
    layout = f"{count}{code}"
    return struct.unpack(layout, read_bytes(pointer, struct.calcsize(layout)))


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else "?" for c in text)


def string(pointer: gdb.Value) -> Optional[str]:
    return pointer.string("utf-8", "replace") if int(pointer) else None


def number(value: float) -> str:
    return f"{value + 0.0:.6g}"


def vector(numbers: Iterable[float]) -> str:
    return "(" + ", ".join(map(number, numbers)) + ")"


def fixed(value: int) -> str:
    """A count of 1/256 pixel, such as "12+64/256"."""
    whole, rest = divmod(value, SUBPIXELS)
    return f"{whole}+{rest}/{SUBPIXELS}" if rest else str(whole)


def row(label: str, numbers: Iterable[float], remark: str = "") -> str:
    """In the columns that `rasterizer trace` uses."""
    columns = "".join(f" {number(n):>12}" for n in numbers)
    return f"  {label:<6}{columns}   {remark}".rstrip()


def plane_list(outcode: int) -> str:
    return ", ".join(name for bit, name in enumerate(PLANES) if outcode >> bit & 1)


def frames() -> Iterator[gdb.Frame]:
    """The stack from the innermost frame, or nothing if no process is running."""
    frame: Optional[gdb.Frame] = gdb.newest_frame() if gdb.selected_thread() else None
    while frame is not None:
        yield frame
        frame = frame.older()


def find_frame(function: str) -> Optional[gdb.Frame]:
    return next((frame for frame in frames() if frame.name() == function), None)


def variable(frame: gdb.Frame, name: str) -> gdb.Value:
    """Read now, so that it outlives the frame."""
    value = frame.read_var(name)
    value.fetch_lazy()
    return value
