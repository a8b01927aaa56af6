"""What `render` writes, where, and what it leaves alone."""
import json
import os
import resource
import signal
import stat
import subprocess
import time
import unittest
import zlib

import numpy as np
from PIL import Image

from support import PROGRAM, ProgramTest, flat_scene, needs_format, rectangle

SQUARE = flat_scene(rectangle(0, 0, 4, 4))
SLIDING = flat_scene(rectangle(0, 0, 1, 16, keys=[{"time": 0, "translate": [0, 0, 0]},
                                                  {"time": 1, "translate": [4, 0, 0]}]),
                     animation={"frames": 5, "fps": 4})


def inflate_png(data):
    """The filtered rows. Unlike an image reader, this checks every CRC and the Adler sum."""
    at, stream = 8, b""
    while at < len(data):
        end = at + 8 + int.from_bytes(data[at:at + 4], "big")
        assert zlib.crc32(data[at + 4:end]) == int.from_bytes(data[end:end + 4], "big")
        stream += data[at + 8:end] if data[at + 4:at + 8] == b"IDAT" else b""
        at = end + 4
    return zlib.decompress(stream)


class OutputTest(ProgramTest):
    def files(self):
        paths = (path for path in self.folder.rglob("*") if path.is_file())
        return sorted(str(path.relative_to(self.folder)) for path in paths)

    def draw(self, source, *flags, **options):
        return self.call("render", self.file_of(source), *flags, **options)


class Formats(OutputTest):
    def test_both_encoders_keep_every_pixel(self):
        noise = np.random.default_rng(1).integers(0, 256, (300, 700, 4), np.uint8)
        Image.fromarray(noise).save(self.folder / "noise.png")
        sheet = rectangle(0, 0, 700, 300, material={
            "shading": "unlit", "texture": "noise.png", "filter": "nearest", "alpha": "blend"})
        sheet["mesh"]["uvs"] = [[0, 0], [1, 0], [1, 1], [0, 1]]
        scene = flat_scene(sheet, size=(700, 300))
        for background, mode in (("black", "RGB"), ("transparent", "RGBA")):
            raw = self.draw(scene, "--background", background, "--raw", "-o", "-").stdout
            for encoder in ("fast", "portable"):
                pixels = self.render(scene, "--background", background, "--png", encoder)
                self.assertTrue(pixels.astype(np.uint8).tobytes() == raw)
                rows = inflate_png((self.folder / "out.png").read_bytes())
                self.assertEqual(len(rows), 300 * (700 * len(mode) + 1))

    def test_the_rows_do_not_depend_on_threads(self):
        """The bytes can vary between runs: ISA-L mixes its stream's address into one hash."""
        files = [self.draw(SQUARE, "--size", "900x700", "--threads", n, "-o", "-").stdout
                 for n in (1, 3)]
        self.assertTrue(inflate_png(files[0]) == inflate_png(files[1]))

    def test_extreme_shapes(self):
        for width, height in ((1, 1), (16384, 9), (1, 16384)):
            self.assertEqual(self.render(SQUARE, "--size", f"{width}x{height}").shape,
                             (height, width, 4))

    def test_arrays(self):
        self.render(flat_scene({}, rectangle(0, 0, 4, 4, z=3)), "--region", "2,10,5,3",
                    "--depth", "d.npy", "--normals", "n.npy", "--ids", "i.npy")
        depth, normals, ids = (np.load(self.folder / f"{name}.npy") for name in "dni")
        mask = np.array([[0] * 5, [0] * 5, [1, 1, 0, 0, 0]])
        self.assertEqual([a.dtype for a in (depth, normals, ids)], ["f4", "f4", "u4"])
        self.assert_same(depth, 7 * mask, 1e-4)
        self.assert_same(normals, mask[..., None] * [0, 0, 1], 1e-6)
        self.assert_same(ids, 2 * mask)

    def test_the_hash_is_fnv_1a_of_the_pixels(self):
        done = self.draw(SQUARE, "--raw", "--stats", "-o", "-")
        wanted = 0xcbf29ce484222325
        for byte in done.stdout:
            wanted = (wanted ^ byte) * 0x100000001b3 % 2 ** 64
        self.assertIn(f"{wanted:016x}", done.stderr)
        self.assertEqual(self.ask("bench", SQUARE, "--repeat", 2)["hash"], f"{wanted:016x}")
        self.assertEqual(self.ask("render", SQUARE)["renders"][0]["hash"], f"{wanted:016x}")


class Lossy(OutputTest):
    def test_jpeg(self):
        wanted = self.render(SQUARE)
        for name in ("a.jpg", "b.JPEG"):
            self.draw(SQUARE, "-o", name)
            self.assertEqual((self.folder / name).read_bytes()[:2], b"\xff\xd8")
            self.assert_same(self.picture(name), wanted, 16)
        self.assertEqual(self.draw(SQUARE, "-o", "-", "--format", "jpg").stdout,
                         (self.folder / "a.jpg").read_bytes())
        self.draw(SQUARE, "-o", "rough.jpg", "--encode-quality", 5)
        self.assertGreater(abs(self.picture("rough.jpg") - wanted).max(), 16)

    def test_jpeg_needs_an_opaque_background(self):
        clear = flat_scene(rectangle(0, 0, 4, 4), image={"background": "transparent"})
        self.assertIn("--background white", self.draw(clear, "-o", "a.jpg", status=2).stderr)
        self.draw(clear, "-o", "a.jpg", "--background", "white")

    def test_flags_that_disagree(self):
        for flags in (("-o", "a.png", "--format", "jpg"), ("--raw", "--format", "png"),
                      ("-o", "a.jpg", "--raw"), ("--encode-quality", 50), ("-o", "a.rgba")):
            self.draw(SQUARE, *flags, status=2)
        self.assertEqual(self.files(), ["scene.json"])

    @needs_format("WebP")
    def test_webp_stills(self):
        wanted = self.render(SQUARE, "--background", "transparent")
        self.draw(SQUARE, "--background", "transparent", "-o", "a.webp")
        self.assert_same(self.picture("a.webp")[..., 3], wanted[..., 3])
        self.draw(SLIDING, "-o", "%d.webp", "--encode-quality", 100)
        self.assert_same(self.picture("3.webp"), self.render(SLIDING, "--frames", 3))
        self.assertIn("16383", self.draw(SQUARE, "--size", "16384x1", "-o", "a.webp",
                                         status=2).stderr)

    @needs_format("WebP")
    def test_webp_animations(self):
        for quality, background in ((100, "black"), (90, "transparent")):
            self.draw(SLIDING, "--frames", "1-4", "--format", "webp", "--encode-quality", quality,
                      "--background", background)
            with Image.open(self.folder / "output/scene.webp") as film:
                self.assertEqual((film.n_frames, film.info["loop"]), (4, 0))
                for k in range(4):
                    film.seek(k)
                    lit = np.array(film.convert("RGBA"))[0].min(axis=1) > 128
                    self.assert_same(lit.nonzero()[0], [k + 1])
                    self.assertEqual(film.info["duration"], 250)


class Folders(OutputTest):
    TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 %d\nf 1 2 3\n"
    FLAGS = ("--size", "24x24", "--quality", "fast")

    def batch(self, *flags, status):
        got = self.ask("render", "in", "-o", "out", *self.FLAGS, *flags, status=status)
        return ([render["output"] for render in got["renders"]],
                {failure["input"]: failure["error"] for failure in got["failures"]})

    def test_the_same_tree_comes_out(self):
        names = ["a/b/m", "a/m", "m.v2", "z %d"]
        for k, name in enumerate(names):
            self.write(f"in/{name}.OBJ", self.TRIANGLE % k)
        for other in ("notes.txt", "s.yaml", ".git/m.obj", "a/._m.obj", "a/m.blend", "t.ktx2"):
            self.write(f"in/{other}", "?")
        for threads in (1, 3, 9):
            self.assertEqual(self.batch("--threads", threads, status=0),
                             ([f"out/{name}.png" for name in names], {}))
            for name in names:
                self.assert_same(self.picture(f"out/{name}.png"),
                                 self.render(f"in/{name}.OBJ", *self.FLAGS))

    def test_failures_stop_nothing_else(self):
        for name in ("a.obj", "a.stl", "b.obj", "z.obj"):
            self.write(f"in/{name}", self.TRIANGLE % 0)
        self.write("in/b.glb", "glTF")
        self.write("in/c.step", "ISO-10303-21;")
        os.mkfifo(self.folder / "in/d.obj")
        (self.folder / "in/e.obj").symlink_to("nowhere")
        for _ in range(2):  # the second run replaces files, so it lists every input first
            drawn, failures = self.batch("--threads", 2, status=2)
            self.assertEqual(drawn, ["out/a.png", "out/b.png", "out/z.png"])
            self.assertEqual(list(failures), ["in/a.stl", "in/b.glb", "in/c.step", "in/d.obj",
                                              "in/e.obj"])
            for name, error in failures.items():
                self.assertIn(name, error)

    @unittest.skipIf(os.geteuid() == 0, "root can read any folder")
    def test_nor_does_a_locked_folder(self):
        self.write("in/z.obj", self.TRIANGLE % 0)
        (self.folder / "in/locked").mkdir(0)
        drawn, failures = self.batch(status=2)
        self.assertEqual((drawn, list(failures)), (["out/z.png"], ["in/locked"]))

    def test_a_large_image_is_drawn_afterwards(self):
        self.write("a.json", flat_scene(rectangle(0, 0, 4, 4), size=(2100, 2000)))
        self.call("render", "a.json", self.write("b.json", SQUARE), "--threads", 2)
        self.assertEqual(self.files()[2:], ["output/a.png", "output/b.png"])

    def test_a_folder_without_models_says_what_to_do(self):
        self.write("in/s.yaml", "objects: [{shape: cube}]")
        self.assertIn("in/*.yaml", self.batch(status=2)[1]["in"])


class Names(OutputTest):
    def test_defaults_folders_and_percent_signs(self):
        self.write("a%d.json", SQUARE)
        self.write("b.json", SQUARE)
        self.draw("a%d.json")
        self.draw("b.json", "-o", "x/y/%s%n 100%.png")
        self.draw("a%d.json", "b.json", "-o", "all")
        self.assertEqual(self.files(), ["a%d.json", "all/a%d.png", "all/b.png", "b.json",
                                        "output/a%d.png", "x/y/%s%n 100%.png"])

    def test_one_bad_input_does_not_stop_the_rest(self):
        done = self.draw("none.yaml", self.write("b.json", SQUARE), "--json", status=2)
        renders = json.loads(done.stdout)["renders"]
        self.assertEqual([render["output"] for render in renders], ["output/b.png"])

    def test_clashes_are_refused(self):
        a, b, c = (self.write(name, SLIDING) for name in ("a/s.json", "b/s.json", "c.json"))
        for arguments in ((a, c, "-o", "one.png"), (a, "-o", "x", "--depth", "x"),
                          (a, "--frames", "0-1", "-o", "one.png"), (a, "-o", "photo.gif"),
                          (a, "--frames", "5"), (a, "--region", "9,9,8,8")):
            self.call("render", *arguments, status=2)
        self.assertEqual(self.files(), [a, b, c])

    def test_two_outputs_never_land_on_one_file(self):
        a, b = (self.write(name, SQUARE) for name in ("a/s.json", "b/s.json"))
        (self.folder / "here").symlink_to(".")
        for first, second in (("x", "./x"), ("x", "here/x"), ("new/../x", "x"), ("%d", "%01d"),
                              ("%d", "0"), ("-", "/dev/stdout")):
            done = self.call("render", a, "-o", first, "--depth", second, status=2)
            self.assertIn("-o and --depth name the same output", done.stderr)
        (self.folder / "here").unlink()
        self.assertEqual(self.files(), [a, b])
        done = self.call("render", a, b, "-o", "-", "--depth", "arrays/", status=2)
        self.assertIn("would both be saved as s;", done.stderr)
        self.assertEqual(self.files(), [a, "arrays/s.depth.npy", b])

    def test_nor_do_they_at_a_later_frame(self):
        for first, second, shared in (("%d", "%02d", "10"), ("%d", "1%d", "10"),
                                      ("f/%d", "f/%d0", "f/10")):
            done = self.draw(SQUARE, "--turntable", 11, "-o", first, "--ids", second, status=2)
            self.assertIn(f"-o and --ids name the same output, {shared}", done.stderr)
        self.assertEqual(self.files(), ["scene.json"])
        self.draw(SQUARE, "--turntable", 10, "-o", "%d", "--ids", "%02d")
        self.assertEqual(len(self.files()), 21)

    def test_a_name_may_be_nothing_but_the_number(self):
        self.draw(SQUARE, "-o", "out.png", "--ids", "%02d")
        self.assertEqual(np.load(self.folder / "00").shape, self.picture("out.png").shape[:2])
        done = self.call("render", self.write("0", SQUARE), "-o", "%d", status=2)
        self.assertIn("0 is an input", done.stderr)

    def test_frames(self):
        self.draw(SLIDING, "-o", "all/%04d.png")
        self.draw(SLIDING, "--frames", "2-3")
        for k in range(5):
            self.assert_same(self.picture(f"all/{k:04}.png")[0, :, 0].nonzero()[0], [k])
        self.assertEqual(self.files()[5:], ["output/scene/0002.png", "output/scene/0003.png",
                                            "scene.json"])
        self.assert_same(self.render(SLIDING, "--time", 0.75), self.picture("all/0003.png"))
        video = np.frombuffer(self.draw(SLIDING, "--raw", "-o", "-").stdout, np.uint8)
        self.assert_same(video.reshape(5, 16, 16, 4)[4], self.picture("all/0004.png"))


class Safety(OutputTest):
    def test_an_input_is_never_overwritten(self):
        Image.new("RGB", (1, 1)).save(self.folder / "t.png")
        before = (self.folder / "t.png").read_bytes()
        (self.folder / "link.png").symlink_to("t.png")
        scene = "objects: [{shape: cube, material: {texture: t.png}}]"
        for flags in (("-o", "t.png"), ("-o", "link.png"), ("-o", "new/../t.png"),
                      ("--ids", "./scene.yaml")):
            self.assertIn("is an input", self.draw(scene, *flags, status=2).stderr)
        self.assertEqual((self.folder / "t.png").read_bytes(), before)

    def test_nor_is_the_texture_of_another_input(self):
        first = self.write("a.json", SQUARE)
        for texture, flags in (("art/a.png", ()), ("art/a/0000.png", ("--frames", 0))):
            Image.new("RGB", (1, 1)).save(self.folder / self.write(texture, ""))
            before = (self.folder / texture).read_bytes()
            second = self.write("b.yaml", "objects: [{shape: cube, material: {texture: %s}}]"
                                % texture)
            for inputs in ((first, second), (second, first)):
                done = self.call("render", *inputs, "-o", "art", "--size", "8x8", *flags, status=2)
                self.assertIn(f"{texture} is an input", done.stderr)
                self.assertEqual((self.folder / texture).read_bytes(), before)

    def test_a_link_and_a_mode_are_kept(self):
        self.write("real.png", "old")
        (self.folder / "real.png").chmod(0o640)
        (self.folder / "out.png").symlink_to("real.png")
        self.assert_same(self.render(SQUARE), self.picture("real.png"))
        self.assertEqual(stat.S_IMODE((self.folder / "real.png").stat().st_mode), 0o640)

    def test_a_failed_write_keeps_the_old_file(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))

        self.write("out.png", "old")
        self.assertIn("out.png", self.draw(SQUARE, "-o", "out.png", status=2,
                                           preexec_fn=limit).stderr)
        self.assertEqual((self.folder / "out.png").read_text(), "old")
        self.assertEqual(self.files(), ["out.png", "scene.json"])

    def test_a_pipe_is_written_to(self):
        os.mkfifo(self.folder / "pipe")
        reader = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.draw(SLIDING, "--raw", "-o", "pipe")
        self.assertEqual(len(os.read(reader, 9999)), 5 * 16 * 16 * 4)
        self.assertTrue((self.folder / "pipe").is_fifo())

    def test_a_closed_pipe_is_an_error(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.assertIn("closed", self.draw(SLIDING, "-o", "-", stdout=writer, status=2).stderr)
        self.assertIn("closed", self.call("info", "scene.json", stdout=writer, status=2).stderr)

    def test_an_interrupt_leaves_only_whole_frames(self):
        command = [PROGRAM, "render", self.file_of(SQUARE), "--turntable", "20000", "-o", "%d.png"]
        with subprocess.Popen(command, cwd=self.folder) as run:
            while run.poll() is None and not (self.folder / "5.png").exists():
                time.sleep(0.002)
            run.terminate()
        self.assertEqual(run.returncode, -signal.SIGTERM)
        for name in set(self.files()) - {"scene.json"}:
            self.assertRegex(name, r"^\d+\.png$")
            inflate_png((self.folder / name).read_bytes())


if __name__ == "__main__":
    unittest.main()
