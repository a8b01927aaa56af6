"""Runs suites of tests on all cores, and counts them: run_tests.py BUILD-FOLDER SUITE...

The suite `unit` is the build's cmocka programs. Any other is a folder of unittest files here.
`meson test` runs the cmocka programs itself, and the suite `cli` through this script.
"""
import importlib.util
import json
import os
import re
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TESTS = Path(__file__).resolve().parent
CMOCKA_LINE = re.compile(r"^\[ +(OK|FAILED|SKIPPED) +\] (\w+)$", re.MULTILINE)
# The modules that a suite imports, and their Debian packages.
MODULES = {"cli": {"numpy": "python3-numpy", "PIL": "python3-pil", "yaml": "python3-yaml",
                   "jsonschema": "python3-jsonschema"}}


def count_cmocka(output):
    outcomes = Counter(outcome for outcome, _ in set(CMOCKA_LINE.findall(output)))
    return Counter(passed=outcomes["OK"], failed=outcomes["FAILED"], skipped=outcomes["SKIPPED"])


def count_unittest(output):
    ran = re.search(r"^Ran (\d+) tests? in .*\n\n(.*)", output, re.MULTILINE)
    if not ran:
        return Counter()
    skipped = sum(map(int, re.findall(r"skipped=(\d+)", ran[2])))
    # Counted by name, since each failing subtest is listed.
    failed = len(set(re.findall(r"^(?:FAIL|ERROR): (\w+ \(.*?\))", output, re.MULTILINE)))
    return Counter(passed=max(int(ran[1]) - failed - skipped, 0), failed=failed, skipped=skipped)


def find_programs(build, suite):
    """Each one's name, command, folder and way of counting."""
    if suite == "unit":
        tests = json.loads((build / "meson-info/intro-tests.json").read_text())
        return [(f"unit/{t['name']}", t["cmd"], build, count_cmocka) for t in tests
                if "rasterizer:cli" not in t["suite"]]
    return [(f"{suite}/{path.stem[5:]}", [sys.executable, "-B", "-m", "unittest", "-v", path.stem],
             path.parent, count_unittest) for path in sorted((TESTS / suite).glob("test_*.py"))]


def run(program):
    name, command, folder, count = program
    start = time.monotonic()
    done = subprocess.run(command, cwd=folder, check=False, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace")
    counts = count(done.stdout)
    if not counts["failed"] and (done.returncode or not sum(counts.values())):
        counts["failed"] = 1  # it crashed, leaked, or ran nothing
    details = re.findall(r"^.*(?:\.\.\. skipped .*|^skipped: .*)$", done.stdout, re.MULTILINE)
    verdict = f"{'FAIL' if counts['failed'] else 'ok':4} {name:28}"
    print("\n".join([f"{verdict} {sum(counts.values()):3} tests {time.monotonic() - start:5.1f} s",
                     *([done.stdout] if counts["failed"] else details)]), flush=True)
    return counts


def require_modules(suite):
    missing = {module: package for module, package in MODULES.get(suite, {}).items()
               if not importlib.util.find_spec(module)}
    if missing:
        sys.exit(f"the {suite} tests cannot run: {sys.executable} lacks {', '.join(missing)} "
                 f"(on Debian: apt-get install {' '.join(missing.values())})")


def main():
    for suite in sys.argv[2:]:
        require_modules(suite)
    build = Path(sys.argv[1]).resolve()
    os.environ["RASTERIZER"] = str(build / "rasterizer/rasterizer")
    suites = [find_programs(build, suite) for suite in sys.argv[2:]]
    if not all(suites):
        sys.exit(f"one of these suites has no tests: {' '.join(sys.argv[2:])}")
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        total = sum(pool.map(run, sum(suites, [])), Counter())
    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"{total['passed']} passed, {total['failed']} failed{skipped}")
    return 1 if total["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
