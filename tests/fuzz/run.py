"""Runs fuzz targets: run.py BUILD-FOLDER [SECONDS [TARGET...]]

Without SECONDS, each makes the same few runs from its seeds every time. With them, each goes on
from the inputs that earlier runs kept in $FUZZ_CORPUS (default: BUILD-FOLDER/corpus).
"""
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from seeds import seeds, textures

FORMATS = Path(__file__).resolve().parents[2] / "rasterizer/formats"
BRIEF_RUNS = {"scene": 3000, "obj": 3000, "stl": 3000, "ply": 5000, "gltf": 5000, "png": 5000,
              "zip": 3000, "3mf": 3000, "hdr": 5000, "compared": 5000, "pipeline": 300,
              "spirv": 5000}
NUMBERS = ["-1", "0", "255", "256", "65536", "16384", "2147483647", "4294967295", "4294967296",
           "18446744073709551615", "1e9", "1e29", "-1e29", "3e38", "1e308", "1e-30", "1e-44",
           "1e-320", "nan", "inf", ".nan", ".inf", "null", "true", "[]", "{}"]


def dictionary(target):
    """The words in the reader's own source, so that it cannot fall behind, and awkward numbers."""
    if target in ("pipeline", "spirv"):
        return ""
    source = "".join(path.read_text() for pattern in (f"{target}/*.c", f"{target}.c")
                     for path in sorted(FORMATS.rglob(pattern)))
    words = sorted(set(re.findall(r'"([\w=-]{2,40})"', source)))
    form = {"scene": "{}: ", "gltf": '\\"{}\\":', "3mf": ' {}=\\"1\\"'}.get(target, "{} ")
    return "".join(f'"{word}"\n' for word in words + list(map(form.format, words)) + NUMBERS)


def prepare(target, scratch):
    files = {f"seeds/{i}": seed for i, seed in enumerate(seeds()[target])}
    files.update({f"root/{name}": data for name, data in textures().items()})
    files["words"] = (dictionary(target) or '"\\xff"').encode()
    for name, data in files.items():
        (scratch / name).parent.mkdir(exist_ok=True)
        (scratch / name).write_bytes(data)


def fuzz(build, target, seconds):
    kept = Path(os.environ.get("FUZZ_CORPUS", build / "corpus")).resolve()
    (kept / target).mkdir(parents=True, exist_ok=True)
    length = ([f"-max_total_time={seconds}", "-entropic_scale_per_exec_time=1", kept / target]
              if seconds else ["-seed=1", f"-runs={BRIEF_RUNS[target]}"])
    with tempfile.TemporaryDirectory(prefix="rasterizer-") as scratch:
        prepare(target, Path(scratch))
        done = subprocess.run(
            [build / f"tests/fuzz/fuzz-{target}", "-dict=../words", "-max_len=4096", "-timeout=60",
             "-rss_limit_mb=4096", "-malloc_limit_mb=1100", "-print_final_stats=1",
             f"-artifact_prefix={kept}/{target}-", *length, "../seeds"],
            cwd=f"{scratch}/root", check=False, stderr=subprocess.PIPE, errors="replace",
            env={"UBSAN_OPTIONS": "print_stacktrace=1", **os.environ})
    if done.returncode:
        print(re.sub(r"(?m)^#\d+\t.*\n", "", done.stderr), f"FAIL {target}", sep="\n", flush=True)
    else:
        runs, edges = re.search(r"#(\d+)\tDONE +cov: (\d+)", done.stderr).groups()
        print(f"ok   {target:9} {runs:>8} runs {edges:>6} edges", flush=True)
    return done.returncode == 0


def main():
    build = Path(sys.argv[1]).resolve()
    seconds = int(sys.argv[2]) if sys.argv[2:] else 0
    targets = sys.argv[3:] or BRIEF_RUNS
    if not set(targets) <= set(BRIEF_RUNS):
        sys.exit(f"the targets are: {' '.join(BRIEF_RUNS)}")
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if all(list(pool.map(lambda name: fuzz(build, name, seconds), targets))) else 1


if __name__ == "__main__":
    sys.exit(main())
