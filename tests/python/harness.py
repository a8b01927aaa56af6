"""The command-line tests' helpers, for tests that also use the installed module."""
import os
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "cli"))

from support import PROGRAM, ROOT, ProgramTest  # noqa: E402, F401

MODELS = ROOT / "tests/sameness/files/models"


def small(*objects, **rest):
    return {"version": 2, "image": {"size": [64, 48], "quality": "fast"}, "objects": list(objects),
            **rest}


class ModuleTest(ProgramTest):
    """Works in the scratch folder, as the program does."""

    def setUp(self):
        super().setUp()
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
