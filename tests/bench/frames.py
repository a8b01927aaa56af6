"""Times a 1080p frame beside Mesa llvmpipe.

The two renderers take turns, and each one's best median counts. A ratio counts only if the two
pictures agree. The last two columns are our speed on two threads over our speed on one, and the
most that the machine allows: that of two one-thread processes at once, which share nothing.
"""
import argparse
import json
import os
import statistics
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from PIL import Image

import workloads
from measure import BUILD, CPUS, FOLDER, bench, describe_cpu, run

# Pictures agree if few pixels differ by more than rounding and llvmpipe's estimates explain.
LEVELS, SHARE = 6, 0.0005
TURNS = 3
ROW = "{:7} {:>11} {:>9} {:>7} {:>10} {:>9} {:>11}"


def parse_arguments():
    listing = "\n".join(f"  {name:7} {make.__doc__}" for name, make in workloads.SCENES.items())
    parser = argparse.ArgumentParser("./run compare", description=__doc__,
                                     epilog="scenes:\n" + listing,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("scenes", nargs="*", metavar="SCENE", help="default: the first seven")
    parser.add_argument("--isa", help="our instruction set (default: the widest)")
    parser.add_argument("--threads", type=int, default=CPUS,
                        help="for both renderers (default: %(default)s)")
    arguments = parser.parse_args()
    for name in set(arguments.scenes) - set(workloads.SCENES):
        parser.error(f"there is no scene {name}; there are {', '.join(workloads.SCENES)}")
    return arguments


def time_mesa(scene, picture, threads):
    # llvmpipe does its vertex work on the calling thread; with no others it does everything there.
    environment = {**os.environ, "LP_NUM_THREADS": str(threads if threads > 1 else 0)}
    result = json.loads(run(BUILD / "tests/bench/mesa", scene, 5, picture, env=environment))
    return {**result, "median_ms": statistics.median(result["frames_ms"])}


def share_that_differs(*pictures):
    ours, theirs = (np.asarray(Image.open(path).convert("RGB"), int) for path in pictures)
    return np.mean(np.abs(ours - theirs).max(axis=2) > LEVELS)


def fastest(results):
    return min(results, key=lambda result: result["median_ms"])


def time_two_at_once(scene, isa):
    """As one report, with the time for each frame of the two together."""
    flags = ["--threads", 1, "--repeat", 21, *(["--isa", isa] if isa else [])]
    with ThreadPoolExecutor(2) as pool:
        reports = list(pool.map(lambda _: bench(scene, *flags), range(2)))
    return {"median_ms": 1 / sum(1 / report["median_ms"] for report in reports)}


def race(name, isa, threads):
    """Prints the scene's row. Returns the ratio, or None if it does not count, and both reports."""
    scene = workloads.save(FOLDER / f"{name}.json", workloads.SCENES[name](FOLDER))
    pictures = FOLDER / f"{name}.png", FOLDER / f"{name}-mesa.png"
    flags = ["--repeat", 11, "-o", pictures[0], *(["--isa", isa] if isa else [])]
    mesa_turns, pairs, our_turns = [], [], {count: [] for count in (threads, 1, 2)}
    for _ in range(TURNS):
        mesa_turns.append(time_mesa(scene, pictures[1], threads))
        for count, turns in our_turns.items():
            turns.append(bench(scene, "--threads", count, *flags))
        pairs.append(time_two_at_once(scene, isa))
    mesa, ours, one, two = map(fastest, (mesa_turns, *(our_turns[n] for n in (threads, 1, 2))))

    differing = share_that_differs(*pictures)
    ratio = mesa["median_ms"] / ours["median_ms"] if differing <= SHARE else None
    print(ROW.format(name, f"{mesa['median_ms']:.1f}", f"{ours['median_ms']:.2f}",
                     f"{ratio:.1f}x" if ratio else "void", f"{differing:.3%}",
                     *(f"{one['median_ms'] / both['median_ms']:.2f}x"
                       for both in (two, fastest(pairs)))), flush=True)
    return ratio, mesa, ours


def main():
    arguments = parse_arguments()
    print(ROW.format("scene", "llvmpipe ms", "ours ms", "ratio", "differing", "2 threads",
                     "2 processes"))
    ratios = {}
    for name in arguments.scenes or workloads.USUAL:
        ratios[name], mesa, ours = race(name, arguments.isa, arguments.threads)
    print(f"\n{describe_cpu()}\n{mesa['renderer']}, {mesa['version']}\n"
          f"ours: {ours['isa']}; threads: {ours['threads']}")
    void = [name for name, ratio in ratios.items() if ratio is None]
    if void:
        sys.exit(f"the pictures of {', '.join(void)} disagree; see them in {FOLDER}")
    worst = min(ratios, key=ratios.get)
    print(f"geometric mean {statistics.geometric_mean(ratios.values()):.1f}x llvmpipe; "
          f"worst {ratios[worst]:.1f}x ({worst})")


if __name__ == "__main__":
    main()
