"""What the tests of the model readers share."""
import io

import numpy as np
from PIL import Image

from support import ProgramTest, flat_scene

RED, GREEN, BLUE, WHITE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255), (0, 0, 0)

# From 2 to 14 in a picture of 16 by 16, so that it covers 144 pixels.
SQUARE = [(2, 2, 0), (14, 2, 0), (14, 14, 0), (2, 14, 0)]
SQUARE_FACES = [(0, 1, 2), (0, 2, 3)]


def image_file(rows, kind="PNG", **options):
    out = io.BytesIO()
    Image.fromarray(np.array(rows, np.uint8)).save(out, kind, **options)
    return out.getvalue()


def quadrants(kind="PNG"):
    """Red and green above blue and white, each 8 texels wide."""
    return image_file(np.array([[RED, GREEN], [BLUE, WHITE]]).repeat(8, 0).repeat(8, 1), kind)


class ModelTest(ProgramTest):
    """Draws models flat on, under a light that shows each surface's own colour."""

    def scene_of(self, name, **more):
        return flat_scene({"model": name, **more}, lights=[{"type": "ambient", "intensity": 1}])

    def draw(self, name, *flags):
        return self.render(self.scene_of(name), *flags)[..., :3]

    def normals_of(self, name, **more):
        self.render(self.scene_of(name, **more), "--normals", "normals.npy")
        return np.load(self.folder / "normals.npy")

    def assert_quadrants(self, pixels, wanted=((RED, GREEN), (BLUE, WHITE))):
        self.assert_same(pixels[4:12:7, 4:12:7], wanted, 1)

    def assert_noted(self, name, *phrases):
        """There is one warning for each phrase, and no other."""
        said = self.warnings(self.scene_of(name)).splitlines()
        said = [line for line in said if line.startswith("warning")]
        self.assertEqual(len(said), len(phrases), said)
        for phrase in phrases:
            self.assertEqual(sum(phrase in line for line in said), 1, (phrase, said))

    def assert_twins(self, name, clean, cases):
        """Each case's content gives exactly the picture of the clean one."""
        wanted = self.draw(self.write(name, clean))
        self.assertTrue(wanted.any())
        for label, content in cases.items():
            with self.subTest(label):
                self.assert_same(self.draw(self.write(name, content)), wanted)

    def assert_refused(self, name, cases):
        """Each content is refused with a message that names the file and holds the phrase."""
        for phrase, content in cases.items():
            with self.subTest(phrase):
                message = self.refusal(self.write(name, content))
                self.assertIn(name, message)
                self.assertIn(phrase, message)
