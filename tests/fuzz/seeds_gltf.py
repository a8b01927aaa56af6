"""glTF seeds, each with one feature, so that a mutation is likely to meet it."""
import base64
import json
import struct

FLOAT, SHORT, BYTE = 5126, 5123, 5121


class Model:
    def __init__(self):
        self.data = b""
        self.tree = {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
                     "nodes": [{"mesh": 0}], "bufferViews": [], "accessors": []}
        corners = self.accessor("VEC3", [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 1])
        self.primitive = {"attributes": {"POSITION": corners}, "mode": 5}
        self.tree["meshes"] = [{"primitives": [self.primitive]}]

    def view(self, data):
        views = self.tree["bufferViews"]
        views.append({"buffer": 0, "byteOffset": len(self.data), "byteLength": len(data)})
        self.data += data + bytes(-len(data) % 4)
        return len(views) - 1

    def accessor(self, kind, numbers, component=FLOAT, **more):
        code = {FLOAT: "f", SHORT: "H", BYTE: "B"}[component]
        width = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}[kind]
        self.tree["accessors"].append({
            "bufferView": self.view(struct.pack(f"<{len(numbers)}{code}", *numbers)),
            "componentType": component, "type": kind, "count": len(numbers) // width, **more})
        return len(self.tree["accessors"]) - 1

    def attribute(self, name, *accessor, **more):
        self.primitive["attributes"][name] = self.accessor(*accessor, **more)

    def animate(self, node, path, output, interpolation):
        sampler = {"input": self.accessor("SCALAR", [0, 1]), "output": output,
                   "interpolation": interpolation}
        self.tree["animations"] = [{"samplers": [sampler], "channels": [
            {"sampler": 0, "target": {"node": node, "path": path}}]}]

    def text(self, **buffer):
        tree = {**self.tree, "buffers": [{"byteLength": len(self.data), **buffer}]}
        return json.dumps(tree, separators=(",", ":")).encode()

    def glb(self):
        text = self.text()
        text += b" " * (-len(text) % 4)
        chunks = (struct.pack("<I4s", len(text), b"JSON") + text
                  + struct.pack("<I4s", len(self.data), b"BIN") + self.data)
        return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def textured(png):
    model = Model()
    model.attribute("TEXCOORD_0", "VEC2", [0, 0, 1, 0, 0, 1, 1, 1])
    model.attribute("NORMAL", "VEC3", [0, 0, 1] * 4)
    model.attribute("COLOR_0", "VEC4", [255, 9, 99, 200] * 4, BYTE, normalized=True)
    model.primitive.update(material=0, mode=4, indices=model.accessor("SCALAR", [0, 1, 3], SHORT))
    moved = {"KHR_texture_transform": {"offset": [1, 0], "rotation": 1, "scale": [2, 2]}}
    model.tree.update(
        images=[{"bufferView": model.view(png)}, {"uri": "t%2Ejpg"}],
        samplers=[{"wrapS": 33071, "minFilter": 9728}],
        textures=[{"source": 0, "sampler": 0}, {"source": 1}],
        materials=[{"alphaMode": "MASK", "normalTexture": {"index": 1}, "pbrMetallicRoughness": {
            "baseColorTexture": {"index": 0, "extensions": moved}, "metallicFactor": 0.5}}])
    model.tree["materials"][0]["extensions"] = {
        "KHR_materials_clearcoat": {"clearcoatFactor": 1, "clearcoatTexture": {"index": 0}},
        "KHR_materials_anisotropy": {"anisotropyStrength": 1, "anisotropyRotation": 1},
        "KHR_materials_ior": {"ior": 0}}
    return model


def skinned():
    model = Model()
    model.attribute("JOINTS_0", "VEC4", [0, 1, 0, 0] * 4, BYTE)
    model.attribute("WEIGHTS_0", "VEC4", [0.5, 0.5, 0, 0] * 4)
    model.tree["nodes"] = [{"mesh": 0, "skin": 0, "children": [1]}, {"children": [2]}, {}]
    binds = model.accessor("MAT4", [int(i % 5 == 0) for i in range(16)] * 2)
    model.tree["skins"] = [{"joints": [1, 2], "inverseBindMatrices": binds}]
    model.animate(2, "rotation", model.accessor("VEC4", [0, 0, 0, 1, 0, 1, 0, 0]), "LINEAR")
    return model


def morphed():
    model = Model()
    sparse = {"count": 1, "indices": {"bufferView": model.view(b"\2"), "componentType": BYTE},
              "values": {"bufferView": 0}}
    model.tree["accessors"].append(
        {"componentType": FLOAT, "type": "VEC3", "count": 4, "sparse": sparse})
    model.primitive["targets"] = [{"POSITION": 1}]
    model.tree["meshes"][0]["weights"] = [0.5]
    model.animate(0, "weights", model.accessor("SCALAR", [0, 0, 1, 1, 1, 0]), "CUBICSPLINE")
    return model


def furnished():
    model = Model()
    copies = {"attributes": {"TRANSLATION": 0}}
    model.tree.update(
        nodes=[{"mesh": 0, "children": [1], "extensions": {"EXT_mesh_gpu_instancing": copies}},
               {"camera": 0, "translation": [0, 0, 4], "scale": [1, 1, 1], "name": "eye",
                "extensions": {"KHR_lights_punctual": {"light": 0}}}],
        cameras=[{"type": "perspective", "perspective": {"yfov": 1, "znear": 0.1}}],
        extensions={"KHR_lights_punctual": {"lights": [{"type": "spot", "spot": {}}]}})
    return model


def packed(after):
    """Three vertices of eight bytes from meshoptimizer's encoder, to go through a filter."""
    model = Model()
    data = bytes.fromhex("a0013c000000fefd00010c000000fe") + bytes(33) + b"\x7f\0\x7f\0"
    model.tree["bufferViews"][0]["extensions"] = {"EXT_meshopt_compression": {
        "buffer": 0, "byteOffset": len(model.data), "byteLength": len(data), "byteStride": 8,
        "count": 3, "mode": "ATTRIBUTES", "filter": after}}
    model.tree["accessors"][0].update(componentType=5122, count=3)
    model.tree["extensionsRequired"] = ["EXT_meshopt_compression"]
    model.data += data
    return model


def gltf_seeds(png, scissors):
    plain = Model()
    inline = "data:application/octet-stream;base64," + base64.b64encode(plain.data).decode()
    models = textured(png), skinned(), morphed(), furnished()
    return [plain.text(uri=inline), plain.glb(), models[0].glb(),
            *(packed(after).glb() for after in ("OCTAHEDRAL", "QUATERNION", "EXPONENTIAL")),
            *(model.text(uri="side.bin") + scissors + model.data for model in models)]
