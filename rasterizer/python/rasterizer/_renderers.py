"""Renderers are shared by all scenes, since each has threads and memory worth reusing."""
import os
from collections.abc import Iterator
from contextlib import contextmanager

from . import _core

_idle: "dict[int, list[_core.Renderer]]" = {}  # by their number of threads
os.register_at_fork(after_in_child=_idle.clear)  # their threads do not survive it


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
