"""A software rasterizer that needs no GPU, and gives the same pixels on every machine.

    scene = rasterizer.load("part.glb")
    scene.set("objects.0.rotate", {"yaw": 30})
    frame = scene.render(depth=True)
    frame.save("part.png")
"""
from . import _core
from ._core import Error
from ._diff import Diff, diff
from ._frame import Camera, Frame
from ._scene import Mesh, Object, Scene, SceneWarning, load

__all__ = ["Camera", "Diff", "Error", "Frame", "Mesh", "Object", "Scene", "SceneWarning", "diff",
           "load"]
__version__: str = _core.version
