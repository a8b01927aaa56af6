"""STL files, as text and binary."""
import struct

from model_support import SQUARE, SQUARE_FACES, ModelTest
from support import covered


def facet(corners):
    lines = "".join("  vertex %d %d %d\n" % SQUARE[i] for i in corners)
    return f"facet normal 0 0 1\n outer loop\n{lines} endloop\nendfacet\n"


TEXT = "solid part\n" + "".join(map(facet, SQUARE_FACES)) + "endsolid part\n"


def binary(header=b"", count=2, attribute=0):
    facets = (struct.pack("<12fH", 0, 0, 0, *sum((SQUARE[i] for i in face), ()), attribute)
              for face in SQUARE_FACES)
    return header.ljust(80, b"\0") + struct.pack("<I", count) + b"".join(facets)


class Stl(ModelTest):
    def test_a_square_covers_its_area_without_a_warning(self):
        self.assertEqual(covered(self.draw(self.write("a.stl", TEXT))).sum(), 144)
        self.assert_noted("a.stl")

    def test_untidy_files(self):
        self.assert_twins("a.stl", TEXT, {
            "binary": binary(),
            "binary that says solid": binary(b"solid vertex facet".ljust(80)),
            "the same with spare bytes": binary(b"solid part".ljust(80)) + b"\r\nend",
            "binary whose header is UTF-16": binary("solid".encode("utf-16")),
            "binary that counts none": binary(count=0),
            "capitals and CRLF": TEXT.upper().replace("\n", "\r\n"),
            "UTF-16": TEXT.encode("utf-16"),
            "one line": TEXT.replace("\n", " "),
            "no name or end": TEXT.replace("endsolid part\n", "").replace(" part", ""),
            "bad normals": TEXT.replace("normal 0 0 1", "normal -nan(ind) 1.#IND00 0"),
            "no normals": TEXT.replace(" normal 0 0 1", ""),
            "decimal commas": TEXT.replace("14", "1,4e+01"),
            "a quad": "solid\n" + facet(range(4)) + "endsolid\n",
        })

    def test_repairs_are_noted(self):
        self.assert_noted(self.write("a.stl", binary(attribute=31) + b"abc"), "3 bytes", "colours")
        self.assert_noted(self.write("a.stl", TEXT.replace("endsolid part", "")), "cut short")

    def test_solids_become_objects(self):
        text = TEXT + "solid lid two\n" + facet((0, 1, 2)) + "endsolid\n"
        objects = self.ask("info", self.write("a.stl", text))["objects"]
        self.assertEqual([(o["name"], o["triangles"]) for o in objects],
                         [("part", 2), ("lid two", 1)])

    def test_errors(self):
        self.assert_refused("a.stl", {
            "counts 3 triangles, but it has room for 2": binary(count=3),
            "counts 4294967295": binary(count=2 ** 32 - 1),
            "too short": binary()[:50],
            ":4: expected three numbers": TEXT.replace("2 2 0", "2 two 0"),
            ":3: expected an STL keyword": TEXT.replace("outer", "inner"),
            "middle of a facet": TEXT[:TEXT.rindex("endloop")],
            "no faces": "solid\nendsolid\n",
        })
