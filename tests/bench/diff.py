"""Times `diff` on 1080p pairs, beside a loop over ImageMagick's compare: diff.py [ODIFF]

ODIFF is the path of odiff's own executable, which its npm package wraps in a slower script.
"""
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
EQUAL_PAIRS, DIFFERING_PAIRS, TURNS = 1000, 20, 3
ROW = "{:46} {:>10} {:>8}"


def draw(path, *flags):
    run(PROGRAM, "render", SCENE, "--size=1920x1080", "--png=portable", "-o", path, *flags)
    return path


def copies(picture, folder, count):
    folder.mkdir()
    return [shutil.copy(picture, folder / f"{i}.png") for i in range(count)]


def median_ms(commands, status):
    """The time of them all, one after another. Each must reach the right verdict."""
    turns = []
    for _ in range(TURNS):
        start = time.perf_counter()
        for command in commands:
            done = subprocess.run(command, capture_output=True, check=False)
            if done.returncode != status:
                sys.exit(f"{command} exited with {done.returncode}: {done.stderr}")
        turns.append(1000 * (time.perf_counter() - start))
    return statistics.median(turns)


def race(title, old, new, scratch, odiff):
    pairs = list(zip(copies(old, scratch / "old", DIFFERING_PAIRS),
                     copies(new, scratch / "new", DIFFERING_PAIRS)))
    drawn = scratch / "drawn.png"
    ours = median_ms([[PROGRAM, "diff", scratch / "old", scratch / "new", "-o", scratch / "out"]], 1)
    print(ROW.format(f"{title}: diff, with pictures", f"{ours / len(pairs):.1f}", ""))
    rivals = [("compare", ["compare", "-metric", "AE"], ["null:"], 1),
              ("compare, with pictures", ["compare", "-metric", "AE"], [drawn], 1)]
    if odiff:
        rivals += [("odiff", [odiff, "--threshold=0"], [], 22),
                   ("odiff, with pictures", [odiff, "--threshold=0"], [drawn], 22)]
    for name, before, after, status in rivals:
        theirs = median_ms([[*before, *pair, *after] for pair in pairs], status)
        print(ROW.format(f"  a loop over {name}", f"{theirs / len(pairs):.1f}",
                         f"{theirs / ours:.1f}x"), flush=True)


def main():
    odiff = sys.argv[1] if sys.argv[1:] else None
    old = draw(FOLDER / "diff-old.png")
    print(ROW.format("job", "ms a pair", "ratio"))
    with tempfile.TemporaryDirectory(dir=FOLDER) as scratch:
        folders = [Path(scratch) / name for name in ("old", "new")]
        for folder in folders:
            copies(old, folder, EQUAL_PAIRS)
        total = median_ms([[PROGRAM, "diff", *folders, "-o", Path(scratch) / "out"]], 0)
        print(ROW.format(f"{EQUAL_PAIRS} equal pairs in {total / 1000:.2f} s",
                         f"{total / EQUAL_PAIRS:.2f}", ""))
    for title, change in CHANGES.items():
        new = draw(FOLDER / "diff-new.png", "--set", change)
        with tempfile.TemporaryDirectory(dir=FOLDER) as scratch:
            race(title, old, new, Path(scratch), odiff)
    new = draw(FOLDER / "diff-new.png", "--background=white", "--set=image.exposure=1")
    flip = median_ms([[PROGRAM, "diff", old, new, "--flip=0"]], 1)
    print(ROW.format("FLIP of one pair that differs everywhere", f"{flip:.0f}", ""))
    print(f"\n{describe_cpu()}\n{run('convert', '-version').splitlines()[0]}")
    if not odiff:
        print("odiff was left out, since no path to it was given")


if __name__ == "__main__":
    main()
