"""The page that `check --report` writes."""
import io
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


if __name__ == "__main__":
    unittest.main()
