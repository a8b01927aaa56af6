"""What every command that writes a file, or prints a name, must not do."""
import os
import re
import signal
import socket
import subprocess
import time
from pathlib import Path

from model_support import quadrants
from support import PROGRAM, ProgramTest

SCENE = "image: {size: [12, 8]}\nobjects: [{model: m.obj, material: {texture: t.png}}]"
MODEL = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"

# Each ends with the flag that takes an output's name, and has its status when all goes well.
WRITERS = {("render", "s.yaml", "-o"): 0,
           ("render", "s.yaml", "--depth"): 0,
           ("bench", "s.yaml", "--repeat", "1", "-o"): 0,
           ("stages", "s.yaml", "-o"): 0,
           ("diff", "t.png", "golden/s.png", "-o"): 1,
           ("check", "s.yaml", "--report"): 0,
           ("check", "s.yaml", "--junit"): 0}


def heed_ctrl_c():
    """A shell starts a background job with it ignored."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Outputs(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("s.yaml", SCENE)
        self.write("m.obj", MODEL)
        self.write("t.png", quadrants())
        self.call("check", "s.yaml", "--update")

    def test_an_output_never_replaces_an_input(self):
        (self.folder / "link.png").symlink_to("t.png")
        (self.folder / "detour.png").symlink_to("absent/../t.png")
        for writer in WRITERS:
            others = ["s.yaml", "m.obj"] if writer[0] != "diff" else []
            golden = ["golden/s.png"] if writer[0] in ("diff", "check") else []
            for name in ("t.png", "link.png", "a/b/../../t.png", "detour.png",
                         *others, *golden):
                with self.subTest(writer=writer, name=name):
                    self.assert_inputs_survive(*writer, name)

    def test_nor_an_input_that_is_still_to_be_read(self):
        self.write("t.yaml", "objects: [{shape: cube}]")
        self.assert_inputs_survive("render", "t.yaml", "s.yaml", "-o", ".")
        self.assert_inputs_survive("render", "s.yaml", "t.yaml", "-o", ".")

    def test_nor_a_file_that_a_later_input_names_in_any_way(self):
        """These inputs are only skimmed for names by the time that t.png would be replaced."""
        self.write("t.yaml", "objects: [{shape: cube}]")
        self.write("k.mtl", "newmtl a\nmap_Kd t.png\n")
        uses = '{"asset": {"version": "2.0"}, %s}'
        inputs = {
            "late.obj": MODEL + "MTLLIB k.mtl\n",
            "joined.obj": MODEL.replace("f 1", "f \\\n1") + "mtllib \\\n k.mtl\n",
            "mac.obj": (MODEL + "mtllib k.mtl").replace("\n", "\r"),
            "k.obj": "usemtl a\n" + MODEL,  # the library of its own name
            "a.ply": "ply\nformat ascii 1.0\ncomment TextureFile t.png\nelement vertex 1\n"
                     "property float x\nproperty float y\nproperty float z\nend_header\n0 0 0\n",
            "image.gltf": uses % '"images": [{"uri": "t.png"}]',
            "buffer.gltf": uses % '"buffers": [{"uri": "t.png", "byteLength": 1}]',
            "camera.gltf": uses % '"images": [{"uri": "t.png"}], "nodes": [{"camera": 0}], '
                                  '"scenes": [{"nodes": [0]}], "cameras": [{"type": "perspective", '
                                  '"perspective": {"yfov": 1, "znear": 1}}]',
            "from.yaml": "{camera: {from: 0}, objects: [{model: camera.gltf}]}",
            "deep.yaml": "objects: [{shape: cube, children: [{model: k.obj, normals: flat}]}]",
            "unused.yaml": "{materials: {a: {texture: t.png}}, objects: []}"}
        for name, content in inputs.items():
            with self.subTest(name):
                self.assertIn("t.png", self.ask("info", self.write(name, content))["files"])
                self.assert_inputs_survive("render", "t.yaml", name, "--size", "8x8", "-o", ".")

    def test_nor_an_earlier_input_that_failed_to_load(self):
        self.write("t.yaml", "objects: [{shape: cube}]")
        self.write("t.png", "not a scene")
        (self.folder / "broken.yaml").symlink_to("t.png")
        self.assert_inputs_survive("render", "broken.yaml", "t.yaml", "-o", ".")

    def test_looking_ahead_reads_no_mesh(self):
        """A whole load would stop at the bad face, and never learn of the texture."""
        self.write("t.yaml", "objects: [{shape: cube}]")
        self.write("k.mtl", "newmtl a\nmap_Kd t.png\n")
        self.write("bad.obj", "f x y z\nmtllib k.mtl\n")
        self.assert_inputs_survive("render", "t.yaml", "bad.obj", "-o", ".")

    def test_nor_an_image_that_a_model_names_but_does_not_draw(self):
        self.write("t.obj", "mtllib t.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\n")
        for unused in ("map_Ks -s 2 2 t.png", "disp T.PNG", "newmtl b\nmap_Kd t.png"):
            with self.subTest(unused):
                self.write("t.mtl", f"newmtl a\n{unused}\n")
                self.assert_inputs_survive("render", "t.obj", "-o", ".")
        self.write("t.gltf", '{"asset": {"version": "2.0"}, "images": [{"uri": "t.p%6eg"}]}')
        self.assertEqual(self.ask("info", "t.gltf")["files"], ["t.gltf", "t.png"])
        self.assert_inputs_survive("render", "t.gltf", "-o", ".")

    def assert_inputs_survive(self, *arguments):
        paths = [self.folder / name for name in ("s.yaml", "m.obj", "t.png", "golden/s.png")]
        before = [path.read_bytes() for path in paths]
        try:
            self.call(*arguments, status=2)
            self.assertEqual([path.read_bytes() for path in paths], before)
        finally:
            for path, content in zip(paths, before):
                path.write_bytes(content)

    def test_a_name_does_not_promise_another_format(self):
        for writer in [*WRITERS, ("render", "s.yaml", "--raw", "-o")]:
            is_png = not {"--depth", "--raw", "stages", "check"}.intersection(writer)
            others = ["a.npy", "a.rgba", "a.html"] if is_png else ["a.png", "A.PNG"]
            for name in ("a.gif", "A.TIFF", "a.mp4", "a.npz", *others):
                with self.subTest(writer=writer, name=name):
                    self.assertIn(name, self.call(*writer, name, status=2).stderr)
                    self.assertFalse((self.folder / name).exists())

    def test_one_picture_needs_a_file_s_name(self):
        for command in (["bench", "s.yaml"], ["diff", "t.png", "t.png"]):
            self.assertIn("new/ is a folder", self.call(*command, "-o", "new/", status=2).stderr)
        self.assertFalse((self.folder / "new").exists())

    def test_a_name_is_not_a_format(self):
        for number, (writer, status) in enumerate(WRITERS.items()):
            with self.subTest(writer):
                name = f"{number}/%s%s%n%999999999x%"
                self.call(*writer, name, status=status)
                self.assertTrue((self.folder / name).is_file())

    def test_a_pipe_stays_a_pipe(self):
        os.mkfifo(self.folder / "pipe")
        for writer, status in WRITERS.items():
            with self.subTest(writer), subprocess.Popen(["wc", "-c", "pipe"], cwd=self.folder,
                                                        stdout=subprocess.PIPE) as reader:
                try:
                    self.call(*writer, "pipe", status=status)
                    self.assertGreater(int(reader.communicate(timeout=60)[0].split()[0]), 50)
                finally:
                    reader.kill()
                self.assertTrue((self.folder / "pipe").is_fifo())

    def test_a_device_stays_a_device(self):
        # A terminal of our own, in a folder where nothing can be replaced even by root.
        master, slave = os.openpty()
        self.addCleanup(os.close, master)
        self.addCleanup(os.close, slave)
        (self.folder / "device").symlink_to(os.ttyname(slave))
        self.call("render", "s.yaml", "-o", "device")
        self.assertEqual(os.read(master, 4), b"\x89PNG")
        self.assertTrue((self.folder / "device").is_char_device())

    def test_standard_output_may_be_a_socket(self):
        """As it is under Node.js and systemd. /dev/stdout cannot be opened then."""
        for *command, ending in (("render", "s.yaml", "-o", "/dev/fd/1", b"IEND\xaeB`\x82"),
                                 ("stages", "s.yaml", "-o", "-", b"</html>\n"),
                                 ("check", "s.yaml", "--junit", "/dev/stdout", b"suites>\n")):
            ours, theirs = socket.socketpair()
            with self.subTest(command), ours, ours.makefile("rb") as received:
                with theirs:
                    run = subprocess.Popen([PROGRAM, *command], cwd=self.folder, stdout=theirs)
                said = received.read()
                self.assertEqual((run.wait(), said[-len(ending):]), (0, ending))

    def test_a_report_follows_the_results_in_one_file(self):
        with open(self.folder / "log", "wb") as log:
            self.call("check", "s.yaml", "--junit", "/dev/stdout", stdout=log)
        self.assertRegex((self.folder / "log").read_text(), r"\Aok +s.yaml\n1 passed\n<\?xml ")

    def test_json_has_standard_output_to_itself(self):
        for writer in WRITERS:
            for name in ("/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"):
                with self.subTest(writer=writer, name=name):
                    done = self.call(*writer, name, "--json", status=2)
                    self.assertIn("standard output", done.stderr)
                    self.assertNotIn(b"PNG", done.stdout)

    def test_a_terminal_gets_no_pictures(self):
        master, slave = os.openpty()
        self.addCleanup(os.close, master)
        self.addCleanup(os.close, slave)
        for command in (["render", "s.yaml"], ["stages", "s.yaml"], ["diff", "t.png", "t.png"]):
            self.assertIn("terminal", self.call(*command, "-o", "-", stdout=slave, status=2).stderr)

    def test_two_reports_do_not_share_a_file(self):
        done = self.call("check", "s.yaml", "--report", "r", "--junit", "new/../r", status=2)
        self.assertIn("--report and --junit name the same output", done.stderr)
        self.call("check", "s.yaml", "--report", "/dev/null", "--junit", "/dev/null")

    def test_results_that_cannot_be_printed_are_an_error(self):
        reader, closed = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, closed)
        for command in (["info", "s.yaml"], ["bench", "s.yaml", "--repeat", "1", "--json"],
                        ["trace", "s.yaml", "--camera"], ["stages", "s.yaml", "-o", "-"],
                        ["check", "s.yaml"], ["diff", "t.png", "golden/s.png"], ["--help"]):
            with self.subTest(command), open("/dev/full", "wb") as full:
                self.assertIn("closed", self.call(*command, stdout=closed, status=2).stderr)
                self.assertIn("No space", self.call(*command, stdout=full, status=2).stderr)

    def test_ctrl_c_ends_a_wait_on_a_pipe(self):
        command = [PROGRAM, "render", "s.yaml", "--turntable", "100000", "--raw", "-o", "-"]
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE,
                              preexec_fn=heed_ctrl_c) as run:
            run.stdout.read(1)
            time.sleep(0.2)
            run.send_signal(signal.SIGINT)
            self.assertEqual(run.wait(timeout=60), -signal.SIGINT)


class Inputs(ProgramTest):
    def cut_while_mapped(self, name, content, *arguments):
        """The status and message of a run during which the file is emptied."""
        path = self.folder / name
        for _ in range(20):  # the program may win the race
            self.write(name, content)
            with subprocess.Popen([PROGRAM, *arguments], cwd=self.folder, text=True,
                                  stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as run:
                while run.poll() is None and name not in Path(f"/proc/{run.pid}/maps").read_text():
                    pass
                os.truncate(path, 0)
                message = run.communicate(timeout=120)[1]
            if run.returncode:
                break
        return run.returncode, message

    def test_a_file_that_is_cut_short_while_it_is_read(self):
        self.write("set/a.yaml", "objects: [{shape: cube}]")
        self.write("set/b.yaml", "objects: [{model: ../big.obj}]")
        model = MODEL + "vt 0.5 0.5\n" * 2000000
        for command in (["render", "big.obj"], ["info", "set/b.yaml"],
                        ["check", "set", "--update"]):
            with self.subTest(command):
                status, message = self.cut_while_mapped("big.obj", model, *command, "--threads=4")
                self.assertEqual(status, 2, message)
                self.assertIn("an input file was cut short", message)
                self.assertEqual(list(self.folder.rglob("*.tmp")), [])


class Names(ProgramTest):
    NAME = "x\x1b]0;\x07\r\x08\x7f\x9b"

    def assert_tame(self, *arguments, status=0):
        for more in ([], ["--json"]) if arguments[0] != "stages" else [[]]:
            with self.subTest(arguments=arguments, more=more):
                done = self.call(*arguments, *more, status=status)
                said = done.stdout.decode() + done.stderr
                self.assertEqual(re.findall("[\0-\t\x0b-\x1f\x7f-\x9f]", said), [], said)

    def test_control_characters_in_a_file(self):
        name = self.NAME
        self.write("a.obj", f"mtllib {name}\no {name}\nusemtl {name}\n{MODEL}".replace("\r", ""))
        scene = self.write("s.json", {
            "image": {"size": [12, 8]}, "materials": {name: {}},
            "objects": [{"name": name, "shape": "cube", "material": name}, {"model": "a.obj"}]})
        for command in (["render"], ["info"], ["stages"], ["trace", "--pixel", "5,4"],
                        ["trace", "--object", name], ["trace", "--object", name, "--triangle", 0],
                        ["check", "--update"]):
            self.assert_tame(*command, scene)
        self.assert_tame("trace", scene, "--object", name + "y", status=2)
        self.write(scene, (self.folder / scene).read_text().replace("cube", "cone"))
        self.assert_tame("check", scene, status=1)

    def test_control_characters_in_a_path(self):
        path = self.write(f"{self.NAME}/{self.NAME}.yaml", "image: {size: [12, 8]}\nobjects: []")
        picture = self.write(self.NAME + ".png", quadrants())
        for command in ("render", "info", "bench"):
            self.assert_tame(command, path)
            self.assert_tame(command, path + "x", status=2)
        self.assert_tame("check", self.NAME, status=1)
        self.assert_tame("check", self.NAME, "--update")
        self.assert_tame("diff", picture, f"output/{self.NAME}.png", "-o", self.NAME + "d",
                         status=1)

    def test_control_characters_in_an_argument(self):
        scene = self.file_of("objects: []")
        for arguments in ([self.NAME], ["render", "--" + self.NAME],
                          *(["render", scene, flag, self.NAME]
                            for flag in ("--size", "--set", "--background", "--root", "--isa"))):
            self.assert_tame(*arguments, status=2)
