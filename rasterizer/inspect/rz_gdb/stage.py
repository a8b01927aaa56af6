"""What the extension knows about each stage function."""
from typing import Dict, List, NamedTuple, Optional, Tuple

import gdb

from .values import variable

Pixel = Tuple[int, int]


class Subject(NamedTuple):
    primitive: int  # its number in the whole frame
    pixel: Optional[Pixel] = None


class Stage:
    """One call of a stage's function. It is made on entry, and keeps the arguments."""

    name = ""
    function = ""
    summary = ""
    has_pixel = False
    may_drop = False  # whether `verdict` can say anything

    def __init__(self, frame: gdb.Frame) -> None:
        block = frame.block()
        while block.function is None and block.superblock is not None:
            block = block.superblock
        self.arguments: Dict[str, gdb.Value] = {
            symbol.name: variable(frame, symbol.name) for symbol in block if symbol.is_argument}
        self.returned: Optional[gdb.Value] = None

    def __getitem__(self, name: str) -> gdb.Value:
        return self.arguments[name]

    def subject(self) -> Optional[Subject]:
        """None if this call has nothing to do."""
        raise NotImplementedError

    def input(self) -> List[str]:
        raise NotImplementedError

    def output(self) -> List[str]:
        """Only once the function has returned."""
        raise NotImplementedError

    def verdict(self) -> Optional[str]:
        """Once the function has returned: why the primitive goes no further, if it does not."""
        return None
