"""What the benchmarks share: the program, a folder for their files, and ways to measure."""
import json
import os
import platform
import re
import subprocess
import sys
import time
from pathlib import Path

BUILD = Path(__file__).resolve().parents[2] / "build"
PROGRAM = BUILD / "rasterizer/rasterizer"
FOLDER = BUILD / "bench"  # scenes and pictures stay here, to look at and to profile
FOLDER.mkdir(parents=True, exist_ok=True)
CPUS = len(os.sched_getaffinity(0))


def run(*command, **options):
    """Its standard output. A failure ends the benchmark."""
    words = list(map(str, command))
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run(words, stderr=subprocess.PIPE, text=True, check=False, **options)
    if done.returncode:
        sys.exit(f"{' '.join(words)} failed:\n{done.stderr}")
    return done.stdout


def bench(scene, *flags):
    return json.loads(run(PROGRAM, "bench", scene, "--json", *flags))


def process_ms(*command):
    start = time.perf_counter()
    run(*command)
    return 1000 * (time.perf_counter() - start)


def peak_mb(*command):
    """By GNU time, since a child of this process would start with our own peak."""
    report = FOLDER / "peak.txt"
    run("time", "--format=%M", f"--output={report}", *command, stdout=subprocess.DEVNULL)
    return int(report.read_text()) * 1024 / 1e6


def describe_cpu():
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return f"{model[1] if model else platform.machine()}, {CPUS} CPUs"
