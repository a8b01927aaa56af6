"""Every example scene still has its committed pixels, and nothing can make them drift."""
import json
import subprocess
from pathlib import Path

from support import PROGRAM, ROOT, ProgramTest, needs_format

# IEEE 754 fixes every bit of what these return.
EXACT = {"sqrt", "sqrtf", "fabs", "fabsf", "floor", "floorf", "ceil", "trunc", "round", "lround",
         "rint", "lrintf", "fmod", "frexp", "ldexp", "copysign", "nextafter", "fegetenv",
         "fesetenv"}


def symbols(*arguments):
    listing = subprocess.run(["nm", *arguments], check=True, capture_output=True, text=True).stdout
    return {line.split()[-1].split("@")[0] for line in listing.splitlines() if " " in line}


class Goldens(ProgramTest):
    @needs_format("GLSL")
    def test_every_example_matches_its_golden(self):
        done = self.call("check", ROOT / "scenes")
        self.assertNotIn("no scene", done.stdout.decode() + done.stderr)

    def test_every_file_format_gives_the_pixels_of_release_1(self):
        folder = ROOT / "tests/sameness/files"
        done = self.call("check", folder, "--json")
        results = json.loads(done.stdout)["results"]
        self.assertEqual(len(results), len(list(folder.glob("golden/*.png"))))
        self.assertEqual(done.stderr, "")

    def test_the_library_imports_only_exact_mathematics(self):
        libm = subprocess.run(["cc", "-print-file-name=libm.so.6"], check=True, text=True,
                              capture_output=True).stdout.strip()
        if not Path(libm).is_absolute():
            self.skipTest("this C library has no libm.so.6 to take the list of functions from")
        mathematics = symbols("--dynamic", "--defined-only", libm)
        libraries = list(Path(PROGRAM).parent.rglob("*.a"))
        imported = symbols("--undefined-only", *libraries) & mathematics
        self.assertIn("fesetenv", imported)
        self.assertEqual(imported - EXACT, set())
