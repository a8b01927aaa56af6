"""Bash completion offers what the program takes."""
import re
import subprocess

from support import PROGRAM, ROOT, ProgramTest

PRESS_TAB = """
. "$1"; shift
COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
_rasterizer "$1" "${@: -1}" "${@: -2:1}"
printf '%s\\n' "${COMPREPLY[@]}"
"""


class Completion(ProgramTest):
    def offers(self, *words):
        script = ROOT / "rasterizer/share/completion.bash"
        done = subprocess.run(["bash", "-c", PRESS_TAB, "bash", script, PROGRAM, *words],
                              cwd=self.folder, capture_output=True, text=True, check=True)
        self.assertEqual(done.stderr, "")
        return sorted(filter(None, done.stdout.splitlines()))

    def test_commands(self):
        commands = re.findall(r"^  (\w+)  ", self.call("--help").stdout.decode(), re.MULTILINE)
        self.assertEqual(self.offers(""), sorted([*commands, "--help", "--version"]))
        self.assertEqual(self.offers("re"), ["render"])

    def test_every_flag_of_every_command(self):
        for command in self.offers("")[2:]:
            text = self.call(command, "--help").stdout.decode()
            flags = re.findall(r"^  (?:-\w, )?(--\S+)", text, re.MULTILINE)
            self.assertEqual(self.offers(command, "--"), sorted([*flags, "--help"]))

    def test_choices_are_those_that_the_program_asks_for(self):
        for flag in "--samples", "--view", "--show", "--isa", "--png":
            refusal = self.call("render", flag, "?", status=2).stderr
            words = re.split(", | or ", re.search("needs (.*), not", refusal)[1])
            self.assertEqual(self.offers("render", flag, ""), sorted(words))
        self.assertEqual(self.offers("render", "--view", "=", "b"), ["back", "bottom"])
        self.assertEqual(self.offers("render", "--up", "="), ["x", "y", "z"])

    def test_files_and_folders(self):
        self.write("my scene.yaml", "")
        self.write("models/cube.obj", "")
        for words in ("render", "m"), ("render", "--ortho", "m"), ("render", "-o", "m"):
            self.assertEqual(self.offers(*words), ["models", "my scene.yaml"])
        self.assertEqual(self.offers("render", "--root", ""), ["models"])
        self.assertEqual(self.offers("render", "--zoom", ""), [])
