"""The page that `check --report` and `diff --report` write."""
import io
import subprocess
import unittest

import numpy as np
from PIL import Image
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys

from support import PageTest, cli

AWKWARD = "</script><img src=x onerror=alert(1)><!--"
BEFORE, AFTER = (200, 100, 50), (20, 40, 60)


def scene(color, name="box", **image):
    box = cli.rectangle(4, 4, 12, 12, name=name, material=cli.unlit("#%02x%02x%02x" % color))
    return cli.flat_scene(box, image=image)


class ReportTest(PageTest):
    def setUp(self):
        super().setUp()
        for name in ("a-passes", "gone", "z<b>fails"):
            self.write(f"s/{name}.yaml", scene(BEFORE))
        self.call("check", "s", "--update")
        (self.folder / "s/gone.yaml").unlink()
        self.write("s/z<b>fails.yaml", scene(AFTER, AWKWARD, background="#c8643203"))
        self.write("s/broken.yaml", "objects: 3")
        self.write("s/new.yaml", scene(AFTER))
        self.review()

    def review(self, *flags):
        self.call("check", "s", "--report", "r.html", *flags, status=2)
        self.open("r.html")

    def shown(self):
        return [pane.get_attribute("id") for pane in self.find_all(".pane") if pane.is_displayed()]

    def seen(self):
        """The stage's pixels on the screen."""
        image = Image.open(io.BytesIO(self.find("#stage").screenshot_as_png))
        return np.array(image.convert("RGB"))

    def middle(self, offset=0):
        stage = self.seen()
        return tuple(stage[stage.shape[0] // 2 + 3, stage.shape[1] // 2 + offset])

    def probe(self):
        self.wait_until(lambda: self.find("#probe-change").text != "–")
        return [self.find(f"#probe-{part}").text for part in ("at", "golden", "actual", "change")]

    def test_failures_come_first_and_names_stay_text(self):
        self.assertEqual([item.text for item in self.find_all("#results span")],
                         ["z<b>fails", "broken", "new", "s/golden/gone.png", "a-passes"])
        self.assertEqual(self.find("#name").text, "z<b>fails")
        self.assertIn(AWKWARD, self.find("#objects").text)
        self.assertEqual(self.browser.execute_script(
            "return performance.getEntriesByType('resource').length"), 0)
        self.screenshot("report")

    def test_the_keyboard_goes_through_the_results(self):
        for message, panes in (("broken.yaml:1:", []), ("there is no", ["actual"]),
                               ("can be deleted", []), ("no pixel differs", ["golden"])):
            self.press("j")
            self.assertIn(message, self.find("#message").text)
            self.assertEqual(self.shown(), panes)
        self.press("k", "/", "new", Keys.ENTER)
        self.assertEqual(self.find("#name").text, "new")

    def test_a_result_has_an_address(self):
        self.press("jj")
        self.browser.refresh()
        self.assertEqual(self.find("#name").text, "new")
        for address, name in (("#s/golden/gone.png", "s/golden/gone.png"), ("#%", "z<b>fails"),
                              ("#a-passes", "a-passes")):
            self.go_to(address)
            self.assertEqual(self.find("#name").text, name)
        self.browser.execute_script("location.hash = 'z%3Cb%3Efails'")
        self.wait_until(lambda: self.find("#name").text == "z<b>fails")

    def test_a_filter_that_leaves_nothing_says_so(self):
        self.press("/", "news")
        self.assertEqual(self.find("#no-match").text, "No name has “news” in it.")
        self.press(Keys.BACKSPACE)
        self.assertEqual(self.find("#no-match").text, "")

    def test_the_list_is_one_stop_for_the_tab_key(self):
        self.find("#filter").click()
        self.press(Keys.TAB, Keys.DOWN)
        self.assertEqual([self.find("#name").text, self.find(":focus span").text], ["broken"] * 2)
        self.press(Keys.UP, Keys.TAB)
        self.assertTrue(self.find_all("#tools :focus"))

    def test_the_four_views(self):
        self.assertEqual(self.shown(), ["golden", "actual"])
        self.press("2")
        self.assertEqual((self.middle(-40), self.middle(40)), (BEFORE, AFTER))
        self.press("]", "]")
        self.assertEqual(self.middle(40), BEFORE)
        ActionChains(self.browser).drag_and_drop_by_offset(self.find("#handle"), -250, 0).perform()
        self.assertEqual(self.middle(-40), AFTER)
        self.press("3")
        for role in ("actual", "golden"):
            self.wait_until(self.find(f"#{role}").is_displayed)
        self.press("b")
        first = self.middle()
        self.press("b")
        self.assertEqual({first, self.middle()}, {BEFORE, AFTER})
        self.find("button[data-view=diff]").click()
        self.assertEqual(self.middle(), (255, 0, 0))
        self.assertIn("outline", self.find("#legend").text)

    def test_zoom_keeps_hard_edges(self):
        self.press("jjjj", "---", "+")
        zoom = int(self.find("#zoom").text.rstrip("%")) // 100
        stage = self.seen()
        row = [tuple(pixel) for pixel in stage[stage.shape[0] // 2]]
        self.assertGreater(zoom, 4)
        self.assertEqual((row.count(BEFORE), row.count((0, 0, 0))), (8 * zoom, 8 * zoom))

    def test_the_two_values_are_exact_even_where_nearly_transparent(self):
        ActionChains(self.browser).move_to_element_with_offset(self.find("#actual"), 5, 5).perform()
        self.assertEqual(self.probe(), ["8, 8", "200 100 50 255", "20 40 60 255", "-180 -60 +10 0"])
        self.press(*[Keys.ARROW_LEFT] * 5, Keys.ARROW_UP)
        self.assertEqual(self.probe()[:3], ["3, 7", "0 0 0 255", "200 100 50 3"])

    def test_an_update_can_be_reviewed_pixel_by_pixel(self):
        self.write("s/a-passes.yaml", scene(AFTER))
        self.review("--update")
        self.press("j")
        self.assertEqual(self.find("#name").text, "a-passes")
        self.wait_until(lambda: self.browser.execute_script("return Boolean(viewer.pixels.diff)"))
        self.press("c", "nn")
        self.assertEqual(self.probe()[:3], ["5, 4", "200 100 50 255", "20 40 60 255"])


class Explaining(PageTest):
    def review(self, *command, status=1):
        self.call(*command, "--report", "r.html", status=status)
        self.browser.get("about:blank")
        self.open("r.html")

    def change(self, before, after, *flags, status=1):
        self.write("s/a.yaml", before)
        self.call("check", "s", "--update")
        self.write("s/a.yaml", after)
        self.review("check", "s", *flags, status=status)

    def run_command(self, selector):
        subprocess.run(self.find(selector).text, shell=True, cwd=self.folder, check=True,
                       stdout=subprocess.DEVNULL)

    def test_its_own_commands_accept_a_nested_scene_and_then_the_suite(self):
        names = ["s/rooms/Bob's $hall.yaml", "s/z.yaml"]
        for color in (BEFORE, AFTER):
            for name in names:
                self.write(name, scene(color))
            if color == BEFORE:
                self.call("check", "s", "--update")
        self.review("check", "s")
        self.assertEqual(self.find("#golden-path").text, "s/golden/rooms/Bob's $hall.png")
        self.find("#accept-one + button").click()
        self.assertEqual(self.browser.execute_script("return String(getSelection())"),
                         self.find("#accept-one").text)
        self.run_command("#accept-one")
        self.assertEqual([r["status"] for r in self.ask("check", "s", status=1)["results"]],
                         ["passed", "failed"])
        self.run_command("#accept-all")
        self.review("check", "s", status=0)
        self.assertEqual(self.find("#accepting").text.split("\n")[0::2], ["Golden"])

    def test_a_deleted_object_is_counted_as_no_object(self):
        floor = cli.rectangle(0, 0, 16, 4, name="floor", material=cli.unlit("navy"))
        tower = cli.rectangle(4, 2, 8, 12, z=1)
        self.change(cli.flat_scene(floor, tower), cli.flat_scene(floor))
        self.assertEqual(self.texts("#objects li"),
                         ["Under the changed pixels:", "no object32 px", "floor8 px"])
        self.assertIn("deleted", self.find("#remarks").text)

    def test_a_blank_picture_and_one_that_cannot_be_saved(self):
        self.write("file", "")
        self.change(scene(BEFORE), cli.flat_scene(), "-o", "file", status=2)
        self.assertRegex(self.find("#remarks").text, r"file/a.diff.png.*\nNothing was drawn")

    def test_two_sizes_say_which_is_the_golden(self):
        self.change(scene(BEFORE), cli.flat_scene(size=(20, 16)))
        self.assertIn("the golden is 16x16", self.find("#message").text)
        self.assertEqual(self.texts(".pane b")[:2], ["golden, 16 × 16", "actual, 20 × 16"])

    def test_two_folders_with_flip_and_arrays(self):
        for folder, color in (("old", "0 255 0"), ("new", "0 0 255")):
            self.write(f"{folder}/a.ppm", f"P3 1 1 255 {color}")
            np.save(self.folder / folder / "depth.npy", [[0, 2 if folder == "old" else 1]])
        self.write("old/lost.pgm", "P2 1 1 255 7")
        self.review("diff", "old", "new", "--flip", 0.1)
        self.assertEqual(self.find("h1").text, "rasterizer diff")
        self.assertIn("FLIP 1", self.find("#message").text)
        self.press("5")
        self.assertTrue(self.find("#flip-legend").is_displayed())
        shot = Image.open(io.BytesIO(self.find("#flip img").screenshot_as_png)).convert("RGB")
        self.assert_same(shot.getpixel((60, 60)), (252, 253, 191), 1)
        self.press("j")
        self.assertIn("These are arrays", self.find("#remarks").text)
        self.press(Keys.RIGHT)
        self.wait_until(lambda: self.find("#probe-change").text == "-127 -127 -127 0")
        self.run_command("#accept-one")
        self.call("diff", "old/depth.npy", "new/depth.npy")
        self.press("j")
        self.assertIn("not produced", self.find("#message").text)
        self.assertEqual([self.find(part).is_displayed() for part in ("#golden", "#accept-one")],
                         [True, False])


if __name__ == "__main__":
    unittest.main()
