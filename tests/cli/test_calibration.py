"""Calibrated cameras: keys with `view` and `intrinsics`, the cameras of --json, and --size."""
import numpy as np

from support import ProgramTest

PINHOLE = {"fx": 70, "fy": 60, "cx": 30, "cy": 26}
FRONT = [[1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 4], [0, 0, 0, 1]]  # from +z, in OpenCV's axes
SIDE = [[0, 0, -1, 0], [0, -1, 0, 0], [-1, 0, 0, 4], [0, 0, 0, 1]]  # from +x


def scene(camera, **rest):
    return {"version": 2, "image": {"size": [64, 48], "quality": "fast"},
            "camera": {"axes": "opencv", **camera},
            "objects": [{"shape": "torus", "rotate": {"pitch": 50}}], **rest}


STILL = scene({"view": FRONT, "intrinsics": PINHOLE})
WALK = scene({"keys": [{"time": 0, "view": FRONT, "intrinsics": PINHOLE},
                       {"time": 1, "view": SIDE, "intrinsics": {"fx": 90}}]}, animation={"fps": 2})


class Calibration(ProgramTest):
    def cameras(self, source, *flags):
        return self.ask("render", source, "-o", "%d.png", *flags)["renders"][0]["cameras"]

    def test_a_key_gives_the_picture_of_a_still(self):
        still = scene({"view": SIDE, "intrinsics": {**PINHOLE, "fx": 90}})
        self.assert_same(self.render(WALK, "--time", 1), self.render(still))

    def test_json_gives_each_frame_s_camera(self):
        first, middle, last = self.cameras(WALK)
        self.assertEqual([(each["frame"], each["time"]) for each in (first, middle, last)],
                         [(0, 0), (1, 0.5), (2, 1)])
        self.assert_same(last["extrinsics"], SIDE)
        self.assert_same(last["view"], np.diag([1, -1, -1, 1]) @ SIDE)
        self.assert_same([first["intrinsics"][key] for key in PINHOLE], [70, 60, 30, 26], 1e-9)
        self.assert_same(middle["intrinsics"]["fx"], 80, 1e-9)
        placement = np.linalg.inv(middle["view"])
        self.assert_same(placement[:3, 3], [2, 0, 2], 1e-9)
        self.assert_same(placement[:3, 2], [0.5 ** 0.5, 0, 0.5 ** 0.5], 1e-9)

    def test_a_parallel_lens_has_no_intrinsics(self):
        self.assertIsNone(self.cameras(STILL, "--ortho")[0]["intrinsics"])

    def test_wrong_keys(self):
        for camera, words in (
                ({"keys": [{"time": 0, "view": np.transpose(FRONT)}]}, "transpose"),
                ({"view": FRONT, "ortho": {}, "keys": [{"time": 0, "intrinsics": PINHOLE}]},
                 "`ortho` cannot have `intrinsics`"),
                ({"view": FRONT, "keys": [{"time": 0, "intrinsics": {"cx": 1}}]}, "needs fx")):
            with self.subTest(words):
                self.assertIn(words, self.refusal(scene(camera)))

    def test_size_scales_intrinsics(self):
        doubled = self.cameras(STILL, "--size", "128x96")[0]["intrinsics"]
        self.assert_same([doubled[key] for key in PINHOLE], [140, 120, 60.5, 52.5], 1e-9)

    def test_size_says_when_it_leaves_them(self):
        old = {**STILL, "version": 1}
        self.assertIn("is for 64x48, so --size crops", self.warnings(old, "--size", "32x24"))
        self.assert_same(self.picture("out.png"), self.render(old)[:24, :32], 1)
        self.assertEqual(self.warnings(old, "--size", "64x48"), "")
        self.assertIn("states no `size`", self.warnings({**STILL, "image": {}}, "--size", "64x48"))
