"""What the tests of materials and lighting share. Their scenes have `gamma: none`, so that a
colour is in linear light both as it is typed and as it comes out."""
import numpy as np

from optics import hdr_file
from support import ProgramTest

PATCH = {"positions": [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]],
         "uvs": [[0, 0], [1, 0], [1, 1], [0, 1]], "triangles": [[0, 1, 2], [0, 2, 3]]}
MATTE = {"shading": "lambert", "color": 1}


def linear_scene(objects, lights, camera, size=(1, 1), version=2, **image):
    return {"version": version, "objects": objects, "lights": lights, "camera": camera,
            "image": {"size": list(size), "samples": 1, "gamma": "none", "background": "black",
                      **image}}


def looking_from(eye, height=0.01, **more):
    return {"eye": 5 * np.array(eye), "target": [0, 0, 0],
            "ortho": {"height": height, "near": 0.1, "far": 20}, **more}


def patch(material):
    """It faces +z, with its tangent along +x."""
    return {"mesh": PATCH, "material": {"shading": "pbr", **material}}


def sun(to_light, **more):
    return {"type": "directional", "direction": -np.array(to_light), **more}


class LightTest(ProgramTest):
    def sky(self, radiance, **more):
        image = self.write("sky.hdr", hdr_file(np.array(radiance, float)))
        return {"type": "environment", "image": image, **more}

    def even_sky(self, level=1, **more):
        return self.sky(np.full((4, 8, 3), level), **more)

    def shading(self, scene, pixel="0,0"):
        fragments = self.ask("trace", scene, "--pixel", pixel)["fragments"]
        (seen,) = (each for each in fragments if each["result"] == "visible")
        return seen["shading"]

    def color(self, scene, pixel="0,0"):
        return np.array(self.shading(scene, pixel)["color"][:3])

    def light(self, scene, *flags):
        """The picture's red, green and blue, from 0 to 1."""
        return self.render(scene, *flags)[..., :3] / 255

    def assert_close(self, got, wanted, share, floor=0):
        np.testing.assert_allclose(got, wanted, rtol=share, atol=floor)
