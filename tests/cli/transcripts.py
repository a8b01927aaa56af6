"""The commands in the manual, with the output that it shows for them."""
import re

from support import ROOT


def transcripts(page, prompt):
    """For each `console` block of the page with that prompt: its (command, output) pairs."""
    blocks = re.findall(r"```console\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)
    found = [[step.partition("\n")[::2] for step in ("\n" + block).split("\n" + prompt)[1:]]
             for block in blocks if prompt in block]
    assert found, f"{page} has no examples"
    return found


def assert_excerpt(test, excerpt, text):
    """The excerpt's lines are lines of the text, in order; `...` stands for what is left out."""
    rest = "\n" + text + "\n"
    for run in re.split(r"^\.\.\.$", excerpt, flags=re.MULTILINE):
        if run.strip():
            lines = "\n" + run.strip("\n") + "\n"
            test.assertIn(lines, rest)
            rest = rest[rest.index(lines) + len(lines) - 1:]
