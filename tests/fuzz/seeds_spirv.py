"""Seeds for the SPIR-V reader: shaders as glslang writes them, and as spirv-opt leaves them."""
import functools
import subprocess
import tempfile
from pathlib import Path

FILES = Path(__file__).resolve().parents[1] / "sameness/files/shaders"
START = "#version 450\nlayout(location = 0) in vec4 p; layout(location = 0) out vec4 o;\n"
SHADERS = [
    """float f(inout vec2 v) { if (v.x > 1 && sin(v.y) < 2) return 1; v.yx += 1; return v.x; }
    void main() { vec2 v = p.xy; for (int i = 0; i < 3; i++) { o.x += f(v); if (o.x > p.z) break; }
                  do { o.y++; if (o.y == 2) continue; o.z += o.y; } while (o.y < p.w); }""",
    """struct S { vec2 a; int b[2]; }; const vec2 T[2] = vec2[2](vec2(1), vec2(2));
    layout(location = 1) uniform S u[2];
    void main() { S s[2] = u; int i = int(p.x); s[i].b[i - 1] = 3;
                  switch (i) { case 1: o.x = 1; case 2: o[i] = s[1].b[0]; break; default: discard; }
                  o.zw = T[i] + (p + p)[i] + u[i].a; }""",
    """layout(binding = 0) uniform sampler2D t;
    void main() { if (p.x < 0) discard; o = texture(t, texture(t, p.xy, 1).xy) + fwidth(p)
                  + texelFetch(t, textureSize(t, 1), 0) + textureGather(t, p.xy); }""",
    """void main() { mat3 m = inverse(outerProduct(p.xyz, p.yzw)); vec3 w; int e; uint c;
                  o = vec4(refract(m * p.xyz, modf(p.xyz, w), 0.5) + w, frexp(p.x, e));
                  o += unpackSnorm4x8(uaddCarry(bitfieldExtract(uint(e), 1, 2), 3u, c)); }""",
]


@functools.cache
def seeds_spirv():
    seeds = [path.read_bytes() for path in sorted(FILES.glob("*.spv"))]
    with tempfile.TemporaryDirectory(prefix="rasterizer-") as folder:
        for text in SHADERS:
            Path(folder, "a.frag").write_text(START + text)
            for command in ("glslangValidator -G a.frag -o a.spv",
                            "spirv-opt -O --strip-debug a.spv -o a.spv"):
                subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
                seeds.append(Path(folder, "a.spv").read_bytes())
    return seeds
