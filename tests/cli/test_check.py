"""rasterizer check"""
import itertools
import json
import os
import unittest
from xml.etree import ElementTree

from support import ProgramTest, flat_scene, rectangle, unlit

AWKWARD = "</script><!--<b>&\"'\x1b[31m\uffff"


def box(x0, y0, x1, y1, color="white", name="box", z=0, **material):
    return rectangle(x0, y0, x1, y1, z, name=name, material=unlit(color, **material))


def still(right=8, **more):
    return flat_scene(box(2, 2, right, 6), **more)


def film(frames=3, last=2):
    keys = [{"time": time, "translate": [x, 0, 0]} for time, x in enumerate((0, 1, last))]
    return flat_scene({**box(2, 2, 6, 6), "keys": keys}, animation={"frames": frames, "fps": 1})


class CheckTest(ProgramTest):
    def check(self, *arguments, status=0):
        return json.loads(self.call("check", *arguments, "--json", status=status).stdout)

    def statuses(self, *arguments, status=0):
        return {r["name"]: r["status"] for r in self.check(*arguments, status=status)["results"]}

    def approve(self, scenes):
        for name, scene in scenes.items():
            self.write(name, scene)
        self.call("check", "s", "--update")

    def files(self, folder):
        top = self.folder / folder
        return sorted(str(path.relative_to(top)) for path in top.rglob("*") if path.is_file())


class Workflow(CheckTest):
    def test_a_missing_golden_fails_until_it_is_made(self):
        self.write("s/a.yaml", still())
        self.assertEqual(self.statuses("s", status=1), {"a": "missing"})
        self.assertEqual(self.files("."), ["output/a.actual.png", "s/a.yaml"])
        self.assertEqual(self.statuses("s", "--update"), {"a": "created"})
        self.assertEqual(self.statuses("s"), {"a": "passed"})
        self.assertEqual(self.files("output"), [])

    def test_a_golden_is_what_the_portable_encoder_writes(self):
        self.approve({"s/a.yaml": still()})
        self.call("render", "s/a.yaml", "--png", "portable", "-o", "a.png")
        self.assertEqual((self.folder / "s/golden/a.png").read_bytes(),
                         (self.folder / "a.png").read_bytes())

    def test_a_failure_says_how_many_where_and_what(self):
        self.approve({"s/deep/a.yml": still()})
        self.write("s/deep/a.yml", still(10))
        self.assertEqual(self.call("check", "s", status=1).stdout.decode().splitlines()[:3], [
            "FAILED   s/deep/a.yml: 8 pixels differ (3.1%) within 8,10,2,4; "
            "largest difference 255, PSNR 15.1 dB",
            "         under them: box (8)",
            "         see output/deep/a.diff.png and output/deep/a.actual.png"])
        self.assert_same(self.picture("output/deep/a.actual.png"), self.render(still(10)))
        self.assert_same(self.picture("output/deep/a.diff.png")[10, 8], [255, 0, 0, 255])

    def test_update_leaves_equal_pixels_alone_however_they_are_encoded(self):
        self.approve({"s/a.yaml": still(), "s/b.yaml": still(), "s/c.yaml": still()})
        self.call("render", "s/a.yaml", "-o", "s/golden/a.png")
        os.utime(self.folder / "s/golden/a.png", (1, 1))
        self.write("s/b.yaml", still(9))
        self.write("s/golden/c.png", "damaged")
        self.assertIn("s/golden/c.png is not a PNG", self.call("check", "s", status=2).stderr)
        self.assertEqual(self.statuses("s", "--update"),
                         {"a": "passed", "b": "updated", "c": "updated"})
        self.assertEqual((self.folder / "s/golden/a.png").stat().st_mtime, 1)
        self.call("check", "s")

    def test_an_animation_is_checked_frame_by_frame(self):
        self.approve({"s/a.yaml": film()})
        self.assertEqual(self.files("s/golden"), ["a/0000.png", "a/0001.png", "a/0002.png"])
        self.write("s/a.yaml", film(last=3))
        self.assertEqual(self.statuses("s", status=1),
                         {"a/0000": "passed", "a/0001": "passed", "a/0002": "failed"})
        self.assertIn(b"ok       s/a.yaml, frames 0-1\n", self.call("check", "s", status=1).stdout)

    def test_a_new_size_fails_and_names_both(self):
        self.approve({"s/a.yaml": still()})
        self.write("s/a.yaml", still(size=(20, 16)))
        self.assertIn(b"the golden is 16x16 and the new picture 20x16",
                      self.call("check", "s", status=1).stdout)

    def test_flags_replace_a_scene_s_keys_and_ignored_areas_add_up(self):
        self.approve({"s/a.yaml": still()})
        self.write("s/a.yaml", still(10, check={"max_pixels": 4, "ignore": [[8, 0, 1, 16]]}))
        self.call("check", "s")
        self.call("check", "s", "--max-pixels", 0, status=1)
        self.call("check", "s", "--max-pixels", 0, "--ignore", "9,0,1,16")
        self.assertEqual(self.statuses("s", "--update"), {"a": "passed"})

    def test_a_broken_scene_is_reported_and_the_rest_are_checked(self):
        self.approve({"s/a.yaml": film(), "s/b.json": still(), "s/c.yaml": still()})
        self.write("s/a.yaml", "objects: [{shap: cube}]")
        self.write("s/b.json", '{"objects": [')
        os.mkfifo(self.folder / "s/d.yaml")
        done = self.call("check", "s", "--json", status=2)
        got = json.loads(done.stdout)
        self.assertEqual([r["status"] for r in got["results"]],
                         ["broken", "broken", "passed", "broken"])
        self.assertTrue(done.stderr.startswith("s/a.yaml:1:12:"), done.stderr)
        self.assertEqual(got["orphans"], [])

    def test_the_output_does_not_depend_on_threads_or_lanes(self):
        self.approve({f"s/{i}.yaml": film() if i % 4 == 0 else still() for i in range(12)})
        for i in (1, 4, 7):
            self.write(f"s/{i}.yaml", film(last=5) if i == 4 else still(9))
        outputs = {self.call("check", "s", *flags, status=1).stdout
                   for flags in (["--threads=1", "--isa=scalar"], ["--threads=2"], ["--threads=7"])}
        self.assertEqual(len(outputs), 1)

    def test_a_blank_picture_gets_a_warning(self):
        self.write("s/a.yaml", flat_scene(box(2, 2, 6, 6, z=50)))
        self.assertIn("nothing was drawn", self.call("check", "s", "--update").stderr)


class Finding(CheckTest):
    def test_where_goldens_go(self):
        self.write("s/sub/a.b.yaml", still())
        self.write("s/sub/m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
        self.call("check", "s/", "s/sub/a.b.yaml", "s/sub/m.obj", "--update")
        self.call("check", "s", "--golden", "g", "--update")
        self.assertEqual([name for name in self.files(".") if name.endswith(".png")],
                         ["g/sub/a.b.png", "s/golden/sub/a.b.png", "s/sub/golden/a.b.png",
                          "s/sub/golden/m.png"])

    def test_other_json_is_not_a_scene(self):
        self.approve({"s/a.json": still()})
        self.write("s/model.json", {"asset": {"version": "2.0"}, "materials": []})
        self.write("s/package.json", {"name": "x", "version": "1.0.0"})
        self.write("s/info.json", self.ask("info", "s/a.json"))
        self.write("s/results.json", self.check("s"))
        self.write("s/golden/left.yaml", still())
        self.write("s/.github/ci.yml", "on: push")
        with open(self.folder / "s/now.json", "w+b") as results:
            self.call("check", "s", "--json", stdout=results)
        self.assertEqual(self.statuses("s"), {"a": "passed"})
        self.write("s/slip.json", {"objcts": []})
        self.assertEqual(self.statuses("s", status=2), {"a": "passed", "slip": "broken"})

    def test_no_scene_is_an_error(self):
        self.write("s/notes.txt", "")
        for path in ("s", "gone", "gone/", "-"):
            self.call("check", path, status=2)

    def test_goldens_with_no_scene_or_frame_are_pointed_out(self):
        self.approve({"s/a.yaml": film(), "s/b.yaml": still(), "s/c.yaml": still()})
        self.write("s/a.yaml", film(frames=2))
        self.write("s/b.yaml", film(frames=1))
        (self.folder / "s/c.yaml").unlink()
        orphans = ["s/golden/a/0002.png", "s/golden/b.png", "s/golden/c.png"]
        self.assertEqual(self.check("s", "--update")["orphans"], orphans)
        self.assertEqual(self.check("s/a.yaml", "s/b.yaml")["orphans"], orphans[:2])
        self.assertIn(b"orphan   s/golden/c.png", self.call("check", "s").stdout)

    def test_two_scenes_may_not_share_a_golden(self):
        self.write("s/a.yaml", still())
        self.write("s/a.json", still(9))
        self.write("t/a.yaml", still(9))
        self.assertIn("s/a.json and s/a.yaml", self.call("check", "s", "--update", status=2).stderr)
        self.call("check", "s/a.yaml", "t", "--golden", "g", "--update", status=2)
        self.assertEqual(self.files("."), ["s/a.json", "s/a.yaml", "t/a.yaml"])

    def test_nor_may_a_frame_and_a_scene(self):
        self.write("s/a.yaml", film())
        self.write("s/a/0001.yaml", still())
        self.assertIn("share the golden", self.call("check", "s", "--update", status=2).stderr)

    def test_one_file_is_checked_once_and_namesakes_keep_their_pictures_apart(self):
        self.write("s/a.yaml", still())
        self.write("t/a.yaml", still(9))
        self.assertEqual(list(self.statuses("s", "./s/a.yaml", "t", status=1)), ["a", "a~2"])
        self.assertEqual(self.files("output"), ["a.actual.png", "a~2.actual.png"])

    def test_links_to_folders_are_followed_but_not_in_circles(self):
        self.write("s/z/a.yaml", still())
        self.write("t/b.yaml", still())
        for link, target in (("s/up", ".."), ("s/also", "z"), ("s/t", "../t"), ("t/t", ".")):
            (self.folder / link).symlink_to(target)
        self.assertEqual(list(self.statuses("s", "--update")), ["t/b", "z/a"])

    def test_root_confines_goldens_too(self):
        self.approve({"s/a.yaml": still(), "s/b.yaml": still()})
        self.write("private", "mine")
        for name, target in (("a", "private"), ("b", "new")):
            (self.folder / f"s/golden/{name}.png").unlink()
            (self.folder / f"s/golden/{name}.png").symlink_to(f"../../{target}")
        self.assertEqual(self.statuses("s", "--root", "s", "--update", status=2),
                         {"a": "broken", "b": "broken"})
        self.assertEqual((self.folder / "private").read_text(), "mine")
        self.assertFalse((self.folder / "new").exists())
        self.call("check", "s", "--root", "s", "--golden", "g", "--update")

    def test_root_lets_no_link_make_a_folder_outside_it(self):
        self.write("s/a.yaml", still())
        (self.folder / "s/golden").mkdir()
        (self.folder / "s/golden/a.png").symlink_to("../../new/../s/golden/b.png")
        self.assertEqual(self.statuses("s", "--root", "s", "--update", status=2), {"a": "broken"})
        self.assertFalse((self.folder / "new").exists())
        self.call("check", "s", "--root", "s", "--golden", "g/../new/../g", "--update", status=2)
        self.assertFalse((self.folder / "new").exists())
        (self.folder / "alias").symlink_to("s")
        self.call("check", "s", "--root", "s", "--golden", "alias/not/yet", "--update")
        self.assertTrue((self.folder / "s/not/yet/a.png").is_file())

    def test_inputs_are_not_overwritten(self):
        self.call("render", self.file_of(still()), "-o", "s/a.png")
        self.write("s/a.yaml", flat_scene(box(0, 0, 9, 9, texture="a.png")))
        before = {name: (self.folder / "s" / name).read_bytes() for name in self.files("s")}
        for *flags, reason in (("--golden", "s", "is an input"),
                               ("--report", "s/a.yaml", "is an input"),
                               ("--junit", "s/a.png", "promises another format")):
            done = self.call("check", "s", "--update", *flags, status=2)
            self.assertIn(reason, done.stderr)
        for name, content in before.items():
            self.assertEqual((self.folder / "s" / name).read_bytes(), content)

    def test_nor_are_the_inputs_of_other_scenes(self):
        self.approve({"s/m.yaml": still(), "s/n.yaml": film()})
        golden = (self.folder / "s/golden/m.png").read_bytes()
        self.write("s/m.yaml", still(9))
        self.write("s/n.yaml", film(last=3))
        cases = {"s/golden/m.png": ["--update"], "s/golden/n/0002.png": ["--update"],
                 "output/m.actual.png": [], "output/n/0002.diff.png": []}
        for (texture, flags), reader, threads in itertools.product(cases.items(), "az", (1, 3)):
            with self.subTest(texture=texture, reader=reader, threads=threads):
                self.write(texture, golden)
                self.write(f"s/{reader}.yaml", flat_scene(box(0, 0, 9, 9, texture="../" + texture)))
                done = self.call("check", "s", "--threads", threads, *flags, status=2)
                self.assertIn(f"{texture} is an input", done.stderr)
                self.assertEqual((self.folder / texture).read_bytes(), golden)
                (self.folder / f"s/{reader}.yaml").unlink()
                for name in ("s/golden/m.png", "s/golden/n/0002.png"):
                    self.write(name, golden)

    def test_a_texture_is_not_taken_for_an_old_failure(self):
        self.call("render", self.file_of(still()), "-o", "output/a.old.png")
        self.approve({"s/a.yaml": still(),
                      "s/b.yaml": flat_scene(box(0, 0, 9, 9, texture="../output/a.old.png"))})
        self.assertEqual(self.files("output"), ["a.old.png"])

    def test_nor_is_a_golden(self):
        self.approve({"s/a.yaml": still(), "s/a.diff.yaml": still()})
        self.call("check", "s", "-o", "s/golden")
        self.write("s/a.yaml", still(9))
        done = self.call("check", "s", "-o", "s/golden", status=2)
        self.assertIn("s/golden/a.diff.png is the golden of s/a.diff.yaml", done.stderr)
        self.call("check", "s/a.diff.yaml")


class Blame(CheckTest):
    FLOOR = box(0, 0, 16, 16, "navy", "floor", z=-1)

    def blamed(self, before, after, samples=4):
        self.approve({"s/a.yaml": flat_scene(*before, image={"samples": samples})})
        self.write("s/a.yaml", flat_scene(*after, image={"samples": samples}))
        objects = self.check("s", status=1)["results"][0]["objects"]
        return {o["name"] or o["within"]: o["pixels"] for o in objects}

    def among(self, others, before, after):
        return self.blamed([*others, before], [*others, after])

    def test_the_floor_in_an_edge_s_other_samples_is_a_bystander(self):
        self.assertEqual(self.among([self.FLOOR], box(2.5, 2, 6.5, 6), box(2.5, 2, 6.5, 6, "red")),
                         {"box": 20})

    def test_so_is_a_small_thing_on_a_floor_that_changed(self):
        self.assertEqual(self.among([box(2.5, 2, 6.5, 6)], self.FLOOR,
                                    box(0, 0, 16, 16, "red", "floor", z=-1)), {"floor": 244})

    def test_an_edge_that_covers_no_pixel_s_centre(self):
        self.assertEqual(self.among([self.FLOOR], box(2, 2, 6, 6), box(2, 2, 6.25, 6)), {"box": 4})

    def test_through_glass(self):
        glass = box(0, 0, 12, 12, "gray", "glass", z=1, opacity=0.5)
        self.assertEqual(self.among([glass], box(2, 2, 6, 6), box(2, 2, 6, 6, "red")), {"box": 16})
        tinted = box(0, 0, 12, 12, "red", "glass", z=1, opacity=0.5)
        self.assertEqual(self.among([box(2, 2, 6, 6)], glass, tinted), {"glass": 144})

    def test_an_object_that_shrank(self):
        beside = box(8, 2, 10, 6, "red", "beside")
        self.assertEqual(self.among([beside], box(2, 2, 8, 6), box(2, 2, 5, 6)), {"box": 0})
        self.assertEqual(self.among([self.FLOOR], box(2, 2, 6.25, 6), box(2, 2, 6, 6)),
                         {"floor": 4, "box": 0})

    def test_a_neighbour_is_not_blamed_for_what_moved_or_went(self):
        twin = box(0, 2, 2, 6, name="twin")
        self.assertEqual(self.among([twin], box(2, 2, 6, 6), box(9, 2, 13, 6)), {"box": 16})
        self.assertEqual(self.blamed([twin, box(2, 2, 6, 6, "gray")], [twin]), {})
        self.assertIn(b"no object (16)", self.call("check", "s", status=1).stdout)

    def test_nor_is_the_floor_for_what_appeared_on_it(self):
        self.assertEqual(self.blamed([self.FLOOR], [self.FLOOR, box(2, 2, 6, 6)], 1), {"box": 16})

    def test_a_part_goes_by_its_group(self):
        def group(right):
            return [{"name": "arm", "children": [rectangle(2, 2, right, 6)]}]
        self.assertEqual(self.blamed(group(6), group(7)), {"arm": 4})
        self.assertIn(b"object 2 in arm (4)", self.call("check", "s", status=1).stdout)


class Reports(CheckTest):
    def test_junit_counts_every_kind(self):
        self.approve({"s/a.yaml": film(), "s/b.yaml": still()})
        self.write("s/b.yaml", still(9))
        self.write("s/c.yaml", still())
        self.write("s/d.yaml", "objects: 3")
        self.call("check", "s", "--junit", "j.xml", status=2)
        suite = ElementTree.parse(self.folder / "j.xml").find("testsuite")
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "errors")],
                         ["6", "2", "1"])
        self.assertEqual([(case.get("name"), fault.tag) for case in suite for fault in case],
                         [("b", "failure"), ("c", "failure"), ("d", "error")])

    def test_names_stay_text_everywhere(self):
        path = os.fsdecode(b"s/<a&\x1b\xff%s.yaml")
        self.approve({path: flat_scene(box(2, 2, 6, 6))})
        self.write(path, flat_scene(box(2, 2, 7, 6, name=AWKWARD)))
        done = self.call("check", "s", "--junit", "j.xml", "--report", "r.html", status=1)
        self.assertNotIn("\x1b", done.stdout.decode() + done.stderr)
        case = ElementTree.parse(self.folder / "j.xml").find(".//testcase")
        self.assertEqual(case.get("name"), "<a&??%s")
        self.assertIn("</script><!--<b>&\"'?[31m?", case.find("failure").text)
        self.assertNotIn("<!--<b>", (self.folder / "r.html").read_text())
        self.assertEqual(self.check("s", status=1)["results"][0]["objects"][0]["name"], AWKWARD)

    def test_an_output_folder_that_cannot_be_made_does_not_hide_the_verdict(self):
        self.approve({"s/a.yaml": still()})
        self.write("s/a.yaml", still(9))
        self.write("file", "")
        done = self.call("check", "s", "-o", "file", "--report", "r.html", status=2)
        self.assertIn("file/a.diff.png", done.stderr)
        self.assertIn(b"under them: box (4)", done.stdout)
        self.call("check", "s", "--report", "file/r.html", status=2)


if __name__ == "__main__":
    unittest.main()
