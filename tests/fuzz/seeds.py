"""Small valid inputs that between them use most of each format."""
import gzip
import io
import json
import random
import struct
import zipfile

from PIL import Image

from seeds_3mf import seeds_3mf
from seeds_gltf import gltf_seeds
from seeds_spirv import seeds_spirv

SCISSORS = b"\n--8<--\n"  # see load.c

OBJ = b"""mtllib side.mtl
o thing
v 0 0 0 1 0 0
v 1 0 0 0 1 0
v .4 .4 0 0 0 1
v 0 1 1e-1 1 1 1
vt 0 0
vt 2 1
vn 0 0 1
usemtl a
f 1/1/1 2/2/1 3/2/1 4/1/1
g part
s 1
usemtl b
f -1/1 -2/2 \\
 -3/1
l 1 2 3
p 4
"""

MTL = b"""newmtl a
Kd 1 .5 0
Ks .2 .2 .2
Ns 20
d 0.5
illum 2
map_Kd -mm .1 .5 -s 2 2 1 -o 0 .5 -clamp on t.png
map_d T.JPG
newmtl b
Ke 0 0 .1
Pr .3
Pm 1
bump -bm 2 t.jpg
norm x\\t.png
"""

TRIANGLE = b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"

FINISHED_SCENE = b"""version: 2
image: {size: [12, 8], quality: fast, ground: true, edges: {angle: 20}, tonemap: aces}
lights: [{type: point, position: [1, 2, 3], softness: 2}]
objects:
  - {model: side.obj, normals: smooth, crease: 30, animation: none, casts_shadows: false}
  - shape: cone
    segments: 4
    normals: smooth
    crease: 50
    material: {shading: pbr, anisotropy: 1, clearcoat: 1, clearcoat_normal_map: t.png, ior: 2}
"""

LIT_SCENE = b"""version: 1
image: {size: [20, 16], samples: 4, background: "#20242c80", tonemap: neutral, exposure: 1}
camera: {eye: [3, 2, 5], target: [0, 0, 0], perspective: {fovy: 45, near: 0.1, far: .inf}}
lights:
  - {type: ambient, intensity: 0.2}
  - {type: spot, position: [1, 3, 1], direction: [0, -1, 0], angle: 40, color: gold}
materials:
  clay: &clay {color: [1, 0.5, 0], shininess: 40, texture: t.png, wrap: mirror}
  glass: {<<: *clay, opacity: 0.5, shading: pbr, normal_map: t.jpg}
objects:
  - &floor {name: floor, shape: plane, scale: 4, material: clay}
  - model: side.obj
    normals: smooth
    material: glass
    rotate: {axis: [0, 1, 0], angle: 30}
    children: [*floor, {shape: torus, segments: 4, translate: [0, 1, 0]}]
"""

MOVING_SCENE = b"""clip_planes: [[1, 0, 0, 0.3]]
animation: {frames: 3, fps: 2}
check: {tolerance: 1, max_pixels: 2, ignore: [[0, 0, 1, 1]]}
camera:
  ortho: {height: 3}
  keys: [{time: 0, eye: [0, 0, 4]}, {time: 1, eye: [4, 1, 0]}]
objects:
  - shape: cube
    material: {wireframe: true, line_width: 2, cull: back}
    keys: [{time: 0, rotate: {yaw: 10}}, {time: 1, rotate: {quaternion: [0, 1, 0, 1]}}]
"""

SPLIT_SCENE = b"""image: {size: [16, 12], gamma: none, samples: 8}
views:
- {viewport: [0, 0, 8, 6], camera: {orbit: {azimuth: 9}, oblique: {preset: cabinet, widen: true}}}
- viewport: [8, 0, 8, 6]
  camera: {eye: [0, 0, 3], normal: [0, 0, 1], stereo: {separation: 1, focus: 3}}
- viewport: [0, 6, 8, 6]
  camera: {intrinsics: {fx: 9, fy: 9, cx: 4, cy: 3}, shift: [0.1, 0]}
objects: [{shape: axes, rotate: {euler: [1, 2, 3], order: zxy}}]
"""

JSON_SCENE = json.dumps({
    "camera": {"view": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, -3], [0, 0, 0, 1]],
               "convention": "signed",
               "frustum": {"left": -1, "right": 1, "bottom": -1, "top": 1, "near": -1, "far": -9}},
    "objects": [{"name": "\u00e9\U0001f600",
                 "material": {"texture": "checker", "alpha": "mask", "wireframe": False},
                 "mesh": {"positions": [[-1, -1, 0], [1, 0, 0], [0.2, 0.2, 0], [0, 1, 1e-3]],
                          "uvs": [[0, 0], [1, 0], [1, 1], [0, 1]], "colors": ["red", 1, 0, 0.5],
                          "polygons": [[0, 1, 2, 3]]}}]}).encode()

WIDE_SCENE = "\ufeffobjects: [{mesh: {positions: [[0, 0, 0]], points: [0]}}]\r\n".encode(
    "utf-16-le")

CORNERS = [(0, 0, 0), (1, 0, 0), (0.4, 0.4, 0), (0, 1, 0.5)]
RUN_LENGTH_BMP = (b"BM" + struct.pack("<8xIIiiHHI20x", 62, 40, 4, 3, 1, 4, 2) + b"abc\0xyz\0"
                  + bytes([4, 1, 0, 0, 0, 2, 1, 1, 0, 3, 16, 16, 0, 1]))


def stl_seeds():
    facet = struct.pack("<12fH", 0, 0, 1, *sum(CORNERS[:3], ()), 0x801f)
    text = (b"solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1e0 0 0\n"
            b"vertex 0 1 0\nendloop\nendfacet\nendsolid a\n")
    return [text * 2] + [header.ljust(80) + struct.pack("<I", 2) + facet * 2
                         for header in (b"solid", b"COLOR=\xff\0\0\xff")]


def ply_seeds():
    def header(kind, *lines):
        vertex = ["element vertex 4", *(f"property float {axis}" for axis in "xyz")]
        return "\n".join(["ply", f"format {kind} 1.0", *vertex, *lines, "end_header\n"]).encode()

    def text(more):
        return b"".join(b"%g %g %g %s\n" % (*corner, more) for corner in CORNERS)

    def binary(order, more):
        return b"".join(struct.pack(order + "3f", *corner) + more for corner in CORNERS)

    colors = [f"property uchar {channel}" for channel in ("red", "green", "blue", "alpha")]
    face = ["element face 1", "property list uchar int vertex_indices"]
    painted = (header("ascii", "comment TextureFile side", "property float s", "property float t",
                      *face) + text(b"0 1") + b"3 0 1 2" + SCISSORS)
    return [
        painted + picture("P", "TGA", compression="tga_rle"), painted + picture("RGB", "BMP"),
        painted + picture("P", "BMP"), painted + RUN_LENGTH_BMP,
        painted + picture("CMYK", "JPEG", progressive=True),
        header("ascii", *colors, *face, "element edge 1", "property int vertex1",
               "property int vertex2") + text(b"255 0 9 128") + b"4 0 1 2 3\n0 1\n",
        header("ascii", "comment TextureFile t.png", *face, "property list uchar float texcoord",
               "property int texnumber") + text(b"") + b"3 0 1 2 6 0 0 1 0 0 1 0\n",
        header("binary_little_endian", *(f"property short n{axis}" for axis in "xyz"), *face,
               *colors) + binary("<", b"\0\0\0\0\1\0") + struct.pack("<B4i", 3, 0, 1, 2, -1),
        header("binary_little_endian", *face) + binary("<", b"") + struct.pack("<B3i", 3, 0, 1, 2),
        header("binary_big_endian", "property double s", "property double t", "element tristrips 1",
               "property list int int vertex_indices")
        + binary(">", bytes(16)) + struct.pack(">6i", 5, 0, 1, 2, 3, -1),
        header("binary_little_endian", *colors) + binary("<", b"\1\2\3\xff")]


def picture(mode, kind="PNG", **options):
    noise = Image.frombytes("RGBA", (5, 4), random.Random(1).randbytes(80))
    image = noise.convert("RGB").quantize(5) if mode == "P" else noise.convert(mode)
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def textures():
    """Files that the seeds name, by name."""
    return {"t.png": picture("RGBA"), "t.jpg": picture("RGB", "JPEG")}


def archive(method):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as members:
        for name, data in {"m/a.obj": OBJ, "m/side.mtl": MTL, "T.PNG": picture("P")}.items():
            with members.open(zipfile.ZipInfo(name), "w", force_zip64=True) as member:
                member.write(data)
        members.writestr(zipfile.ZipInfo("t.jpg"), picture("P"), method)
    return file.getvalue()


def npy(kind, by_columns, shape):
    header = f"{{'descr': '{kind}', 'fortran_order': {by_columns}, 'shape': ({shape})}}\n".encode()
    return b"\x93NUMPY\1\0" + bytes([len(header), 0]) + header + b"\0\0\0\1\x7c\xff\0\x40" * 6


def seeds():
    """Each target's list."""
    return {
        "scene": [LIT_SCENE + SCISSORS + TRIANGLE, MOVING_SCENE, SPLIT_SCENE, JSON_SCENE,
                  WIDE_SCENE, FINISHED_SCENE + SCISSORS + TRIANGLE],
        "obj": [OBJ + SCISSORS + MTL, TRIANGLE, b"v 1 2 3\r\nv 4 5 6\r\n",
                TRIANGLE + b"f -1/1/1 -2/1/1 -3/1/1\nvt 0 0\nvn 0 0 1\n"],
        "stl": stl_seeds(),
        "ply": ply_seeds(),
        "gltf": gltf_seeds(picture("P"), SCISSORS),
        "zip": [archive(zipfile.ZIP_STORED), archive(zipfile.ZIP_DEFLATED),
                gzip.compress(TRIANGLE, mtime=0)],
        "3mf": seeds_3mf(picture("P"), SCISSORS),
        "png": [picture(mode, compress_level=level) for mode in ("RGB", "RGBA") for level in (0, 9)]
        + [picture(mode) for mode in ("1", "LA", "I", "P")] + [picture("P", transparency=1)],
        "spirv": seeds_spirv(),
        "hdr": [b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 8\n\2\2\0\x08\x88\x80\x02\x10\x20"
                b"\x86\x40\x88\0\x88\x81\x80\x40\x20\x82\1\1\1\6\x09\x09\x09\0",
                b"#?RGBE\n\n+Y 2 -X 1\n\1\2\3\x80\4\5\6\xff"],
        "compared": [picture("RGB", "PPM"), picture("L", "PPM"), b"P2 #\n2 1 999 0 999",
                     "P3 1 1 15 1 2 3".encode("utf-16"), npy("<f4", False, "2, 3"),
                     npy(">i8", True, "1, 2, 3"), npy("<f2", False, "4L, 2L, 3L")],
        "pipeline": [random.Random(seed).randbytes(600) for seed in range(48)],
    }
