"""OBJ and MTL files, tidy and otherwise."""
import os
import struct

import numpy as np

from model_support import BLUE, GREEN, RED, WHITE, ModelTest, image_file, quadrants
from support import covered

CORNERS = "v 2 2 0\nv 14 2 0\nv 14 14 0\nv 2 14 0\n"
UVS = "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
PLAIN = CORNERS + "f 1 2 3 4\n"
PAINTED = "mtllib a.mtl\n" + CORNERS + UVS + "usemtl coat\nf 1/1 2/2 3/3 4/4\n"
GREY = (204, 204, 204)
ROOF = ("v 2 2 0\nv 8 2 6\nv 14 2 0\nv 14 14 0\nv 8 14 6\nv 2 14 0\n"
        "s {}\nf 1 2 5 6\ns {}\nf 2 3 4 5\n")


class Geometry(ModelTest):
    def test_a_square_covers_its_area_without_a_warning(self):
        self.assertEqual(covered(self.draw(self.write("a.obj", PLAIN))).sum(), 144)
        self.assert_noted("a.obj")

    def test_each_digit_of_an_index_has_its_worth(self):
        indices = ("98", "765", "4321", "90817", "263549", "9876543", "12345678", "987654321")
        self.assert_refused("a.obj", {f"there is no vertex {index}:": f"{CORNERS}f 1 2 {index}\n"
                                      for index in indices})

    def test_untidy_text(self):
        half = PLAIN.replace("14 ", "13.5 ")
        self.assert_twins("a.obj", half, {
            "CRLF and a mark": "\ufeff" + half.replace("\n", "\r\n"),
            "lone returns": half.replace("\n", "\r"),
            "UTF-16": half.encode("utf-16"),
            "UTF-16, big end first, no mark": half.encode("utf-16-be"),
            "capitals": half.upper(),
            "decimal commas": half.replace(".", ","),
            "commas between": half.replace("v 2 2 0", "v 2,2,0").replace(" 0\n", ", 0\n"),
            "exponents": half.replace("13.5", "+.135E+2"),
            "no-break spaces": half.replace(" ", "\u00a0"),
            "continued": half.replace("2 3 4", "2\\\r\n3 \\ \n4"),
            "comments": "# C:\\dir\\\n" + half.replace("\n", " # so\n"),
            "weights": half.replace(" 0\n", " 0 1.0\n"),
            "padding": half + "\x1a\0\0",
            **{f"{count} digits": half.replace("1 2 3 4", " ".join(n.zfill(count) for n in "1234"))
               for count in (2, 7, 8, 9, 18)},
            "negative": half.replace("1 2 3 4", "-4 -3 -2 -1") + "v 9 9 9\n",
            "faces first": "f 1 2 3 4\n" + half.replace("f 1 2 3 4\n", ""),
            "closed": half.replace("3 4", "3 4 1"),
            "empty fields": half.replace("1 2 3 4", "1// 2/ 3// 4"),
            "bad normals": half.replace("f 1 2 3 4", "vn nan 0 0\nvn 0 0 0\nf 1//1 2//2 3//1 4//2"),
            "normals that are not there": half.replace("1 2 3 4", "1//1 2//1 3//1 4//1"),
            "a bad vertex": half + "v 1.#QNAN 0 0\nf 1 2 5\n",
        })

    def test_a_plain_triangle_is_read_like_any_other(self):
        plain = CORNERS + "f 1 2 3\n"
        self.assert_twins("a.obj", plain, {
            face: CORNERS + face for face in ("f 1 2 3", "f 1 2 3\r\n", "f 1 2 3 \n", "f 1  2 3\n",
                                              "f 1 2 3# 4\n", "f 1 2 3//\n", "f 1 2 -2\n")})
        self.assert_refused("a.obj", {"there is no vertex 0": CORNERS + "f 1 2 0\n",
                                      "there is no vertex 5": CORNERS + "f 1 2 5\n",
                                      "expected a corner": f"{CORNERS}f 1 2 {2 ** 64 + 3}\n"})

    def test_each_repair_is_said_once(self):
        self.write("a.obj", PLAIN + "v 0,5 0,5 0\nvp 1\nvp 2\nf 1 2\nf 2 3\nv inf 0 0\nf 1 2 6\n")
        self.assert_noted("a.obj", "commas", '"vp" statements, first on line 7',
                          "few corners are left out (2)", "not a number")

    def test_a_word_that_begins_with_a_keyword_is_not_that_keyword(self):
        longer = "".join(f"p{'x' * n} 1\n" for n in range(1, 40))
        self.assertEqual(self.ask("info", self.write("a.obj", PLAIN + longer))["points"], 0)

    def test_concave_faces_from_any_corner(self):
        comb = [(1, 1), (15, 1), (15, 15), (11, 15), (11, 5), (5, 5), (5, 15), (1, 15), (1, 8)]
        text = "".join(f"v {x} {y} 0\n" for x, y in comb)
        for start in range(len(comb)):
            face = " ".join(str((start + i) % len(comb) + 1) for i in range(len(comb)))
            pixels = self.draw(self.write("a.obj", f"{text}f {face}\n"))
            self.assertEqual(covered(pixels).sum(), 14 * 14 - 6 * 10)

    def test_smoothing_groups(self):
        def slope(first, second, **more):
            return self.normals_of(self.write("a.obj", ROOF.format(first, second)), **more)[8, 7, 0]

        flat = -0.5 ** 0.5
        between = np.array([flat, -flat]) / 12 + np.array([0, 1]) * 11 / 12
        smooth = between[0] / np.linalg.norm(between)
        self.assert_same([slope(1, 1), slope("off", "off", normals="smooth")], [smooth] * 2, 1e-3)
        self.assert_same([slope(1, 2), slope(0, 0), slope(1, 1, normals="flat")], [flat] * 3, 1e-3)

    def test_vertex_colours_are_srgb_in_either_range(self):
        for color in ("1 0.4 0", "255 102 0"):
            self.write("a.obj", PLAIN.replace(" 0\n", f" 0 {color}\n"))
            self.assert_same(self.draw("a.obj")[8, 8], (255, 102, 0))

    def test_groups_become_objects(self):
        text = CORNERS + "o café\nf 1 2 3\ng unused\ng left wing\nf 1 2 3 4\nl 1 2 3\np 1\n"
        facts = self.ask("info", self.write("a.obj", text.encode("latin-1")))
        self.assertEqual([(o["name"], o["triangles"]) for o in facts["objects"]],
                         [("café", 1), ("left wing", 2)])
        self.assertEqual((facts["lines"], facts["points"]), (2, 1))

    def test_vertices_alone_are_points(self):
        self.assertEqual(self.ask("info", self.write("a.obj", CORNERS))["points"], 4)

    def test_survey_coordinates_keep_their_detail(self):
        text = "v 0 0 0\nv 500000.001 4e6 0\nv 500000.004 4e6 0\nv 500000.001 4000000.002 0\n"
        bounds = self.ask("info", self.write("a.obj", text + "f 2 3 4\n"))["bounds"]
        self.assert_same(bounds, [[500000.001, 4e6, 0], [500000.004, 4000000.002, 0]], 1e-7)

    def test_a_pipe_is_known_by_its_contents(self):
        done = self.call("info", "-", "--json", input=PLAIN.encode())
        self.assertRegex(done.stdout.decode(), r'"triangles": ?2\b')

    def test_errors_name_the_line(self):
        self.assert_refused("a.obj", {
            ":5: there is no vertex 9": CORNERS + "f 1 2 9\nf 1 2 3\n",
            ":5: there is no vertex 0": CORNERS + "f 0 1 2\n",
            ":5: there is no vertex -5": CORNERS + "f -5 1 2\n",
            ":5: there is no vertex 4294967297": CORNERS + "f 4294967297 2 3\n",
            ":9: there is no texture coordinate 7": CORNERS + UVS + "f 1/7 2/1 3/1\n",
            ":5: a negative index counts back, but no texture coordinate":
                CORNERS + "f 1/-3 2/-2 3/-1\n" + UVS,
            ":5: a negative index counts back, but no normal":
                CORNERS + "f 1//-2 2//-2 3//-2\n" + "vn 0 0 1\n" * 2,
            ":5: expected a corner": CORNERS + "f 1 2 3.5\n",
            ":2: expected a number": "v 0 0 0\r\nv 1 2\r\n",
            '"1.2.3"': "v 1.2.3 0 0\n",
            "needs a space": "v1 2 3\n" + PLAIN,
            "no faces": "# nothing\n",
            "Git LFS": "version https://git-lfs.github.com/spec/v1\n",
            "web page": "\n<!DOCTYPE html>\n",
        })


class Materials(ModelTest):
    def paint(self, statements, obj=PAINTED):
        self.write("a.mtl", "newmtl coat\n" + statements)
        return self.draw(self.write("a.obj", obj))

    def test_colours(self):
        for statements, wanted in {
            "Kd 0.2 0.4 1": (51, 102, 255), "KD 0,4": (102, 102, 102), "Ns 5": GREY,
            "Kd 51 102 255": (51, 102, 255), "Kd 0 0 0\nKe 0 0.4 0": (0, 102, 0),
            "Kd 1 1 1\nd 0.5": (188,) * 3, "Kd 1 1 1\nTr 0.75": (137,) * 3,
            "Kd 1 1 1\nd 1\nTr 0.9": WHITE, "Kd 1 1 1\nTr 1": WHITE,
        }.items():
            with self.subTest(statements):
                self.assert_same(self.paint(statements)[8, 8], wanted, 1)

    def test_texture_formats(self):
        for kind in ("PNG", "TGA", "BMP"):
            self.write("skin", quadrants(kind))
            self.assert_quadrants(self.paint("map_Kd skin"))
            self.assert_noted("a.obj")

    def test_names_that_are_not_unicode_match_their_files_and_stay_distinct(self):
        for name in ("bob’s.png".encode("cp1252"), "テクスチャ.png".encode("shift_jis")):
            self.write(os.fsdecode(name), quadrants())
            self.write("a.mtl", b"newmtl coat\nmap_Kd " + name)
            self.assert_quadrants(self.draw(self.write("a.obj", PAINTED)))
        self.write("a.mtl", b"newmtl \x90\xd4\nKd 1 0 0\nnewmtl \x8d\xd4\nKd 0 0 1\n")
        self.write("a.obj", PAINTED.encode().replace(b"coat", b"\x90\xd4"))
        self.assert_same(self.draw("a.obj")[8, 8], RED)

    def test_textures_are_found_however_they_are_named(self):
        self.write("Maps/é skin.png", quadrants())
        for name in ("Maps/é skin.png", '"Maps/é skin.png"', "maps\\É SKIN.PNG",
                     "C:\\Users\\me\\Maps\\é skin.png", "/gone/maps/é skin.png",
                     "-mm 0 1 -blendu on -bm 1 Maps/é skin.png", "Maps/é skin.png -s 1 1 1"):
            with self.subTest(name):
                self.assert_quadrants(self.paint(f"Kd 0 0 0\nmap_Kd {name}"))

    def test_texture_options(self):
        self.write("t.png", quadrants())
        self.assert_quadrants(self.paint("map_Kd -o 0.5 0 t.png"), ((GREEN, RED), (WHITE, BLUE)))
        self.assert_quadrants(self.paint("map_Kd -s 1 0.4 t.png"), ((BLUE, WHITE), (BLUE, WHITE)))
        self.assert_quadrants(self.paint("map_Kd -clamp on -o 0.5 t.png"),
                              ((GREEN, GREEN), (WHITE, WHITE)))

    def test_alpha_is_applied_once(self):
        self.write("t.png", image_file([[(255, 255, 255, 128)]]))
        self.assert_same(self.paint("map_Kd t.png\nmap_d t.png")[8, 8], (188,) * 3, 1)

    def test_a_bump_map_is_used_only_if_it_holds_normals(self):
        self.write("heights.png", image_file([[(90, 90, 90)]]))
        self.write("normals.png", image_file([[(128, 128, 255)]]))
        self.paint("bump heights.png")
        self.assert_noted("a.obj", "not a normal map")
        self.paint("map_Bump normals.png")
        self.assert_noted("a.obj")

    def test_libraries_and_names(self):
        self.write("b c.mtl", "newmtl other\nmap_Kd unused.png\n")
        for label, obj in {
            "no usemtl": PAINTED.replace("usemtl coat\n", ""),
            "mtllib last": PAINTED.replace("mtllib a.mtl\n", "") + "mtllib a.mtl\n",
            "two libraries": PAINTED.replace("a.mtl", "b c.mtl a.mtl"),
            "renamed": PAINTED.replace("a.mtl", "old.mtl"),
            "letter case": PAINTED.replace("coat", "COAT"),
        }.items():
            with self.subTest(label):
                self.assert_same(self.paint("Kd 1 0 0", obj)[8, 8], RED)

    def test_what_is_missing_or_damaged_leaves_a_plain_material(self):
        self.assert_same(self.draw(self.write("a.obj", PAINTED))[8, 8], GREY)
        self.assert_noted("a.obj", "a.mtl")
        for kind in ("PNG", "JPEG", "TGA", "BMP"):
            self.write("cut." + kind, quadrants(kind)[:-40])
        self.write("words.png", "no image at all")
        for name in ("gone.png", "words.png", "cut.PNG", "cut.JPEG", "cut.TGA", "cut.BMP",
                     "https://example.invalid/t.png"):
            with self.subTest(name):
                self.assert_same(self.paint(f"map_Kd {name}")[8, 8], GREY)
                self.assert_noted("a.obj", name)

    def test_limits_on_textures_are_errors(self):
        png = quadrants()
        self.write("huge.png", png[:16] + struct.pack(">II", 20000, 20000) + png[24:])
        os.mkfifo(self.folder / "pipe.png")
        for name, phrase in (("huge.png", "16384"), ("pipe.png", "regular file")):
            self.write("a.mtl", f"newmtl coat\nmap_Kd {name}\n")
            self.assertIn(phrase, self.refusal(self.write("a.obj", PAINTED)))

    def test_root_confines_textures(self):
        self.write("inner/a.obj", PAINTED)
        self.write("inner2/secret.png", quadrants())
        (self.folder / "inner/link.png").symlink_to("../inner2/secret.png")
        for name in ("../inner2/secret.png", "link.png", "../inner2/absent.png"):
            self.write("inner/a.mtl", f"newmtl coat\nmap_Kd {name}\n")
            self.assertIn("outside the root", self.refusal("inner/a.obj", "--root", "inner"))
