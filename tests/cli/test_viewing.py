"""Cameras, lenses, views, planes, lines, rotations and animation, from scene file to pixels."""
import math
import unittest

import numpy as np

from support import ProgramTest, covered, rectangle, unlit

AHEAD = {"eye": [0, 0, 0], "target": [0, 0, -1]}
SIDES = {"left": -1, "right": 1, "bottom": -1, "top": 1}
# World x and y are window coordinates of the 64 x 48 image.
FLAT = {"eye": [0, 0, 5],
        "ortho": {"left": 0, "right": 64, "bottom": 0, "top": 48, "near": 1, "far": 9}}
STILL_LIFE = [{"shape": "torus", "rotate": {"pitch": 50}},
              {"shape": "cube", "translate": [0.7, 0.2, -0.3], "scale": 0.6},
              {"shape": "grid", "scale": 2}]


def line(start, end):
    return {"mesh": {"positions": [start, end], "lines": [[0, 1]]}, "material": unlit()}


def stage(objects, camera=None, samples=1, **rest):
    image = {"size": [64, 48], "samples": samples, "background": 0}
    cameras = {"camera": camera} if camera else {}
    return {"image": image, "objects": objects, **cameras, **rest}


def extent(image):
    """The left, top, right and bottom of what is not black, the last two exclusive."""
    rows, columns = np.nonzero(covered(image))
    return columns.min(), rows.min(), columns.max() + 1, rows.max() + 1


class ViewingCase(ProgramTest):
    def camera(self, camera, *flags):
        return self.ask("trace", stage(STILL_LIFE, camera), "--camera", *flags)

    def point(self, camera, point):
        return self.ask("trace", stage(STILL_LIFE, camera), f"--point={point}")

    def close(self, got, wanted):
        self.assert_same(got, wanted, 1e-6)


class Placing(ViewingCase):
    def test_every_stance_gives_the_same_matrix(self):
        view = [[0, 0, -1, 0], [-0.6, 0.8, 0, 0], [0.8, 0.6, 0, -5], [0, 0, 0, 1]]
        angle = math.degrees(math.atan2(3, 4))
        for camera in ({"eye": [4, 3, 0]},
                       {"eye": [4, 3, 0], "normal": [8, 6, 0], "up": [-1, 0, 0]},
                       {"eye": [4, 3, 0], "rotate": {"yaw": 90, "pitch": -angle}},
                       {"orbit": {"azimuth": 90, "elevation": angle, "distance": 5},
                        "target": [0, 0, 0]},
                       {"view": view},
                       {"view": (np.diag([1, -1, -1, 1]) @ view).tolist(), "axes": "opencv"}):
            with self.subTest(camera):
                self.close(self.camera(camera)["view"], view)

    def test_v_from_one_one_one(self):
        self.close(self.camera({"eye": [1, 1, 1]})["v"], np.array([-1, 2, -1]) / math.sqrt(6))

    def test_what_is_left_out_is_fitted(self):
        for camera in (None, {"ortho": {}}, {"oblique": {"preset": "cavalier"}},
                       {"orbit": {"azimuth": 200, "elevation": -40}}):
            with self.subTest(camera):
                left, top, right, bottom = extent(self.render(stage(STILL_LIFE, camera)))
                self.assertTrue(left > 0 and top > 0 and right < 64 and bottom < 48)
                self.assertGreater(max((right - left) / 64, (bottom - top) / 48), 0.8)

    def test_a_degenerate_camera_is_told_what_to_change(self):
        for camera, advice in (({"eye": [0, 2, 0]}, "choose an up"),
                               ({"eye": [0, 0, 0]}, "move the eye or the target"),
                               ({"perspective": {"near": 0}}, "near must be above 0"),
                               ({"perspective": {"near": 9, "far": 1}}, "swap"),
                               ({"perspective": {"near": 1}, "convention": "signed"}, "below 0"),
                               ({"ortho": {**SIDES, "right": -1}}, "move them apart"),
                               ({"view": np.tri(4).tolist()}, "transpose")):
            with self.subTest(camera):
                message = self.refusal(stage(STILL_LIFE, camera))
                self.assertRegex(message, r":\d+:\d+: .*" + advice)


class Lenses(ViewingCase):
    def test_each_lens_sends_a_point_where_its_formula_says(self):
        depth = {"near": 1, "far": 3}
        for lens, ndc in (
                ({"perspective": {"fovy": 90, **depth}}, [3 / 8, 1 / 4, 1 / 2]),
                ({"perspective": {"fovy": 90, "aspect": 1, "near": 1}, "shift": [1, -1]},
                 [3 / 2, -3 / 4]),
                ({"frustum": {**SIDES, "left": 0, **depth}}, [0, 1 / 4, 1 / 2]),
                ({"frustum": {**SIDES, "near": -1, "far": -3}, "convention": "signed"},
                 [1 / 2, 1 / 4, -1 / 2]),
                ({"intrinsics": {"fx": 32, "fy": 48, "cx": 15.5, "cy": 35.5}}, [0, 0]),
                ({"ortho": {"height": 3, **depth}}, [1 / 2, 1 / 3, 0]),
                ({"oblique": {**SIDES, **depth, "preset": "cabinet"}},
                 [1 + 8 ** -0.5, 1 / 2 + 8 ** -0.5, 0]),
                ({"oblique": {**SIDES, **depth, "theta": 135, "phi": 90, "widen": True}},
                 [1 / 2, 1 / 2, 0]),
                ({"projection": [[2, 0, 0, 0], [0, 2, 0, 0], [0, 0, -1, -2], [0, 0, -1, 0]]},
                 [1, 1 / 2, 0])):
            with self.subTest(lens):
                self.close(self.point({**AHEAD, **lens}, "1,0.5,-2")["ndc"][:len(ndc)], ndc)

    def test_an_infinite_far_plane_is_the_limit(self):
        got = self.camera({"perspective": {"near": 2}}, "--set", "camera.perspective.far=.inf")
        self.close(got["projection"][2], [0, 0, -1, -4])

    def test_both_conventions_give_the_same_picture(self):
        for lens in ("frustum", "ortho"):
            pictures = [self.render(stage(STILL_LIFE, {
                "eye": [1, 1, 2], "convention": convention,
                lens: {**SIDES, "near": 2 * sign, "far": 3 * sign}}))
                for convention, sign in (("opengl", 1), ("signed", -1))]
            self.assertTrue(pictures[0][..., :3].any())
            self.assert_same(*pictures)

    def test_a_negated_projection_is_warned_of(self):
        negated = [[-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, 1, 2], [0, 0, 1, 0]]
        self.assertIn("negate", self.warnings(stage(STILL_LIFE, {"projection": negated})))


class ProjectionsWithNoInverse(ViewingCase):
    ONTO_A_PLANE = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, -0.5, 0]]
    FROM_BEHIND_THE_PLANE = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0], [0, 0, -0.25, 1]]
    PARALLEL = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 1]]
    ALL = ONTO_A_PLANE, FROM_BEHIND_THE_PLANE, PARALLEL

    @staticmethod
    def scene(projection, **more):
        """The nearer square comes first, so that only a depth test can show it."""
        squares = [rectangle(-9, -9, 9, 9, z, material=unlit(color))
                   for z, color in ((-3, "red"), (-4, "blue"))]
        camera = {"eye": [0, 0, 1], "target": [0, 0, 0], "projection": projection, **more}
        return {"image": {"size": [40, 20]}, "camera": camera, "objects": squares}

    def test_a_point_goes_through_the_plain_matrices(self):
        for projection in self.ALL:
            with self.subTest(projection):
                got = self.ask("trace", self.scene(projection), "--point", "1,0.5,-3")
                clip = np.array(projection) @ [1, 0.5, -4, 1]
                ndc = clip[:3] / clip[3]
                window = (ndc + 1) * [20, 10, 0.5]
                for key, wanted in (("world", [1, 0.5, -3, 1]), ("eye", [1, 0.5, -4, 1]),
                                    ("clip", clip), ("ndc", ndc), ("window", window),
                                    ("pixel", [window[0], 20 - window[1]])):
                    self.close(got[key], wanted)
                self.assertEqual(got["inside"], projection != self.ONTO_A_PLANE)

    def test_the_camera_is_shown_and_both_say_that_depth_is_lost(self):
        for projection in self.ALL:
            scene = self.file_of(self.scene(projection))
            self.close(self.ask("trace", scene, "--camera")["projection"], projection)
            for what in (["--camera"], ["--point", "0,0,-1"]):
                self.assertIn(b"depth is lost", self.call("trace", scene, *what).stdout)

    def test_a_fitted_camera_can_be_traced_too(self):
        for projection in self.ALL:
            scene = {"camera": {"projection": projection}, "objects": [{"shape": "cube"}]}
            self.assertGreater(self.ask("trace", scene, "--point", "0,0,0")["clip"][3], 0)

    def test_drawing_is_refused_with_a_row_that_works(self):
        for projection in self.ALL:
            for convention in ("opengl", "signed"):
                with self.subTest(projection=projection, convention=convention):
                    scene = self.scene(projection, convention=convention)
                    self.call("trace", self.file_of(scene), "--pixel", "1,1", status=2)
                    message = self.refusal(scene)
                    self.assertIn("depth is lost", message)
                    row = message.split("third row ")[1].split(";")[0]
                    picture = self.render(scene, "--set", f"camera.projection.2={row}")
                    self.assert_same(picture[10, 20], [255, 0, 0, 255])

    def test_one_that_loses_more_than_depth_is_refused_everywhere(self):
        scene = self.file_of(self.scene(np.diag([1, 0, 0, 1])))
        self.assertIn("four independent rows", self.refusal(scene))
        self.call("trace", scene, "--point", "0,0,0", status=2)


class SeveralViews(ViewingCase):
    def test_a_viewport_counts_from_the_top_left_and_confines_its_camera(self):
        views = [{"viewport": [5, 7, 20, 10], "camera": {"eye": [0, 0, 1]}}]
        image = self.render(stage([rectangle(-9, -9, 9, 9)], views=views))
        self.assertEqual(extent(image), (5, 7, 25, 17))

    def test_stereo_eyes_agree_only_at_the_focus(self):
        camera = {**AHEAD, "perspective": {"fovy": 90}, "stereo": {"separation": 1, "focus": 4}}
        for distance, parallax in ((4, 0), (2, 6), (12, -4)):  # 24 (1/distance - 1/4)
            half = distance / 6
            image = self.render(stage([rectangle(-half, -1, half, 1, -distance)], camera))
            self.assertEqual(extent(image[:, :32])[0] - extent(image[:, 32:])[0], parallax)

    def test_regions_stitch_into_the_whole(self):
        scene = stage(STILL_LIFE, samples=4)
        pieces = [[self.render(scene, "--region", f"{x},{y},{w},{h}")
                   for x, w in ((0, 27), (27, 37))] for y, h in ((0, 19), (19, 29))]
        self.assert_same(np.vstack([np.hstack(row) for row in pieces]), self.render(scene))


class PlanesAndLines(ViewingCase):
    def test_clip_planes_are_in_world_space(self):
        moved = {**rectangle(0, 0, 32, 24), "scale": 2}
        planes = [[1, 0, 0, -10], [-2, 0, 0, 60], [0, -1, 0, 40]]
        image = self.render(stage([moved], FLAT, clip_planes=planes))
        self.assertEqual(extent(image), (10, 8, 30, 48))

    def test_a_line_that_passes_behind_the_eye_stays_on_its_side(self):
        camera = {**AHEAD, "perspective": {"fovy": 90, "near": 0.1, "far": 9}}
        left, _, right, _ = extent(self.render(stage([line([1, .1, -4], [1, .1, 4])], camera)))
        self.assertLessEqual(abs(left - 38), 1)
        self.assertEqual(right, 64)

    def test_lines_are_depth_tested_and_anti_aliased(self):
        cover = rectangle(30, 0, 64, 48, 1, material=unlit("black"))
        objects = [cover, line([10, 10, 0], [50, 27, 0])]
        image = self.render(stage(objects, FLAT, samples=4))
        self.assertEqual(extent(image)[2], 30)
        self.assertGreater(len(np.unique(image[..., 0])), 2)

    def test_points_have_their_size_in_pixels(self):
        dot = {"mesh": {"positions": [[20, 18, 0]], "points": [0]},
               "material": unlit(point_size=6)}
        self.assertEqual(extent(self.render(stage([dot], FLAT))), (17, 27, 23, 33))

    def test_a_wireframe_is_hollow(self):
        frame = rectangle(10.5, 10.5, 50.5, 40.5, material=unlit(wireframe=True))
        image = self.render(stage([frame], FLAT))
        self.assertEqual((image[22, 10, 0], image[22, 15, 0], image[22, 50, 0]), (255, 0, 255))

    def test_a_concave_polygon_keeps_its_notch(self):
        outline = [[40, 40], [30, 40], [30, 20], [20, 20], [20, 40], [10, 40], [10, 10], [40, 10]]
        mesh = {"positions": [[x, y, 0] for x, y in outline], "polygons": [list(range(8))]}
        image = self.render(stage([{"mesh": mesh, "material": unlit()}], FLAT))
        self.assertEqual(np.count_nonzero(image[..., 0]), 30 * 30 - 10 * 20)


class Rotations(ViewingCase):
    def test_every_form_is_read_and_traced_back(self):
        for rotate in ({"axis": [2, 2, 2], "angle": 120}, {"quaternion": [1, 1, 1, 1]},
                       {"yaw": 90, "roll": 90}, {"euler": [90, 0, 90], "order": "zyx"}):
            with self.subTest(rotate):
                got = self.camera({"eye": [0, 0, 0], "rotate": rotate})
                self.close([got["u"], got["v"], got["n"]], [[0, 1, 0], [0, 0, 1], [1, 0, 0]])
                self.close(got["quaternion"], [0.5] * 4)
                self.close([got[k] for k in ("angle", "yaw", "pitch", "roll")], [120, 90, 0, 90])

    def test_gimbal_lock_gives_the_whole_turn_to_yaw(self):
        got = self.camera({"eye": [0, 0, 0], "rotate": {"yaw": 10, "pitch": -90, "roll": 25}})
        self.close([got["yaw"], got["pitch"], got["roll"]], [35, -90, 0])

    def test_a_child_is_placed_in_its_parents_frame(self):
        hand = {**rectangle(0, 0, 4, 2), "translate": [10, 0, 0]}
        arm = {"translate": [30, 5, 0], "rotate": {"roll": 90}, "scale": 2, "children": [hand]}
        self.assertEqual(extent(self.render(stage([arm], FLAT))), (26, 15, 30, 23))


class Animation(ViewingCase):
    def swinging(self, camera=None):
        keys = [{"time": 0, "rotate": {"roll": 135}, "translate": [22, 24, 0]},
                {"time": 1, "rotate": {"roll": -135}, "translate": [42, 24, 0]}]
        return stage([{**rectangle(0, -2, 20, 2), "keys": keys}], camera,
                     animation={"frames": 3, "fps": 2})

    def film(self, scene, *flags):
        raw = self.call("render", self.file_of(scene), *flags, "--raw", "-o", "-").stdout
        return np.frombuffer(raw, np.uint8).reshape(-1, 48, 64, 4)

    def test_keys_turn_the_short_way(self):
        self.assertEqual(extent(self.render(self.swinging(FLAT), "--time", "0.5")),
                         (12, 22, 32, 26))

    def test_a_frame_is_the_same_alone_as_in_a_run(self):
        scene = self.swinging()
        frames = self.film(scene)
        self.assertEqual(len(frames), 3)
        self.assert_same(self.film(scene, "--frames", "1-2"), frames[1:])
        self.assert_same(self.film(scene, "--time", "1"), frames[2:])

    def test_camera_keys_move_the_eye(self):
        keys = [{"time": 0, "eye": [0, 0, 2]}, {"time": 2, "eye": [0, 0, 10]}]
        self.close(self.camera({"keys": keys}, "--time", "0.5")["view"][2], [0, 0, 1, -4])

    def test_a_turntable_steps_the_azimuth(self):
        def orbit(azimuth):
            return stage(STILL_LIFE, {
                "orbit": {"azimuth": azimuth, "elevation": 30, "distance": 3}, "target": [0, 0, 0]})

        frames = self.film(orbit(0), "--turntable", "4")
        self.assert_same(frames, np.concatenate([self.film(orbit(90 * i)) for i in range(4)]))

    def test_a_fitted_turntable_never_touches_the_border(self):
        for frame in self.film(stage(STILL_LIFE), "--turntable", "7"):
            left, top, right, bottom = extent(frame)
            self.assertTrue(left > 0 and top > 0 and right < 64 and bottom < 48)


class Flags(ViewingCase):
    def test_views_and_orbits_aim_the_fitted_camera(self):
        for flags, n in (("--view front", [0, 0, 1]), ("--view left", [-1, 0, 0]),
                         ("--view top", [0, 1, 0]), ("--view iso", [3 ** -0.5] * 3),
                         ("--orbit 90,30", [0.75 ** 0.5, 0.5, 0]),
                         ("--view front --up z", [0, -1, 0])):
            with self.subTest(flags):
                self.close(self.camera(None, *flags.split())["n"], n)

    def test_ortho_and_zoom_change_the_lens(self):
        plain, zoomed = (np.array(self.camera(None, "--ortho", *flags)["projection"])
                         for flags in ([], ["--zoom", "2"]))
        self.close(plain[3], [0, 0, 0, 1])
        self.close(zoomed, np.diag([2, 2, 1, 1]) @ plain)

    def test_a_point_is_traced_through_every_space(self):
        got = self.point(FLAT, "16,36,2")
        self.close([got["eye"], got["clip"]], [[16, 36, -3, 1], [-0.5, 0.5, -0.5, 1]])
        self.close([*got["window"], *got["pixel"][:2]], [16, 36, 0.25, 16, 12])
        self.assertTrue(got["inside"])
        self.assertFalse(self.point(FLAT, "16,36,4.5")["inside"])


if __name__ == "__main__":
    unittest.main()
