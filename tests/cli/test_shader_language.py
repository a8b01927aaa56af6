"""GLSL's operators, functions and statements, against values that are worked out here."""
import math
import random
import struct

import numpy as np

from shader_support import ShaderTest, fragment, needs_tools

# These are uniforms, so that the compiler cannot work anything out itself.
A, B, C, I, J, U = 0.3, -2.75, 1.5, -47, 5, 0xF0F01234
P, Q, R = np.array([1, -2, 0.5]), np.array([0.25, 3, -1]), np.array([0.6, 0, 0.8])
M = np.array([[2, 0, 1, 3], [1, 3, 0, -1], [0, 1, 4, 2], [5, -2, 1, 1.0]])
N = M[:3, :3]
DECLARED = ("uniform float a, b, c, zero; uniform int i, j; uniform uint u; uniform vec3 p, q, r; "
            "uniform mat4 m; uniform mat3 n; uniform mat2x3 t; uniform bool yes, no;")
GIVEN = {"a": A, "b": B, "c": C, "zero": 0, "i": I, "j": J, "u": U, "p": P, "q": Q, "r": R,
         "m": M, "n": N, "t": M[:3, :2], "yes": True, "no": False}


def bits(number):
    return struct.unpack("I", struct.pack("f", number))[0]


def refracted(incident, normal, eta):
    along = incident - normal * (incident @ normal)
    return eta * along - normal * math.sqrt(1 - eta**2 * (along @ along))


FLOATS = {
    "a + b": A + B, "a - b": A - B, "a * b": A * B, "a / b": A / B, "-a": -A,
    "fma(a, b, c)": A * B + C, "mod(b, c)": B % C, "mod(c, b)": C % B, "abs(b)": 2.75,
    "sign(b)": -1, "sign(a)": 1, "sign(zero)": 0, "floor(b)": -3, "ceil(b)": -2, "trunc(b)": -2,
    "round(b)": -3, "roundEven(c + 1.0)": 2, "roundEven(c)": 2, "fract(b)": 0.25,
    "floor(b * 1e20)": B * 1e20, "min(a, b)": B, "max(a, b)": A, "clamp(b, a, c)": A,
    "clamp(c, b, a)": A, "mix(b, c, a)": B + (C - B) * A, "mix(a, b, yes)": B, "step(a, c)": 1,
    "step(a, a)": 1, "step(a, b)": 0, "smoothstep(zero, c, a)": 0.04 * (3 - 0.4),
    "radians(c)": math.radians(C), "degrees(a)": math.degrees(A), "sin(b)": math.sin(B),
    "cos(b)": math.cos(B), "tan(a)": math.tan(A), "asin(a)": math.asin(A),
    "acos(-a)": math.acos(-A), "atan(b)": math.atan(B), "atan(a, b)": math.atan2(A, B),
    "atan(b, -a)": math.atan2(B, -A), "sinh(b)": math.sinh(B), "cosh(b)": math.cosh(B),
    "tanh(-a)": math.tanh(-A), "tanh(b * 1e3)": -1, "asinh(b)": math.asinh(B),
    "acosh(c)": math.acosh(C), "atanh(a)": math.atanh(A), "pow(c, b)": C**B, "pow(b, 2.0)": B**2,
    "pow(b, 3.0)": B**3, "pow(b, 4.0)": B**4, "pow(zero, c)": 0, "exp(b)": math.exp(B),
    "exp2(b)": 2**B, "log(a)": math.log(A), "log2(a)": math.log2(A), "sqrt(c)": math.sqrt(C),
    "inversesqrt(c)": C**-0.5, "ldexp(a, j)": A * 32, "float(i)": I, "float(u)": U,
    "float(yes)": 1, "uintBitsToFloat(u >> 2)": struct.unpack("f", struct.pack("I", U >> 2))[0],
    "dot(p, q)": P @ Q, "dot(p.xy, q.xy)": P[:2] @ Q[:2], "dot(m[0], m[1])": M[:, 0] @ M[:, 1],
    "length(p)": math.hypot(*P), "length(b)": 2.75, "distance(p, q)": math.dist(P, Q),
    "determinant(m)": np.linalg.det(M), "determinant(n)": np.linalg.det(N),
    "determinant(mat2(n))": 6, "p[j - 4]": -2, "(p + q)[j - 3]": -0.5, "m[j - 2][j - 4]": -1,
    "yes ? a : b": A, "no ? a : b": B,
}
VECTORS = {
    "vec3": {"p * q": P * Q, "p * a": P * A, "p.zxy": P[[2, 0, 1]], "cross(p, q)": np.cross(P, Q),
             "normalize(p)": P / math.hypot(*P), "reflect(p, r)": P - 2 * (P @ R) * R,
             "refract(-r, vec3(0, 0, 1), 0.7)": refracted(-R, np.array([0, 0, 1]), 0.7),
             "refract(-r, vec3(0, 0, 1), 2.0)": [0, 0, 0], "faceforward(p, q, r)": P,
             "faceforward(p, r, r)": -P, "n * p": N @ P, "p * n": P @ N,
             "t * p.xy": M[:3, :2] @ P[:2], "max(p, a)": [1, A, 0.5],
             "mix(p, q, bvec3(yes, no, yes))": [Q[0], P[1], Q[2]]},
    "vec2": {"p * t": P @ M[:3, :2], "unpackUnorm2x16(u)": [0x1234 / 65535, 0xF0F0 / 65535],
             "unpackSnorm2x16(u)": [0x1234 / 32767, (0xF0F0 - 65536) / 32767],
             "unpackHalf2x16(u)": struct.unpack("2e", struct.pack("I", U)),
             "unpackHalf2x16(u & 0x80f00034u) * 1e6":
                 np.array(struct.unpack("2e", struct.pack("I", U & 0x80F00034))) * 1e6},
    "vec4": {"m * vec4(p, 1)": M @ [*P, 1],
             "unpackUnorm4x8(u)": np.array([0x34, 0x12, 0xF0, 0xF0]) / 255,
             "unpackSnorm4x8(u)": np.array([0x34, 0x12, -16, -16]) / 127},
    "mat3": {"n * n": N @ N, "n * a": N * A, "n + n": 2 * N, "transpose(n)": N.T,
             "inverse(n)": np.linalg.inv(N), "matrixCompMult(n, n)": N * N,
             "outerProduct(p, q)": np.outer(P, Q), "t * transpose(t)": M[:3, :2] @ M[:3, :2].T},
    "mat4": {"inverse(m)": np.linalg.inv(M)},
    "mat2": {"inverse(mat2(n))": np.linalg.inv(M[:2, :2])},
}
EXACT = {
    "int": {"i + j": -42, "i - j": -52, "i * j": -235, "i / j": -9, "-i % j": 2, "-i": 47,
            "~i": 46, "i & j": I & J, "i | j": I | J, "i ^ j": I ^ J, "i << j": I * 32,
            "i >> 2": -12, "abs(i)": 47, "sign(i)": -1, "min(i, j)": I, "max(i, j)": J,
            "clamp(i, -j, j)": -5, "int(b)": -2, "int(c)": 1, "bitCount(u)": bin(U).count("1"),
            "findLSB(u)": 2, "findMSB(u)": 31, "findMSB(i)": 5, "findLSB(j - j)": -1,
            "bitfieldExtract(i, 3, 4)": -6, "floatBitsToInt(a)": bits(A),
            "i * 0x10000000": 0x10000000},
    "uint": {"u + u": 2 * U % 2**32, "u / 7u": U // 7, "u % 1000u": U % 1000, "u >> j": U >> 5,
             "min(u, 3u)": 3, "max(u, 3u)": U, "clamp(u, 1u, 9u)": 9, "uint(c * 2e9)": 3 * 10**9,
             "bitfieldReverse(u)": int(f"{U:032b}"[::-1], 2), "bitfieldExtract(u, 4, j + 3)": 0x23,
             "bitfieldExtract(u, 0, j + 27)": U, "bitfieldInsert(u, 0xABu, 8, j + 3)": 0xF0F0AB34,
             "packUnorm4x8(vec4(c, b, 0.2, zero))": 0x003300FF,
             "packSnorm4x8(vec4(c, b, a, zero))": 0x0026817F,
             "packUnorm2x16(vec2(c, 0.2))": 0x3333FFFF, "packSnorm2x16(vec2(b, c))": 0x7FFF8001,
             "packHalf2x16(vec2(a, b))": struct.unpack("I", struct.pack("2e", A, B))[0],
             "packHalf2x16(vec2(a * 1e-5, c * 1e5))":
                 struct.unpack("I", struct.pack("2e", A * 1e-5, math.inf))[0]},
    "bool": {"a < b": False, "a > b": True, "a <= a": True, "b >= a": False, "a == a": True,
             "a != a": False, "i < j": True, "i >= j": False, "i > j": False, "i <= i": True,
             "u < 3u": False, "u > 3u": True, "u <= 3u": False, "u >= u": True, "i != j": True,
             "yes && no": False, "yes || no": True, "yes ^^ yes": False, "!no": True,
             "yes == no": False, "p == p": True, "p != q": True, "n == n": True,
             "any(lessThan(p, q))": True, "all(lessThan(p, q))": False, "isnan(a)": False,
             "isnan(zero / zero)": True, "isinf(b / zero)": True, "isinf(b)": False,
             "zero / zero < a": False, "zero / zero != zero / zero": True},
}
# What GLSL leaves undefined, as docs/shaders.md states it.
STATED = {
    "int": {"i / (j - j)": 0, "i % (j - j)": I, "i % j": -2, "int(zero / zero)": 0,
            "int(c * 1e20)": 2**31 - 1, "int(b * 1e20)": -2**31, "j << (j + 28)": 10,
            "(j << 31) / (j - 6)": -2**31, "floatBitsToInt(sqrt(b))": 0x7FC00000},
    "uint": {"u / uint(j - j)": 0, "uint(b)": 2**32 - 2, "uint(c * 1e20)": 2**32 - 1},
    "float": {"p[i]": 1, "p[j]": 0.5, "(p + q)[j]": -0.5, "max(a, zero / zero)": np.float32(A),
              "min(zero / zero, c)": C, "clamp(sqrt(b), zero, c)": 0, "pow(zero, zero)": 1,
              "atan(zero, zero)": 0},
    "bool": {"isnan(pow(b, c))": True, "isnan(normalize(vec2(zero)).x)": True,
             "isnan(log(b))": True, "isinf(log(zero))": True, "fract(-1e-10 * a) < 1.0": True},
}


class Operations(ShaderTest):
    def check(self, tables, tolerance=0):
        cases = [(kind, *case) for kind, table in tables.items() for case in table.items()]
        body = "\n".join(f"{kind} v{i} = {text};" for i, (kind, text, _) in enumerate(cases))
        values = self.values(self.screen(fragment(body, DECLARED), uniforms=GIVEN))
        for i, (_, text, wanted) in enumerate(cases):
            with self.subTest(text):
                np.testing.assert_allclose(np.array(values[f"v{i}"], float), wanted,
                                           rtol=tolerance, atol=tolerance / 4)

    def test_floats(self):
        self.check({"float": FLOATS, **VECTORS}, 1e-6)

    def test_integers_and_truths(self):
        self.check(EXACT)

    def test_what_glsl_leaves_undefined(self):
        self.check(STATED)
        values = self.values(self.screen(fragment(
            "float unset; float seen = unset; float row[3] = float[3](1, 2, 3);\n"
            "row[i] = 7; row[j] += 1; vec3 after = vec3(row[0], row[1], row[2]);", DECLARED),
            uniforms=GIVEN))
        self.assertEqual((values["seen"], values["after"]), (0, [7, 2, 4]))

    def test_functions_with_two_results(self):
        values = self.values(self.screen(fragment(
            "float whole; float part = modf(b, whole); int power; float rest = frexp(b, power);\n"
            "uint carry, borrow, high, low; int top, bottom; uint sum = uaddCarry(u, u, carry);\n"
            "uint less = usubBorrow(3u, u, borrow); umulExtended(u, u, high, low);\n"
            "imulExtended(i * 1000000, int(u), top, bottom);", DECLARED), uniforms=GIVEN))
        product = I * 1000000 * (U - 2**32)
        self.assertEqual(values, {
            "whole": -2, "part": -0.75, "power": 2, "rest": -0.6875, "carry": 1, "borrow": 1,
            "sum": 2 * U % 2**32, "less": 2**32 + 3 - U, "high": U * U >> 32, "low": U * U % 2**32,
            "top": product >> 32, "bottom": (product + 2**31) % 2**32 - 2**31})

    def test_every_instruction_set_gives_the_same_bits(self):
        """Each pixel has its own operands, some of them awkward, and shows a hash of the results.
        """
        cases = [(kind, text) for tables in ({"float": FLOATS, **VECTORS}, EXACT, STATED)
                 for kind, table in tables.items() for text in table]
        stir = {"float": "floatBitsToUint({})", "int": "uint({})", "uint": "{}", "bool": "uint({})",
                "vec": "floatBitsToUint(({0}).x) + 3u * floatBitsToUint(({0}).y)",
                "mat": "floatBitsToUint(({0})[0][1]) + 3u * floatBitsToUint(({0})[1][1])"}
        body = "\n".join(f"add({stir.get(kind, stir.get(kind[:3])).format(text)});"
                         for kind, text in cases)
        before = """uint h = uint(gl_FragCoord.x) * 97u + uint(gl_FragCoord.y) * 65537u;
            void add(uint x) { h = (h ^ x) * 0x9e3779b1u; h ^= h >> 15; }
            const uint odd[8] = uint[8](0u, 0x80000000u, 0x7f800000u, 0xff800000u, 0xffc00001u, 5u,
                                        0x4b000001u, 0xcf000000u);
            float any_float() {
                add(1u);
                if (h % 16u == 0u) return uintBitsToFloat(h % 32u == 0u ? h : odd[h >> 8 & 7u]);
                return float(int(h) >> 16) / 4096.0;
            }
            vec3 any_vector() { return vec3(any_float(), any_float(), any_float()); }"""
        start = """float a = any_float(), b = any_float(), c = any_float(), zero = any_float();
            vec3 p = any_vector(), q = any_vector(), r = any_vector();
            int i = int(h) >> (h & 31u), j = int(h % 9u); uint u = h * 77u;
            bool yes = a < b, no = b < c; mat3 n = mat3(p, r, q); mat4 m = mat4(n) + a;
            mat2x3 t = mat2x3(q, p);\n"""
        shader = fragment(start + body + "\no = unpackUnorm4x8(h);", before)
        picture = self.render_everywhere(self.screen(shader, size=(40, 24)))
        self.assertGreater(len(np.unique(picture.reshape(-1, 4), axis=0)), 950)

    def test_constants_are_folded_to_the_same_bits(self):
        """glslang works these out with the C library's doubles, whose last bits do not survive."""
        names = "sin cos tan asin acos atan exp log".split()
        cases = [(name, x / 16) for name in names for x in range(1, 16)]
        body = "\n".join(f"uint v{i} = floatBitsToUint(zero + {name}({x}));"
                         for i, (name, x) in enumerate(cases))
        values = self.values(self.screen(fragment(body, DECLARED), uniforms=GIVEN))
        self.assertEqual(list(values.values()), [bits(getattr(math, name)(x)) for name, x in cases])


class Writer:
    """Writes one random program twice: in GLSL, and in Python."""

    def __init__(self, seed):
        self.random, self.glsl, self.python, self.loops = random.Random(seed), [], [], 0

    def line(self, depth, glsl, python=None):
        self.glsl.append("    " * depth + glsl)
        self.python += ["    " * depth + python] if python else []

    def term(self):
        name = self.random.choice("xyz")
        return self.random.choice([name, name, f"row[{name} % 4]", "g[0]", "7", "20"])

    def value(self):
        return f"({self.term()} * 3 + {self.term()} + 1) % 251"

    def test(self):
        first, second = (f"{self.term()} % {self.random.randint(2, 5)} == 0" for _ in range(2))
        glsl, python = self.random.choice([("&&", "and"), ("||", "or")])
        return f"{first} {glsl} {second}", f"{first} {python} {second}"

    def block(self, depth, callable_count, in_loop):
        self.line(depth, "", "pass")
        for _ in range(self.random.randint(2, 4)):
            self.statement(depth, callable_count, in_loop)

    def loop(self, depth, callable_count):
        self.loops += 1
        count, limit = f"k{self.loops}", f"1 + {self.term()} % 4"
        if self.random.random() < 0.5:
            self.line(depth, f"for (int {count} = {limit}; {count} > 0; {count}--) {{",
                      f"for _ in range({limit}):")
            ending = "}"
        else:
            self.line(depth, f"int {count} = {limit}; do {{", f"for _ in range({limit}):")
            ending = f"}} while (--{count} > 0);"
        self.block(depth + 1, callable_count, True)
        self.line(depth, ending)

    def switch(self, depth):
        self.line(depth, f"switch ({(term := self.term())} % 4) {{", f"case = {term} % 4")
        self.line(depth, f"case 1: x = {(value := self.value())};", f"if case == 1: x = {value}")
        self.line(depth, f"case 2: y = {(value := self.value())}; break;",
                  f"if case in (1, 2): y = {value}")
        self.line(depth, f"default: z = {(value := self.value())}; }}",
                  f"if case in (0, 3): z = {value}")

    def statement(self, depth, callable_count, in_loop):
        kind = self.random.choice(["set", "set", "call", "leave", "switch"]
                                  + ["if", "loop"] * (depth < 4))
        glsl, python = self.test()
        if kind == "if":
            self.line(depth, f"if ({glsl}) {{", f"if {python}:")
            self.block(depth + 1, callable_count, in_loop)
            self.line(depth, "} else {", "else:")
            self.block(depth + 1, callable_count, in_loop)
            self.line(depth, "}")
        elif kind == "loop":
            self.loop(depth, callable_count)
        elif kind == "switch":
            self.switch(depth)
        elif kind == "leave" and in_loop and self.random.random() < 0.7:
            word = self.random.choice(["break", "continue"])
            self.line(depth, f"if ({glsl}) {word};", f"if {python}: {word}")
        elif kind == "leave" and depth > 1:
            self.line(depth, f"if ({glsl}) return z;", f"if {python}: return z, y")
        elif kind == "call" and callable_count > 0:
            call = f"f{self.random.randrange(callable_count)}({self.value()}, y)"
            self.line(depth, f"z = {call};", f"z, y = {call}")
        else:
            text = f"{self.random.choice(['x', 'y', 'z', 'row[z % 4]', 'g[0]'])} = {self.value()}"
            self.line(depth, text + ";", text)

    def program(self):
        for number in range(3):
            self.line(0, f"int f{number}(int x, inout int y) {{", f"def f{number}(x, y):")
            self.line(1, "int z = x, row[4] = int[4](x, y, 2, 3);", "z, row = x, [x, y, 2, 3]")
            self.block(1, number, False)
            self.line(1, "return (x + z) % 251; }", "return (x + z) % 251, y")
        return "\n".join(self.glsl), "\n".join(self.python)


class Statements(ShaderTest):
    SIZE = 24, 16

    def program(self, seed):
        """A shader, and the picture that it must give."""
        glsl, python = Writer(seed).program()
        space = {"g": [0]}
        exec(python, space)
        wanted = np.zeros((*self.SIZE[::-1], 3), int)
        for row, x in np.ndindex(wanted.shape[:2]):
            space["g"][0] = 0
            wanted[row, x] = *space["f2"](x, self.SIZE[1] - 1 - row), space["g"][0]
        body = ("int y = int(gl_FragCoord.y), z = f2(int(gl_FragCoord.x), y);\n"
                "o = vec4(z, y, g[0], 255) / 255.0;")
        shader = fragment(body, "int g[1] = int[1](0);\n" + glsl)
        return shader.replace("out vec4", "layout(location = 0) out vec4"), wanted

    def test_random_programs(self):
        for seed in range(12):
            shader, wanted = self.program(seed)
            with self.subTest(seed):
                picture = self.render_everywhere(self.screen(shader, self.SIZE))
                self.assert_same(picture[..., :3], wanted)

    @needs_tools
    def test_random_programs_after_another_optimiser(self):
        """spirv-opt leaves phi instructions, and values that are used after their loops."""
        for seed in range(12, 20):
            shader, wanted = self.program(seed)
            scene = self.screen(shader, self.SIZE, fragment="b.spv")
            self.tool("glslangValidator", "-G", "a.frag", "-o", "a.spv")
            self.tool("spirv-opt", "-O", "--strip-debug", "a.spv", "-o", "b.spv")
            with self.subTest(seed):
                self.assert_same(self.render_everywhere(scene)[..., :3], wanted)

    def test_structs_and_arrays_of_arrays(self):
        before = ("struct Part { vec2 at; int counts[2]; }; uniform int j;\n"
                  "Part moved(Part part, out float old) { old = part.at.y; part.at.y++; "
                  "return part; }")
        values = self.values(self.screen(fragment(
            "Part parts[2][3]; float old;\n"
            "parts[j][j + 1] = Part(vec2(4, 5), int[2](6, 7));\n"
            "Part got = moved(parts[1][2], old); parts[j][2].counts[j] *= parts.length();\n"
            "bool same = got == parts[1][2];", before), uniforms={"j": 1}))
        self.assertEqual([values[name] for name in ("got.at", "got.counts[1]", "old", "same",
                                                    "parts[1][2].counts[1]")],
                         [[4, 6], 7, 5, False, 14])
