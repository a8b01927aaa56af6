"""An empty picture names its cause, and the setting that it suggests does show something."""
import re

from support import ProgramTest, rectangle, unlit


def scene(*objects, camera=None, **more):
    lens = {"fovy": 60, "near": 1, "far": 20}
    return {"image": {"size": [40, 30]}, "objects": list(objects), **more,
            "camera": camera or {"eye": [0, 0, 4], "target": [0, 0, 0], "perspective": lens}}


def square(z=0, **more):
    return rectangle(-1, -1, 1, 1, z, **more)


def advice_in(message):
    """The flags that do what the message says."""
    flag = re.search(r"(--set|--background) (\S+)", message)
    if flag:
        return flag.groups()
    key, value = re.search(r"`(\w+): (\S+)`", message).groups()
    place = "camera.perspective" if key in ("near", "far") else "objects.0.material"
    return "--set", f"{place}.{key}={value}"


class EmptyPictures(ProgramTest):
    def test_each_command_says_that_an_object_is_hidden(self):
        hidden = {"objects": [{"visible": False, "children": [{"shape": "cube", "visible": True}]}]}
        self.assertIn("`visible: false`", self.warnings(hidden))
        self.assertIn("`visible: false`", self.ask("trace", hidden, "--object=2")["verdict"])
        self.assertIn("`visible: false`", self.call("trace", "scene.json", "--object=2",
                                                    "--triangle=0", status=2).stderr)
        self.assertEqual([o["visible"] for o in self.ask("info", hidden)["objects"]], [False] * 2)

    def test_each_cause_and_its_cure(self):
        signed = {"eye": [0, 0, 4], "convention": "signed", "perspective": {"near": -1, "far": -2}}
        cases = {
            "everything is behind the camera": scene(square(7)),
            "closer than the near plane": scene(square(3.5)),
            "everything is beyond the far plane, 34 or more": scene(square(-30, scale=[9, 9, 1])),
            "far: -8": scene(square(), camera=signed),
            "some of the scene is beyond the far": scene(square(7), square(-30, scale=[9, 9, 1])),
            "off to the left of the view": scene(square(translate=[-20, 0, 0])),
            "above the view; it lies around [0, 20, 0]": scene(square(translate=[0, 20, 0])),
            "cut away by the clip planes": scene(square(), clip_planes=[[1, 0, 0, -5]]),
            "everything in view is culled": scene(square(material=unlit(cull="front")), square(7)),
            "too small": scene(square(scale=0.001)),
            "edge-on": scene(square(rotate={"pitch": 90})),
            "below its mask's cutoff": scene(square(material=unlit(alpha="mask", opacity=0.1))),
            "everything is transparent;": scene(square(material=unlit(opacity=0))),
            "unlit": scene(square(material={}), lights=[]),
            "no light reaches it": scene(square(material={}, scale=9), lights=[
                {"type": "directional", "direction": [0, 0, 1]}]),
            "same colour as the background": scene(square(material=unlit("#20242c"))),
        }
        for words, source in cases.items():
            with self.subTest(words):
                message = self.warnings(source)
                self.assertIn(words, message)
                self.assertEqual(self.warnings(source, *advice_in(message)), "")

    def test_a_region_that_misses(self):
        self.assertIn("outside the --region", self.warnings(scene(square()), "--region", "0,0,4,4"))

    def test_plain_pictures_that_are_meant_get_no_warning(self):
        for shape in (square(material=unlit("black")), square(scale=9),
                      square(material=unlit("#101010"), scale=9)):
            self.assertEqual(self.warnings(scene(shape)), "")

    def test_an_environment_is_a_picture_but_hides_no_mistake(self):
        sky = "--set", "version=2", "--background", "environment"
        self.assertEqual(self.warnings(scene(), *sky), "")
        self.assertEqual(self.warnings(scene(square(material=unlit("black"))), *sky), "")
        self.assertIn("behind the camera", self.warnings(scene(square(7)), *sky))

    def test_a_ground_and_edges_hide_no_mistake(self):
        flags = "--set", "version=2", "--set", "image.ground=true", "--edges"
        for color in ("grey", "transparent"):
            self.assertEqual(self.warnings(scene({"shape": "cube"}), *flags, "--background", color),
                             "")
        self.assertIn("behind the camera", self.warnings(scene(square(7)), *flags))
        self.assertIn("unlit", self.warnings(scene(square(material={}), lights=[]), *flags))

    def test_a_small_object_is_not_lost_beside_a_large_one(self):
        large = {"shape": "sphere", "segments": 400, "translate": [0, 0, 9]}
        self.assertIn("transparent", self.warnings(scene(large, square(material=unlit(opacity=0)))))
