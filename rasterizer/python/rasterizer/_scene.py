"""Loading, editing and drawing a scene."""
import operator
import os
import re
import threading
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._document import Document
from ._frame import FilePath, Frame, Matrix, make_camera
from ._reuse import borrow_renderer, new_array

BUFFERS = {"rgba": ((4,), "u1"), "depth": ((), "f4"), "normals": ((3,), "f4"), "ids": ((), "u4")}


class SceneWarning(UserWarning):
    """Something in a scene or a model was repaired or ignored."""


class Object(NamedTuple):
    id: int
    """As in a frame's `ids`."""
    name: str | None
    parent: int
    """An id, or 0."""
    visible: bool


@dataclass(frozen=True, eq=False)
class Mesh:
    """A copy of a mesh, before any skin or morph moves it."""

    positions: NDArray[np.float64]
    """N x 3, in the mesh's own space."""
    indices: NDArray[np.uint32]
    """A row for each triangle, line or point."""
    normals: NDArray[np.float32] | None
    uvs: NDArray[np.float32] | None
    """From a texture's bottom left, as in a scene file."""
    colors: NDArray[np.float32] | None
    """N x 4, in linear light."""
    matrix: Matrix
    """From the mesh's space to world space, at time 0."""


def rows(numbers: bytearray, width: int, code: str = "f4") -> NDArray[Any]:
    return np.frombuffer(numbers, code).reshape(-1, width)


def optional_rows(numbers: bytearray | None, width: int) -> NDArray[np.float32] | None:
    return None if numbers is None else rows(numbers, width)


def as_buffer(name: str, numbers: ArrayLike | None, code: str, width: int,
              height: int | None = None) -> memoryview | None:
    if numbers is None:
        return None
    array = np.ascontiguousarray(numbers, code)
    if array.shape != (len(array) if height is None else height, width):
        raise _core.Error(f"{name} must be {height or 'N'} x {width}, not {array.shape}")
    return array.data


def as_index(number: int) -> int:
    if not 0 <= operator.index(number) < 2 ** 32:
        raise _core.Error(f"no object or mesh has the number {number}")
    return operator.index(number)


class Scene:
    """What `load` gives. Threads take turns with one scene, and may draw several at once."""

    def __init__(self, handle: "_core.Scene") -> None:
        self._handle = handle
        self._lock = threading.RLock()
        self._warned: frozenset[str] = frozenset()

    def set(self, key: str, value: object) -> None:
        """Makes an edit as --set does, such as set("objects.0.translate", [0, 1, 0]).

        None removes the key. No file is read again, and a refused edit changes nothing.
        """
        document = Document(value, tuple(re.findall(r"[^.\[\]]+", key)))
        with self._lock:
            _core.set(self._handle, key, document.text, document.arrays)

    def set_matrix(self, target: int | str, matrix: ArrayLike | None) -> None:
        """Places an object, by its id or name, in its parent's space. None takes that back."""
        with self._lock:
            _core.set_matrix(self._handle, self.id_of(target),
                             as_buffer("matrix", matrix, "f8", 4, 4))

    def set_visible(self, target: int | str, visible: bool) -> None:
        """Shows or hides an object and its descendants."""
        with self._lock:
            _core.set_visible(self._handle, self.id_of(target), visible)

    def set_vertices(self, target: int | str, positions: ArrayLike | None,
                     normals: ArrayLike | None = None, *, mesh: int = 0) -> None:
        """Moves the vertices of one of `meshes(target)`. Normals follow, unless they are given."""
        moved = as_buffer("positions", positions, "f4", 3)
        turned = as_buffer("normals", normals, "f4", 3, len(moved) if moved else 0)
        with self._lock:
            _core.set_vertices(self._handle, self.id_of(target), as_index(mesh), moved, turned)

    def hold_camera(self, hold: bool = True) -> None:
        """Keeps a fitted camera where it is now while objects change, or lets it follow again."""
        with self._lock:
            _core.hold_cameras(self._handle, hold)

    def render(self, time: float = 0, *, rgba: bool = True, depth: bool = False,
               normals: bool = False, ids: bool = False, turn: float = 0,
               threads: int = 0) -> Frame:
        """Draws the scene at `time` seconds, with the camera carried `turn` degrees round it.

        Other Python threads run meanwhile. `threads` is by default one for each CPU.
        """
        wanted = dict(zip(BUFFERS, (rgba, depth, normals, ids)))
        with self._lock, borrow_renderer(threads) as renderer:
            width, height = self._describe_and_warn()
            arrays = {name: new_array((height, width, *channels), code)
                      for name, (channels, code) in BUFFERS.items() if wanted[name]}
            views = _core.render(renderer, self._handle, time, turn, *map(arrays.get, BUFFERS))
        return Frame(arrays, [make_camera(*view) for view in views])

    def _describe(self) -> tuple[tuple[int, int], int, float, list[str], int]:
        with self._lock:
            return _core.describe(self._handle)

    def _describe_and_warn(self) -> tuple[int, int]:
        size, _, _, notes, warning_count = self._describe()
        old, self._warned = self._warned, frozenset(notes)
        for note in notes[:warning_count]:
            if note not in old:
                warnings.warn(note, SceneWarning, stacklevel=3)
        return size

    @property
    def size(self) -> tuple[int, int]:
        """The image's width and height."""
        return self._describe()[0]

    @property
    def times(self) -> list[float]:
        """The time of each frame of the animation. A still has one."""
        _, count, fps, _, _ = self._describe()
        return [number / fps for number in range(max(count, 1))]

    @property
    def notes(self) -> list[str]:
        """All that was repaired or ignored. Those that matter are also raised as SceneWarning."""
        return self._describe()[3]

    @property
    def objects(self) -> list[Object]:
        """In the order of their ids."""
        with self._lock:
            return [Object(*each) for each in _core.survey(self._handle, 0)[0]]

    def id_of(self, target: int | str) -> int:
        """The id of the first object with this name. An id stands for itself."""
        if not isinstance(target, str):
            return as_index(target)
        with self._lock:
            found = _core.find_object(self._handle, target)
        if not found:
            raise _core.Error(f"no object has the name `{target}`")
        return found

    def bounds(self, time: float = 0) -> NDArray[np.float64]:
        """2 x 3: the least and the greatest corner round all that is drawn."""
        with self._lock:
            return rows(_core.survey(self._handle, time)[1], 3, "f8")

    def matrix(self, target: int | str, time: float = 0) -> Matrix:
        """From the object's space to world space."""
        with self._lock:
            return rows(_core.object_matrix(self._handle, self.id_of(target), time), 4, "f8")

    def meshes(self, target: int | str) -> list[Mesh]:
        """Those that the object draws, without its children's."""
        with self._lock:
            world, found = self.matrix(target), _core.meshes(self._handle, self.id_of(target))
        meshes = []
        for corners, positions, origin, normals, uvs, from_top, colors, indices, matrix in found:
            mesh = Mesh(rows(positions, 3) + np.array(origin), rows(indices, corners, "u4"),
                        optional_rows(normals, 3), optional_rows(uvs, 2), optional_rows(colors, 4),
                        world @ rows(matrix, 4, "f8"))
            if from_top and mesh.uvs is not None:
                mesh.uvs[:, 1] = 1 - mesh.uvs[:, 1]
            meshes.append(mesh)
        return meshes


def load(source: FilePath | Mapping[str, Any] | bytes | bytearray | memoryview, *,
         name: FilePath = "scene", root: FilePath | None = None) -> Scene:
    """Loads a scene file or a model, from a path or from its bytes, or a dict like a scene file.

    In a dict, a mesh's lists and any image may be arrays, which are copied. `name` stands for the
    path of bytes or a dict, and the files that they name are found from there. Nothing outside the
    folder `root` is read.
    """
    limit = b"" if root is None else os.fsencode(root) or b"."
    if isinstance(source, (str, os.PathLike)):
        handle = _core.load(os.fsencode(source), None, {}, limit)
    elif isinstance(source, (bytes, bytearray, memoryview)):
        handle = _core.load(os.fsencode(name), source, {}, limit)
    elif isinstance(source, Mapping):
        document = Document(source)
        try:
            handle = _core.load(os.fsencode(name), document.text.encode(), document.arrays, limit)
        except _core.Error as error:
            raise _core.Error(document.name_keys(str(error), os.fspath(name))) from None
    else:
        raise TypeError(f"a scene is a path, a dict or bytes, not {type(source).__name__}")
    scene = Scene(handle)
    scene._describe_and_warn()
    return scene
