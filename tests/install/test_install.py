"""The project as others get it. One file, so that its two builds are shared by every test."""
import json
import re
import shutil
import sys
import unittest

import abi
from support import (HERE, PREFIX, PROGRAM, ROOT, SCRATCH, attempt, flags, install, needed,
                     repository, run)

SHARED, STATIC = PREFIX / "lib/librasterizer.so", PREFIX / "lib/librasterizer.a"
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
HEADERS = sorted(path.name for path in (ROOT / "include/rasterizer").iterdir())

# Only the module can tell that it is damaged.
DAMAGED_DRACO = {
    "asset": {"version": "2.0"}, "nodes": [{"mesh": 0}], "accessors": [{}],
    "buffers": [{"byteLength": 3, "uri": "data:;base64,AAAA"}],
    "bufferViews": [{"buffer": 0, "byteLength": 3}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "extensions": {
        "KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {}}}}]}]}
THREADED_HOST = """
import ctypes, os, signal
from concurrent.futures import ThreadPoolExecutor
signal.signal(signal.SIGCHLD, signal.SIG_IGN)
load, model = ctypes.CDLL("moved tree/lib/librasterizer.so").rz_scene_load, os.path.abspath("a.off")
load.restype = ctypes.c_void_p
os.chdir("/")
print(sum(ThreadPoolExecutor(4).map(lambda _: bool(load(model.encode(), None, None)), range(8))))
"""


def setUpModule():
    install()


def symbols(*arguments):
    lines = run("nm", "--defined-only", "--extern-only", *arguments).splitlines()
    return {words[2] for words in map(str.split, lines) if len(words) == 3}


def write_example(folder):
    """The first program in the library's manual."""
    blocks = re.findall(r"```c\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.DOTALL)
    folder.mkdir(exist_ok=True)
    (folder / "example.c").write_text(next(block for block in blocks if "main(" in block))
    return folder


def picture_from(program):
    """Runs a build of the example, and returns the one PNG that it writes."""
    folder = program.with_suffix(".run")
    folder.mkdir()
    run(program, cwd=folder)
    picture, = folder.glob("*.png")
    return picture


class Library(unittest.TestCase):
    def test_each_header_compiles_alone_as_c_and_as_cpp(self):
        self.assertEqual(sorted(p.name for p in (PREFIX / "include/rasterizer").iterdir()), HEADERS)
        for compiler, language, standard in (("gcc", "c", "c11"), ("clang", "c", "c11"),
                                             ("g++", "c++", "c++11"), ("clang++", "c++", "c++20")):
            for header in HEADERS:
                run(compiler, "-x", language, f"-std={standard}", *STRICT, "-Wshadow",
                    "-Wconversion", *flags("--cflags"), "-fsyntax-only", "-",
                    text=f"#include <rasterizer/{header}>\n")

    def test_one_header_includes_them_all(self):
        included = run("gcc", "-MM", *flags("--cflags"), PREFIX / "include/rasterizer/rasterizer.h")
        self.assertEqual(sorted(set(re.findall(r"\w+\.h\b", included))), HEADERS)

    def test_what_is_declared_is_exported_and_nothing_else(self):
        self.assertEqual(symbols("--dynamic", SHARED), set(abi.functions(PREFIX / "include")))

    def test_every_function_links_from_cpp(self):
        uses = "".join(f"keep({name});" for name in abi.functions(PREFIX / "include"))
        run("g++", "-x", "c++", "-", "-o", "from-cpp", *flags("--cflags", "--libs"),
            text="#include <rasterizer/rasterizer.h>\n"
                 "template <class T> void keep(T *) {}\nint main() {" + uses + "}")

    def test_only_the_program_needs_jansson(self):
        self.assertIn("jansson", needed(PROGRAM))
        self.assertNotIn("jansson", needed(SHARED))
        self.assertNotIn("-ljansson", flags("--libs", "--static"))

    def test_the_static_library_takes_no_name_without_the_prefix(self):
        self.assertEqual({name for name in symbols(STATIC) if not name.startswith("rz_")}, set())

    def test_the_version_is_the_same_everywhere(self):
        version, = flags("--modversion")
        self.assertIn(f"rasterizer {version}\n", run(PROGRAM, "--version"))
        self.assertEqual(version, ".".join(run(
            "gcc", "-E", "-P", *flags("--cflags"), "-", text="#include <rasterizer/base.h>\n"
            "RZ_VERSION_MAJOR RZ_VERSION_MINOR RZ_VERSION_PATCH").split()[-3:]))
        self.assertIn(f"soname: [librasterizer.so.{version.split('.')[0]}]",
                      run("readelf", "--dynamic", SHARED))

    def test_no_graphics_stack_or_cpp_runtime_is_linked(self):
        for binary in SHARED, PROGRAM:
            self.assertIn("libc.", needed(binary))
            self.assertNotRegex(needed(binary), r"lib(E?GL|OpenGL|X|xcb|LLVM|stdc\+\+|c\+\+)")

    def test_the_manuals_example_runs_linked_either_way(self):
        folder = write_example(SCRATCH / "example")
        compile_it = ["gcc", "-std=c11", *STRICT, "example.c", *flags("--cflags"), "-o"]
        run(*compile_it, "shared", *flags("--libs"), cwd=folder)
        self.assertIn(str(PREFIX), needed(folder / "shared"))
        # The whole archive, to show that rasterizer.pc lists all that any part of it needs.
        others = [flag for flag in flags("--libs", "--static") if flag != "-lrasterizer"]
        run(*compile_it, "static", "-Wl,--whole-archive", STATIC, "-Wl,--no-whole-archive",
            *others, cwd=folder)
        self.assertNotIn("librasterizer", needed(folder / "static"))
        run(PROGRAM, "diff", picture_from(folder / "shared"), picture_from(folder / "static"))

    def test_the_manuals_cmake_lines_link_its_editing_example(self):
        folder = SCRATCH / "cmake"
        folder.mkdir()
        manual = (ROOT / "docs/library.md").read_text()
        blocks = re.findall(r"```c\n(.*?)```", manual, re.DOTALL)
        (folder / "app.c").write_text(next(block for block in blocks if "rz_scene_set(" in block))
        (folder / "CMakeLists.txt").write_text(re.search(r"```cmake\n(.*?)```", manual, re.S)[1])
        run("cmake", "-B", "build", f"-DCMAKE_C_FLAGS={' '.join(STRICT)}", cwd=folder)
        run("cmake", "--build", "build", cwd=folder)
        run(folder / "build/app", ROOT / "tests/sameness/files/models/crate.glb", cwd=folder)
        self.assertEqual(len({path.read_bytes() for path in folder.glob("turn-*.png")}), 4)


class Extras(unittest.TestCase):
    def test_the_program_needs_nothing_else(self):
        folder = SCRATCH / "alone"
        folder.mkdir()
        shutil.copy(PROGRAM, folder)
        (folder / "cube.yaml").write_text("{image: {size: [32, 32]}, objects: [{shape: cube}]}")
        for words in ("render cube.yaml", "check . --update", "check . --report report.html",
                      "stages cube.yaml -o stages.html", "trace cube.yaml --pixel 16,16"):
            run("./rasterizer", *words.split(), cwd=folder, LD_LIBRARY_PATH="")
        for page in "report.html", "stages.html":
            self.assertIn("<style", (folder / page).read_text())

    def test_a_tree_that_has_been_moved_finds_its_modules(self):
        """From the program by a link, and from threads of a host that reaps all its children."""
        moved = SCRATCH / "moved tree"
        (SCRATCH / "a.off").write_text("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n")
        (SCRATCH / "link").symlink_to(moved / "bin/rasterizer")
        (SCRATCH / "a.gltf").write_text(json.dumps(DAMAGED_DRACO))
        PREFIX.rename(moved)
        self.addCleanup(moved.rename, PREFIX)
        self.assertIn("1 triangle", run("./link", "info", "a.off"))
        self.assertIn("Draco data is damaged", attempt("./link", "info", "a.gltf").stderr)
        self.assertEqual(run(sys.executable, "-", text=THREADED_HOST), "8\n")

    def test_the_man_page_has_every_word_of_the_help(self):
        shown = attempt("man", "--warnings", "-l", PREFIX / "share/man/man1/rasterizer.1",
                        MANWIDTH="2000")
        self.assertEqual((shown.returncode, shown.stderr), (0, ""))
        commands = re.findall(r"^  (\w+)  ", run(PROGRAM, "--help"), re.MULTILINE)
        self.assertIn("render", commands)
        page = " ".join(shown.stdout.replace("`", "").split())
        for command in commands:
            for line in run(PROGRAM, command, "--help").splitlines():
                if not re.fullmatch(r"[\w ]+:", line):
                    words = line.removeprefix("Usage:").replace("`", "").split()
                    self.assertTrue(" ".join(words) in page, line)

    def test_the_files_that_the_man_page_names_are_there(self):
        page = (PREFIX / "share/man/man1/rasterizer.1").read_text().replace("\\-", "-")
        paths = re.findall(r"^\.I (/.*)", page, re.MULTILINE)
        self.assertEqual(len(paths), 3)
        run("ls", *paths, PREFIX / "share/doc/rasterizer/docs/scene-file.md")
        schema = json.loads((PREFIX / "share/rasterizer/scene.schema.json").read_text())
        self.assertIn("objects", schema["properties"])

    def test_the_manual_has_its_pictures(self):
        pictures = [page.parent / link for page in (PREFIX / "share/doc/rasterizer").rglob("*.md")
                    for link in re.findall(r"\]\(([^)]+\.png)\)", page.read_text())]
        self.assertEqual({picture.is_file() for picture in pictures}, {True})

    def test_bash_finds_the_completion(self):
        script = PREFIX / "share/bash-completion/completions/rasterizer"
        self.assertIn("-F _rasterizer", run("bash", "-c", f". {script}; complete -p rasterizer"))

    def test_gdb_loads_the_extension(self):
        run("gdb", "-nx", "-batch", "-x", PREFIX / "share/rasterizer/rasterizer_gdb.py",
            "-ex", "help rz-break", PROGRAM)


class Subproject(unittest.TestCase):
    """Cloned by URL into a project with careless flags, and built without ISA-L."""

    CFLAGS = "-O2 -march=native -ffast-math -ffp-contract=fast -flto"
    folder = SCRATCH / "parent"
    program = folder / "build/subprojects/rasterizer/rasterizer/rasterizer"

    @classmethod
    def setUpClass(cls):
        write_example(cls.folder)
        shutil.copy(HERE / "parent.build", cls.folder / "meson.build")
        (cls.folder / "subprojects").mkdir()
        (cls.folder / "subprojects/rasterizer.wrap").write_text(
            f"[wrap-git]\nurl = {repository().as_uri()}\nrevision = HEAD\n"
            "[provide]\ndependency_names = rasterizer\n")
        run("meson", "setup", "build", "--buildtype=plain", "--force-fallback-for=rasterizer",
            "-Ddefault_library=static", "-Drasterizer:isal=disabled", "--libdir=lib",
            f"--prefix={cls.folder / 'prefix'}", cwd=cls.folder, CFLAGS=cls.CFLAGS)
        run("ninja", "-C", "build", cwd=cls.folder)

    def test_the_parent_links_the_library_and_runs_the_program(self):
        self.assertNotRegex(needed(self.folder / "build/example"), "librasterizer|libisal")
        self.assertGreater(picture_from(self.folder / "build/example").stat().st_size, 1000)
        self.assertEqual((self.folder / "build/version.txt").read_text(), run(PROGRAM, "--version"))

    def test_the_build_folder_serves_through_its_uninstalled_pkg_config_file(self):
        options = flags("--static", "--cflags", "--libs",
                        PKG_CONFIG_PATH=str(self.folder / "build/meson-uninstalled"))
        self.assertIn(f"-I{self.folder}/subprojects/rasterizer/include", options)
        run("gcc", "example.c", *options, "-o", "uninstalled", cwd=self.folder)
        self.assertGreater(picture_from(self.folder / "uninstalled").stat().st_size, 1000)

    def test_a_wholly_static_link_through_pkg_config(self):
        run("meson", "install", "-C", "build", "--no-rebuild", cwd=self.folder)
        options = flags("--static", "--cflags", "--libs",
                        PKG_CONFIG_PATH=str(self.folder / "prefix/lib/pkgconfig"))
        run("gcc", "-static", "example.c", *options, "-o", "static", cwd=self.folder)
        self.assertGreater(picture_from(self.folder / "static").stat().st_size, 1000)

    def test_nothing_is_fused(self):
        code = run("objdump", "--disassemble", "--no-show-raw-insn", self.program)
        self.assertEqual(re.findall(r"\t(v?fn?m(?:add|sub|la|ls)\w*)", code), [])

    def test_the_flags_change_no_bit(self):
        def draw(program, name, *options):
            folder = SCRATCH / "sameness" / name
            report = run(program, "render", *(ROOT / "scenes").glob("*.yaml"), "--size=96x64",
                         "--json", "-o", f"{folder}/", "--depth", f"{folder}/depth/", *options)
            return ([render["hash"] for render in json.loads(report)["renders"]],
                    [path.read_bytes() for path in sorted(folder.glob("depth/*.npy"))])

        hashes, depths = draw(PROGRAM, "installed")
        self.assertTrue(len(hashes) == len(depths) > 5)
        for isa in run(PROGRAM, "--version").split("instruction sets:")[1].split():
            self.assertTrue(draw(self.program, isa, "--isa", isa) == (hashes, depths), isa)
        run(PROGRAM, "diff", *(SCRATCH / "sameness" / name / "showcase.png"
                               for name in ("installed", "scalar")))

    def test_flags_that_cannot_be_overridden_are_refused(self):
        refused = attempt("gcc", "-fsingle-precision-constant", "-fsyntax-only", "-Irasterizer",
                          "rasterizer/base/float_mode.c", cwd=repository())
        self.assertIn("would change pixels", refused.stderr)
