"""Comparing pictures, as `rasterizer diff` does."""
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._frame import FilePath, Frame, Rect, encode, save


@dataclass(frozen=True, eq=False)
class Diff:
    """How two pictures differ. It is true if they count as the same, so it can be asserted."""

    same: bool
    pixels: int
    """How many differ by more than the tolerance."""
    bounds: Rect
    """The x, y, width and height round those."""
    max_difference: int
    psnr: float
    flip: float | None
    """The mean LDR-FLIP error, if `flip` was given."""
    sizes: tuple[tuple[int, int], tuple[int, int]]
    """Each picture's width and height."""
    rgba: NDArray[np.uint8] | None = field(repr=False)
    """A picture of the differences, unless they count as the same."""

    def __bool__(self) -> bool:
        return self.same

    def __repr__(self) -> str:
        if self.sizes[0] != self.sizes[1]:
            return "<Diff: sizes {}x{} and {}x{}>".format(*self.sizes[0], *self.sizes[1])
        facts = ["same"] if self.same else []
        if self.pixels:
            facts.append(f"{self.pixels} pixels differ by up to {self.max_difference} "
                         f"in {self.bounds}")
        if self.flip is not None:
            facts.append(f"FLIP {self.flip:.4f}")
        return f"<Diff: {', '.join(facts)}>"

    def save(self, path: FilePath) -> None:
        """Writes the picture of the differences, if there is one."""
        if self.rgba is not None:
            save(self.rgba, path)

    def _repr_png_(self) -> bytes | None:
        return None if self.rgba is None else encode(self.rgba, "png")


def as_rgba(picture: Frame | FilePath | ArrayLike) -> NDArray[Any]:
    if isinstance(picture, (str, os.PathLike)):
        pixels, width, height, bits = _core.load_image(os.fsencode(picture))
        return np.frombuffer(pixels, f"u{bits // 8}").reshape(height, width, 4)
    array = np.asarray(picture.rgba if isinstance(picture, Frame) else picture)
    if array.dtype not in (np.uint8, np.uint16):
        raise TypeError(f"a picture is a file, a frame, or an array of uint8 or uint16, not "
                        f"{array.dtype}")
    if array.ndim == 2:
        array = np.dstack([array] * 3)
    if array.ndim != 3 or array.shape[2] not in (3, 4):
        raise _core.Error(f"a picture is height x width x 3 or 4, not {array.shape}")
    if array.shape[2] == 3:
        array = np.insert(array, 3, np.iinfo(array.dtype).max, axis=2)
    return np.require(array, requirements=["C", "A"])


def diff(a: Frame | FilePath | ArrayLike, b: Frame | FilePath | ArrayLike, *, tolerance: int = 0,
         max_pixels: int = 0, max_percent: float = 0, ignore: Sequence[Rect] = (),
         perceptual: float | None = None, flip: float | None = None) -> Diff:
    """Compares two frames, arrays or image files. The options are the flags of `rasterizer diff`.

        assert rasterizer.diff(scene.render(), "golden.png")
    """
    first, second = as_rgba(a), as_rgba(b)
    rects = np.array(ignore, np.intc)
    if rects.size and rects.shape[-1:] != (4,):
        raise _core.Error("`ignore` is a list of (x, y, width, height)")
    same, pixels, bounds, most, psnr, mean_flip, canvas, picture = _core.diff(
        first, second, tolerance, max_pixels, max_percent, rects.tobytes(),
        perceptual is not None, perceptual or 0, flip is not None, flip or 0)
    sizes = (first.shape[1], first.shape[0]), (second.shape[1], second.shape[0])
    rgba = None if picture is None else np.frombuffer(picture, np.uint8).reshape(*canvas, 4)
    return Diff(same, pixels, bounds, most, psnr, None if flip is None else mean_flip, sizes, rgba)
