"""The picture so far. The pipeline keeps only the tile in hand, so finished ones are noted here."""
import math
import struct
import zlib
from typing import Dict, Iterator, List, Optional, Sequence, Tuple

import gdb

from .pixels import constant
from .values import (TILE, find_frame, floats, frames, place_in_tile, read_array, read_bytes,
                     variable)

Rect = Tuple[int, int, int, int]
UNDRAWN = bytes(4)


def rect_of(value: gdb.Value) -> Rect:
    return int(value["x"]), int(value["y"]), int(value["width"]), int(value["height"])


def places(tile: Rect, region: Rect) -> Iterator[Tuple[int, int]]:
    """For each pixel of a tile: where it is stored, and its index in the picture."""
    for y in range(tile[3]):
        start = (tile[1] + y - region[1]) * region[2] + tile[0] - region[0]
        for x in range(tile[2]):
            yield place_in_tile(x, y), start + x


def first_depths(zbuffer: gdb.Value) -> bytes:
    return read_bytes(zbuffer["depth"], 4 * TILE * TILE)


def tile_in_hand() -> Optional[gdb.Value]:
    stages = ("rz_rasterize", "rz_draw_masked", "rz_shade_visible", "rz_blend", "rz_resolve")
    return next((variable(frame, "tile") for frame in frames() if frame.name() in stages), None)


def shaded_so_far() -> int:
    """The scalar build shades a tile's pixels in the order in which they are stored."""
    if find_frame("rz_blend") or find_frame("rz_resolve"):
        return TILE * TILE
    drain = find_frame("rz_drain") if find_frame("rz_shade_visible") else None
    return int(variable(drain, "queue")["places"][0]) & 0xfff if drain else 0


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
        self.depths: Dict[Rect, bytes] = {}  # of the tiles that have reached the resolve

    def keep(self, tile: gdb.Value) -> None:
        self.depths[rect_of(tile["pixels"])] = first_depths(tile["z"])

    def has_finished(self, x: int, y: int) -> bool:
        return any(0 <= x - left < width and 0 <= y - top < height
                   for left, top, width, height in self.depths)

    def color(self, drawing: gdb.Value) -> List[bytes]:
        region, tile = rect_of(drawing["target"]["region"]), tile_in_hand()
        count = region[2] * region[3]
        memory = read_bytes(drawing["target"]["rgba"], 4 * count)
        picture = [UNDRAWN] * count
        for rect in self.depths:
            for _, index in places(rect, region):
                picture[index] = memory[4 * index:4 * index + 4]
        if tile is not None:
            self.add_unresolved(picture, tile, region)
        return picture

    def add_unresolved(self, picture: List[bytes], tile: gdb.Value, region: Rect) -> None:
        """Shows each pixel's first sample."""
        drawing, done, none = tile["pass"], shaded_so_far(), constant("RZ_STORED_NONE")
        background, srgb = floats(drawing["background"]), bool(drawing["srgb"])
        planes = [read_array(tile["color"] + channel * constant("RZ_PLANE"), "f", TILE * TILE)
                  for channel in range(int(tile["channels"]))]
        stored = read_array(tile["stored"][0].address, "B", TILE * TILE)
        for at, index in places(rect_of(tile["pixels"]), region):
            color = background if stored[at] == none else [p[at] for p in planes] + [1.0]
            picture[index] = encode(color, srgb) if at < done else UNDRAWN

    def unfinished_depths(self, drawing: gdb.Value) -> Dict[Rect, bytes]:
        """What earlier waves of triangles have left, and the tile in hand."""
        area, across, found = rect_of(drawing["area"]), int(drawing["tiles_across"]), {}
        for index in range(int(drawing["tile_count"])):
            zbuffer = drawing["work"]["zbuffers"][index]
            x, y = index % across * TILE, index // across * TILE
            if int(zbuffer["depth"]):
                rect = (area[0] + x, area[1] + y, min(TILE, area[2] - x), min(TILE, area[3] - y))
                found[rect] = first_depths(zbuffer)
        tile = tile_in_hand()
        if tile is not None:
            found[rect_of(tile["pixels"])] = first_depths(tile["z"])
        return found

    def depth(self, drawing: gdb.Value) -> List[bytes]:
        """White for the nearest so far, dark grey for the farthest, and black for nothing."""
        region, found = rect_of(drawing["target"]["region"]), {}
        for rect, memory in {**self.depths, **self.unfinished_depths(drawing)}.items():
            depths = struct.unpack(f"{TILE * TILE}f", memory)
            found.update({index: depths[at] for at, index in places(rect, region)})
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
