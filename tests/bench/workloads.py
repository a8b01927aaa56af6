"""The benchmarks' models and scenes. Each scene leans on a different part of the pipeline."""
import json
import math
import random
from pathlib import Path

import numpy as np
from PIL import Image

GLMARK = Path("/usr/share/glmark2")
BUNNY = GLMARK / "models/bunny.obj"
CRATE = str(GLMARK / "textures/crate-base.png")
GRASS = str(GLMARK / "textures/terrain-grasslight-512.jpg")

LIGHTS = [
    {"type": "ambient", "intensity": 0.2},
    {"type": "directional", "direction": [-2, -3, -2], "intensity": 0.75},
    {"type": "directional", "direction": [3, -1, 1], "color": "lightblue", "intensity": 0.25},
]
MATERIALS = {
    "jade": {"color": "#70b090", "specular": 0.5, "shininess": 48, "cull": "back"},
    "wall": {"shading": "lambert", "texture": CRATE, "cull": "back"},
    "lawn": {"shading": "lambert", "texture": GRASS},
    "print": {"shading": "unlit", "texture": CRATE, "filter": "bilinear"},
}
RABBIT = {"model": str(BUNNY), "normals": "smooth", "material": "jade"}


def rope(along, around):
    """A ring of twisted strands in 2 * along * around triangles: positions, normals, indices."""
    u, v = np.ix_(np.arange(along) * math.tau / along, np.arange(around) * math.tau / around)
    thickness = 0.8 + 0.1 * np.cos(5 * v + 12 * u) + 0.01 * np.cos(31 * v - 120 * u)
    reach = 2 + thickness * np.cos(v)
    points = np.dstack([reach * np.cos(u), reach * np.sin(u), thickness * np.sin(v)])
    normals = np.cross(*(np.roll(points, -1, axis) - np.roll(points, 1, axis) for axis in (0, 1)))
    normals /= np.linalg.norm(normals, axis=2, keepdims=True)

    def vertex(du, dv):
        return np.add.outer((np.arange(along) + du) % along * around,
                            (np.arange(around) + dv) % around)

    corners = [vertex(*step) for step in ((0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1))]
    return [array.reshape(-1, 3) for array in (points, normals, np.dstack(corners))]


def write_ply(path, positions, normals, triangles):
    header = ["ply", "format binary_little_endian 1.0", f"element vertex {len(positions)}",
              *(f"property float {name}" for name in ("x", "y", "z", "nx", "ny", "nz")),
              f"element face {len(triangles)}", "property list uchar int vertex_indices",
              "end_header\n"]
    faces = np.zeros(len(triangles), "u1, 3<i4")
    faces["f0"], faces["f1"] = 3, triangles
    vertices = np.hstack([positions, normals]).astype("<f4")
    path.write_bytes("\n".join(header).encode() + vertices.tobytes() + faces.tobytes())
    return path


def write_stl(path, positions, _, triangles):
    facets = np.zeros(len(triangles), "3<f4, (3, 3)<f4, <u2")
    facets["f1"] = positions[triangles]
    path.write_bytes(bytes(80) + len(triangles).to_bytes(4, "little") + facets.tobytes())
    return path


def write_asset(folder, side=2048):
    """A ring with five JPEG maps, as a glTF file of 15,000 triangles."""
    along, around = 150, 50
    u, v = np.meshgrid(np.linspace(0, 1, along + 1), np.linspace(0, 1, around + 1), indexing="ij")
    outward = np.dstack([np.cos(math.tau * u), np.sin(math.tau * u), 0 * u])
    tilt = math.tau * v[..., None]
    normals = outward * np.cos(tilt) + np.sin(tilt) * [0, 0, 1]
    corners = np.add.outer(np.arange(along) * (around + 1), np.arange(around))[..., None]
    indices = corners + [0, around + 1, around + 2, 0, around + 2, 1]
    arrays = [array.astype("<f4") for array in (2 * outward + normals, normals, np.dstack([u, v]))]
    blocks = [array.tobytes() for array in (*arrays, indices.astype("<u4"))]
    (folder / "asset.bin").write_bytes(b"".join(blocks))
    accessors = [{"componentType": 5126, "count": u.size, "type": f"VEC{array.shape[2]}",
                  "min": array.min((0, 1)).tolist(), "max": array.max((0, 1)).tolist()}
                 for array in arrays]
    accessors.append({"componentType": 5125, "count": indices.size, "type": "SCALAR"})

    crate, grass = (Image.open(path).convert("RGB").resize((side, side)) for path in (CRATE, GRASS))
    maps = [crate, Image.blend(grass, Image.new("RGB", grass.size, "#8080ff"), 0.8), grass,
            crate.convert("L").point(lambda value: 2 * value), crate.point(lambda v: v * (v > 200))]
    for i, image in enumerate(maps):
        image.convert("RGB").save(folder / f"asset-{i}.jpg", quality=92)
    material = {"pbrMetallicRoughness": {"baseColorTexture": {"index": 0},
                                         "metallicRoughnessTexture": {"index": 2}},
                "normalTexture": {"index": 1}, "occlusionTexture": {"index": 3},
                "emissiveTexture": {"index": 4}, "emissiveFactor": [1, 1, 1]}
    attributes = {"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2}
    return save(folder / "asset.gltf", {
        "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": attributes, "indices": 3, "material": 0}]}],
        "materials": [material], "textures": [{"source": i} for i in range(len(maps))],
        "images": [{"uri": f"asset-{i}.jpg"} for i in range(len(maps))],
        "accessors": [{**accessor, "bufferView": i} for i, accessor in enumerate(accessors)],
        "bufferViews": [{"buffer": 0, "byteOffset": sum(map(len, blocks[:i])),
                         "byteLength": len(block)} for i, block in enumerate(blocks)],
        "buffers": [{"uri": "asset.bin", "byteLength": sum(map(len, blocks))}]})


def scene(eye, target, objects, **image):
    return {"image": {"size": [1920, 1080], "samples": 1, **image},
            "camera": {"eye": eye, "target": target,
                       "perspective": {"fovy": 40, "near": 0.5, "far": 600}},
            "lights": LIGHTS, "materials": MATERIALS, "objects": objects}


def ground(side, tile, material, **placement):
    """A square that faces up, with its texture repeated every `tile` units."""
    square = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
    mesh = {"positions": [[side * (u - 0.5), 0, side * (0.5 - v)] for u, v in square.tolist()],
            "normals": 4 * [[0, 1, 0]], "uvs": (square * side / tile).tolist(),
            "polygons": [[0, 1, 2, 3]]}
    return {"mesh": mesh, "material": material, **placement}


def lattice(count, spacing):
    """(x, z) for `count` things in a square around the origin, in no particular order."""
    side = math.ceil(math.sqrt(count))
    places = [[spacing * (n - (side - 1) / 2) for n in divmod(i, side)] for i in range(count)]
    random.Random(count).shuffle(places)
    return places


def bunnies(count):
    return [{**RABBIT, "translate": [x, 0, z], "rotate": {"yaw": 137 * i % 360}}
            for i, (x, z) in enumerate(lattice(count, 2.25))]


def blocks(count, spacing=3):
    heights = [spacing * (0.4 + 0.02 * (61 * i % 97)) for i in range(count)]
    return [{"shape": "cube", "material": "wall", "translate": [x, height / 2, z],
             "scale": [0.65 * spacing, height, 0.65 * spacing]}
            for height, (x, z) in zip(heights, lattice(count, spacing))]


def bunny(_):
    """one model of 70k triangles, Blinn-Phong"""
    return scene([0.6, 0.5, 3.2], [0, 0, 0], [RABBIT])


def dense(folder, along=2500, around=400):
    """2M triangles, most smaller than a pixel"""
    model = write_ply(folder / f"rope-{along}.ply", *rope(along, around))
    return scene([0, -4, 7.5], [0, -0.3, 0], [{"model": model.name, "material": "jade"}])


def crowd(_):
    """64 bunnies, 4.5M triangles"""
    return scene([-3, 6, 14], [0, -1, 1], bunnies(64))


def city(_):
    """10,000 textured boxes, seen from among them"""
    return scene([-6, 10, 115], [15, 0, 50], [ground(300, 6, "lawn"), *blocks(10000)])


def fill(_):
    """one bilinear texture on every pixel, no gamma"""
    return scene([1, 7, 6], [0, 0, 0], [ground(100, 10, "print")], gamma="none")


def msaa(_):
    """the bunny on a trilinear floor, 4 samples"""
    lawn = ground(80, 5, "lawn", translate=[0, -1, 0])
    return scene([0.6, 1.2, 3.6], [0, 0, 0], [lawn, RABBIT], samples=4)


def glass(_):
    """the bunny behind 8 blended panes"""
    tints = ["tomato", "orange", "gold", "yellowgreen", "turquoise", "skyblue", "orchid", "pink"]
    panes = [{"shape": "plane", "material": {"shading": "lambert", "color": tint, "opacity": 0.25},
              "translate": [0.7 - 0.2 * i, 0, 1 + 0.12 * i], "scale": [2, 1, 1.4],
              "rotate": {"euler": [90, 0, 12 * i], "order": "zyx"}}
             for i, tint in enumerate(tints)]
    return scene([0, 0.2, 4.2], [0, 0, 0], [RABBIT, *panes])


def pbr(_):
    """a metal bunny on a rough, textured floor"""
    lawn = {"shading": "pbr", "texture": GRASS, "metallic": 0, "roughness": 0.8}
    bronze = {"shading": "pbr", "color": "#c09060", "metallic": 0.8, "roughness": 0.45,
              "cull": "back"}
    return scene([0.6, 1.2, 3.6], [0, 0, 0],
                 [ground(80, 5, lawn, translate=[0, -1, 0]), {**RABBIT, "material": bronze}])


def posters(folder, count):
    """Cubes that each have a texture of 2048 x 2048 to themselves."""
    image = Image.open(GRASS).resize((2048, 2048))
    for i in range(count):
        image.save(folder / f"poster-{i}.jpg")
    return {"objects": [{"shape": "cube", "translate": [i % 5, i // 5, 0],
                         "material": {"texture": f"poster-{i}.jpg"}} for i in range(count)]}


def shader(name):
    return {"fragment": str(Path(__file__).resolve().with_name(name)), "cull": "back"}


def toon(_):
    """the bunny with a fragment shader that takes derivatives"""
    return scene([0.6, 0.5, 3.2], [0, 0, 0], [{**RABBIT, "material": shader("toon.frag")}])


def march(_):
    """a ray marcher on every pixel"""
    return scene([1, 7, 6], [0, 0, 0], [ground(100, 10, shader("march.frag"))])


def panes(count):
    """Translucent panes that fill the picture, and all cross each other."""
    between = random.Random(1).uniform
    objects = [{"shape": "plane", "scale": 4, "material": {"opacity": 0.05},
                "translate": [0, between(-0.1, 0), 0],
                "rotate": {"pitch": between(-15, 15), "roll": between(-15, 15)}}
               for _ in range(count)]
    return {"image": {"size": [160, 120]}, "objects": objects,
            "camera": {"eye": [0, 3, 0], "target": [0, 0, 0], "up": [0, 0, -1]}}


def bubbles(count):
    """Translucent spheres of 3,968 triangles each, most of which are smaller than a pixel."""
    between = random.Random(1).uniform
    return {"objects": [{"shape": "sphere", "material": {"opacity": 0.3},
                         "translate": [between(-15, 15) for _ in range(3)]} for _ in range(count)]}


USUAL = {make.__name__: make for make in (bunny, dense, crowd, city, fill, msaa, glass)}
SCENES = {**USUAL, "pbr": pbr, "toon": toon, "march": march}


def save(path, content):
    path.write_text(json.dumps(content))
    return path
