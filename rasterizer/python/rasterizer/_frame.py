"""What a render gives: pixels, and the cameras that saw them."""
import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core

FilePath = str | os.PathLike[str]
Matrix = NDArray[np.float64]
Rect = tuple[int, int, int, int]
FORMATS = {".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg", ".webp": "webp"}


def encode(rgba: NDArray[np.uint8], kind: str, quality: int = 0) -> bytes:
    return _core.encode(rgba, kind, bool((rgba[..., 3] == 255).all()), quality)


def save(rgba: NDArray[np.uint8], path: FilePath, quality: int = 0) -> None:
    path = Path(path)
    if path.suffix.lower() not in FORMATS:
        raise _core.Error(f"{path}: a picture's name ends in {', '.join(FORMATS)}")
    contents = encode(rgba, FORMATS[path.suffix.lower()], quality)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents)
    except OSError as error:
        raise _core.Error(f"cannot write {path}: {error.strerror}") from error


@dataclass(frozen=True, eq=False)
class Camera:
    """One view of a frame. Matrices multiply column vectors."""

    viewport: Rect
    """The x, y, width and height of the pixels that it draws."""
    view: Matrix
    """OpenGL's 4 x 4, from world space to x right, y up and z backward."""
    projection: Matrix
    """OpenGL's 4 x 4, from there to clip space."""
    extrinsics: Matrix
    """OpenCV's 4 x 4, from world space to x right, y down and z forward."""
    intrinsics: Matrix | None
    """OpenCV's 3 x 3 K, in the viewport's pixels. None for a lens that is no pinhole."""


def make_camera(viewport: Rect, matrices: bytearray,
                pinhole: tuple[float, float, float, float] | None) -> Camera:
    view, projection, extrinsics = np.frombuffer(matrices).reshape(3, 4, 4)
    if pinhole is None:
        return Camera(viewport, view, projection, extrinsics, None)
    fx, fy, cx, cy = pinhole
    return Camera(viewport, view, projection, extrinsics,
                  np.array([[fx, 0, cx], [0, fy, cy], [0, 0, 1]]))


class Frame:
    """The arrays that were drawn into, in rows from the top. No later render changes them."""

    def __init__(self, arrays: dict[str, NDArray[Any]], cameras: list[Camera]) -> None:
        self._arrays = arrays
        self.cameras = cameras
        """One for each of the scene's views."""

    def _array(self, name: str) -> NDArray[Any]:
        if name not in self._arrays:
            raise NotDrawn(f"this frame has no {name}; ask for it with render({name}=True)")
        return self._arrays[name]

    @property
    def rgba(self) -> NDArray[np.uint8]:
        """Height x width x 4, with straight alpha."""
        return self._array("rgba")

    @property
    def depth(self) -> NDArray[np.float32]:
        """Height x width: the distance along the view axis, and 0 where nothing was drawn."""
        return self._array("depth")

    @property
    def normals(self) -> NDArray[np.float32]:
        """Height x width x 3, in OpenGL's eye space."""
        return self._array("normals")

    @property
    def ids(self) -> NDArray[np.uint32]:
        """Height x width: each pixel's object, or 0."""
        return self._array("ids")

    @property
    def camera(self) -> Camera:
        """The first of `cameras`, and usually the only one."""
        return self.cameras[0]

    @cached_property
    def boxes(self) -> dict[int, Rect]:
        """The x, y, width and height round what is seen of each object, by its id."""
        ids = self.ids
        ends = ids != 0  # of runs within a row, which are few and reach as far as the runs do
        ends[:, 1:-1] &= (ids[:, 1:-1] != ids[:, :-2]) | (ids[:, 1:-1] != ids[:, 2:])
        places = np.flatnonzero(ends)
        places = places[np.argsort(ids.flat[places])]
        objects, starts = np.unique(ids.flat[places], return_index=True)
        points = np.stack(np.divmod(places, ids.shape[1])[::-1], axis=1)
        low, high = np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)
        boxes = np.hstack([low, high - low + 1]).tolist()
        return {number: (x, y, w, h) for number, (x, y, w, h) in zip(objects.tolist(), boxes)}

    def save(self, path: FilePath, *, quality: int = 90) -> None:
        """Writes a PNG, JPEG or WebP file, by its name. `quality` is for the last two."""
        save(self.rgba, path, quality)

    def _repr_png_(self) -> bytes | None:
        return encode(self.rgba, "png") if "rgba" in self._arrays else None

    def __repr__(self) -> str:
        shapes = (f"{name} {'x'.join(map(str, a.shape))}" for name, a in self._arrays.items())
        return f"<rasterizer.Frame: {', '.join(shapes)}>"


class NotDrawn(_core.Error, AttributeError):
    """So that hasattr(), and tools that look at every attribute, pass over a missing array."""
