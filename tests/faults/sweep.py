"""Runs a command once for each place where it can fail, and judges what it leaves: see faults.c."""
import base64
import functools
import io
import os
import re
import shutil
import signal
import subprocess
import sys
import zlib
from collections import namedtuple
from pathlib import Path

from PIL import Image

TESTS = Path(__file__).resolve().parents[1]
sys.path += [str(TESTS / "cli"), str(TESTS / "fuzz")]

from seeds import SCISSORS, seeds, textures  # noqa: E402
from support import PROGRAM, ProgramTest  # noqa: E402

FAULTY = Path(PROGRAM).parents[1] / "tests/faults"
SEEDS = seeds()
SANITIZED = "RASTERIZER_SANITIZED" in os.environ

CAUSES = {"allocation": "memory", "exhaustion": "memory", "disk": "No space left"}
EARLIER = b"an earlier file"
TIMES = re.compile(rb'(ms": ?|time=")[-+.e\d]+|"stages_ms": ?{.*?}|\b[.\d]{1,9} m?s\b')

EMBEDDED = re.compile(rb"data:image/png;base64,([\w+/=]+)")

Outcome = namedtuple("Outcome", "status stdout stderr files events leaks")


@functools.lru_cache(maxsize=64)
def pixel_digest(png):
    return str(zlib.crc32(Image.open(io.BytesIO(png)).tobytes())).encode()


def essence(content):
    """A file without what varies from run to run: times, and how its pictures are compressed."""
    if content.startswith(b"\x89PNG") and content.endswith(b"IEND\xaeB`\x82"):
        return pixel_digest(content)
    return TIMES.sub(b"", EMBEDDED.sub(lambda png: essence(base64.b64decode(png[1])), content))


class Sweep(ProgramTest):
    """Commands write into out/, where the files named in `earlier` already exist."""

    program = "faulty-rasterizer"
    earlier = ["a.png"]

    def setUp(self):
        super().setUp()
        if not (FAULTY / self.program).exists():
            self.skipTest("the faulty programs are built by ./run faults, and need glibc")
        for name, content in textures().items():
            self.write(name, content)

    def write_seed(self, seed, name, side_name):
        content, _, side = seed.partition(SCISSORS)
        self.write(side_name, side)
        return self.write(name, content)

    def attempt(self, kind, place, arguments):
        out = self.folder / "out"
        shutil.rmtree(out, ignore_errors=True)
        for name in self.earlier:
            self.write(f"out/{name}", EARLIER)
        done = subprocess.run([FAULTY / self.program, *arguments], cwd=self.folder, timeout=120,
                              env={**os.environ, "FAULT": f"{kind} {place}"}, check=False,
                              stdin=subprocess.DEVNULL, capture_output=True)
        stderr, _, counts = done.stderr.decode().partition("faults: ")
        events, leaks = map(int, counts.split()[:2]) if counts else (0, 0)
        files = {str(path.relative_to(out)): essence(path.read_bytes())
                 for path in out.rglob("*") if path.is_file()}
        return Outcome(done.returncode, TIMES.sub(b"", done.stdout), stderr + counts, files,
                       events, leaks)

    def judge(self, kind, got, wanted):
        """What is wrong with the outcome, if anything."""
        if got.leaks:
            return f"{got.leaks} blocks leaked"
        if (got.status, got.stdout, got.files) == (wanted.status, wanted.stdout, wanted.files):
            return None
        if kind == "thread" or got.status != (-signal.SIGINT if kind == "interrupt" else 2):
            return f"status {got.status}, and not the right output"
        if kind in CAUSES and CAUSES[kind] not in got.stderr:
            return "the message does not name the cause"
        for name in {*got.files, *self.earlier}:
            if got.files.get(name, b"lost") not in (EARLIER, wanted.files.get(name)):
                if not self.is_report(name, got.files.get(name, b"")):
                    return f"{name} is neither as it was nor as it should be"
        return None

    @staticmethod
    def is_report(name, content):
        """A whole report of `check`, which may well tell of the failure."""
        return name.startswith("report") and content.rstrip().endswith((b"</html>", b"suites>"))

    def sweep(self, kind, *arguments, status=0, most=10 ** 6):
        """Tries at most `most` places, evenly spread, unless FAULT_PLACES says how many."""
        most = int(os.environ.get("FAULT_PLACES", min(most, 4) if SANITIZED else most))
        wanted = self.attempt(kind, 0, arguments)
        self.assertEqual((wanted.status, wanted.leaks), (status, 0), wanted.stderr)
        self.assertGreater(wanted.events, 0, f"{arguments} has no {kind} to strike")
        step = -(-wanted.events // most)
        faults = []
        for place in range(wanted.events, 0, -step):
            got = self.attempt(kind, place, arguments)
            fault = self.judge(kind, got, wanted)
            if fault:
                faults.append(f'FAULT="{kind} {place}": {fault}: {got.stderr.strip()}')
        if faults:
            self.fail("\n".join([f"{len(faults)} of {wanted.events}: {arguments}", *faults[:12]]))
