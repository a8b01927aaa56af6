"""What is said about a wrong or a hostile shader, and what `trace` shows of a running one."""
import re
import struct

from shader_support import ShaderTest, fragment, needs_tools


class Mistakes(ShaderTest):
    def assert_refused(self, cases):
        for words, (text, material) in cases.items():
            with self.subTest(words):
                self.assertRegex(self.refusal(self.screen(text, **material)), words)

    def test_a_compiler_error_has_the_users_line(self):
        self.assert_refused({
            r"a\.frag:4: 'gian': undeclared": (fragment("o = vec4(gian);"), {}),
            r"a\.frag:3: 'x'": ("precision highp float;\nvoid main() {\nx = 1; }", {}),
            r"a\.frag:2: 'iTim'": ("void mainImage(out vec4 c, vec2 p) { c.x = iTime;\n"
                                   "c.y = iTim; }", {}),
            r"a\.frag:2: '#include'": ('#version 330\n#include "a.frag"\n', {}),
            r"a\.frag: .*Recursion.* f\(": (fragment("f();", "void f() { f(); }"), {}),
            r"a\.frag:4: too many brackets": (fragment("o.x = " + "(" * 20000), {}),
            r"a\.frag: .*entry point": ("float f() { return 1.0; }", {}),
            r"a\.frag: it is neither GLSL text nor SPIR-V": (b"\x89PNG\0\0\0\1" * 9, {})})

    def test_what_is_not_supported_is_named_with_its_line(self):
        cases = {"samplerCube": ("o = texture(s, vec3(1));", "uniform samplerCube s;"),
                 "sampler2DShadow": ("o.x = texture(s, vec3(1));", "uniform sampler2DShadow s;"),
                 "sampler3D": ("o = texture3D(s, vec3(1));", "uniform sampler3D s;"),
                 "gl_FragDepth": ("gl_FragDepth = 0.5;", ""),
                 "gl_SampleID": ("o = vec4(gl_SampleID);", ""),
                 "double": ("double d = gl_FragCoord.x; o = vec4(d);", ""),
                 "a `buffer` block": ("o = v;", "buffer B { vec4 v; };"),
                 "interpolateAt.*": ("o = interpolateAtCentroid(color);", "in vec4 color;")}
        self.assert_refused({rf"a\.frag:4: {name} is not supported": (fragment(*case), {})
                             for name, case in cases.items()})
        self.assert_refused({r"a\.frag:2: origin_upper_left is not supported": (
            fragment("o = gl_FragCoord;", "layout(origin_upper_left) in vec4 gl_FragCoord;"), {})})

    def test_values_that_do_not_fit(self):
        text = fragment("o = vec4(tint, count) + texture(map, vec2(0));",
                        "uniform vec3 tint; uniform int count; uniform sampler2D map;")
        sound = {"tint": "red", "count": 2, "map": {"texture": "checker"}}
        cases = {"vec3, which takes 3 numbers, not 2": {"tint": [1, 2]},
                 "int, which cannot hold 2.5": {"count": 2.5},
                 "sampler2D; give it": {"map": 1},
                 "did you mean `cameraPosition`": {"tint": "cameraPositon"},
                 "but viewMatrix is a matrix": {"tint": "viewMatrix"},
                 "put a colour in quotes": {"tint": None}}
        self.assert_refused({r"json:1:\d+: .*" + words: (text, {"uniforms": {**sound, **bad}})
                             for words, bad in cases.items()})

    def test_the_advice_for_a_missing_value_works(self):
        for declared, used in (("uniform float x;", "x"), ("uniform vec3 x[2];", "x[1].x"),
                               ("uniform mat3 x;", "x[0][0]"), ("uniform mat2 x[2];", "x[0][0].x"),
                               ("uniform sampler2D x;", "texture(x, vec2(0))"),
                               ("struct S { int n; }; uniform S x[2];", "x[1].n"),
                               ("in vec2 x;", "x.x"), ("in vec3 x;", "x.x")):
            scene = self.screen(fragment(f"o = 0.5 + vec4({used});", declared))
            with self.subTest(declared):
                key, value = re.search(r"a\.frag:4: .*as in `(\w+): (.*)`",
                                       self.refusal(scene)).groups()
                self.assertEqual(self.warnings(scene, "--set", f"objects.0.material.{key}={value}"),
                                 "")

    def test_the_advice_goes_by_the_name(self):
        cases = {"uniform mat4 u_Projection": "projectionMatrix", "uniform mat4 view": "viewMatrix",
                 "uniform mat4 viewInverse": "[[1, 0, 0, 0]", "in vec3 vNormal": "worldNormal",
                 "uniform vec2 u_resolution": "resolution"}
        for declared, wanted in cases.items():
            name = declared.split()[-1]
            scene = self.screen(fragment(f"o.x = float({name});", declared + ";"))
            self.assertIn(f"{{{name}: {wanted}", self.refusal(scene))

    def test_a_misspelt_value_is_noted(self):
        scene = self.screen(fragment("o = vec4(gain);", "uniform float gain = 1;"),
                            uniforms={"gian": 2})
        self.assertIn("no uniform `gian`; did you mean `gain`?", self.warnings(scene))

    def test_stages_that_do_not_agree(self):
        self.write("a.vert", "#version 330\nout vec2 st; void main() { gl_Position = vec4(1); }")
        self.write("b.vert", "void main() {}")
        self.write("c.vert", "#version 330\nout A { vec4 c; } a; out B { vec4 c; } b;\n"
                             "void main() { gl_Position = a.c = b.c = vec4(1); }")
        self.assert_refused({
            r"a\.frag:4: `c` is a member of two":
                (fragment("o = b.c;", "in B { vec4 c; } b;"), {"vertex": "c.vert"}),
            r"a\.frag:4: `n` is not an output of a\.vert":
                (fragment("o = n;", "in vec4 n;"), {"vertex": "a.vert"}),
            r"a\.frag:4: `st` is of type vec4 here, but of type vec2":
                (fragment("o = st;", "in vec4 st;"), {"vertex": "a.vert"}),
            r"b\.vert: a vertex shader must set gl_Position": (fragment(""), {"vertex": "b.vert"})})


class EmptyPictures(ShaderTest):
    def follow_advice(self, scene, words):
        """What the `trace` that the warning suggests prints."""
        said = self.warnings(scene)
        self.assertIn(words, said)
        flags = re.search(r"trace (.*) shows", said)[1].split()
        return self.call("trace", "scene.json", *flags).stdout.decode()

    def verdict(self, scene):
        return self.ask("trace", scene, "--object", 1)["verdict"]

    def test_everything_is_discarded(self):
        scene = self.screen(fragment("discard;"))
        self.assertRegex(self.follow_advice(scene, "everything is discarded by its shader"),
                         r"4 \| discard; +discarded")
        self.assertEqual(self.verdict(scene), "hidden: its shader discards it at every sample")

    def test_every_colour_is_nan(self):
        scene = self.screen(fragment("o = sqrt(-gl_FragCoord);"), image={"background": "navy"})
        self.assertIn("the first NaN", self.follow_advice(scene, "a colour that is NaN"))

    def test_the_vertex_shader_is_blamed_and_not_the_camera(self):
        for position, shown in ("position + 9.0", "(9, 9, 9, 1)"), ("log(position - 99.)", "(NaN"):
            self.write("a.vert", f"void main() {{ gl_Position = vec4({position}, 1); }}")
            scene = self.screen(fragment(""), vertex="a.vert")
            self.assertIn("gl_Position = " + shown,
                          self.follow_advice(scene, "put outside the view volume by a.vert"))
            self.assertIn("as its vertex shader places it", self.verdict(scene))


class Limits(ShaderTest):
    def test_the_endless_loop_is_the_one_that_is_named(self):
        finite, endless = "for (int i = 0; i < 3000; i++)", "while (o.x >= 0.0)"
        for line, loops in (4, (endless, finite)), (5, (finite, endless)):
            scene = self.screen(fragment("\n".join(loops) + "\no.y = sin(o.y);"), size=(2, 2))
            for flags in [], ["--isa", "scalar"]:
                self.assertIn(f"a.frag:{line}: this loop does not end", self.refusal(scene, *flags))

    def test_an_endless_vertex_shader(self):
        self.write("a.vert", "void main() {\ngl_Position = vec4(1);\n"
                             "for (;;) gl_Position.x = exp(gl_Position.y); }")
        self.assertIn("a.vert:3: this loop",
                      self.refusal(self.screen(fragment(""), vertex="a.vert")))

    def test_a_loop_runs_only_where_there_is_a_fragment(self):
        scene = self.screen(fragment("while (gl_FragCoord.x < 3.0) o.x++; o = vec4(1);"))
        scene["objects"][0]["translate"] = [3, 0, 0]
        self.assertEqual(self.render_everywhere(scene)[0, 3, 0], 255)

    def test_bombs_are_refused(self):
        calls = "".join(f"float f{i + 1}(float x) {{ return f{i}(f{i}(x)); }}\n" for i in range(40))
        bombs = {
            r"a\.frag:4: an array of more than": fragment("float a[2000000000]; a[5] = 1;"),
            r"a\.frag:4: holding more than 16384": fragment("float a[20000]; a[5] = 1;"),
            "too large.*inlined": fragment("o.x = f40(o.y);",
                                           "float f0(float x) { return x + 1; }\n" + calls),
            r"a\.frag: the GLSL compiler crashed": fragment("o.x = o.y" + " + o.z" * 150000 + ";"),
            "limited to 1 MB": " " * 2**20 + "x"}
        for words, text in bombs.items():
            with self.subTest(words):
                self.assertRegex(self.refusal(self.screen(text)), words)

    @needs_tools
    def test_damaged_spirv(self):
        scene = self.screen("#version 450\nlayout(location = 0) out vec4 o;\n"
                            "void main() { if (o.x < 1) o = gl_FragCoord; }", fragment="a.spv")
        self.tool("glslangValidator", "-G", "a.frag", "-o", "a.spv")
        whole = (self.folder / "a.spv").read_bytes()
        for length in 7, 20, 60, len(whole) - 8:
            self.write("a.spv", whole[:length])
            self.assertRegex(self.refusal(scene), r"a\.spv: (the SPIR-V is damaged|it holds no)")
        branch = whole.index(struct.pack("<HH", 250, 4))  # OpBranchConditional
        self.write("a.spv", whole[:branch + 8] + struct.pack("<II", 9999, 0) + whole[branch + 16:])
        self.assertIn("the SPIR-V is damaged", self.refusal(scene))
        self.write("a.spv", whole)
        scene["objects"][0]["material"] = {"vertex": "a.spv"}
        self.assertIn("a.spv: it holds no vertex shader", self.refusal(scene))

    @needs_tools
    def test_a_loop_that_is_entered_in_its_middle(self):
        self.write("a.txt", """OpEntryPoint Fragment %main "main"
            %void = OpTypeVoid  %type = OpTypeFunction %void  %main = OpFunction %void None %type
            %entry = OpLabel  OpSelectionMerge %start None  OpBranch %middle
            %start = OpLabel  OpBranch %middle
            %middle = OpLabel  OpBranch %start
            OpFunctionEnd""")
        self.tool("spirv-as", "a.txt", "-o", "a.spv")
        self.assertIn("a.spv: the SPIR-V is damaged: a branch goes back",
                      self.refusal(self.screen("", fragment="a.spv")))


class Tracing(ShaderTest):
    SHADER = fragment("float sum = 0.0;\n"
                      "for (int i = 1; i <= 20; i++)\n"
                      "    sum += gl_FragCoord.x;\n"
                      "o.xy = vec2(twice(sum), sqrt(30.0 - sum));\n"
                      "if (sum > 100.0) discard;",
                      "float twice(float x) { x *= 2.0; return x; }")

    def text(self, *arguments):
        scene = self.file_of(self.screen(self.SHADER))
        return self.call("trace", scene, *arguments).stdout.decode()

    def test_each_assignment_is_a_step(self):
        shading = self.shading(self.screen(self.SHADER), 0, 0)
        steps = [(step["line"], step["name"], step["value"]) for step in shading["steps"]]
        self.assertEqual(steps[:4], [(4, "sum", 0), (5, "i", 1), (6, "sum", 0.5), (5, "i", 2)])
        self.assertEqual(steps[-3:-1], [(5, "i", 21), (2, "x", 20)])
        self.assert_same(steps[-1][2], [20, 20**0.5, 0, 0], 1e-6)
        self.assertEqual((shading["first_nan"], shading["discarded_at"]), (None, None))

    def test_the_first_nan_and_a_discard_are_shown(self):
        shading = self.shading(self.screen(self.SHADER), 9, 0)
        self.assertEqual(shading["first_nan"], {"line": 7, "name": "o", "value": [380, None, 0, 0]})
        self.assertEqual(shading["discarded_at"], 8)
        text = self.text("--pixel", "9,0")
        self.assertRegex(text, r"7 \| o\.xy = .* o = \(380, NaN, 0, 0\) +<-- the first NaN")
        self.assertRegex(text,
                         r"6 \|     sum \+= .* sum = 9.5\n(.*\n){5} +\.\.\. 13 more\n +sum = 190")
        self.assertRegex(text, r"8 \| if .* discarded")

    def test_each_vertex_has_its_steps(self):
        self.write("a.vert", "in vec3 position;\nvoid main() {\nvec2 p = position.xy / 8.0;\n"
                             "gl_Position = vec4(p - 1.0, 0, 1);\n}")
        scene = self.screen(self.SHADER, vertex="a.vert")
        flags = "--object", 1, "--triangle", 1
        vertices = self.ask("trace", scene, *flags)["vertices"]
        self.assertEqual([v["steps"][0]["value"] for v in vertices], [[0, 0], [2, 2], [0, 2]])
        self.assertEqual(vertices[2]["steps"][1],
                         {"line": 4, "name": "gl_Position", "value": [-1, 1, 0, 1]})
        self.assert_same(vertices[2]["clip"], [-1, 1, 0, 1], 1e-6)
        self.assertIn("for vertex 2 (gl_VertexID 3)",
                      self.call("trace", "scene.json", *flags).stdout.decode())
