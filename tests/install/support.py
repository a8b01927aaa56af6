"""What the installation tests share: a scratch folder far from the checkout, and one install."""
import atexit
import functools
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
SCRATCH = Path(tempfile.mkdtemp(prefix="rasterizer-install-"))
atexit.register(shutil.rmtree, SCRATCH)
PREFIX = SCRATCH / "prefix"
PROGRAM = PREFIX / "bin/rasterizer"
ENVIRONMENT = {**os.environ, "PKG_CONFIG_PATH": str(PREFIX / "lib/pkgconfig"),
               "LD_LIBRARY_PATH": str(PREFIX / "lib"), "LC_ALL": "C.UTF-8",
               "CCACHE_DISABLE": "1"}  # the paths are new each time, so it could only cost


def attempt(*command, cwd=SCRATCH, text="", **variables):
    return subprocess.run(list(map(str, command)), cwd=cwd, env={**ENVIRONMENT, **variables},
                          input=text, capture_output=True, encoding="utf-8", check=False)


def run(*command, **options):
    """Standard output of a command that must succeed."""
    done = attempt(*command, **options)
    if done.returncode:
        raise AssertionError(f"{command} failed:\n{done.stdout[-4000:]}{done.stderr[-4000:]}")
    return done.stdout


@functools.cache
def repository():
    """A git repository whose one commit is the checkout as it stands, edits included."""
    folder = SCRATCH / "repository"
    shutil.copytree(ROOT, folder, symlinks=True, ignore=lambda parent, names: [
        name for name in names
        if Path(parent) == ROOT and (name in (".git", "output") or name.startswith("build"))])
    run("git", "init", "--quiet", cwd=folder)
    run("git", "add", "--all", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "-c",
        "commit.gpgsign=false", "commit", "--quiet", "--message=Test", cwd=folder)
    return folder


@functools.cache
def install():
    """Installs from a release's tarball as a distribution would, and then deletes the source."""
    work = SCRATCH / "work"
    run("meson", "setup", work / "release", repository(), "-Dtests=disabled")
    run("meson", "dist", "-C", work / "release", "--no-tests", "--formats=gztar")
    run("tar", "-xf", *work.glob("release/meson-dist/*.tar.gz"), cwd=work)
    run("meson", "setup", work / "build", *work.glob("rasterizer-*"), f"--prefix={PREFIX}",
        "--libdir=lib", "--buildtype=plain", "--wrap-mode=nodownload", "-Ddefault_library=both",
        "-Dtests=disabled", CFLAGS="-O0")
    run("meson", "install", "-C", work / "build", f"--destdir={work / 'stage'}")
    (work / "stage" / PREFIX.relative_to("/")).rename(PREFIX)
    shutil.rmtree(work)


def flags(*options, **variables):
    return run("pkg-config", *options, "rasterizer", **variables).split()


def needed(binary):
    """Every shared library that it loads."""
    return run("ldd", binary)
