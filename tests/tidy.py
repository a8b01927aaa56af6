"""Runs clang-tidy on every C file, on all cores: tidy.py BUILD-FOLDER

The stages are compiled once for each instruction set. They are checked as the scalar build, which
holds the most code; the vector headers are checked through the test of the lanes.
"""
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def wanted_commands(build):
    commands = json.loads((build / "compile_commands.json").read_text())
    return [c for c in commands
            if "RZ_LANES_VECTOR" not in c["command"] or c["file"].endswith("test_lanes.c")]


def main():
    folder = Path(sys.argv[1]) / "tidy"
    folder.mkdir(exist_ok=True)
    (folder / "compile_commands.json").write_text(json.dumps(wanted_commands(folder.parent)))
    files = [path for part in ("rasterizer", "tests") for path in (ROOT / part).rglob("*.c")]

    def check(path):
        done = subprocess.run(["clang-tidy", "--quiet", "-p", folder, path], check=False,
                              capture_output=True, text=True)
        if done.returncode:
            print(done.stdout + done.stderr, flush=True)
        return done.returncode == 0

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if all(list(pool.map(check, sorted(files)))) else 1


if __name__ == "__main__":
    sys.exit(main())
