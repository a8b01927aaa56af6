"""Times `diff` on 1080p pairs, beside a loop over ImageMagick's compare: diff.py [ODIFF]

ODIFF is the path of odiff's own executable, which its npm package wraps in a slower script.
"""
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import BUILD, FOLDER, PROGRAM, describe_cpu, run

SCENE = BUILD.parent / "scenes/showcase-1.yaml"
CHANGES = {"marble moved": "objects.marble.translate=[1.1,0.2,1.6]",
           "exposure raised": "image.exposure=0.3"}
EQUAL_PAIRS, DIFFERING_PAIRS, TURNS = 1000, 16, 3
ROW = "{:46} {:>10} {:>8} {:>8}"


def draw(path, *flags):
    run(PROGRAM, "render", SCENE, "--size=1920x1080", "--png=portable", "-o", path, *flags)
    return path


def copies(picture, folder, count):
    folder.mkdir()
    return [shutil.copy(picture, folder / f"{i}.png") for i in range(count)]


def clocks():
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.perf_counter(), children.ru_utime + children.ru_stime


def time_ms(commands, status):
    """The wall and CPU time of them all, one after another. Each must reach the right verdict."""
    start = clocks()
    for command in commands:
        done = subprocess.run(command, capture_output=True, check=False)
        if done.returncode != status:
            sys.exit(f"{command} exited with {done.returncode}: {done.stderr}")
    return [1000 * (now - then) for now, then in zip(clocks(), start)]


def medians_ms(*jobs):
    """The jobs take turns."""
    turns = [[time_ms(*job) for job in jobs] for _ in range(TURNS)]
    return [list(map(statistics.median, zip(*runs))) for runs in zip(*turns)]


def print_row(name, times, pairs, ratio=""):
    print(ROW.format(name, *(f"{ms / pairs:.2f}" for ms in times), ratio), flush=True)


def race(title, old, new, scratch, odiff):
    folders = [scratch / "old", scratch / "new"]
    pairs = list(zip(copies(old, folders[0], DIFFERING_PAIRS),
                     copies(new, folders[1], DIFFERING_PAIRS)))
    jobs = {"diff, with pictures": ([[PROGRAM, "diff", *folders, "-o", scratch / "out"]], 1)}
    rivals = [("compare", ["compare", "-metric", "AE"], ["null:"], 1)]
    rivals += [("odiff", [odiff, "--threshold=0"], [], 22)] if odiff else []
    for name, command, no_picture, status in rivals:
        for kind, last in (("", no_picture), (", with pictures", [scratch / "drawn.png"])):
            jobs[f"a loop over {name}{kind}"] = ([[*command, *two, *last] for two in pairs], status)
    times = medians_ms(*jobs.values())
    print(title)
    for name, both in zip(jobs, times):
        print_row(f"  {name}", both, len(pairs), f"{both[0] / times[0][0]:.1f}x")


def main():
    odiff = sys.argv[1] if sys.argv[1:] else None
    old = draw(FOLDER / "diff-old.png")
    print(ROW.format("job", "ms a pair", "CPU ms", "ratio"))
    with tempfile.TemporaryDirectory(dir=FOLDER) as scratch:
        folders = [Path(scratch) / name for name in ("old", "new")]
        for folder in folders:
            copies(old, folder, EQUAL_PAIRS)
        total, = medians_ms(([[PROGRAM, "diff", *folders, "-o", Path(scratch) / "out"]], 0))
        print_row(f"{EQUAL_PAIRS} equal pairs", total, EQUAL_PAIRS)
    for title, change in CHANGES.items():
        new = draw(FOLDER / "diff-new.png", "--set", change)
        with tempfile.TemporaryDirectory(dir=FOLDER) as scratch:
            race(title, old, new, Path(scratch), odiff)
    new = draw(FOLDER / "diff-new.png", "--background=white", "--set=image.exposure=1")
    flip, = medians_ms(([[PROGRAM, "diff", old, new, "--flip=0"]], 1))
    print_row("FLIP of one pair that differs everywhere", flip, 1)
    print(f"\n{describe_cpu()}\n{run('convert', '-version').splitlines()[0]}")
    if not odiff:
        print("odiff was left out, since no path to it was given")


if __name__ == "__main__":
    main()
