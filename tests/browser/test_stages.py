"""The stages page, as a reader uses it."""
import base64
import io
import re

from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys

from support import PageTest, cli

NAME = "</script><b>near"
SQUARES = cli.flat_scene(cli.rectangle(2, 2, 14, 14, name="far"),
                         cli.rectangle(8, 8, 12, 12, z=2.5, name=NAME))
CLIPPING = cli.ROOT / "scenes/clipping.yaml"


class StagesTest(PageTest):
    def load(self, source, *flags):
        self.call("stages", self.file_of(source), "-o", "page.html", *flags)
        self.browser.get("about:blank")
        self.open("page.html")

    def shown(self):
        image, = self.find_all("img:not([hidden])")
        self.assertGreater(image.get_property("naturalWidth"), 0)
        return image.get_attribute("id").removeprefix("picture-")

    def point_at(self, x, y):
        """What the page says of a pixel of a 16x16 image."""
        frame = self.find("#frame")
        cell = frame.size["width"] / 16
        ActionChains(self.browser, duration=0).move_to_element_with_offset(
            frame, (x - 7.5) * cell, (y - 7.5) * cell).perform()
        return self.find("#pointed").text.split("\n")


class Steps(StagesTest):
    def test_the_arrow_keys_step_and_turn(self):
        self.load(SQUARES)
        seen = []
        for _ in range(10):
            seen.append(self.shown())
            self.assertEqual(self.find("#explanation").text.count(". "), 1)
            self.screenshot(f"stages-{seen[-1]}")
            self.press(Keys.RIGHT)
        self.assertEqual(seen, ["object-0", "world-0", "eye-0", "clip-0", "ndc-0", "viewport",
                                "overdraw", "depth", "image", "image"])
        self.press("4", Keys.LEFT, Keys.DOWN)
        self.assertEqual(self.shown(), "eye-1")
        self.assertEqual(self.find_all("#matrix tr")[2].text, "0 0 1 −10")
        self.browser.refresh()
        self.assertEqual(self.shown(), "eye-0")

    def test_pointing_names_the_object_triangle_and_depth(self):
        self.load(SQUARES)
        self.press(Keys.END)
        self.assertEqual(self.point_at(8, 4),
                         [NAME, "triangle 1 · depth 7.5", "pixel 8, 4 · under 2 triangles"])
        self.assertEqual(self.point_at(12, 12)[:2], ["far", "triangle 0 · depth 10"])
        self.assertEqual(self.point_at(0, 0)[0], "background")

    def test_pointing_names_only_what_trace_calls_visible(self):
        """Two slivers lie over pixels' centres, and between their samples."""
        slivers = [cli.rectangle(x + 0.45, 0, x + 0.55, 16, z=5, name="sliver") for x in (0, 5)]
        scene = cli.flat_scene(cli.rectangle(2, 2, 14.3, 14, name="far"), *slivers,
                               image={"samples": 4})
        self.load(scene)
        self.press(Keys.END)
        for x, y, name in ((5, 12, "far"), (0, 12, "background"), (14, 12, "far"), (8, 7, "far")):
            fragments = self.ask("trace", scene, "--pixel", f"{x},{y}")["fragments"]
            visible = [[f["object"], f"triangle {f['triangle']}"]
                       for f in fragments if f["result"] == "visible"]
            said = [line.split(" · ")[0] for line in self.point_at(x, y)]
            self.assertEqual(said[0], name)
            self.assertIn(said[:2], visible or [["background", f"pixel {x}, {y}"]])
        self.assertEqual(said[-1], "the pixel shows others too")
        self.assertIn("its centre differs", self.point_at(5, 12)[-1])

    def test_an_object_of_several_materials_is_shown_whole(self):
        self.write("m.mtl", "newmtl a\nKd 1 0 0\nnewmtl b\nKd 0 1 0\n")
        model = self.write("m.obj", "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv -1 0 0\n"
                                    "usemtl a\nf 1 2 3 4\nusemtl b\nf 5 1 4\n")
        pictures = []
        for triangle in (0, 2):
            self.load(f"objects: [{{name: two, model: {model}}}]", "--triangle", triangle,
                      "--size", "40x30")
            self.assertEqual(self.texts("#counts dd")[0], "two: 3 triangles")
            data = self.find("#picture-object-0").get_attribute("src").split(",")[1]
            pictures.append(cli.read_png(io.BytesIO(base64.b64decode(data))).max(axis=2) > 110)
        self.assertGreater(pictures[0].mean(), 0.03)
        self.assertLess((pictures[0] != pictures[1]).mean(), pictures[0].mean() / 10)

    def test_each_step_s_name_is_its_address(self):
        self.load(SQUARES)
        names = self.texts("#steps button")
        for address, step in [*zip(names, range(1, 10)), ("ndc", 5), ("7", 7), ("nonsense", 1)]:
            self.go_to(f"#{address.lower()}")
            self.assertEqual(self.texts("#heading span"), [str(step)])
        self.press("5")
        self.assertTrue(self.browser.current_url.endswith("#divide"))

    def test_it_fits_a_phone_held_either_way(self):
        self.load(CLIPPING, "--size", "64x40")
        for width, height in ((360, 640), (640, 360), (915, 412)):
            self.resize(width, height)
            for address in ("#object", "#clip", "#clip/near", "#image"):
                self.go_to(address)
                frame, steps = self.find("#frame").rect, self.find("#steps").rect
                self.assertLess(steps["height"], 40)
                self.assertLessEqual(steps["x"] + steps["width"], width)
                self.assertLessEqual(frame["y"] + frame["height"], height)
                self.assertGreater(frame["width"], min(width, height) * 0.7)
                self.screenshot(f"stages-{width}x{height}-{address[1:].replace('/', '-')}")

    def test_a_triangle_is_followed_throughout(self):
        self.load(SQUARES, "--object", NAME, "--triangle", 1)
        for step in "123456789":
            self.press(step)
            self.assertEqual(self.find("#followed h3").text, f"Following triangle 1 of {NAME}")
            self.assertTrue(self.find_all("#overlay polygon"))
        self.assertIn("It is drawn", self.find("#followed").text)

    def test_unusual_scenes_show_every_step(self):
        cases = [
            ("objects: []", []),
            ("{camera: {eye: [0, 0, 3], target: [0, 0, 9]}, objects: [{shape: cube}]}",
             ["--triangle", 0]),
            ("{camera: {eye: [0, 1, 3], perspective: {near: -0.5, far: .inf}, convention: signed,"
             " stereo: {separation: 0.2}}, objects: [{shape: grid, scale: 9}]}",
             ["--object", 1, "--viewport", 1]),
            ("objects: [{mesh: {positions: [[1e6, 2, 3]], points: [0]}}]", ["--triangle", 0]),
            ("objects: [{shape: cube, material: {wireframe: true, cull: back}}]",
             ["--triangle", 2, "--ortho", "--zoom", 2]),
        ]
        for source, flags in cases:
            self.load(source, "--size", "40x30", *flags)
            for step in "123456789":
                self.press(step)
                text = self.find("main").get_property("innerText")
                self.assertIn(step, self.find("#heading").get_property("textContent"))
                self.assertNotRegex(text, r"NaN|undefined|null|\bnan\b", source)


class Clipping(StagesTest):
    def rows(self):
        """The table of vertices, by their numbers."""
        cells = [row.text.replace("−", "-").split() for row in self.find_all("#followed tr")[1:]]
        return {number: list(map(float, values)) for number, *values in cells}

    def labels(self):
        return sorted(self.texts("#overlay text:is(.corner, .made, .lost)"))

    def test_the_readme_s_command_has_a_table_of_vertices_in_every_space(self):
        self.load(CLIPPING)
        for step, count in zip("123456", (3, 3, 3, 3, 8, 8)):
            self.press(step)
            self.assertEqual(len(self.rows()), count)

    def test_one_plane_at_a_time_with_the_same_numbers_everywhere(self):
        self.load(CLIPPING, "--size", "320x200")
        self.press("4")
        polygon = {"0", "1", "2"}
        for plane, equation in (("left", "w + x"), ("right", "w − x"), ("bottom", "w + y"),
                                ("top", "w − y"), ("near", "w + z"), ("far", "w − z"),
                                ("user0", "x + 0.2y + 2.6")):
            self.press(Keys.RIGHT)
            self.assertTrue(self.browser.current_url.endswith(f"#clip/{plane}"))
            self.assertIn(f"d = {equation},", self.find("#matrix").text)
            self.assertEqual(self.texts("#overlay text.plane"), [f"{equation} = 0"])
            rows = self.rows()
            self.assertEqual(self.labels(), sorted(rows))
            self.assertEqual(rows.keys() - self.texts("tr.made th"), polygon)
            self.assertEqual([n for n in rows if rows[n][-1] < 0], self.texts("tr.lost th"))
            for made, start, end, t in re.findall(r"Vertex (\d+) .* (\d+) to (\d+), at t = (.*)\.",
                                                  self.find("#followed").text):
                inside, outside = rows[start][-1], rows[end][-1]
                self.assertAlmostEqual(float(t), inside / (inside - outside), delta=2e-3)
                self.assertEqual(rows[made][-1], 0)
            polygon = {n for n in rows if rows[n][-1] >= 0}
            self.screenshot(f"stages-cut-{plane}")
        for _ in ("divide", "viewport"):
            self.press(Keys.RIGHT)
            self.assertEqual((self.rows().keys(), self.labels()), (polygon, sorted(polygon)))

    def test_other_conventions_lines_and_cuts_that_leave_nothing(self):
        lens = "camera: {eye: [0, 0, 3], target: [0, 0, 0], %s}\n"
        signed = lens % "perspective: {near: -1, far: -9}, convention: signed"
        plain = lens % "perspective: {near: 1, far: 9}"
        mesh = "objects: [{mesh: {positions: %s}}]"
        for source, words in (
                (signed + mesh % "[[0, 0, 0], [0.1, 0, 0], [0, 0.1, 2.5]]", "d = w − z,"),
                (plain + mesh % "[[0, 0, 0], [0, 0.1, 2.5]], lines: [[0, 1]]", "Liang-Barsky"),
                (plain + mesh % "[[-9, 0, 0], [0, 9, 0], [-9, 9, 0]]", "That leaves nothing")):
            self.load(source, "--size", "40x30", "--triangle", 0)
            self.press("5", Keys.LEFT)
            self.assertIn(words, self.find("aside").text)
            self.assertEqual([n for n, row in self.rows().items() if row[-1] < 0],
                             self.texts("tr.lost th"))
            self.assertNotIn("NaN", self.find("main").get_property("innerHTML").split("<canvas")[1])
