"""Models in gzip and ZIP files."""
import gzip
import io
import zipfile
from unittest import mock

from model_support import ModelTest, quadrants
from support import covered, needs_format

OBJ = b"""mtllib a.mtl
v 2 2 0\nv 14 2 0\nv 14 14 0\nv 2 14 0
vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1
usemtl paint
f 1/1 2/2 3/3 4/4
"""
STL = b"solid\nfacet\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 0 1\nendloop\nendfacet\n"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()


def download(texture="../maps/t.png"):
    return {"__MACOSX/m/._a.obj": b"\0\5", "m/": b"", "m/a.obj": OBJ, "maps/t.png": quadrants(),
            "m/a.mtl": f"newmtl paint\nillum 0\nmap_Kd {texture}\n"}


@needs_format("gzip")
class Gzip(ModelTest):
    def test_a_model_finds_its_files_beside_it(self):
        for name in ("m/a.mtl", "maps/t.png"):
            self.write(name, download()[name])
        members = gzip.compress(OBJ[:40]) + gzip.compress(OBJ[40:])
        self.assert_quadrants(self.draw(self.write("m/a.OBJ.gz", members)))
        self.assert_noted("m/a.OBJ.gz")

    def test_a_scene_file(self):
        name = self.write("s.yaml.gz", gzip.compress(b"objects: [{shape: cube}]"))
        self.assertEqual(self.ask("info", name)["triangles"], 12)

    def test_damage_and_the_limit(self):
        whole = gzip.compress(OBJ)
        self.assert_refused("a.obj.gz", {"cut short": whole[:-12],
                                         "damaged": whole[:-8] + bytes(8),
                                         "limit of 256 MB": gzip.compress(bytes(1 << 20)) * 300})


@needs_format("ZIP")
class Zip(ModelTest):
    def test_a_model_with_its_files(self):
        with mock.patch("zipfile.ZIP64_LIMIT", -1):
            wide = zipped(download())
        for content in (zipped(download()), zipped(download(), zipfile.ZIP_STORED), wide):
            self.assert_quadrants(self.draw(self.write("a.zip", content)))
            self.assert_noted("a.zip")
        self.assertEqual(self.ask("info", "a.zip", "--root", ".")["files"], ["a.zip"])
        self.call("render", "a.zip", "-o", "a.zip", status=2)

    def test_the_format_within_decides_which_way_is_up(self):
        wanted = self.render(self.write("a.stl", STL), "--size", "32x32")
        name = self.write("a.zip", zipped({"a.stl": STL}))
        self.assert_same(self.render(name, "--size", "32x32"), wanted)

    def test_a_name_from_another_machine(self):
        name = self.write("a.zip", zipped(download("C:\\work\\T.PNG")))
        self.assert_quadrants(self.draw(name))
        self.assert_noted(name, "so maps/t.png is used")

    def test_an_obj_takes_its_namesakes_materials(self):
        files = {**download(), "m/a.obj": OBJ.replace(b"mtllib a.mtl", b"")}
        self.assert_quadrants(self.draw(self.write("a.zip", zipped(files))))

    def test_a_name_in_the_code_page_of_dos(self):
        files = download("../maps/ü.png")
        files["maps/X.png"] = files.pop("maps/t.png")
        name = self.write("a.zip", zipped(files).replace(b"maps/X.png", b"maps/\x81.png"))
        self.assert_quadrants(self.draw(name))
        self.assert_noted(name)

    def test_a_comment_that_looks_like_the_end(self):
        content = zipped(download())[:-2] + b"\x16\0PK\5\6" + bytes(18)
        self.assert_quadrants(self.draw(self.write("a.zip", content)))

    def test_a_format_of_our_own_is_preferred(self):
        name = self.write("a.zip", zipped({"a.fbx": "", **download(), "b.dae": ""}))
        self.assert_quadrants(self.draw(name))

    def test_nothing_comes_from_the_disk(self):
        self.write("outside.png", quadrants())
        for texture in (self.folder / "outside.png", "../../outside.png"):
            name = self.write("a.zip", zipped(download(texture)))
            self.assert_noted(name, "not in the archive")
            self.assertEqual(covered(self.draw(name)).sum(), 144)

    def test_what_is_refused(self):
        stored = zipped({"a.obj": OBJ}, zipfile.ZIP_STORED)
        self.assert_refused("a.zip", {
            "a.obj and b.stl": zipped({"a.obj": OBJ, "b.stl": STL}),
            "part.step": zipped({"part.step": ""}),
            "cut short": stored[:-9],
            "checksum": stored.replace(b"v 2 2", b"v 3 2"),
            "method 12": zipped({"a.obj": OBJ}, zipfile.ZIP_BZIP2),
            "within an archive": zipped({"a.obj": stored}),
        })
        self.assertIn(".usdz files are not read", self.refusal(self.write("a.usdz", stored)))
