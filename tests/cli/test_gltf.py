"""glTF 2.0 and GLB files."""
import base64
import json
import math
import struct

import numpy as np

from model_support import (BLACK, BLUE, GREEN, RED, SQUARE, WHITE, ModelTest, image_file,
                           quadrants)
from support import covered, flat_scene

COMPONENTS = {"i1": 5120, "u1": 5121, "i2": 5122, "u2": 5123, "u4": 5125, "f4": 5126}
TYPES = {1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4"}
UVS = [(0, 1), (1, 1), (1, 0), (0, 0)]
BOUNDS = np.array([[2, 2, 0], [14, 14, 0]])


def data_uri(content):
    return "data:application/octet-stream;base64," + base64.b64encode(content).decode()


class Model(dict):
    """A white, unlit square, to be changed."""

    def __init__(self):
        super().__init__(asset={"version": "2.0"}, scenes=[{"nodes": [0]}], accessors=[],
                         bufferViews=[])
        self.data = b""
        self.attributes = {"POSITION": self.add(SQUARE)}
        self.primitive = {"attributes": self.attributes, "material": 0,
                          "indices": self.add([0, 1, 2, 0, 2, 3], "u2")}
        self.surface = {}
        self.material = {"pbrMetallicRoughness": self.surface,
                         "extensions": {"KHR_materials_unlit": {}}}
        self.node = {"mesh": 0}
        self.update(nodes=[self.node], meshes=[{"primitives": [self.primitive]}],
                    materials=[self.material])

    def view(self, content, **more):
        self["bufferViews"].append({"buffer": 0, "byteOffset": len(self.data),
                                    "byteLength": len(content), **more})
        self.data += content + bytes(-len(content) % 4)
        return len(self["bufferViews"]) - 1

    def add(self, rows, kind="f4", **more):
        array = np.array(rows, "<" + kind).reshape(len(rows), -1)
        self["accessors"].append({"bufferView": self.view(array.tobytes()), "count": len(rows),
                                  "componentType": COMPONENTS[kind],
                                  "type": TYPES[array.shape[1]], **more})
        return len(self["accessors"]) - 1

    def paint(self, image, sampler=None, **info):
        self.attributes["TEXCOORD_0"] = self.add(UVS)
        self.update(images=[image], textures=[{"source": 0, "sampler": 0}],
                    samplers=[sampler or {}])
        self.surface["baseColorTexture"] = {"index": 0, **info}
        return self

    def animate(self, path, values, interpolation="LINEAR", times=(0, 2)):
        sampler = {"input": self.add(times), "output": self.add(values),
                   "interpolation": interpolation}
        self.setdefault("animations", []).append(
            {"samplers": [sampler], "channels": [{"sampler": 0,
                                                  "target": {"node": 0, "path": path}}]})
        return self

    def gltf(self, uri=None):
        buffer = {"byteLength": len(self.data), "uri": uri or data_uri(self.data)}
        return json.dumps({**self, "buffers": [buffer]})

    def glb(self):
        text = json.dumps({**self, "buffers": [{"byteLength": len(self.data)}]}).encode()
        text += b" " * (-len(text) % 4)
        body = struct.pack("<I4s", len(text), b"JSON") + text
        body += struct.pack("<I4s", len(self.data), b"BIN") + self.data
        return struct.pack("<4sII", b"glTF", 2, 12 + len(body)) + body


def changed(*path, to):
    """The square's text, with one value replaced."""
    model = place = Model()
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = to
    return model.gltf()


class GltfTest(ModelTest):
    def show(self, model, *flags):
        return self.draw(self.write("a.gltf", model.gltf()), *flags)

    def facts(self, model):
        return self.ask("info", self.write("a.gltf", model.gltf()))

    def left_edge(self, model, time):
        return covered(self.show(model, "--time", time)).any(axis=0).argmax()


class Data(GltfTest):
    def test_containers(self):
        model = Model()
        self.assertEqual(covered(self.show(model)).sum(), 144)
        self.assert_noted("a.gltf")
        self.write("sub/é 1.bin", model.data)
        self.assert_twins("a.gltf", model.gltf(), {
            "GLB": model.glb(),
            "percent-encoded": model.gltf("sub/%C3%A9%201.bin"),
            "as typed": model.gltf("sub\\é 1.bin"),
            "a mark": "\ufeff" + model.gltf(),
            "whole numbers as reals": model.gltf().replace('"count": 4', '"count": 0.4e1'),
            "no scenes": changed("scenes", to=[]),
            "numbers that are not read": changed("extras", to=[math.nan, -math.inf, 10 ** 400]),
            "a zero that ends no key": changed("nodes", 0, "mesh\0", to=7),
        })

    def test_the_last_of_a_repeated_key_counts_in_an_object_of_any_size(self):
        text = Model().gltf()

        def repeated(others):
            padding = "".join(f'"{"az"[i % 2]}{i}": 0, ' for i in range(others))
            return text.replace('"mesh": 0', f'"mesh": 7, {padding}"mesh": 8,\n"mesh": 0')
        self.assertNotEqual(repeated(0), text)
        self.assert_twins("a.gltf", text, {size: repeated(size) for size in (0, 12, 13, 14, 1000)})

    def test_escapes_that_are_no_text_become_the_replacement_character(self):
        model = Model()
        model.node["name"] = "a\0b\ud83c\U0001f3b2\udfb2"
        self.assertEqual(self.facts(model)["objects"][0]["name"], "a\ufffdb\ufffd\U0001f3b2\ufffd")

    def test_a_pipe_is_told_from_a_scene_by_its_outermost_keys(self):
        model = {"extras": {"objects": ['"}\\']}, **json.loads(changed("nodes", 0, "name",
                                                                       to="objects"))}
        scene = {"materials": {"asset": {}}, "objects": [{"shape": "cube"}]}
        for content, triangles in ((model, 2), (scene, 12)):
            done = self.call("info", "-", "--json", input=json.dumps(content).encode())
            self.assertEqual(json.loads(done.stdout)["triangles"], triangles)

    def test_strided_and_quantised(self):
        model = Model()
        rows = np.array([(7, *p) for p in SQUARE]) * -1000
        model["accessors"][0].update(bufferView=model.view(rows.astype("<i2").tobytes(),
                                                           byteStride=8),
                                     byteOffset=2, componentType=5122, normalized=True)
        model.node["scale"] = [-32.767] * 3
        self.assert_same(self.facts(model)["bounds"], BOUNDS, 1e-5)

    def test_sparse_over_zeros(self):
        model = Model()
        del model["accessors"][0]["bufferView"]
        model["accessors"][0]["sparse"] = {
            "count": 1, "indices": {"bufferView": model.view(b"\2"), "componentType": 5121},
            "values": {"bufferView": model.view(struct.pack("<3f", 4, 5, 6))}}
        self.assertEqual(self.facts(model)["bounds"], [[0, 0, 0], [4, 5, 6]])

    def test_modes(self):
        for mode, wanted in enumerate([(4, 0, 0), (0, 2, 0), (0, 4, 0), (0, 3, 0), (0, 0, 1),
                                       (0, 0, 2), (0, 0, 2)]):
            model = Model()
            model.primitive.update(mode=mode, indices=model.add(
                [0, 1, 3, 2] if mode == 5 else [0, 1, 2, 3], "u1"))
            facts = self.facts(model)
            self.assertEqual((facts["points"], facts["lines"], facts["triangles"]), wanted)
            if mode >= 5:
                self.assertEqual(covered(self.show(model)).sum(), 144)

    def test_indices_that_use_the_end_of_an_accessor(self):
        model = Model()
        model.attributes["COLOR_0"] = model.add([RED, BLUE, BLUE, BLUE], "u1", normalized=True)
        model.primitive["indices"] = model.add([1, 2, 3], "u4")
        self.assert_same(self.show(model)[3, 12], BLUE)

    def test_errors(self):
        chain = [{"children": [i + 1]} for i in range(300)] + [{}]
        zeros = {"componentType": 5126, "type": "VEC3", "count": 2 * 10 ** 9}
        swarm = Model()
        swarm["accessors"].append({**zeros, "count": 10 ** 7 + 1})
        swarm.node["extensions"] = {"EXT_mesh_gpu_instancing": {"attributes": {"SCALE": 2}}}
        self.assert_refused("a.gltf", {
            ":1:10: JSON needs a number": '{"asset":1.2.3}',
            "a finite number": changed("materials", 0, "alphaCutoff", to=math.inf),
            ":1:10: JSON needs a value": '{"asset":]',
            "glTF 1.0": changed("asset", "version", to="1.0"),
            "VENDOR_magic": changed("extensionsRequired", to=["VENDOR_magic"]),
            'nodes[0]: "mesh" names meshes[5]': changed("nodes", 0, "mesh", to=5),
            "whole number": changed("nodes", 0, "mesh", to=-1),
            "array of 3 finite numbers": changed("nodes", 0, "scale", to=[1, 1]),
            '"translation" must be': changed("nodes", 0, "translation", to=[0, math.nan, 0]),
            "cycle": changed("nodes", 0, "children", to=[0]),
            "twice over": changed("nodes", to=[{"children": [1, 1]}, {}]),
            "limit of 256 deep": changed("nodes", to=chain),
            "accessors[0]: its 5 elements": changed("accessors", 0, "count", to=5),
            "an index is 3": changed("accessors", 0, "count", to=3),
            "VEC2": changed("accessors", 0, "type", to="VEC2"),
            "that indices can have": changed("accessors", 1, "componentType", to=5126),
            "limit of 256 MB": changed("accessors", 0, to=zeros),
            "limit of 10000000": swarm.gltf(),
            "stride of 4": changed("bufferViews", 0, "byteStride", to=4),
            "bufferViews[0]": changed("bufferViews", 0, "byteOffset", to=2 ** 32),
            "gone.bin": Model().gltf("gone.bin"),
            "URL": Model().gltf("https://example.invalid/a.bin"),
            "data URI": Model().gltf("data:;base64,*"),
            "3 bytes of 60": Model().gltf(data_uri(b"abc")),
            "it is cut short": Model().glb()[:-1],
        })

    def test_an_optional_extension_is_a_note(self):
        self.write("a.gltf", changed("extensionsUsed", to=["VENDOR_magic", "KHR_materials_unlit"]))
        self.assert_noted("a.gltf", "VENDOR_magic")

    def test_a_required_extension_that_changes_only_the_look_is_a_note(self):
        model = Model()
        model["extensionsRequired"] = ["KHR_materials_sheen", "KHR_materials_dispersion"]
        name = self.write("a.gltf", model.gltf())
        self.assert_noted(name, "KHR_materials_sheen is ignored; `version: 2` draws it",
                          "KHR_materials_dispersion is not supported")
        (note,) = self.ask("info", name)["notes"]
        self.assertIn("KHR_materials_dispersion", note)


class Nodes(GltfTest):
    def test_transforms_compose(self):
        model = Model()
        model["nodes"] = [
            {"name": "arm", "children": [1], "rotation": [0, 0, 0.5 ** 0.5, 0.5 ** 0.5],
             "scale": [2, 1, 1], "translation": [0, 0, 1]},
            {"name": "hand", "mesh": 0,
             "matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 10, 0, 0, 1]},
            {"name": "elsewhere", "mesh": 0}]
        facts = self.facts(model)
        self.assert_same(facts["bounds"], [[-14, 24, 1], [-2, 48, 1]], 1e-5)
        self.assertEqual([o["name"] for o in facts["objects"]], ["arm", "hand"])

    def test_back_faces(self):
        model = Model()
        model.node.update(scale=[-1, 1, 1], translation=[16, 0, 0])
        self.assertEqual(covered(self.show(model)).sum(), 144)
        model.node["scale"] = [-1, 1, -1]
        self.assertEqual(covered(self.show(model)).sum(), 0)
        model.material["doubleSided"] = True
        self.assertEqual(covered(self.show(model)).sum(), 144)

    def test_instances(self):
        model = Model()
        attributes = {"TRANSLATION": model.add([(0, 0, 1), (0, 0, 5)]),
                      "SCALE": model.add([(1, 1, 1), (2, 1, 1)])}
        model.node["extensions"] = {"EXT_mesh_gpu_instancing": {"attributes": attributes}}
        facts = self.facts(model)
        self.assertEqual((facts["triangles"], facts["bounds"]), (4, [[2, 2, 1], [28, 14, 5]]))

    def test_an_instance_is_scaled_turned_and_moved_before_its_node_places_it(self):
        model = Model()
        attributes = {"TRANSLATION": model.add([(20, 0, 0)]), "SCALE": model.add([(2, 1, 1)]),
                      "ROTATION": model.add([(0, 0, 90, 90)], "i1", normalized=True)}
        model.node.update(scale=[10, 1, 1],
                          extensions={"EXT_mesh_gpu_instancing": {"attributes": attributes}})
        self.assert_same(self.facts(model)["bounds"], [[60, 4, 0], [180, 28, 0]], 1e-5)

    def test_cameras(self):
        model = Model()
        model["cameras"] = [
            {"type": "orthographic",
             "orthographic": {"xmag": 8, "ymag": 8, "znear": 0, "zfar": 20}},
            {"type": "perspective", "perspective": {"yfov": math.pi / 2, "znear": 1}}]
        model["nodes"] += [{"camera": i, "translation": [8, 8, 8]} for i in range(2)]
        model["scenes"][0]["nodes"] = [0, 1, 2]
        wanted = self.show(model)
        for index in range(2):
            scene = flat_scene({"model": "a.gltf"}, camera={"from": index})
            self.assert_same(self.render(scene)[..., :3], wanted)

    def test_a_camera_stands_where_its_model_is_first_placed(self):
        self.write("a.gltf", Model().gltf())
        model = Model()
        model["cameras"] = [{"type": "perspective", "perspective": {"yfov": 1, "znear": 1}}]
        model.node.update(camera=0, translation=[0, 0, 3])
        self.write("b.gltf", model.gltf())
        objects = [{"model": f"{name}.gltf", "translate": [x, 0, 0]}
                   for x, name in enumerate("aabab")]
        got = self.ask("trace", {"objects": objects, "camera": {"from": 0}}, "--camera")
        self.assert_same(got["eye"], [2, 0, 3], 1e-9)

    def test_a_light_of_pi_lux_is_one_of_intensity_1(self):
        model = Model()
        del model.material["extensions"]
        model.surface.update(metallicFactor=0, baseColorFactor=[0.5, 0.5, 0.5, 1])
        self.write("a.gltf", model.gltf())
        sun = {"type": "directional", "direction": [0, 0, -1]}
        wanted = self.render(flat_scene({"model": "a.gltf"}, lights=[sun]))
        lights = [{"type": "directional", "intensity": math.pi}]
        model["extensions"] = {"KHR_lights_punctual": {"lights": lights}}
        model.node["extensions"] = {"KHR_lights_punctual": {"light": 0}}
        self.write("a.gltf", model.gltf())
        self.assert_same(self.render(flat_scene({"model": "a.gltf"})), wanted)

    def test_a_spot_with_a_range_keeps_its_size_under_a_scale(self):
        model = Model()
        spot = {"type": "spot", "intensity": 64 * math.pi, "range": 16, "color": [1, 0.5, 0],
                "spot": {"innerConeAngle": 0.2, "outerConeAngle": 0.7}}
        model["extensions"] = {"KHR_lights_punctual": {"lights": [spot]}}
        model["nodes"].append({"extensions": {"KHR_lights_punctual": {"light": 0}},
                               "translation": [2.5, 8.5, 8], "scale": [3, 3, 3]})
        model["scenes"][0]["nodes"] = [0, 1]
        matte = {"model": self.write("a.gltf", model.gltf()),
                 "material": {"shading": "lambert", "color": 1}}
        distance = np.hypot(np.arange(12), 8)
        cone = np.clip((8 / distance - math.cos(0.7)) / (math.cos(0.2) - math.cos(0.7)), 0, 1) ** 2
        wanted = 64 / distance ** 2 * (1 - (distance / 16) ** 4) * cone * 8 / distance
        got = self.render(flat_scene(matte, image={"gamma": "none"}))[7, 2:14, :3]
        self.assert_same(got, 255 * np.outer(wanted, [1, 0.5, 0]), 0.55)

    def test_morph_weights(self):
        model = Model()
        model.primitive["targets"] = [{"POSITION": model.add([(4, 0, 0)] * 4)}]
        model["meshes"][0]["weights"] = [0.5]
        self.assertEqual(self.left_edge(model, 0), 4)
        model.node["weights"] = [1]
        self.assertEqual(self.left_edge(model, 0), 6)
        self.assertEqual(self.left_edge(model.animate("weights", [0, 0.5]), 1), 3)

    def test_joints_alone_place_a_skin(self):
        model = Model()
        model.attributes.update(JOINTS_0=model.add([(0, 1, 99, 0)] * 4, "u1"),
                                WEIGHTS_0=model.add([(0.5, 0.5, 0, 0)] * 4))
        bind = np.eye(4)
        bind[3, 1] = -2
        model["skins"] = [{"joints": [1, 2], "inverseBindMatrices": model.add([np.eye(4), bind])}]
        model["nodes"] += [{"translation": [8, 0, 0]}, {}]
        model.node.update(skin=0, translation=[0, 0, 50])
        self.assert_same(self.facts(model)["bounds"], BOUNDS + [4, -1, 0], 1e-5)
        del model["skins"][0]["inverseBindMatrices"]
        self.assert_same(self.facts(model)["bounds"], BOUNDS + [4, 0, 0], 1e-5)
        model["skins"][0]["joints"] = [1]
        self.assert_refused("a.gltf", {"uses joint 1": model.gltf()})

    def test_interpolations(self):
        still, moved = (0, 0, 0), (8, 0, 0)
        # A quarter of the way: the spline is at 8 * 5/32 + 2 * 9/64 * 16 = 5.75.
        for name, values, wanted in (
                ("STEP", [still, moved], 2), ("LINEAR", [still, moved], 4),
                ("CUBICSPLINE", [still, still, (16, 0, 0), still, moved, still], 8)):
            self.assertEqual(self.left_edge(Model().animate("translation", values, name), 0.5),
                             wanted)

    def test_what_no_track_moves_keeps_its_place(self):
        for placement in ({"translation": [1, 0, 0]},
                          {"matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1]}):
            model = Model().animate("scale", [(1, 1, 1), (3, 1, 1)])
            model.node.update(placement)
            self.assertEqual(self.left_edge(model, 1), 1 + 2 * 2)

    def test_the_first_of_two_rival_clips_plays(self):
        model = Model().animate("translation", [(0, 0, 0), (2, 0, 0)])
        model.animate("translation", [(9, 0, 0)] * 2).animate("scale", [(1, 1, 1), (2, 1, 1)])
        self.assertEqual(self.left_edge(model, 2), 6)
        self.assertIn("(1 of 3)", self.warnings(self.scene_of("a.gltf"), "--strict"))

    def two_clips(self):
        model = Model().animate("translation", [(0, 0, 0), (2, 0, 0)])
        model.animate("translation", [(-1, 0, 0), (-2, 0, 0)], times=(0, 1))
        model["animations"][1]["name"] = "back"
        model.node["translation"] = [1, 0, 0]
        return model

    def test_each_object_chooses_its_clip(self):
        name = self.write("a.gltf", self.two_clips().gltf())
        objects = [{"model": name, "animation": clip, "translate": [0, 16 * row, 0]}
                   for row, clip in enumerate((0, 1, "back", "none"))]
        scene = flat_scene(*objects, size=(16, 64))
        rows = covered(self.render(scene, "--time", 2))[56::-16]
        self.assertEqual(list(rows.argmax(axis=1)), [4, 0, 0, 3])
        self.assertEqual(self.ask("info", scene)["notes"], [])

    def test_a_flag_chooses_a_bare_models_clip(self):
        name = self.write("a.gltf", self.two_clips().gltf())
        for more in ((), ("--set", "objects.0.scale=2")):
            info = self.ask("info", name, "--animation", "back", *more)
            self.assertEqual(info["frames"], 31)
            clips = [(clip["index"], clip["name"], clip["plays"]) for clip in info["animations"]]
            self.assertEqual(clips, [(0, None, False), (1, "back", True)])
        self.assertEqual(self.ask("info", name, "--animation", "none")["frames"], 0)
        self.assertIn("no animation `2`; give `none`, an index from 0 to 1",
                      self.refusal(name, "--animation", 2))
        self.assertIn("objects.0.animation=back",
                      self.refusal(self.scene_of(name), "--animation", "back"))

    def test_a_damaged_clip_is_an_error_only_if_it_plays(self):
        model = self.two_clips().animate("translation", [(0, 0, 0)] * 2, times=(2, 1))
        name = self.write("a.gltf", model.gltf())
        self.assertEqual(self.left_edge(model, 2), 4)
        self.assertEqual(self.ask("info", name, "--animation", 1)["frames"], 31)
        self.assertIn("times run backwards", self.refusal(name, "--animation", 2))

    def test_a_bare_models_animation_sets_the_frames_even_if_it_is_edited(self):
        self.write("a.gltf", Model().animate("scale", [(1, 1, 1), (2, 1, 1)]).gltf())
        for flags in ((), ("--set", "objects.0.scale=2")):
            self.assertEqual(self.ask("info", "a.gltf", *flags)["frames"], 2 * 30 + 1)
        self.assertEqual(self.ask("info", {"objects": [{"model": "a.gltf"}]})["frames"], 0)

    def test_bad_keys(self):
        self.assert_refused("a.gltf", {
            "need 6 numbers": Model().animate("scale", [(1, 1, 1)]).gltf(),
            "backwards": Model().animate("scale", [(1, 1, 1)] * 2, times=(1, 0)).gltf()})


class Materials(GltfTest):
    def painted(self, sampler=None, **info):
        return Model().paint({"uri": data_uri(quadrants())}, sampler, **info)

    def transformed(self, sampler=None, **transform):
        return self.show(self.painted(sampler, extensions={"KHR_texture_transform": transform}))

    def test_factors_and_vertex_colours_are_linear(self):
        model = Model()
        model.surface["baseColorFactor"] = [0.5, 1, 0.5, 0.1]
        model.attributes["COLOR_0"] = model.add([(1, 0.5, 0.5)] * 4)
        self.assert_same(self.show(model)[8, 8], (188, 188, 137), 1)

    def test_alpha_modes(self):
        for settings, wanted in (({"alphaMode": "BLEND"}, (137,) * 3),
                                 ({"alphaMode": "MASK"}, BLACK),
                                 ({"alphaMode": "MASK", "alphaCutoff": 0.25}, WHITE)):
            model = Model()
            model.surface["baseColorFactor"] = [1, 1, 1, 0.25]
            model.material.update(settings)
            self.assert_same(self.show(model)[8, 8], wanted, 1)

    def test_images_from_each_source(self):
        self.write("a b.png", quadrants())
        self.assert_quadrants(self.show(self.painted()))
        self.assert_quadrants(self.show(Model().paint({"uri": "a%20b.png"})))
        model = Model()
        model.paint({"bufferView": model.view(quadrants())})
        self.assert_quadrants(self.draw(self.write("a.glb", model.glb())))

    def test_transforms_and_wrapping(self):
        self.assert_quadrants(self.transformed(offset=[0.5, 0]), ((GREEN, RED), (WHITE, BLUE)))
        self.assert_quadrants(self.transformed({"wrapS": 33071}, offset=[1, 0]),
                              ((GREEN, GREEN), (WHITE, WHITE)))
        self.assert_quadrants(self.transformed({"wrapT": 33648}, offset=[0, 1]),
                              ((BLUE, WHITE), (RED, GREEN)))
        self.assert_quadrants(self.transformed(rotation=math.pi / 2), ((BLUE, RED), (WHITE, GREEN)))

    def test_any_set_of_coordinates(self):
        for number in (1, 2):
            model = self.painted(texCoord=number)
            model.attributes[f"TEXCOORD_{number}"] = model.add([(0.75, 0.25)] * 4)
            self.assert_same(self.show(model)[8, 8], GREEN)

    def glowing(self, color_set, emissive_set):
        """A matte square whose sets 0, 1 and 2 lie in the red, green and blue of its texture."""
        model = self.painted(texCoord=color_set)
        for number, uv in enumerate([(0.25, 0.25), (0.75, 0.25), (0.25, 0.75)]):
            model.attributes[f"TEXCOORD_{number}"] = model.add([uv] * 4)
        del model.material["extensions"]
        model.surface["metallicFactor"] = 0
        model.material.update(emissiveFactor=[1, 1, 1],
                              emissiveTexture={"index": 0, "texCoord": emissive_set})
        return model

    def test_any_two_sets_of_coordinates(self):
        for sets, wanted in (((0, 2), (255, 0, 255)), ((1, 0), (255, 255, 0)),
                             ((1, 2), (0, 255, 255))):
            self.assert_same(self.show(self.glowing(*sets))[8, 8], wanted)
            self.assert_noted("a.gltf")

    def test_a_glow_that_needs_a_third_set_is_left_out_with_its_factor(self):
        model = self.glowing(1, 2)
        model.material["occlusionTexture"] = {"index": 0}
        self.assert_same(self.show(model)[8, 8], GREEN)
        self.assert_noted("a.gltf", "third set")

    def test_trace_gives_emissive_with_its_texture(self):
        self.show(self.glowing(1, 0))
        fragments = self.ask("trace", self.scene_of("a.gltf"), "--pixel", "4,4")["fragments"]
        shading = fragments[0]["shading"]
        texel = next(t["value"] for t in shading["textures"] if t["role"] == "emissive")
        self.assertNotEqual(texel[:3], [1, 1, 1])
        self.assert_same(shading["emissive"], texel[:3], 1e-6)

    def test_emissive_strength_and_diffuse_colour(self):
        model = Model()
        model.material.update(emissiveFactor=[0.125, 0, 0], extensions={
            "KHR_materials_emissive_strength": {"emissiveStrength": 4},
            "KHR_materials_pbrSpecularGlossiness": {"diffuseFactor": [0, 1, 0, 1]}})
        self.write("a.gltf", model.gltf())
        dark = self.render(flat_scene({"model": "a.gltf"}, lights=[]))
        self.assert_same(dark[8, 8, :3], (188, 0, 0), 1)
        self.assert_same(self.draw("a.gltf")[8, 8], (188, 255, 0), 8)

    def test_a_bad_image_is_a_note(self):
        cut = image_file([[RED] * 9] * 9, "JPEG")[:-9]
        for uri in ("gone.png", data_uri(b"no image"), data_uri(cut), "data:;base64,*"):
            self.assert_same(self.show(Model().paint({"uri": uri}))[8, 8], WHITE)
            self.assert_noted("a.gltf", "without this texture")
