"""What frames reuse, whatever their scene: renderers, and the memory of arrays that are gone."""
import math
import os
import weakref
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core

LARGEST_SPARE = 64 << 20  # bytes

_idle: "dict[int, list[_core.Renderer]]" = {}  # by their number of threads
os.register_at_fork(after_in_child=_idle.clear)  # their threads do not survive it
_spare: deque[memoryview] = deque(maxlen=4)


@contextmanager
def borrow_renderer(threads: int) -> "Iterator[_core.Renderer]":
    idle = _idle.setdefault(threads, [])
    try:
        renderer = idle.pop()
    except IndexError:
        renderer = _core.create_renderer(threads)
    try:
        yield renderer
    finally:
        idle.append(renderer)


def take_spare(size: int) -> memoryview:
    with suppress(IndexError):  # if another thread takes the last
        for _ in range(len(_spare)):
            memory = _spare.popleft()
            if len(memory) == size:
                return memory
            _spare.append(memory)
    return np.empty(size, np.uint8).data


def new_array(shape: tuple[int, ...], code: str) -> NDArray[Any]:
    """Like np.empty, whose fresh pages can take longer to touch than to draw into."""
    memory = take_spare(math.prod(shape) * np.dtype(code).itemsize)
    owner = np.frombuffer(memory, code)  # which every view of it keeps alive
    if len(memory) <= LARGEST_SPARE:
        weakref.finalize(owner, _spare.append, memory)
    return owner.reshape(shape)
