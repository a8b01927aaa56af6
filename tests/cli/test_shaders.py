"""A material's own shaders in the pipeline: what they are given, and what becomes of their results.
"""
import numpy as np
from PIL import Image

from shader_support import ShaderTest, fragment, needs_tools
from support import covered, flat_scene, rectangle, unlit

MOVED = """in vec3 position; uniform mat4 modelViewProjectionMatrix; uniform vec3 step_;
out vec4 color;
void main() {
    color = vec4(1);
    gl_Position = modelViewProjectionMatrix * vec4(position + step_, 1);
}"""
LOOKING = {"eye": [1, 3, 4], "target": [0, 0, 0], "perspective": {"fovy": 50}}
FLOOR = {"shape": "plane", "scale": 6, "translate": [0, -1, 0]}


def vertex(body, before=""):
    return ("#version 330\nin vec3 position; uniform mat4 modelViewProjectionMatrix; " + before
            + "\nvoid main() {\ngl_Position = modelViewProjectionMatrix * vec4(position, 1);\n"
            + body + "\n}\n")


class Geometry(ShaderTest):
    def moved(self, step):
        return {"vertex": self.write("moved.vert", MOVED), "uniforms": {"step_": step}}

    def lit(self, thing, **image):
        return {"version": 2, "image": {"size": [80, 60], **image}, "camera": LOOKING,
                "lights": [{"type": "directional", "direction": [1, -2, 0], "shadows": True}],
                "objects": [FLOOR, thing]}

    def test_moved_geometry_casts_shadows_and_has_edges_where_it_is(self):
        shaded = self.lit({"shape": "cube", "material": self.moved([-1, 0.5, 0])}, edges=True)
        placed = self.lit({"shape": "cube", "translate": [-1, 0.5, 0], "material": unlit()},
                          edges=True)
        off = abs(self.render_everywhere(shaded) - self.render(placed)).max(axis=2)
        self.assertLess(np.mean(off > 8), 0.005)

    def test_the_data_buffers_see_moved_geometry(self):
        buffers = []
        for thing in {"material": self.moved([0, 0, 2.5])}, {"translate": [0, 0, 2.5]}:
            self.render(self.lit({"shape": "sphere", **thing}), "--depth", "d.npy", "--normals",
                        "n.npy", "--ids", "i.npy")
            buffers.append([np.load(self.folder / f"{name}.npy") for name in "idn"])
        same = buffers[0][0] == buffers[1][0]
        self.assertGreater(same.mean(), 0.998)
        for got, wanted in zip(*buffers):
            self.assert_same(got[same], wanted[same], 2e-3)

    def test_a_fitted_far_plane_leaves_room_to_move(self):
        scene = {"image": {"size": [32, 32], "background": "black"},
                 "camera": {"eye": [0, 0, 5], "target": [0, 0, 0]},
                 "objects": [{"shape": "cube", "material": self.moved([0, 0, -4])}]}
        self.assertTrue(covered(self.render(scene))[16, 16])

    def test_clip_space_is_opengls(self):
        """No camera's matrix is used: z from -1 to 1 is kept, and the lesser z is in front."""
        self.write("a.vert", "attribute vec3 position; varying vec4 color; uniform vec4 tint;\n"
                             "void main() { color = tint; gl_Position = vec4(position, 1); }")
        ramp = {"positions": [[-1, -1, -2], [1, -1, 2], [1, 1, 2], [-1, 1, -2]],
                "polygons": [[0, 1, 2, 3]]}
        objects = [{"mesh": ramp, "material": {"vertex": "a.vert", "uniforms": {"tint": "red"}}},
                   rectangle(-1, -1, 1, 0, material={"vertex": "a.vert",
                                                     "uniforms": {"tint": "blue"}})]
        for camera in LOOKING, flat_scene()["camera"], {**LOOKING, "convention": "signed"}:
            picture = self.render_everywhere(flat_scene(*objects, camera=camera))
            self.assertEqual(list(picture[2, :, 0] > 0), [4 <= x < 12 for x in range(16)])
            self.assertEqual(list(picture[12, :, 0] > 0), [4 <= x < 8 for x in range(16)])

    def test_a_sky_on_the_far_plane_is_behind_everything(self):
        self.write("sky.vert", vertex("gl_Position = gl_Position.xyww;"))
        sky = {"shape": "sphere", "scale": 0.3, "translate": LOOKING["eye"],
               "material": {"vertex": "sky.vert", "color": "blue"}}
        picture = self.render(flat_scene(sky, {"shape": "cube", "material": unlit("red")},
                                         camera=LOOKING))
        self.assert_same(picture[8, 8], [255, 0, 0, 255])
        self.assertTrue(covered(picture).all())

    def test_points_take_their_size_from_the_shader(self):
        self.write("a.vert", vertex("gl_PointSize = 2.0 + 4.0 * gl_VertexID;"))
        self.write("a.frag", fragment("o = vec4(gl_PointCoord, 1, 1);"))
        points = {"mesh": {"positions": [[3, 3, 0], [10, 10, 0]], "points": [0, 1]},
                  "material": {"vertex": "a.vert", "fragment": "a.frag"}}
        picture = self.render_everywhere(flat_scene(points, image={"gamma": "none"}))
        self.assertEqual(covered(picture).sum(), 4 + 36)
        self.assert_same(picture[3, 12, :2], [255 * 11 / 12, 255 / 12], 1)

    def test_lines_interpolate(self):
        self.write("a.vert", vertex("color = vec3(position.x / 16.0);", "out vec3 color;"))
        line = {"mesh": {"positions": [[0, 8.5, 0], [16, 8.5, 0]], "lines": [[0, 1]]},
                "material": {"vertex": "a.vert"}}
        picture = self.render_everywhere(flat_scene(line, image={"gamma": "none"}))
        self.assert_same(picture[7, :, 0], (np.arange(16) + 0.5) / 16 * 255, 0.51)

    def test_each_view_has_its_own_matrices_and_resolution(self):
        self.write("a.frag", "void mainImage(out vec4 c, in vec2 p) {\n"
                             "c = vec4(p / iResolution.xy, iTime, 1); }")
        material = {**self.moved([0, 0, 0]), "fragment": "a.frag"}
        scene = flat_scene(rectangle(0, 0, 16, 16, material=material), image={"gamma": "none"})
        camera = scene.pop("camera")
        scene["views"] = [{"viewport": [x, 4, 8, 8], "camera": camera} for x in (0, 8)]
        picture = self.render(scene, "--time", 0.2)
        self.assert_same(picture[:, :8], picture[:, 8:])
        self.assert_same(picture[11, 8], [16, 16, 51, 255])


class Interpolation(ShaderTest):
    def test_the_three_qualifiers(self):
        """The right side is three times as far as the left."""
        names = "{0} float a; noperspective {0} float b; flat {0} int c;"
        self.write("a.vert", "#version 330\nin vec3 position; " + names.format("out") + """
            void main() { a = b = position.x > 0 ? 1 : 0; c = gl_VertexID;
                          gl_Position = vec4(position, 1) * (1 + 2 * a); }""")
        self.write("a.frag", fragment("vec4 got = vec4(a, b, c, gl_FragCoord.w); o = got / 3;",
                                      names.format("in"), "330"))
        scene = flat_scene(rectangle(-1, -1, 1, 1, material={"vertex": "a.vert",
                                                             "fragment": "a.frag"}))
        across = 12.5 / 16
        inverse_w = 1 - across + across / 3
        self.assert_same(self.values(scene, 12, 15)["got"],
                         [across / 3 / inverse_w, across, 2, inverse_w], 1e-5)
        self.render_everywhere(scene)

    def test_inputs_with_no_vertex_shader(self):
        before = "in vec3 eyePosition, eyeNormal, worldPosition, worldNormal; in vec4 uv, st, k;"
        scene = self.screen(fragment(
            "mat4x3 m = mat4x3(eyePosition, eyeNormal, worldPosition, worldNormal);"
            "o = uv + st + k + gl_FragCoord.z + float(gl_FrontFacing) + gl_PrimitiveID;", before),
            attributes={"st": "uv", "k": [7, 8]})
        scene["objects"][0].update(translate=[0, 0, -1], scale=[1, 1, 4])
        inputs = self.shading(scene, 3, 5)["inputs"]
        wanted = {"eyePosition": [3.5, 10.5, -11], "worldPosition": [3.5, 10.5, -1],
                  "eyeNormal": [0, 0, 0.25], "worldNormal": [0, 0, 0.25], "k": [7, 8, 0, 1],
                  "uv": [3.5 / 16, 10.5 / 16, 0, 1], "st": [3.5 / 16, 10.5 / 16, 0, 1],
                  "gl_FragCoord": [3.5, 10.5, 10 / 99, 1], "gl_FrontFacing": 1, "gl_PrimitiveID": 1}
        for name, value in wanted.items():
            self.assert_same(np.array(inputs[name], float), value, 1e-5)

    def test_tangents_are_made_for_a_shader_that_reads_them(self):
        scene = self.screen(fragment("o = tangent;", "in vec4 tangent;"))
        self.assert_same(self.values(scene)["o"], [1, 0, 0, 1], 1e-6)

    def test_derivatives_are_differences_within_a_quad(self):
        scene = self.screen(fragment(
            "vec2 p = gl_FragCoord.xy; float f = p.x * p.x * p.y;\n"
            "if (p.x > 4.0) f = 100.0 + f;\n"
            "vec4 got = vec4(dFdx(f), dFdy(f), fwidth(uv.y), dFdy(dFdx(f))); o = got / 300.0;",
            "in vec2 uv;"))
        # Column 3 is in the quad of 2.5 and 3.5, and row 5 is y = 10.5.
        self.assert_same(self.values(scene, 3, 5)["got"], [6 * 10.5, 12.25, 1 / 16, 6], 1e-5)
        whole = self.render_everywhere(scene)
        self.assert_same(self.render(scene, "--region", "3,5,6,4"), whole[5:9, 3:9])

    def test_a_discarded_neighbour_still_gives_a_derivative(self):
        scene = self.screen(fragment("float x = gl_FragCoord.x; if (x > 3.0) discard;\n"
                                     "o = vec4(dFdx(x * 0.2));"))
        self.assert_same(self.render_everywhere(scene)[0, :4, 0], [51, 51, 51, 0])


class Textures(ShaderTest):
    def setUp(self):
        super().setUp()
        self.texels = np.random.default_rng(1).integers(0, 64, (8, 8, 4), np.uint8) * 4
        self.texels[..., 3] = 255
        Image.fromarray(self.texels[::-1]).save(self.folder / "map.png")

    def look_up(self, lookups, size=(8, 8), **sampler):
        body = "\n".join(f"vec4 v{i} = vec4({text});" for i, text in enumerate(lookups))
        body += "\no = (" + " + ".join(f"v{i}" for i in range(len(lookups))) + ") / 9.0;"
        scene = self.screen(fragment(body, "in vec2 uv; uniform sampler2D map;"), size,
                            uniforms={"map": {"texture": "map.png", **sampler}})
        self.render_everywhere(scene)
        values = self.values(scene, 1, size[1] - 1)
        for i, (text, wanted) in enumerate(lookups.items()):
            with self.subTest(text):
                self.assert_same(values[f"v{i}"], wanted, 1e-3)

    def test_each_form_of_lookup(self):
        t = self.texels / 255
        half = t.reshape(4, 2, 4, 2, 4).mean(axis=(1, 3))
        self.look_up({
            "texture(map, uv)": t[0, 1], "textureProj(map, vec3(2 * uv, 2))": t[0, 1],
            "textureOffset(map, uv, ivec2(2, 3))": t[3, 3], "texture(map, uv + 1)": t[0, 1],
            "textureLod(map, vec2(0.375, 0.125), 1)": half[0, 1],
            "textureLod(map, uv, 99)": t.mean(axis=(0, 1)),
            "texture(map, uv, 3.0)": t.mean(axis=(0, 1)),
            "textureGrad(map, vec2(0.125), vec2(0.25, 0), vec2(0))": half[0, 0],
            "texelFetch(map, ivec2(2, 5), 0)": t[5, 2],
            "texelFetch(map, ivec2(3, 1), 1)": half[1, 3],
            "texelFetchOffset(map, ivec2(2, 5), 0, ivec2(1, -1))": t[4, 3],
            "texelFetch(map, ivec2(8, 0), 0)": [0] * 4, "texelFetch(map, ivec2(0), 4)": [0] * 4,
            "textureSize(map, 1), textureQueryLevels(map), textureQueryLod(map, 4 * uv).y":
                [4, 4, 4, 2],
            "textureGather(map, vec2(0.25), 1)": t[[2, 2, 1, 1], [1, 2, 2, 1], 1]})

    def test_a_texture_that_is_large_enough_for_pages(self):
        texels = self.texels.repeat(128, 0).repeat(128, 1)
        Image.fromarray(texels[::-1]).save(self.folder / "map.png")
        t = self.texels / 255
        self.look_up({"textureLod(map, uv, 0.5)": t[0, 1], "textureLod(map, uv, 1.5)": t[0, 1],
                      "texelFetch(map, ivec2(1023, 0), 0)": t[0, 7],
                      "texelFetch(map, ivec2(64, 511), 1)": t[7, 1],
                      "texelFetch(map, ivec2(1024, 0), 0)": [0] * 4})

    def test_derivatives_choose_the_level(self):
        self.look_up({"texture(map, uv)": self.texels[:2, 2:4].mean(axis=(0, 1)) / 255}, (4, 4))

    def test_filter_and_wrap(self):
        self.look_up({"texture(map, vec2(0.26, 7))": self.texels[7, 2] / 255},
                     filter="nearest", wrap="clamp")

    def test_colours_are_decoded_unless_they_are_data(self):
        Image.new("RGB", (1, 1), (128, 0, 0)).save(self.folder / "red.png")
        scene = self.screen(
            fragment("int i = int(gl_FragCoord.x) % 2; o = texture(maps[i], vec2(0));",
                     "uniform sampler2D maps[2];"), image={"gamma": "srgb"},
            uniforms={"maps": [{"texture": "red.png"}, {"texture": "red.png", "gamma": "none"}]})
        self.assert_same(self.render_everywhere(scene)[0, :2, 0], [128, 188])

    def test_an_override_can_read_a_models_own_material(self):
        self.write("a.mtl", "newmtl m\nKd 1 1 1\nmap_Kd map.png\n")
        self.write("a.obj", "mtllib a.mtl\nusemtl m\nv 0 0 0\nv 16 0 0\nv 0 16 0\nvt 0 0\nvt 1 0\n"
                            "vt 0 1\nf 1/1 2/2 3/3\n")
        self.write("a.frag", fragment("o = materialColor * texture(materialTexture, uv);",
                                      "in vec2 uv; uniform vec4 materialColor;"
                                      "uniform sampler2D materialTexture;"))
        self.assert_same(*(self.render(flat_scene({"model": "a.obj", "override": override}))
                           for override in ({"fragment": "a.frag"}, {"shading": "unlit"})), 1)


class Results(ShaderTest):
    def test_alpha_works_as_for_any_material(self):
        shader = fragment("o = vec4(1, 1, 1, gl_FragCoord.x < 8.0 ? 0.2 : 0.6);\n"
                          "if (gl_FragCoord.y < 8.0) discard;")
        for material, wanted in (({}, [255, 255]), ({"alpha": "mask"}, [0, 255]),
                                 ({"alpha": "blend"}, [51, 153]), ({"opacity": 1 / 3}, [17, 51])):
            picture = self.render_everywhere(self.screen(shader, image={"samples": 4}, **material))
            self.assert_same(picture[[0, 15]][:, [0, 15], 0], [wanted, [0, 0]])

    def test_what_is_discarded_casts_no_shadow(self):
        self.write("a.frag", fragment("discard;"))
        scene = {"image": {"size": [40, 30]}, "camera": LOOKING, "objects": [FLOOR],
                 "lights": [{"type": "directional", "direction": [1, -2, 0], "shadows": True}]}
        ghost = {"shape": "cube", "material": {"fragment": "a.frag"}}
        self.assert_same(self.render({**scene, "objects": [FLOOR, ghost]}), self.render(scene))

    def test_uniforms_of_every_shape(self):
        before = """struct Lamp { vec3 color; float unused; }; uniform Lamp lamps[3], sun;
            uniform Block { ivec2 pair; }; uniform float kept = 4, row[3]; uniform mat4 mv;
            uniform vec3 cameraPosition; uniform int iFrame; uniform vec4 tint;"""
        scene = self.screen(fragment(
            "o = vec4(lamps[iFrame].color + sun.color + cameraPosition,"
            " pair.y + kept + row[pair.x]) + mv[3] + tint;", before),
            uniforms={"lamps": [{"color": "red"}], "lamps[1].color": [1, 2, 3], "row": [5, 6],
                      "sun": {"color": "#008000"}, "pair": [1, -2], "mv": "modelViewMatrix",
                      "tint": "#00000033"})
        self.assertEqual(self.warnings(scene), "")
        got = self.ask("trace", scene, "--pixel", "0,0", "--time", 1 / 30)
        self.assert_same(got["fragments"][0]["shading"]["steps"][0]["value"],
                         [1, 2 + 128 / 255, 3, 9.2], 1e-6)

    def test_info_names_the_shaders_and_their_files(self):
        Image.new("RGB", (2, 3)).save(self.folder / "map.png")
        info = self.ask("info", self.screen(fragment("o = texture(m, vec2(0));",
                                                     "uniform sampler2D m;"),
                                            uniforms={"m": {"texture": "map.png"}}))
        self.assertEqual((info["materials"][0]["vertex"], info["materials"][0]["fragment"]),
                         (None, "a.frag"))
        self.assertEqual(info["textures"][0]["size"], [2, 3])
        self.assertIn("a.frag", info["files"])


class Dialects(ShaderTest):
    def test_each_gives_the_same_picture(self):
        modern = ("in vec3 position; in vec2 uv; out vec2 st;", "in vec2 st; out vec4 o;", "o")
        old = ("attribute vec3 position; attribute vec2 uv; varying vec2 st;", "varying vec2 st;",
               "gl_FragColor")
        precision = "precision mediump float;\n"
        heads = {"": old, precision: old, "#version 100\n" + precision: old, "#version 110\n": old,
                 "// Text first.\r\n#version 120\r\n": old, "\n": modern, "#version 130\n": modern,
                 "#version 300 es\n" + precision: modern, "#version 310 es\n" + precision: modern,
                 "\ufeff#version 460 core\n": modern,
                 "\n  /* Text first. */ # version 300 es\n" + precision: modern}
        pairs = [(head + f"{ins}\nuniform mat4 modelViewProjectionMatrix; void main() {{ st = uv;"
                         "gl_Position = modelViewProjectionMatrix * vec4(position, 1.0); }",
                  head + f"{outs}\nvoid main() {{ {color} = vec4(st, 0.0, 1.0); }}")
                 for head, (ins, outs, color) in heads.items()]
        pairs += [("void main() { gl_TexCoord[0] = gl_MultiTexCoord0; gl_FrontColor = vec4(1);\n"
                   "gl_Position = ftransform(); }",
                   "void main() { gl_FragData[0] = gl_Color * gl_TexCoord[0]; }"),
                  ("varying vec2 vUv; void main() { vUv = uv;\n"
                   "gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }",
                   "varying vec2 vUv; void main() { gl_FragColor = vec4(vUv, 0, 1); }"),
                  (vertex("v.st = uv;", "in vec2 uv; out Data { vec2 st; } v;"),
                   fragment("o = vec4(f.st, 0, 1);", "in Data { vec2 st; } f;", "330"))]
        wanted = self.render(self.screen(fragment("o = vec4(gl_FragCoord.xy / 16, 0, 1);")))
        for pair in pairs:
            with self.subTest(pair):
                scene = self.screen(pair[1], vertex=self.write("a.vert", pair[0]))
                self.assert_same(self.render(scene), wanted, 1)

    def test_an_old_shader_may_use_later_names(self):
        scene = self.screen("uniform sampler2D texture; float round(float x) { return 0.2; }\n"
                            "void main() { vec4 sample = texture2D(texture, vec2(0.01, 0.99));\n"
                            "gl_FragColor = sample * round(7.0); }",
                            uniforms={"texture": {"texture": "checker", "filter": "nearest"}})
        self.assertIn(self.render(scene)[0, 0, 0], (26, 51))

    def test_a_later_shader_may_use_old_names(self):
        Image.new("RGB", (1, 1), (10, 20, 30)).save(self.folder / "map.png")
        for version in "150", "450 core":
            scene = self.screen(f"#version {version}\nuniform sampler2D texture;\n"
                                "void main() { gl_FragColor = texture2D(texture, vec2(0)); }",
                                uniforms={"texture": {"texture": "map.png"}})
            self.assert_same(self.render(scene)[0, 0], [10, 20, 30, 255])

    def test_what_drivers_forgive_keeps_its_lines(self):
        scene = self.screen("\n#version 300 es\nout highp vec4 o;\n"
                            "const int N = 2;\nconst mat2 M = inverse(\n  mat2(2.0));\n"
                            "const float K = M[1][1];\n"
                            "float twice(float x) { return float(N) * x; }; // a; b;\n"
                            "void main() { float a[N];\no = vec4(twice(K), K, 0, 1);\n"
                            "#include <colorspace_fragment>\n}")
        self.assertEqual(self.shading(scene)["steps"][-1],
                         {"line": 10, "name": "o", "value": [1, 0.5, 0, 1]})

    def test_a_mesh_without_colours(self):
        old = "void main() { gl_Position = ftransform(); %s }"
        for text, wanted in ((old % "gl_FrontColor = gl_Color;", [255, 255, 255]),
                             ("attribute vec4 color;" + old % "gl_FrontColor = color;", [0, 0, 0]),
                             ("#version 330 compatibility\n" + old % "", [0, 0, 255])):
            sheet = rectangle(0, 0, 16, 16, material={"vertex": self.write("a.vert", text),
                                                      "color": "blue"})
            self.assert_same(self.render(flat_scene(sheet))[0, 0, :3], wanted)

    def test_shadertoy(self):
        Image.new("RGB", (3, 5), "white").save(self.folder / "map.png")
        scene = self.screen("void mainImage(out vec4 c, in vec2 p) {\n"
                            "c = texture(iChannel1, p) * vec4(iChannelResolution[1], iFrame)"
                            "  + iMouse + iChannelTime[2] * iSampleRate; }",
                            uniforms={"iChannel1": {"texture": "map.png"}})
        self.assertEqual(self.shading(scene)["steps"],
                         [{"line": 2, "name": "c", "value": [3, 5, 1, 0]}])

    @needs_tools
    def test_spirv_is_joined_by_location(self):
        self.write("a.vert", "#version 450\nlayout(location = 0) in vec3 p;\n"
                             "layout(location = 3) out vec3 shade;\n"
                             "void main() { shade = p / 16; gl_Position = vec4(p / 8 - 1, 1); }")
        self.write("b.frag", "#version 450\nlayout(location = 3) in vec3 other;\n"
                             "layout(location = 0) out vec4 o; void main() { o = vec4(other, 1); }")
        self.tool("glslangValidator", "-V", "-g0", "a.vert", "-o", "v.spv")
        self.tool("glslangValidator", "-G", "-g", "b.frag", "-o", "f.spv")
        scene = self.screen("", vertex="v.spv", fragment="f.spv",
                            attributes={"location0": "position"})
        self.assert_same(self.render(scene)[15, 8], [135, 8, 0, 255])
        self.assertRegex(self.call("trace", "scene.json", "--pixel", "8,15").stdout.decode(),
                         r"3 \| layout.*\n.* o = \(0.53125, 0.03125, 0, 1\)")
