"""The stages page, as a reader uses it."""
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys

from support import PageTest, cli

NAME = "</script><b>near"
SQUARES = cli.flat_scene(cli.rectangle(2, 2, 14, 14, name="far"),
                         cli.rectangle(8, 8, 12, 12, z=2.5, name=NAME))


class Stages(PageTest):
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
