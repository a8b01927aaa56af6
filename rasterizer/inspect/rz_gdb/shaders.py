"""Stopping in a material's own shader, a line at a time, and showing its variables.

The process tests the conditions itself. They are written into the renderer's `shader_watch`, and it
calls rz_shader_hit when one holds: see renderer/observer/shader_events.c.
"""
import struct
from dataclasses import dataclass
from typing import Iterator, List, Optional, Tuple

import gdb

from .stage import Pixel
from .values import assign, find_frame, printable, read_array

UNIFORM_BIT = 0x80000000
LONGEST_FILE = 255
MOST_ELEMENTS = 8  # of an array, that are shown


@dataclass(eq=False)
class LineRequest:
    text: str
    file: str
    line: int
    pixel: Optional[Pixel] = None
    vertex: Optional[int] = None
    number: int = 0
    hits: int = 0

    def as_watch(self) -> bytes:
        return struct.pack(f"{LONGEST_FILE + 1}sI3i", self.file.encode()[-LONGEST_FILE:], self.line,
                           *(self.pixel or (-1, -1)), -1 if self.vertex is None else self.vertex)


def write_watches(requests: List[LineRequest], steps: bool = False) -> None:
    """Does nothing between frames."""
    frame = find_frame("rz_draw_frame")
    if frame is None:
        return
    watch = frame.read_var("renderer")["shader_watch"]
    assign(watch["is_on"], bytes([bool(requests) or steps]))
    assign(watch["steps"], bytes([steps]))
    assign(watch["count"], struct.pack("i", len(requests)))
    for i, request in enumerate(requests):
        assign(watch["lines"][i], request.as_watch())


def text_of(pointer: gdb.Value) -> str:
    return str(pointer.string(errors="replace")) if pointer else ""


class Stop:
    """A shader that is waiting in rz_shader_hit."""

    def __init__(self, frame: gdb.Frame) -> None:
        self.machine, self.next = frame.read_var("machine"), frame.read_var("next")
        self.event = frame.read_var("watcher")["event"]
        self.shader = self.machine["shader"]
        self.line = int(self.next["line"]) if self.next else None

    @staticmethod
    def current() -> Optional["Stop"]:
        frame = find_frame("rz_shader_hit")
        return None if frame is None else Stop(frame)

    def heading(self) -> str:
        """Who is running, and the line that is next."""
        path = printable(text_of(self.shader["path"]))
        who = (f"vertex {int(self.event['vertex'])}" if int(self.event["x"]) < 0 else
               f"pixel ({int(self.event['x'])}, {int(self.event['y'])})")
        if self.line is None:
            return f"{path} has ended, at {who}"
        lines = text_of(self.shader["source"]).split("\n")
        text = printable(lines[self.line - 1].expandtabs(4).rstrip() if self.line <= len(lines)
                         else "")
        return f"{path}:{self.line} at {who}\n{self.line:6} | {text}"

    def word(self, operand: int, kind: str) -> str:
        at = (self.machine["uniforms"] + (operand - UNIFORM_BIT) if operand >= UNIFORM_BIT else
              self.machine["slots"] + operand * int(self.machine["stride"]))
        number = read_array(at, {"RZ_TYPE_FLOAT": "f", "RZ_TYPE_INT": "i"}.get(kind, "I"), 1)[0]
        if kind == "RZ_TYPE_BOOL":
            return "true" if number else "false"
        return f"{number + 0:.6g}".replace("nan", "NaN") if kind == "RZ_TYPE_FLOAT" else str(number)

    def element(self, symbol: gdb.Value, first: int) -> str:
        """A vector is in round brackets, and a matrix is rows of those."""
        rows, columns, kind = int(symbol["rows"]), int(symbol["columns"]), str(symbol["type"])
        words = [self.word(first + i, kind) for i in range(rows * columns)]
        if columns > 1:
            return "rows " + " ".join(f"({', '.join(words[row::rows])})" for row in range(rows))
        return words[0] if rows == 1 else f"({', '.join(words)})"

    def value(self, symbol: gdb.Value, slot: int) -> str:
        first, length = slot + int(symbol["first"]), int(symbol["length"])
        if length == 0:
            return self.element(symbol, first)
        size = int(symbol["rows"]) * int(symbol["columns"])
        shown = [self.element(symbol, first + i * size) for i in range(min(length, MOST_ELEMENTS))]
        return f"[{', '.join(shown + ['...'] * (length > MOST_ELEMENTS))}]"

    def unread_inputs(self) -> List[int]:
        """Their slots, which nothing has filled."""
        inputs = self.shader["inputs"]
        return [int(inputs["each"][i]["first"]) for i in range(int(inputs["count"]))
                if not int(inputs["each"][i]["used"])]

    def variables(self) -> Iterator[Tuple[str, str]]:
        """The global ones, and then those of each call that is under way."""
        program, unread = self.machine["program"], self.unread_inputs()
        at = int(self.next - program["instructions"]) if self.next else int(program["count"])
        for i in range(int(self.shader["variable_count"])):
            variable = self.shader["variables"][i]
            if not int(variable["begin"]) <= at < int(variable["end"]):
                continue
            symbols, slot = variable["symbols"], int(variable["slot"])
            for symbol in (symbols["each"][k] for k in range(int(symbols["count"]))):
                if (str(symbol["type"]) != "RZ_TYPE_SAMPLER"
                        and slot + int(symbol["first"]) not in unread):
                    yield text_of(symbol["name"]), self.value(symbol, slot)
