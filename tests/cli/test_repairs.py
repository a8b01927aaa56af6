"""Exporters' habits, which version 2 repairs and version 1 draws as written."""
import base64
import struct

import numpy as np

from model_support import BLACK, BLUE, RED, SQUARE, SQUARE_FACES, WHITE, ModelTest, image_file

CORNERS = "mtllib a.mtl\n" + "".join(f"v {x} {y} {z}\n" for x, y, z in SQUARE)


def ply(kind, names, values):
    properties = "".join(f"property {kind} {name}\n" for name in names.split())
    return ("ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n"
            f"property float z\n{properties}element face 1\nproperty list uchar int vertex_index\n"
            "end_header\n" + "".join(f"{x} {y} {z} {values}\n" for x, y, z in SQUARE) + "4 0 1 2 3")


def stl(header, attribute):
    return header.ljust(80) + struct.pack("<I", 2) + b"".join(
        struct.pack("<12x9fH", *(c for i in face for c in SQUARE[i]), attribute)
        for face in SQUARE_FACES)


def gltf(arrays, **more):
    """Each array of floats is the accessor of its index. The one node has the first mesh."""
    uris = ["data:;base64," + base64.b64encode(array.tobytes()).decode() for array in arrays]
    return {"asset": {"version": "2.0"}, "nodes": [{"mesh": 0}], "scenes": [{"nodes": [0]}],
            "buffers": [{"byteLength": a.nbytes, "uri": uri} for a, uri in zip(arrays, uris)],
            "bufferViews": [{"buffer": i, "byteLength": a.nbytes} for i, a in enumerate(arrays)],
            "accessors": [{"bufferView": i, "componentType": 5126, "count": len(a),
                           "type": "SCALAR" if a.ndim == 1 else f"VEC{a.shape[1]}"}
                          for i, a in enumerate(arrays)], **more}


class RepairTest(ModelTest):
    def scene_of(self, name, **more):
        return {**super().scene_of(name, **more), "version": 2}


class Colors(RepairTest):
    def painted(self, statements, first_line=""):
        self.write("a.mtl", f"{first_line}\nnewmtl m\n{statements}\n")
        return self.write("a.obj", CORNERS + "usemtl m\nf 1 2 3 4\n")

    def assert_repaired(self, name, color, *notes):
        self.assert_same(self.draw(name)[8, 8], color, 1)
        self.assert_noted(name, *notes)
        self.assertGreater(abs(self.draw(name, "--set", "version=1")[8, 8] - color).max(), 1)

    def test_blender_writes_linear_colors(self):
        self.assert_repaired(self.painted("Kd 0.5 0 1", "# Blender 3.6.1 MTL File: 'a.blend'"),
                             (188, 0, 255))
        self.assertRegex(self.warnings("a.obj", "--strict", "--size", "8x8"), "^note: .* linear")
        self.assertEqual(len(self.ask("info", "a.obj", "--strict")["notes"]), 1)
        self.painted("Kd 1 0 0\nd 0", "# Blender MTL File")
        self.assertIn('"d 0"', self.refusal("a.obj", "--strict"))
        self.assertIn('"d 0"', self.call("check", "a.obj", "--strict", status=2).stderr)

    def test_levels_of_a_map(self):
        self.write("t.png", image_file([[(0, 100, 255)]]))
        self.assert_repaired(self.painted("map_Kd -mm 0.2 0.5 t.png"), (51, 101, 178))
        self.assert_repaired(self.painted("Kd 1 0 0\nmap_d -mm 0.5 1 t.png"), (188, 0, 0))
        self.assert_repaired(self.painted("Kd 1 0 0\nmap_d -imfchan b -mm 0 0.5 t.png"),
                             (188, 0, 0))

    def test_alpha_of_the_color_map(self):
        self.write("t.png", image_file([[(255, 0, 0, 128)]]))
        self.assert_repaired(self.painted("map_Kd t.png"), (188, 0, 0), "read as opacity")
        self.write("t.png", image_file([[(255, 0, 0, 0)]]))
        self.assert_noted("a.obj")

    def test_channel_of_the_opacity_map(self):
        self.write("t.png", image_file([[(0, 128, 255)]]))
        self.assert_repaired(self.painted("Kd 1 0 0\nmap_d -imfchan g t.png"), (188, 0, 0))

    def test_d_0_is_opaque_unless_another_is_d_1(self):
        self.assert_repaired(self.painted("Kd 1 0 0\nd 0"), RED, '"d 0"')
        self.painted("Kd 1 0 0\nd 0\nnewmtl n\nd 1")
        self.write("a.obj", CORNERS + "usemtl m\nf 1 2 3\nusemtl n\nf 1 3 4\n")
        self.assert_same(self.draw("a.obj")[12, 12], BLACK)

    def test_no_ks_is_no_highlight(self):
        lamp = ("--set", "lights=[{type: directional, direction: [0, 0, -1]}]")
        self.assert_same(self.draw(self.painted("Kd 1 0 0"), *lamp)[8, 8], RED)

    def test_ply_colors(self):
        self.assert_repaired(self.write("a.ply", ply("ushort", "red green blue", "9 99 255")),
                             (9, 99, 255), "16-bit")
        splats = ply("float", "nx ny nz f_dc_0 f_dc_1 f_dc_2 scale_0", "0 0 0 -9 0 1 2")
        self.assert_repaired(self.write("a.ply", splats), (0, 128, 199), "splats")
        plain = self.draw(self.write("a.ply", ply("uchar", "", "")))[8, 8]
        self.assert_repaired(self.write("a.ply", ply("uchar", "red green blue", "0 0 0")),
                             plain, "all black")

    def test_stl_colors(self):
        header = b"COLOR=\xff\xff\xff\xff"
        self.assert_repaired(self.write("a.stl", stl(header, 31)), RED)
        self.assert_repaired(self.write("a.stl", stl(header, 0x8000)), WHITE)
        self.assert_repaired(self.write("a.stl", stl(b"", 0x801f)), BLUE)
        self.assertIn("VisCAM", self.warnings("a.stl", "--size", "8x8"))
        self.assert_noted(self.write("a.stl", stl(b"", 0x2020)), "ignored")


class Faces(RepairTest):
    def lit(self, faces, *flags):
        self.write("a.mtl", "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n")
        return self.draw(self.write("a.obj", CORNERS + faces), *flags,
                         "--set", "lights=[{type: directional, direction: [0, 0, -1]}]")

    def test_each_side_of_a_doubled_face_shows_its_own(self):
        front, back = "usemtl red\nf 1 2 3 4\n", "usemtl blue\nf 4 3 2 1\n"
        wanted = self.lit(front)
        copies = "".join(f"v {x} {y} {z}\n" for x, y, z in SQUARE) + "usemtl blue\nf 8 7 6 5\n"
        for faces in (front + back, back + front, copies + front, "s 1\n" + back + front):
            with self.subTest(faces):
                self.assert_same(self.lit(faces), wanted)
                self.assert_noted("a.obj", "doubled")
        self.assert_same(self.lit("usemtl blue\nf 3 2 1\nusemtl red\nf 1 2 3\n",
                                  "--set", "version=1")[12, 12, 2], 255)

    def test_normals_against_the_winding(self):
        start = "usemtl red\nvn 0 0 1\nvn 0 0 -1\n"
        wanted = self.lit(start + "f 1 2 3 4")
        for faces in ("f 4//1 3//1 2//1 1//1", "f 1//2 2//2 3//2 4//2",
                      "f 1//1 2//1 3//1\nf 4//1 3//1 1//1"):
            with self.subTest(faces):
                self.assert_same(self.lit(start + faces), wanted)
                self.assert_noted("a.obj", "against the winding")
                self.assert_same(self.lit(start + faces, "--set", "version=1")[4, 4], BLACK)

    def test_mixed_winding_is_unified_before_smoothing(self):
        start = "usemtl red\nv 8 8 3\ns 1\nf 1 2 5\nf 2 3 5\nf 3 4 5\n"
        self.assert_same(self.lit(start + "f 4 1 5"), self.lit(start + "f 5 1 4"))
        self.assert_noted("a.obj", "against their neighbours")

    def test_and_before_a_scene_smooths_it(self):
        def tent(last):
            faces = [[0, 1, 4], [1, 2, 4], [2, 3, 4], last]
            name = self.write("a.obj", CORNERS + "v 8 8 3\n" + "".join(
                f"f {a + 1} {b + 1} {c + 1}\n" for a, b, c in faces))
            scene = self.scene_of(name, normals="smooth")
            yield self.render(scene, "--show", "normals")
            del scene["objects"][0]["model"]
            scene["objects"][0]["mesh"] = {"positions": SQUARE + [(8, 8, 3)], "triangles": faces}
            yield self.render(scene, "--show", "normals")

        self.assert_same(list(tent([4, 0, 3])), list(tent([3, 0, 4])))


class GltfFaces(RepairTest):
    FRONT = np.float32([SQUARE[i] for face in SQUARE_FACES for i in face])
    LAMP = ("--set", "lights=[{type: directional, direction: [0, 0, -1]}]")

    def lit(self, *parts, **look):
        """Each part is its corners, its normals' z and its colour."""
        arrays = [a for corners, z, _ in parts
                  for a in (corners, np.float32([(0, 0, z)] * len(corners)))]
        return self.draw(self.write("a.gltf", gltf(
            arrays,
            materials=[{"pbrMetallicRoughness": {"baseColorFactor": color, "metallicFactor": 0},
                        "doubleSided": True, **look} for _, _, color in parts],
            meshes=[{"primitives": [{"attributes": {"POSITION": 2 * i, "NORMAL": 2 * i + 1},
                                     "material": i} for i in range(len(parts))]}])), *self.LAMP)

    def test_doubled_faces(self):
        red, blue = (self.FRONT, 1, [1, 0, 0, 1]), (self.FRONT[::-1], -1, [0, 0, 1, 1])
        wanted = self.lit(red)
        for parts in ((red, blue), (blue, red), ((self.FRONT[2::-1], *blue[1:]), red)):
            self.assert_same(self.lit(*parts), wanted)
            self.assert_noted("a.gltf", "doubled")
        self.lit(blue, red, doubleSided=False)
        self.assert_noted("a.gltf")

    def test_normals_against_the_winding(self):
        red = [1, 0, 0, 1]
        wanted = self.lit((self.FRONT, 1, red))
        mixed = np.concatenate([self.FRONT[:3], self.FRONT[:2:-1]])
        for corners, z, both in ((self.FRONT[::-1], 1, True), (mixed, 1, True),
                                 (self.FRONT, -1, False)):
            self.assert_same(self.lit((corners, z, red), doubleSided=both), wanted)
            self.assert_noted("a.gltf", "against the winding")

    def test_leaves_keep_the_normals_that_an_artist_gave_them(self):
        self.assert_same(self.lit((self.FRONT, -1, [1, 0, 0, 1]), alphaMode="MASK")[8, 8], BLACK)
        self.assert_noted("a.gltf")


class Framing(ModelTest):
    FLAGS = ("--size", "64x64", "--quality", "fast")
    GRID = "".join(f"v {x} {y} {x * y % 3}\n" for x in range(6) for y in range(6))
    STRIP = "".join(f"f {i} {i + 6} {i + 1}\n" for i in range(1, 30))
    STRAY = "v 0 -900 0\nv 1 -900 0\nv 0 -901 0\nf -1 -2 -3\n"

    def view_of(self, source, *flags):
        return self.ask("trace", source, "--camera", *flags)["view"]

    def assert_framed(self, clean, more, note):
        wanted = self.render(self.write("clean.obj", clean), *self.FLAGS)
        self.assert_same(self.render(self.write("a.obj", clean + more), *self.FLAGS), wanted, 3)
        self.assertIn(note, self.warnings("a.obj", *self.FLAGS))
        self.assertNotIn(note, self.warnings("a.obj", *self.FLAGS, "--set", "version=1"))

    def test_strays_are_left_out(self):
        self.assert_framed(self.GRID + self.STRIP, "v 0 900 0\nv 1 900 0\nv 0 901 0\nf -1 -2 -3\n",
                           "stray")
        self.assert_framed(self.GRID + self.STRIP, "v 0 -900 0\np -1\n", "stray")

    def test_a_stray_vertex_makes_no_spike_worth_framing(self):
        name = self.write("a.obj", self.GRID + self.STRIP + "v 0 900 0\nf 1 2 -1\nf 2 3 -1\n")
        clean = self.write("clean.obj", self.GRID + self.STRIP)
        self.assert_same(*(self.view_of(model) for model in (name, clean)), 1e-9)

    def test_strays_of_many_objects_that_move(self):
        def crowd(model):
            keys = [{"time": 0, "scale": 1}, {"time": 1, "scale": 2}]
            objects = [{"model": model, "translate": [i, 0, 0], "keys": keys} for i in range(20)]
            return {"version": 2, "objects": objects + [{"shape": "cube"}]}

        clean = self.write("clean.obj", self.GRID + self.STRIP)
        name = self.write("a.obj", self.GRID + self.STRIP + self.STRAY)
        self.assert_same(self.view_of(crowd(name)), self.view_of(crowd(clean)), 1e-9)
        self.assertIn("far from all the rest (20)", self.warnings(crowd(name), *self.FLAGS))

    def test_strays_leave_the_ground_and_occlusion_alone(self):
        wanted = self.render(self.write("clean.obj", self.GRID + self.STRIP), "--size", "64x64")
        name = self.write("a.obj", self.GRID + self.STRIP + self.STRAY)
        self.assert_same(self.render(name, "--size", "64x64"), wanted, 3)

    def morphing(self, stray):
        """A strip that a morph target makes four times as large in one second."""
        corners = np.float32([[x + k % 2, k // 2, 0] for x in range(9) for k in range(3)] + stray)
        return self.write("a.gltf", gltf(
            [corners, 3 * corners, np.float32([0, 1])],
            meshes=[{"primitives": [{"attributes": {"POSITION": 0},
                                     "targets": [{"POSITION": 1}]}]}],
            animations=[{"samplers": [{"input": 2, "output": 2}],
                         "channels": [{"sampler": 0, "target": {"node": 0, "path": "weights"}}]}]))

    def test_a_still_is_framed_for_its_moment_and_frames_together(self):
        name = self.morphing([])
        first = self.render(name, *self.FLAGS)
        self.assert_same(self.render(name, *self.FLAGS, "--time", 1), first, 3)
        self.call("render", name, *self.FLAGS, "-o", "%d.png")
        self.assertGreater(abs(self.picture("0.png") - first).max(), 30)
        self.assert_same(self.render(name, *self.FLAGS, "--frames", 0), self.picture("0.png"))
        old = ("--set", "version=1")
        self.assert_same(self.view_of(name, *old), self.view_of(name, *old, "--frames", 0))

    def test_strays_of_a_mesh_that_deforms(self):
        for flags in (("--frames", 0), ("--time", 0.5)):
            wanted = self.view_of(self.morphing([]), *flags)
            got = self.view_of(self.morphing([[0, 900, 0], [1, 900, 0], [0, 901, 0]]), *flags)
            self.assert_same(got, wanted, 1e-9)

    def test_a_far_part_is_no_stray(self):
        far = "v 0 900 0\nv 1 900 0\nv 0 901 0\n" + "f -1 -2 -3\n" * 12
        name = self.write("a.obj", self.GRID + self.STRIP * 9 + far)
        self.assertNotIn("stray", self.warnings(name, *self.FLAGS))

    def test_only_a_faint_plane_is_left_out(self):
        clean = "mtllib a.mtl\nusemtl m\n" + self.GRID + self.STRIP
        plane = "usemtl plane\nv -99 -1 99\nv 99 -1 99\nv 0 -1 -99\nf -3 -2 -1\n"
        self.write("a.mtl", "newmtl m\nKd 1 0 0\nnewmtl plane\nKd 0 0 0\nd 0.01\n")
        self.assert_framed(clean, plane, "hardly be seen")
        self.write("a.mtl", "newmtl m\nKd 1 0 0\nnewmtl plane\nKd 0 0 0\n")
        self.assertNotIn("framing", self.warnings("a.obj", *self.FLAGS))

    def test_a_bright_lamp_lowers_the_exposure(self):
        name = self.write("a.gltf", gltf(
            [np.float32([[-1, -1, 0], [1, -1, 0], [0, 1, 0]])],
            materials=[{"pbrMetallicRoughness": {"baseColorFactor": [0.6, 0.1, 0.1, 1],
                                                 "metallicFactor": 0}}],
            meshes=[{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
            extensions={"KHR_lights_punctual": {"lights": [{"type": "point", "intensity": 40000}]}},
            scenes=[{"nodes": [0, 1]}],
            nodes=[{"mesh": 0}, {"translation": [0, 0, 5],
                                 "extensions": {"KHR_lights_punctual": {"light": 0}}}]))
        red, green = self.render(name, *self.FLAGS)[32, 32, :2]
        self.assertGreater(red, green + 100)
        self.assertIn("exposure is -9 stops", self.warnings(name, *self.FLAGS))
        unlit_side = ("--view", "back", "--set", "objects.0.override.cull=none")
        self.assertGreater(self.render(name, *self.FLAGS, *unlit_side)[32, 32, 0], 100)
        burnt = self.render(name, *self.FLAGS, "--set", "image.exposure=0")
        self.assertGreater(burnt[32, 32, 1], 240)
