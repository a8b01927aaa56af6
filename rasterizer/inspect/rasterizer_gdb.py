"""Steps through the rasterizer's pipeline in gdb. Load it with `source rasterizer_gdb.py`.

It needs a build without optimisation. `help rz-break` and so on describe each command.
"""
import os
import sys

import gdb

sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))

from rz_gdb import commands, printers  # noqa: E402

printers.register()
commands.register()

# `step` treats the lane helpers as operators, and the hooks as if they were not there.
for skipped in ("simd/*.h", "renderer/observer/*", "base/rect.h", "math/vector.h"):
    gdb.execute(f"skip -gfile {skipped}", to_string=True)
