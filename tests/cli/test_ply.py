"""PLY files in each encoding, with the layouts that scanners and libraries write."""
import struct

import numpy as np

from model_support import BLUE, RED, SQUARE, SQUARE_FACES, ModelTest, quadrants
from support import covered

CODES = {"char": "b", "uchar": "B", "short": "h", "ushort": "H", "int": "i", "uint": "I",
         "float": "f", "double": "d"}
ENCODINGS = {"ascii": None, "binary_little_endian": "<", "binary_big_endian": ">"}
XYZ = ["float x", "float y", "float z"]
INDICES = "list uchar int vertex_indices"
VERTICES = ("vertex", XYZ, SQUARE)
FACES = ("face", [INDICES], [(face,) for face in SQUARE_FACES])


def typed_values(properties, row):
    for declared, value in zip(properties, row):
        words = declared.split()
        if words[0] == "list":
            yield words[1], len(value)
            yield from ((words[2], item) for item in value)
        else:
            yield words[0], value


def ply(*elements, encoding="ascii", comment="none", line_end="\n"):
    """Each element is its name, its properties and its rows."""
    header = ["ply", f"format {encoding} 1.0", "comment " + comment]
    body, order = [], ENCODINGS[encoding]
    for name, properties, rows in elements:
        header += [f"element {name} {len(rows)}", *("property " + p for p in properties)]
        for row in rows:
            values = list(typed_values(properties, row))
            if order:
                body += [struct.pack(order + CODES[kind], value) for kind, value in values]
            else:
                body.append((" ".join(str(value) for _, value in values) + line_end).encode())
    return line_end.join([*header, "end_header", ""]).encode() + b"".join(body)


class Ply(ModelTest):
    def test_a_square_covers_its_area_without_a_warning(self):
        self.assertEqual(covered(self.draw(self.write("a.ply", ply(VERTICES, FACES)))).sum(), 144)
        self.assert_noted("a.ply")

    def test_layouts_in_every_encoding(self):
        layouts = {
            "plain": (VERTICES, FACES),
            "faces first": (FACES, VERTICES),
            "a quad": (VERTICES, ("face", ["list int ushort vertex_index"], [((0, 1, 2, 3),)])),
            "other types and order": (("vertex", ["short z", "char q", "double y", "uchar x"],
                                       [(z, -1, y, x) for x, y, z in SQUARE]), FACES),
            "a list in each vertex": (("vertex", ["list uchar float n", *XYZ],
                                       [([1] * i, *p) for i, p in enumerate(SQUARE)]), FACES),
            "more in each face": (VERTICES, ("face", ["short flags", INDICES, "float quality"],
                                             [(3, face, 1) for face in SQUARE_FACES])),
            "other elements": (("camera", ["list uint double k"], [((1, 2),)]), VERTICES, FACES),
            "strips": (VERTICES, ("tristrips", ["list int int vertex_indices"],
                                  [((0, 1, -1, 0, 1, 3, 2, -1),)])),
            "zero normals": (("vertex", [*XYZ, "float nx", "float ny", "float nz"],
                              [(*p, 0, 0, float("nan")) for p in SQUARE]), FACES),
        }
        self.assert_twins("a.ply", ply(VERTICES, FACES), {
            (label, encoding): ply(*elements, encoding=encoding)
            for label, elements in layouts.items() for encoding in ENCODINGS})

    def test_untidy_text(self):
        clean = ply(VERTICES, FACES)
        header, body = clean.split(b"end_header\n")
        self.assert_twins("a.ply", clean, {
            "lone returns": ply(VERTICES, FACES, line_end="\r"),
            "binary after CRLF": ply(VERTICES, FACES, encoding="binary_big_endian",
                                     line_end="\r\n"),
            "a mark": b"\xef\xbb\xbf" + clean,
            "UTF-16": clean.decode().encode("utf-16"),
            "capitals": clean.upper(),
            "all on one line": header + b"end_header\n" + body.replace(b"\n", b" "),
            "undeclared values": header + b"end_header\n" + body.replace(b"\n", b" 9\n"),
        })

    def test_binary_rows_may_begin_with_a_line_feed(self):
        rows = ("vertex", ["uchar flags", *XYZ], [(10, *p) for p in SQUARE])
        self.write("a.ply", ply(rows, FACES, encoding="binary_little_endian"))
        self.assertEqual(covered(self.draw("a.ply")).sum(), 144)

    def test_strips_keep_one_winding(self):
        self.write("a.ply", ply(VERTICES, ("tristrips", [INDICES], [((0, 1, 3, 2),)])))
        pixels = self.render(self.scene_of("a.ply", material={"cull": "back"}))
        self.assertEqual(covered(pixels).sum(), 144)

    def test_vertex_colours(self):
        for kind, color in (("uchar", (255, 102, 0)), ("ushort", (65535, 26214, 0)),
                            ("float", (1, 0.4, 0)), ("float", (255, 102, 0))):
            properties = XYZ + [f"{kind} {name}" for name in ("red", "green", "blue")]
            self.write("a.ply", ply(("vertex", properties, [p + color for p in SQUARE]), FACES,
                                    encoding="binary_big_endian"))
            self.assert_same(self.draw("a.ply")[8, 8], (255, 102, 0))

    def test_face_colours(self):
        faces = ("face", [INDICES, "uchar red", "uchar green", "uchar blue"],
                 [(SQUARE_FACES[0], *RED), (SQUARE_FACES[1], *BLUE)])
        pixels = self.draw(self.write("a.ply", ply(VERTICES, faces)))
        self.assert_same([pixels[12, 12], pixels[3, 3]], [RED, BLUE])

    def test_textures_by_vertex_and_by_face(self):
        self.write("my skin.png", quadrants())
        uvs = [(0, 0), (1, 0), (1, 1), (0, 1)]
        by_vertex = ("vertex", [*XYZ, "float s", "float t", "uchar r", "uchar g", "uchar b"],
                     [p + uv + (9, 9, 9) for p, uv in zip(SQUARE, uvs)])
        by_face = ("face", [INDICES, "list uchar float texcoord"],
                   [(face, sum((uvs[i] for i in face), ())) for face in SQUARE_FACES])
        for elements in ((by_vertex, FACES), (VERTICES, by_face)):
            self.write("a.ply", ply(*elements, comment="TextureFile my skin.png"))
            self.assert_quadrants(self.draw("a.ply"))

    def test_points_and_edges(self):
        cloud = ("vertex", XYZ, SQUARE + [(float("nan"), 0, 0)])
        facts = self.ask("info", self.write("a.ply", ply(cloud, ("face", [INDICES], []))))
        self.assertEqual((facts["points"], facts["bounds"]), (4, [[2, 2, 0], [14, 14, 0]]))
        edges = ("edge", ["int vertex1", "int vertex2"], [(0, 1), (1, 2)])
        self.assertEqual(self.ask("info", self.write("a.ply", ply(VERTICES, edges)))["lines"], 2)

    def test_a_file_large_enough_to_be_shared_between_threads(self):
        count = 300_000
        faces = np.zeros(count, [("n", "u1"), ("corners", "<i4", 3)])
        faces["n"], faces["corners"], faces["corners"][-1] = 3, (0, 0, 0), (1, 2, 3)
        start = ply(VERTICES, ("face", [INDICES], []), encoding="binary_little_endian")
        self.write("a.ply", start.replace(b"face 0", b"face %d" % count) + faces.tobytes())
        facts = self.ask("info", "a.ply")
        self.assertEqual((facts["triangles"], facts["bounds"]), (count, [[2, 2, 0], [14, 14, 0]]))

    def test_errors(self):
        text, stray = ply(VERTICES, FACES), ("face", [INDICES], [((0, 1, 4),)])
        self.assert_refused("a.ply", {
            "too short for the 2000000000": text.replace(b"vertex 4", b"vertex 2000000000"),
            ":4: the count": text.replace(b"vertex 4", b"vertex -4"),
            ":5: expected a type": text.replace(b"float x", b"real x"),
            "x, y and z": text.replace(b"float z", b"float w"),
            "end_header": text[:text.index(b"end_header")],
            ":15: face 1 of 1: there is no vertex 4": ply(VERTICES, stray),
            "ply: face 1 of 1: there is no vertex 4": ply(VERTICES, stray,
                                                          encoding="binary_little_endian"),
            "face 2 of 2": ply(VERTICES, FACES, encoding="binary_big_endian")[:-1],
            ":11: vertex 1 of 4: the line has fewer": text.replace(b"2 2 0\n", b"2 2\n"),
        })
