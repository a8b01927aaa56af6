"""The picture so far."""
import math
import struct
import zlib
from typing import Dict, Iterator, List, Sequence, Tuple

import gdb

from .values import find_frame, floats, read_bytes, variable

Rect = Tuple[int, int, int, int]
UNDRAWN = bytes(4)


def rect_of(value: gdb.Value) -> Rect:
    return int(value["x"]), int(value["y"]), int(value["width"]), int(value["height"])


def indices(area: Rect, region: Rect) -> Iterator[int]:
    """Where each of the area's pixels is in the picture."""
    for y in range(area[1], area[1] + area[3]):
        start = (y - region[1]) * region[2] + area[0] - region[0]
        yield from range(start, start + area[2])


def first_depths(framebuffer: gdb.Value) -> List[float]:
    """The depth of each pixel's first sample."""
    drawing, zbuffer = framebuffer["pass"], framebuffer["zbuffer"]
    _, _, width, height = rect_of(drawing["area"])
    size = zbuffer.type.target().sizeof * int(drawing["samples"])
    memory = read_bytes(zbuffer, size * width * height)
    return [depth for depth, in struct.iter_unpack(f"f{size - 4}x", memory)]


def framebuffer_in_hand() -> gdb.Value:
    frame = find_frame("rz_draw_pass")
    assert frame is not None
    return variable(frame, "fb")


def progress(area: Rect) -> Tuple[int, int]:
    """How many of the area's rows are finished, and how many pixels of the next are shaded."""
    row, pixel = find_frame("finish_row"), find_frame("shade_visible")
    if row is None:
        return 0, 0
    shaded = int(pixel.read_var("x")) - area[0] if pixel else area[2]
    return int(row.read_var("y")) - area[1], shaded


def encode(color: Sequence[float], srgb: bool) -> bytes:
    def channel(value: float) -> float:
        linear = min(value / color[3], 1)
        if not srgb:
            return linear
        return 12.92 * linear if linear <= 0.0031308 else 1.055 * math.pow(linear, 1 / 2.4) - 0.055

    if not color[3] > 0:
        return UNDRAWN
    return bytes(round(255 * value) for value in (*map(channel, color[:3]), min(color[3], 1)))


class Canvas:
    def __init__(self) -> None:
        self.depths: Dict[Rect, List[float]] = {}  # of the passes that have ended

    def keep(self, framebuffer: gdb.Value) -> None:
        self.depths[rect_of(framebuffer["pass"]["area"])] = first_depths(framebuffer)

    @staticmethod
    def has_finished(drawing: gdb.Value, y: int) -> bool:
        area = rect_of(drawing["area"])
        return y < area[1] + progress(area)[0]

    def color(self, drawing: gdb.Value) -> List[bytes]:
        """The row in hand shows each pixel's first sample."""
        region, area = rect_of(drawing["target"]["region"]), rect_of(drawing["area"])
        memory = read_bytes(drawing["target"]["rgba"], 4 * region[2] * region[3])
        picture = [UNDRAWN] * (region[2] * region[3])
        rows, shaded = progress(area)
        for rect in (*self.depths, area):
            for index in indices(rect, region):
                picture[index] = memory[4 * index:4 * index + 4]
        colors, samples = framebuffer_in_hand()["colors"], int(drawing["samples"])
        unfinished = (area[0], area[1] + rows, area[2], area[3] - rows)
        for i, index in enumerate(indices(unfinished, region)):
            picture[index] = (encode(floats(colors[i * samples]), bool(drawing["srgb"]))
                              if i < shaded else UNDRAWN)
        return picture

    def depth(self, drawing: gdb.Value) -> List[bytes]:
        """White for the nearest so far, dark grey for the farthest, and black for nothing."""
        region, found = rect_of(drawing["target"]["region"]), {}
        in_hand = rect_of(drawing["area"]), first_depths(framebuffer_in_hand())
        for rect, depths in (*self.depths.items(), in_hand):
            found.update(dict(zip(indices(rect, region), depths)))
        finite = [depth for depth in found.values() if math.isfinite(depth)]
        low, high = min(finite, default=0), max(finite, default=0)
        picture = [UNDRAWN] * (region[2] * region[3])
        for index, depth in found.items():
            share = (depth - low) / (high - low) if high > low else 1
            grey = round(48 + 207 * share) if math.isfinite(depth) else 0
            picture[index] = bytes((grey, grey, grey, 255))
        return picture


def png_of(picture: List[bytes], width: int) -> bytes:
    """Written here, since calling into the stopped process could change what is being debugged."""
    def chunk(kind: bytes, data: bytes) -> bytes:
        body = kind + data
        return struct.pack(">I", len(data)) + body + struct.pack(">I", zlib.crc32(body))

    rows = b"".join(b"\0" + b"".join(picture[i:i + width]) for i in range(0, len(picture), width))
    header = struct.pack(">IIBBBBB", width, len(picture) // width, 8, 6, 0, 0, 0)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(rows))
            + chunk(b"IEND", b""))
