"""Loading, editing and drawing from Python, against the program."""
import multiprocessing
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import rasterizer
from PIL import Image

from harness import MODELS, ModuleTest, small

CORNERS = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0.5]])
FACES = np.array([[0, 1, 2], [0, 2, 3]])
PINHOLE = {"fx": 70, "fy": 60, "cx": 30, "cy": 26}
FRONT = np.array([[1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 4], [0, 0, 0, 1]])


def draw(source):
    return rasterizer.load(source).render().rgba


class Loading(ModuleTest):
    def test_every_buffer_is_the_program_s(self):
        content = small({"model": str(MODELS / "crate.gltf"), "keys": [{"time": 1, "scale": 2}]})
        wanted = self.render(content, "--time=0.5", "--depth=depth.npy", "--normals=normals.npy",
                             "--ids=ids.npy")
        frame = rasterizer.load(content).render(0.5, depth=True, normals=True, ids=True)
        self.assert_same(frame.rgba, wanted)
        for name in ("depth", "normals", "ids"):
            self.assertEqual(getattr(frame, name).dtype, np.load(f"{name}.npy").dtype)
            self.assert_same(getattr(frame, name), np.load(f"{name}.npy"))

    def test_a_path_and_bytes(self):
        path = MODELS / "house.obj"
        scenes = rasterizer.load(path), rasterizer.load(path.read_bytes(), name=path)
        for scene in scenes:
            scene.set("image.size", (64, 48))
            self.assert_same(scene.render().rgba, self.render(path, "--size=64x48"))

    def test_arrays_of_any_layout_are_as_lists(self):
        wanted = self.render(small({"mesh": {"positions": CORNERS, "triangles": FACES}}))
        for positions, faces in ((CORNERS.astype("f2"), FACES.astype("u4")),
                                 (np.asfortranarray(CORNERS, "f4"), FACES.astype("q")),
                                 (CORNERS.astype(">f8"), FACES.astype("u1")),
                                 (list(CORNERS), FACES[::-1][::-1].astype(float))):
            self.assert_same(draw(small({"mesh": {"positions": positions, "triangles": faces}})),
                             wanted)

    def test_an_array_is_the_image_that_its_file_would_be(self):
        def lit_by(image):
            return small({"shape": "cube", "material": {"texture": image, "roughness_map": image,
                                                        "shading": "pbr"}},
                         lights=[{"type": "environment", "image": image}])

        for shape in ((4, 8, 4), (4, 8, 3), (4, 8)):
            texels = np.random.default_rng(1).integers(0, 256, shape, np.uint8)
            Image.fromarray(texels).save("a.png")
            self.assert_same(draw(lit_by(texels)), self.render(lit_by("a.png")))

    def test_one_mesh_and_one_array_may_serve_many_keys(self):
        mesh = {"positions": CORNERS, "normals": CORNERS, "triangles": FACES}
        content = small({"mesh": mesh}, {"mesh": mesh, "translate": [1, 0, 0]},
                        {"mesh": {"positions": CORNERS, "lines": FACES}, "scale": 2})
        scene = rasterizer.load(content)
        self.assert_same(scene.render().rgba, self.render(content))
        scene.set("objects.0.mesh.positions", -CORNERS)
        self.assert_same(scene.meshes(2)[0].positions, CORNERS)

    def test_any_text_survives(self):
        name = "a: \"#*\\ \n\t\x7f\x85\u2028\ufeff\U0001f407"
        scene = rasterizer.load(small({"name": name, "mesh": {"positions": CORNERS[:3]}}))
        scene.set("objects.1", {"name": name[::-1]})
        self.assertEqual([each.name for each in scene.objects], [name, name[::-1]])

    def test_root(self):
        with self.assertRaisesRegex(rasterizer.Error, "outside the root"):
            rasterizer.load(small({"model": MODELS / "cube.ply"}), root=".")

    def test_a_warning_is_raised_once(self):
        scene = rasterizer.load(small({"shape": "cube"}))
        scene.set("objects.0.material.clearcoat", 1)
        with self.assertWarnsRegex(rasterizer.SceneWarning, "`clearcoat` has no effect"):
            scene.render()
        with warnings.catch_warnings(action="error"):
            scene.render()
        self.assertEqual(len(scene.notes), 1)


class Editing(ModuleTest):
    def test_no_file_is_read_again(self):
        Path("a.ply").write_bytes((MODELS / "torus.ply").read_bytes())
        wanted = self.render(small({"model": "a.ply", "scale": 2}, {"model": "a.ply"}))
        scene = rasterizer.load(small({"model": "a.ply", "visible": False}))
        Path("a.ply").unlink()
        scene.set("objects.0.scale", np.float32(2))
        scene.set("objects[0].visible", None)
        scene.set("objects.1", {"model": Path("a.ply")})
        self.assert_same(scene.render().rgba, wanted)

    def test_by_id_or_name(self):
        mesh = {"positions": CORNERS, "triangles": FACES}
        scene = rasterizer.load(small({"name": "a", "mesh": mesh}, {"shape": "cube"}))
        matrix = np.diag([1, 2, 1, 1])
        scene.set_matrix("a", matrix)
        scene.set_visible(np.uint32(2), False)
        scene.set_vertices("a", CORNERS * [1, 1, -1])
        self.assert_same(scene.render().rgba, draw(small(
            {"mesh": {**mesh, "positions": CORNERS * [1, 1, -1]}, "matrix": matrix})))
        self.assertEqual(scene.objects, [(1, "a", 0, True), (2, None, 0, False)])
        self.assert_same(scene.bounds(), [[0, 0, -0.5], [1, 2, 0]])

    def test_a_model_s_meshes_are_where_it_is_drawn(self):
        scene = rasterizer.load(small({"model": MODELS / "crate.glb", "translate": [5, 0, 0]}))
        points = np.vstack([mesh.positions @ mesh.matrix[:3, :3].T + mesh.matrix[:3, 3]
                            for mesh in scene.meshes(1)])
        self.assert_same([points.min(axis=0), points.max(axis=0)], scene.bounds(), 1e-6)

    def test_a_held_camera(self):
        scene = rasterizer.load(small({"shape": "sphere"}))
        first = scene.render(ids=True)
        scene.hold_camera()
        scene.set("objects.0.scale", 0.5)
        second = scene.render(ids=True)
        self.assert_same(second.camera.view, first.camera.view)
        self.assertLess(second.boxes[1][2], 0.6 * first.boxes[1][2])

    def test_mistakes_raise_and_change_nothing(self):
        scene = rasterizer.load(small({"mesh": {"positions": CORNERS, "triangles": FACES}}))
        before, error = scene.render().rgba, rasterizer.Error
        for key, value, kind, words in (
                ("traslate", [0, 0, 0], error, "objects.0.traslate: .*did you mean `translate`"),
                ("translate", np.zeros(4), error, "3 numbers, not 4"),
                ("translate", [0, np.nan, 0], error, "NaN"),
                ("translate", object(), TypeError, "cannot hold object"),
                ("mesh.positions", np.zeros((4, 2)), error, "N x 3, not 4 x 2"),
                ("mesh.positions", CORNERS[:2], error, "index 2 is out of range"),
                ("mesh.positions", CORNERS + np.inf, error, "inf in row 0"),
                ("mesh.positions", CORNERS * 1j, TypeError, "array of complex"),
                ("mesh.positions", np.zeros((1, 1, 1, 3)), error, "4 dimensions"),
                ("mesh.positions.0", [0, 0, 0], error, "set the whole"),
                ("mesh.triangles", FACES - 1, error, "index -1"),
                ("mesh.triangles", FACES / 2, error, "whole numbers"),
                ("mesh.normals", CORNERS[1:], error, "4 rows"),
                ("mesh.colors", CORNERS * 255, error, "from 0 to 1, or bytes"),
                ("material.texture", np.zeros((0, 4, 3)), error, "not 0 x 4 x 3"),
                ("material.texture", np.zeros((4, 4, 5)), error, "not 4 x 4 x 5")):
            with self.subTest(words), self.assertRaisesRegex(kind, words):
                scene.set(f"objects.0.{key}", value)
        for mistake, words in (
                (lambda: scene.set_matrix(1, np.eye(3)), "4 x 4"),
                (lambda: scene.set_matrix(2 ** 32 + 1, np.eye(4)), "no object"),
                (lambda: scene.set_visible("b", False), "the name `b`"),
                (lambda: scene.set_vertices(1, CORNERS[1:]), "4 vertices, not 3"),
                (lambda: scene.set_vertices(1, CORNERS, CORNERS[1:]), "normals must be 4 x 3"),
                (lambda: scene.meshes(2), "no object has the id 2"),
                (lambda: scene.render(np.nan), "finite"),
                (lambda: scene.render(threads=-1), "negative"),
                (lambda: scene.render().depth, r"render\(depth=True\)"),
                (lambda: rasterizer.load("absent.glb"), "cannot open absent.glb"),
                (lambda: rasterizer.load(small({}, {"shap": 1})), "^objects.1.shap: unknown key")):
            with self.subTest(words), self.assertRaisesRegex(error, words):
                mistake()
        self.assert_same(scene.render().rgba, before)


class Frames(ModuleTest):
    def test_the_camera_in_both_conventions(self):
        camera = {"view": FRONT, "axes": "opencv", "intrinsics": {**PINHOLE, "near": 1, "far": 9}}
        scene = rasterizer.load(small({"shape": "cube"}, camera=camera))
        got = scene.render().camera
        self.assert_same(got.extrinsics, FRONT)
        self.assert_same(got.view, np.diag([1, -1, -1, 1]) @ FRONT)
        self.assert_same(got.intrinsics, [[70, 0, 30], [0, 60, 26], [0, 0, 1]], 1e-9)
        scene.set("camera", {**camera, "convention": "signed",
                             "intrinsics": {**PINHOLE, "near": -1, "far": -9}})
        self.assert_same(scene.render().camera.projection, got.projection, 1e-12)
        scene.set("camera.ortho", {})
        self.assertIsNone(scene.render().camera.intrinsics)

    def test_any_view_keeps_its_pixels_through_later_frames(self):
        scene = rasterizer.load(small({"shape": "torus"}))
        kept = [scene.render().rgba[10:, :, 0].T, memoryview(scene.render().rgba)]
        copies = [np.array(view) for view in kept]
        scene.set("image.background", "red")
        for _ in range(8):
            scene.render(depth=True, ids=True)
        for view, copy in zip(kept, copies):
            self.assert_same(np.asarray(view), copy)

    def test_boxes(self):
        scene = rasterizer.load(small({"shape": "torus"}, {}, {"shape": "cone", "scale": 0.6}))
        frame = scene.render(rgba=False, ids=True)
        self.assertEqual(list(frame.boxes), [1, 3])
        for number, box in frame.boxes.items():
            y, x = np.nonzero(frame.ids == number)
            self.assertEqual(box, (x.min(), y.min(), np.ptp(x) + 1, np.ptp(y) + 1))
        scene.set("objects", [])
        self.assertEqual(scene.render(ids=True).boxes, {})

    def test_saving_and_comparing(self):
        frame = rasterizer.load(small({"shape": "torus"})).render()
        for name, tolerance in (("a/b.png", 0), ("b.jpg", 60), ("b.webp", 60)):
            frame.save(name)
            self.assertTrue(rasterizer.diff(frame, name, tolerance=tolerance), name)
        self.assertEqual(frame._repr_png_()[:4], b"\x89PNG")
        self.assertTrue(rasterizer.diff(frame.rgba[..., :3], Image.open("a/b.png")).same)
        marked = frame.rgba.copy()
        marked[5, 7:9, 0] ^= 16
        different = rasterizer.diff(frame, marked)
        self.assertFalse(different)
        self.assertEqual(repr(different), "<Diff: 2 pixels differ by up to 16 in (7, 5, 2, 1)>")
        different.save("diff.png")
        self.assertEqual(self.picture("diff.png").shape, frame.rgba.shape)
        for allowance in ({"max_pixels": 2}, {"ignore": [(7, 5, 2, 1)]}, {"flip": 0.05}):
            self.assertTrue(rasterizer.diff(frame, marked, **allowance), allowance)
        self.assertIn("64x48 and 64x1", repr(rasterizer.diff(frame, marked[:1])))
        self.assertRaises(TypeError, rasterizer.diff, frame, marked / 255)
        for wrong in (marked[..., :2], marked[:0], "absent.png"):
            self.assertRaises(rasterizer.Error, rasterizer.diff, frame, wrong)


class Concurrency(ModuleTest):
    def test_other_threads_run_while_it_draws(self):
        """Nothing else gives up the lock between the two marks, with so long an interval."""
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        scene, go, marks = rasterizer.load({"objects": [{"shape": "torus"}]}), threading.Event(), []
        other = threading.Thread(target=lambda: go.wait() and marks.append("other"))
        other.start()
        go.set()
        for _ in range(1000):
            if not marks:
                scene.render(threads=1)
        marks.append("drawn")
        other.join()
        self.assertEqual(marks, ["other", "drawn"])

    def test_threads_may_share_a_scene(self):
        scene = rasterizer.load(small({"shape": "torus"}))

        def resize_and_draw(side):
            scene.set("image.size", [side, side])
            return scene.render().rgba.shape

        with ThreadPoolExecutor(4) as pool:
            shapes = list(pool.map(resize_and_draw, range(1, 100)))
        self.assertTrue(all(height == width for height, width, _ in shapes))

    def test_a_forked_worker_draws(self):
        scene = rasterizer.load({"objects": [{"shape": "torus"}]})
        wanted = scene.render(threads=2)
        worker = multiprocessing.get_context("fork").Process(
            target=lambda: scene.render(threads=2).save("child.png"), daemon=True)
        worker.start()
        worker.join(60)
        self.assertTrue(rasterizer.diff(wanted, "child.png"))
