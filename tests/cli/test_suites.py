"""diff on two folders, and accepting one result of it or of check."""
import json
import os
import subprocess
import unittest
from xml.etree import ElementTree

import numpy as np

from png_support import png
from test_check import CheckTest, film, still
from test_diff_kinds import NOISE, encoded, npy

OLD, NEW = png(NOISE), png(NOISE ^ 1)
AWKWARD = ["the hall", "it's $(touch x) `y` \"z\" \\*", "--json", "-o", "two\nlines", "é~",
           os.fsdecode(b"\xff\x1b%s")]


class SuiteTest(CheckTest):
    def fill(self, files):
        for name, content in files.items():
            self.write(name, content)

    def shell(self, command):
        subprocess.run(command, shell=True, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)

    def contents(self, folder):
        return {name: (self.folder / folder / name).read_bytes() for name in self.files(folder)}


class Folders(SuiteTest):
    def diff(self, *flags, status=1, folders=("old", "new")):
        return json.loads(self.call("diff", *folders, *flags, "--json", status=status).stdout)

    def outcomes(self, *flags, **more):
        return {r["name"]: r["status"] for r in self.diff(*flags, **more)["results"]}

    def test_every_outcome_and_then_an_update(self):
        self.fill({"old/same.png": OLD, "new/same.png": OLD, "old/lost.png": OLD,
                   "old/deep/moved.png": OLD, "new/deep/moved.png": NEW, "new/fresh.PNG": NEW,
                   "old/recoded.png": OLD, "new/recoded.png": encoded(NOISE, "PNG"),
                   "new/log.txt": "", "new/.cache/a.png": ""})
        before = self.contents("new")
        wanted = {"deep/moved": "failed", "fresh": "missing", "lost": "failed",
                  "recoded": "passed", "same": "passed"}
        self.assertEqual(self.outcomes("--junit", "j.xml", "--report", "r.html"), wanted)
        self.assertEqual(self.files("output"), ["deep/moved.diff.png"])
        suite = ElementTree.parse(self.folder / "j.xml").find("testsuite")
        self.assertEqual((suite.get("tests"), suite.get("failures")), ("5", "3"))
        self.assertEqual(self.outcomes("--update", "--report", "r.html"),
                         {**wanted, "deep/moved": "updated", "fresh": "created"})
        self.assertEqual(self.contents("old"),
                         {"deep/moved.png": NEW, "fresh.PNG": NEW, "lost.png": OLD,
                          "recoded.png": OLD, "same.png": OLD})
        self.assertIn(b"delete old/lost.png", self.call("diff", "old", "new", status=1).stdout)
        (self.folder / "old/lost.png").unlink()
        self.diff(status=0)
        self.assertEqual((self.files("output"), self.contents("new")), ([], before))

    def test_results_have_check_s_keys_whether_or_not_they_were_decoded(self):
        self.approve({"s/a.yaml": still()})
        self.fill({"old/a.png": OLD, "new/a.png": OLD, "old/b.png": OLD,
                   "new/b.png": encoded(NOISE, "PNG")})
        ours, theirs = self.diff("--flip", 0, status=0), self.check("s", "--flip", 0)
        self.assertEqual(ours.keys(), theirs.keys())
        a, b = ours["results"]
        self.assertEqual(a.keys(), theirs["results"][0].keys())
        self.assertEqual({key for key in a if a[key] != b[key]}, {"name", "scene", "golden"})

    def test_formats_meet_across_the_folders(self):
        self.fill({"old/a.png": OLD, "new/a.ppm": encoded(NOISE ^ 1, "PPM"),
                   "old/a.npy": npy([[1.0]]), "new/a.npy": npy([[1.25]]),
                   "old/b.bmp": encoded(NOISE, "BMP"), "new/b.png": NEW,
                   "old/c.png": OLD, "new/c.png": OLD, "new/c.tga": encoded(NOISE, "TGA")})
        got = self.diff("--report", "r.html")["results"]
        self.assertEqual({r["name"]: (r["status"], "accept" in r) for r in got},
                         {"a": ("failed", True), "a.npy": ("failed", True), "b": ("failed", False),
                          "c.png": ("passed", False), "c.tga": ("missing", True)})
        self.assertEqual([self.outcomes("--tolerance", 0.5)[name] for name in ("a", "a.npy")],
                         ["failed", "passed"])
        done = self.call("diff", "old", "new", "--update", status=2)
        self.assertIn("old/b.bmp; delete that", done.stderr)
        self.assert_same(self.picture("old/a.png")[..., :3], NOISE ^ 1)
        (self.folder / "old/b.bmp").unlink()
        self.diff("--update", status=0)
        self.assertEqual(set(self.outcomes(status=0).values()), {"passed"})

    def test_a_bad_file_stops_no_other_and_never_becomes_a_golden(self):
        self.fill({"old/a.png": OLD, "new/a.png": OLD[:-20], "old/b.png": "x", "new/b.png": NEW,
                   "old/c.png": OLD[:-20], "new/c.png": OLD[:-20], "new/d.png": "x",
                   "old/f.ppm": "P2 2 1 9 x", "new/f.ppm": "P2 2 1 9 x"})
        os.mkfifo(self.folder / "new/e.png")
        wanted = {**dict.fromkeys("abcde", "broken"), "f": "passed"}
        self.assertEqual(self.outcomes("--report", "r.html", status=2), wanted)
        self.assertTrue((self.folder / "r.html").exists())
        self.assertEqual(self.outcomes("--update", status=2), {**wanted, "b": "updated"})
        self.assertEqual(self.contents("old")["a.png"], OLD)

    def test_its_own_pictures_are_never_compared_and_replace_nothing(self):
        self.fill({"golden/a.png": OLD, "output/a.png": NEW})
        for _ in range(2):
            self.assertEqual(self.outcomes(folders=("golden", "output")), {"a": "failed"})
        self.assertEqual(self.outcomes(folders=("golden", ".")),
                         {"a": "failed", "output/a": "missing"})
        self.call("diff", "golden", "output", "-o", "golden/out", status=2)
        self.fill({"o/old/x.diff.png": OLD, "o/old/old/x.png": OLD, "o/new/old/x.png": NEW,
                   "o/new/x.diff.png": OLD, "o/old/new/x.png": OLD, "o/new/new/x.png": NEW})
        before = self.contents("o")
        self.diff("-o", "o", folders=("o/old", "o/new"), status=2)
        self.assertEqual(self.contents("o"), before)

    def test_an_update_does_not_write_through_a_link_to_an_actual_picture(self):
        self.fill({"new/a.png": NEW, "new/b.png": OLD, "old/b.png": OLD})
        (self.folder / "old/a.png").symlink_to("../new/b.png")
        self.diff("--update", status=2)
        self.assertEqual(self.contents("new")["b.png"], OLD)

    def test_the_output_does_not_depend_on_threads(self):
        for i in range(12):
            self.fill({f"old/{i}.png": OLD, f"new/{i}.png": png(np.roll(NOISE, i % 3))})
        self.assertEqual(len({self.call("diff", "old", "new", "--threads", n, status=1).stdout
                              for n in (1, 2, 7)}), 1)

    def test_refusals(self):
        self.fill({"new/a.png": OLD, "empty/notes.txt": ""})
        for *arguments, words in (("old", "new", "--update would make it"),
                                  ("new", "gone", "no folder gone"),
                                  ("empty", "empty", "no picture"),
                                  ("new", "new/a.png", "two files or two folders"),
                                  ("empty", "new", "-o", "d.png", "needs a folder"),
                                  ("empty", "new", "--only", "b", "such as `a`"),
                                  ("new/a.png", "new/a.png", "--update", "for two folders")):
            self.assertIn(words, self.call("diff", *arguments, status=2).stderr)
        self.assertEqual(self.outcomes("--update", status=0), {"a": "created"})


class Accepting(SuiteTest):
    def accept_in_turn(self, *command):
        """Each result's command accepts it and no other."""
        results = json.loads(self.call(*command, "--json", status=1).stdout)["results"]
        waiting = [r for r in results if r["status"] != "passed"]
        while waiting:
            self.shell(waiting.pop()["accept"])
            now = json.loads(self.call(*command, "--json", status=int(bool(waiting))).stdout)
            self.assertEqual([r["name"] for r in now["results"] if r["status"] != "passed"],
                             [r["name"] for r in waiting])

    def test_any_name_survives_the_shell(self):
        for name in AWKWARD:
            self.fill({f"-s/rooms/{name}.yaml": still(), f"-s/{name}.yaml": still(),
                       f"old one/{name}.png": OLD, f"new/{name}.png": NEW})
        self.accept_in_turn("check", "./-s", "--golden", "my goldens")
        self.accept_in_turn("diff", "old one", "new")
        self.shell(json.loads(self.call("check", "--json", "--", "-s", status=1).stdout)["accept"])
        self.call("check", "--", "-s")
        self.assertFalse((self.folder / "x").exists())

    def test_frames_namesakes_and_scenes_named_alone(self):
        self.fill({"s/a.yaml": film(), "t/a.yaml": still(), "u/a.yaml": film(),
                   "u/b.yaml": still()})
        self.accept_in_turn("check", "s", "t", "u/a.yaml", "u/b.yaml")
        self.assertEqual(self.statuses("s", "--only", "a/0001"), {"a/0001": "passed"})
        self.assertIn("no frame 3", self.call("check", "s", "--only", "a/0003", status=2).stderr)

    def test_the_suite_s_command_keeps_the_leeway_and_drops_the_reports(self):
        self.approve({"s/a.yaml": still(), "s/b.yaml": still(), "s/c.yaml": still()})
        self.fill({"s/a.yaml": still(9), "s/b.yaml": still(12), "s/golden/c.png": "damaged"})
        got = self.check("--report=r.html", "s", "--max-pixels", 4, "--junit", "j.xml", status=2)
        self.assertTrue(got["accept"].endswith(" check s --max-pixels 4 --update"), got["accept"])
        self.assertEqual(["accept" in r for r in got["results"]], [False, True, True])
        self.shell(got["accept"])
        self.assertEqual(self.statuses("s", status=1),
                         {"a": "failed", "b": "passed", "c": "passed"})

    def test_a_part_of_a_suite_finds_the_suite_s_goldens(self):
        self.approve({"s/rooms/hall.yaml": still()})
        for right, part in enumerate(("s/rooms/hall.yaml", "s/rooms", "./s//rooms/"), 9):
            self.write("s/rooms/hall.yaml", still(right))
            self.assertEqual(self.statuses(part, "--update"), {"hall": "updated"})
            self.call("check", "s")
        self.assertFalse((self.folder / "s/rooms/golden").exists())
        model = self.write("s/rooms/m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
        self.assertEqual(self.check(model, "--update")["results"][0]["golden"],
                         "s/rooms/golden/m.png")
        self.folder /= "s/rooms"
        self.assertEqual(self.check("hall.yaml")["results"][0]["golden"],
                         "../golden/rooms/hall.png")

    def test_goldens_that_the_suite_would_not_see_get_a_warning(self):
        self.approve({"s/a.yaml": still()})
        self.write("s/rooms/hall.yaml", still())
        done = self.call("check", "s/rooms/hall.yaml", "--update")
        self.assertIn("looks in s/golden/rooms/; give that as --golden", done.stderr)
        self.call("check", "s/rooms/hall.yaml", "--update", "--golden", "s/golden/rooms/")
        self.call("check", "s")
        self.assertIn("s/golden/rooms/", self.call("check", "s/rooms/hall.yaml").stderr)


if __name__ == "__main__":
    unittest.main()
