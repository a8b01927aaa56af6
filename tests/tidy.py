"""Runs clang-tidy on every C and C++ file, on all cores: tidy.py BUILD-FOLDER

A *.lanes.c file is checked as the scalar build, which holds the most code, or in accel/ as the
narrowest vector build. The vector headers are checked through the test of the lanes.
"""
import json
import os
import re
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def wanted_commands(build):
    commands = json.loads((build / "compile_commands.json").read_text())
    wanted = [c for c in commands if "RZ_LANES_ONE_UNIT" not in c["command"]]
    unit = next(c for c in commands if re.search("ONE_UNIT.*pipeline-(sse2|neon)", c["command"]))
    flags = unit["command"].replace("-DRZ_LANES_ONE_UNIT", "").split(" -MD ")[0]
    # What stands in for a library that is missing is in no build here, nor is the Python extension.
    plain = next(c for c in commands if c["file"].endswith("formats/image/image.c"))
    start = f"{plain['command'].split(' -MD ')[0]} -isystem {sysconfig.get_path('include')}"
    for path in [*ROOT.glob("rasterizer/**/*_absent.c"), *ROOT.glob("rasterizer/python/**/*.c")]:
        wanted.append({"directory": plain["directory"], "file": str(path),
                       "command": f"{start} -c {path}"})
    return wanted + [
        {"directory": unit["directory"], "file": str(path), "command": f"{flags} -c {path}"}
        for path in (ROOT / "rasterizer/accel").rglob("*.lanes.c")]


def main():
    folder = Path(sys.argv[1]) / "tidy"
    folder.mkdir(exist_ok=True)
    (folder / "compile_commands.json").write_text(json.dumps(wanted_commands(folder.parent)))
    files = [path for part in ("rasterizer", "tests") for pattern in ("*.c", "*.cpp")
             for path in (ROOT / part).rglob(pattern)]

    def check(path):
        # The analyser takes most of the time, and the tests run under sanitizers instead.
        fewer = ["--checks=-clang-analyzer-*"] if ROOT / "tests" in path.parents else []
        done = subprocess.run(["clang-tidy", "--quiet", *fewer, "-p", folder, path], check=False,
                              capture_output=True, text=True)
        if done.returncode:
            print(done.stdout + done.stderr, flush=True)
        return done.returncode == 0

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if all(list(pool.map(check, sorted(files)))) else 1


if __name__ == "__main__":
    sys.exit(main())
