"""Python values as the YAML that the library reads, with meshes and images left as arrays."""
import json
import os
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._core import Error

Steps = tuple[str, ...]
ELEMENTS = {np.dtype(code) for code in "BHilfd"}
UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")  # to YAML, but not to JSON


def quote(text: str) -> str:
    return UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}",
                           json.dumps(text, ensure_ascii=False))


def takes_array(steps: Steps) -> bool:
    """Whether the key is one of a mesh's, or an image's."""
    return steps[-2:-1] == ("mesh",) or (steps[-1:] != () and steps != ("image",) and (
        steps[-1] in ("texture", "image") or steps[-1].endswith("_map")))


class Document:
    """`text` has a line for each key, so that an error's line number tells which it was."""

    def __init__(self, value: object, steps: Steps = ()) -> None:
        self.arrays: dict[str, NDArray[Any]] = {}
        self._aliases: dict[int, tuple[str, object]] = {}  # by the id of what each one holds
        self.lines: list[Steps] = [steps]
        self.text = self._write(value, steps)

    def _write(self, value: object, steps: Steps) -> str:
        if isinstance(value, (bool, np.bool_)):
            return "true" if value else "false"
        if isinstance(value, (float, np.floating)):
            return repr(float(value))
        if isinstance(value, (int, np.integer)):
            return str(int(value))
        if value is None:
            return "null"
        if isinstance(value, (str, os.PathLike)):
            return quote(os.fsdecode(value))
        if isinstance(value, (list, tuple, range)):
            items = (self._write(item, (*steps, str(i))) for i, item in enumerate(value))
            return f"[{', '.join(items)}]"
        if id(value) in self._aliases and (isinstance(value, Mapping) or takes_array(steps)):
            return f"*{self._aliases[id(value)][0]} "
        if isinstance(value, Mapping):
            pairs = (self._write_pair(str(key), item, steps) for key, item in value.items())
            anchor = f"&{self._name(value)} " if steps[-1:] == ("mesh",) else ""
            return f"{anchor}{{{','.join(pairs)}}}"
        return self._write_array(value, steps)

    def _name(self, value: object) -> str:
        """Objects that are given one mesh or one image then share it."""
        return self._aliases.setdefault(id(value), (str(len(self._aliases)), value))[0]

    def _write_pair(self, key: str, value: object, steps: Steps) -> str:
        self.lines.append((*steps, key))
        return f"\n {quote(key)}: {self._write(value, (*steps, key))}"

    def _write_array(self, value: object, steps: Steps) -> str:
        array = np.asarray(value)
        if array.dtype.kind not in "biuf":
            kind = f"an array of {array.dtype}" if array is value else type(value).__name__
            raise TypeError(f"{'.'.join(steps)}: a scene cannot hold {kind}")
        if array.ndim == 0 or not takes_array(steps):
            return self._write(array.tolist(), steps)
        if array.ndim > 3:
            raise Error(f"{'.'.join(steps)}: an array cannot have {array.ndim} dimensions")
        code = array.dtype.char if array.dtype in ELEMENTS else "d"
        if array.dtype.kind == "u" and array.itemsize == 2:  # in either byte order
            code = "H"
        name = self._name(value)
        self.arrays[name] = np.require(array, code, ["C", "A"]).view(code.replace("q", "l"))
        return f"*{name} "

    def name_keys(self, message: str, file_name: str) -> str:
        """The message, with the key in place of each line and column in the text."""
        return re.sub(re.escape(file_name) + r":(\d+):\d+",
                      lambda found: ".".join(self.lines[int(found[1]) - 1]) or "scene", message)
