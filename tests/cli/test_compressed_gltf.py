"""Draco, meshopt and WebP."""
import base64
import ctypes
import ctypes.util
import struct

import numpy as np

from model_support import BLUE, GREEN, RED, SQUARE, WHITE, image_file, quadrants
from support import needs_format
from test_gltf import BOUNDS, GltfTest, Model, data_uri

# Model's square from Draco's encoder, at 8 bits: attribute 0 is POSITION, and 1 is TEXCOORD_0.
DRACO_SQUARE = base64.b64decode(
    "RFJBQ08CAgEBAAAABAIBAgAAAR//ARH/AREC/wAAAAAAAQAJAwAAAgEDCQIAAQIBAQEAAwMBMAEQAwAogpgAAAAA"
    "AP8AAAAAAABAAAAAQAAAAAAAAEBBCAEBAQADAwEgASADAPCDpgAAAAAA/wAAAAAAAAAAAAAAAACAPwg=")

# A triangle with positions of 11 bits and normals of 8, and the floats that Draco's own decoder
# gives for it where nothing is fused.
DRACO_TRIANGLE = base64.b64decode(
    "RFJBQ08CAgEAAAABAwEAAQIBAgAJAwAAAQkDAAECAwABAQAMA1UVH1UVWRUDKJCGCAA0KZ37KIEBAAAAAP8HAAAAAw"
    "EACRtVFa0qAwRwgbZ//VNUPP8AAAB/AAAAzcyMPzMzE0AzMzO/zMxcQQsI")
POSITIONS = [(1.10000002, 2.29999995, -0.699999988), (14.8999996, 3.70224714, 1.30224705),
             (6.10224676, 15.2977524, 3.89775252)]
NORMALS = [(0.594700754, 0, 0.803947151), (-0.473448724, 0.595192611, 0.649301231),
           (-0.361568898, -0.477787375, 0.800616801)]


def draco(data=DRACO_SQUARE, uv_id=1):
    model = Model().paint({"uri": data_uri(quadrants())})
    for accessor in model["accessors"]:
        del accessor["bufferView"]
    model.primitive["extensions"] = {"KHR_draco_mesh_compression": {
        "bufferView": model.view(data), "attributes": {"POSITION": 0, "TEXCOORD_0": uv_id}}}
    model["extensionsRequired"] = ["KHR_draco_mesh_compression"]
    return model


@needs_format("Draco")
class Draco(GltfTest):
    def test_positions_and_texture_coordinates(self):
        self.assert_quadrants(self.show(draco()))
        self.assert_noted("a.gltf")
        self.assert_same(self.facts(draco())["bounds"], BOUNDS, 1e-5)

    def test_every_bit_is_pinned(self):
        model = Model()
        model.attributes.update(POSITION=model.add(POSITIONS), NORMAL=model.add(NORMALS))
        model.primitive["indices"] = model.add([0, 1, 2], "u2")
        wanted = self.facts(model)["bounds"], self.normals_of("a.gltf")
        for accessor in model["accessors"]:
            del accessor["bufferView"]
        model.primitive["extensions"] = {"KHR_draco_mesh_compression": {
            "bufferView": model.view(DRACO_TRIANGLE), "attributes": {"POSITION": 0, "NORMAL": 1}}}
        self.assert_same(self.facts(model)["bounds"], wanted[0])
        self.assert_same(self.normals_of("a.gltf"), wanted[1])

    def test_damage(self):
        self.assert_refused("a.gltf", {"Draco data is damaged": draco(DRACO_SQUARE[:30]).gltf(),
                                       "has no TEXCOORD_0": draco(uv_id=7).gltf()})

    def test_uncompressed_data_is_used_if_it_is_there(self):
        model = Model()
        model.primitive["extensions"] = {"KHR_draco_mesh_compression": {"bufferView": 99}}
        self.assert_same(self.facts(model)["bounds"], BOUNDS)


def encode(function, data, *sizes):
    library = ctypes.CDLL(ctypes.util.find_library("meshoptimizer"))
    library.meshopt_encodeIndexVersion(1)
    out = ctypes.create_string_buffer(4096)
    size = getattr(library, "meshopt_encode" + function)(
        out, ctypes.c_size_t(len(out)), data, *map(ctypes.c_size_t, sizes))
    return out.raw[:size]


def pack(model, accessor, data, count, stride, mode="ATTRIBUTES", **more):
    """Gives the accessor a view that exists only in compressed form."""
    packed = (encode("VertexBuffer", data, count, stride) if mode == "ATTRIBUTES" else
              encode("IndexBuffer" if mode == "TRIANGLES" else "IndexSequence", data, count))
    extension = {**model["bufferViews"][model.view(packed)], "count": count, "byteStride": stride,
                 "mode": mode, **more}
    model["bufferViews"][-1] = {"buffer": 0, "byteLength": count * stride, "byteStride": stride,
                                "extensions": {"EXT_meshopt_compression": extension}}
    model["accessors"][accessor]["bufferView"] = len(model["bufferViews"]) - 1
    model["extensionsRequired"] = ["EXT_meshopt_compression"]
    return extension


@needs_format("meshopt")
class Meshopt(GltfTest):
    def test_vertices_and_both_kinds_of_indices(self):
        wanted = self.show(Model())
        for mode in ("TRIANGLES", "INDICES"):
            model = Model()
            pack(model, 0, np.float32(SQUARE).tobytes(), 4, 12)
            pack(model, 1, np.uint32([0, 1, 2, 0, 2, 3]).tobytes(), 6, 2, mode)
            self.assert_same(self.show(model), wanted)
            self.assert_noted("a.gltf")

    def test_the_exponential_filter(self):
        model = Model()
        pack(model, 0, (np.uint32(SQUARE) | 2 << 24).tobytes(), 4, 12, filter="EXPONENTIAL")
        self.assert_same(self.facts(model)["bounds"], 4 * BOUNDS)

    def test_the_octahedral_filter(self):
        model = Model()
        normals = model.attributes["NORMAL"] = model.add([(0, 0, 0)] * 4, "i1", normalized=True)
        pack(model, normals, bytes([54, 0, 127, 0] * 4), 4, 4, filter="OCTAHEDRAL")
        self.assert_same(self.normals_of(self.write("a.gltf", model.gltf()))[8, 8],
                         [0.6, 0, 0.8], 0.02)

    def test_the_octahedral_filter_rounds_to_the_nearest(self):
        for kind, one in ("i1", 127), ("i2", 32767):
            given = np.array([(-90, 70, 127, 0), (3, -100, 127, 0), (120, 99, 127, 0),
                              (-64, -64, 127, 0)]) * (one // 127)
            z = given[:, 2] - abs(given[:, :2]).sum(axis=1)
            unit = np.c_[given[:, :2] - np.copysign(z.clip(max=0)[:, None], given[:, :2]), z]
            unit /= np.linalg.norm(unit, axis=1, keepdims=True)
            model = Model()
            normals = model.add(np.rint(unit * one), kind, normalized=True)
            model.attributes["NORMAL"] = normals
            wanted = self.normals_of(self.write("a.gltf", model.gltf()))
            data = given.astype(kind).tobytes()
            pack(model, normals, data, 4, len(data) // 4, filter="OCTAHEDRAL")
            self.assert_same(self.normals_of(self.write("a.gltf", model.gltf())), wanted)

    def test_the_quaternion_filter(self):
        """The component that is left out is z, so this is half a turn about z."""
        model = Model()
        turns = model.add([(0, 0, 0, 0)], "i2", normalized=True)
        model.node["extensions"] = {"EXT_mesh_gpu_instancing": {"attributes": {"ROTATION": turns}}}
        pack(model, turns, struct.pack("<4h", 0, 0, 0, 0x7ffe), 1, 8, filter="QUATERNION")
        self.assert_same(self.facts(model)["bounds"], -BOUNDS[::-1], 1e-3)

    def test_damage(self):
        def changed(**keys):
            model = Model()
            pack(model, 0, np.float32(SQUARE).tobytes(), 4, 12).update(keys)
            return model.gltf()
        self.assert_refused("a.gltf", {"meshopt data is damaged": changed(byteLength=9),
                                       "of 13 bytes": changed(byteStride=13),
                                       "filter QUATERNION": changed(filter="QUATERNION"),
                                       "limit": changed(count=2 ** 40)})


@needs_format("WebP")
class Webp(GltfTest):
    def setUp(self):
        super().setUp()
        texels = np.array([[RED, GREEN], [BLUE, WHITE]]).repeat(8, 0).repeat(8, 1)
        self.image = image_file(texels, "WEBP", lossless=True)

    def test_a_file(self):
        model = Model().paint({"uri": self.write("t.webp", self.image)})
        self.assert_quadrants(self.show(model))
        self.write("t.webp", self.image[:32])
        self.assert_noted("a.gltf", "t.webp is a WebP image")

    def test_only_version_1_prefers_the_fallback(self):
        model = Model().paint({"uri": data_uri(image_file([[BLUE]]))})
        model["images"].append({"bufferView": model.view(self.image)})
        model["textures"][0]["extensions"] = {"EXT_texture_webp": {"source": 1}}
        self.assert_same(self.show(model)[4, 4], BLUE)
        self.assert_quadrants(self.show(model, "--set", "version=2"))
        del model["textures"][0]["source"]
        model["extensionsRequired"] = ["EXT_texture_webp"]
        self.assert_quadrants(self.show(model))
        self.assert_noted("a.gltf")
