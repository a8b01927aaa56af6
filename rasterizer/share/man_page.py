"""Prints the man page, made from the program's own help: man_page.py PROGRAM DATA-FOLDER"""
import re
import subprocess
import sys

FLAG = re.compile(r"^  ((?:-\w, )?--[\w-]+) (\S*) +(.*(?:\n {8,}.*)*)", re.MULTILINE)

PAGE = r""".TH RASTERIZER 1 "" "{version}" "User Commands"
.nr HY 0
.nh
.ad l
.SH NAME
rasterizer \- draw, check and trace 3D scenes without a GPU
.SH SYNOPSIS
.B rasterizer
.I COMMAND
.RI [ ARGUMENTS ]
.br
.B rasterizer
.RI [ COMMAND ]
.B \-\-help
.br
.B rasterizer \-\-version
.SH DESCRIPTION
{description}
Results go to standard output, and warnings and progress to standard error.
A flag's value may follow a space or an equals sign.
.SH COMMANDS
{commands}
.SH SHARED FLAGS
{shared}
.SH EXIT STATUS
.TP
.B 0
Done, or the pictures are the same.
.TP
.B 1
The pictures are different.
.TP
.B 2
An error.
.SH FILES
.TP
.I {data}/doc/rasterizer/
The manual, with every key of the scene file, and example scenes.
.TP
.I {data}/rasterizer/scene.schema.json
A JSON Schema of the scene file, for editors.
.TP
.I {data}/rasterizer/rasterizer_gdb.py
The gdb extension."""


def ask(*arguments: str) -> str:
    return subprocess.check_output([sys.argv[1], *arguments], encoding="utf-8")


def escape(text: str) -> str:
    """Text that roff prints as it is, so that a command can be pasted into a shell."""
    for character, name in ("\\", r"\e"), ("-", r"\-"), ("'", r"\(aq"), ("`", r"\(ga"):
        text = text.replace(character, name)
    return re.sub(r"^\.", r"\\&.", text, flags=re.MULTILINE)


def prose(text: str) -> str:
    return re.sub(r"\\\(ga(.*?)\\\(ga", r"\\fB\1\\fR", escape(" ".join(text.split())))


def verbatim(text: str) -> str:
    return f".PP\n.EX\n{escape(text)}\n.EE"


def flags(block: str) -> str:
    return "\n".join(f".TP\n\\fB{escape(name)}\\fR \\fI{escape(value)}\\fR\n{prose(meaning)}"
                     for name, value, meaning in FLAG.findall(block))


def title(block: str) -> str:
    return block.partition(":")[0]


def paragraph(block: str) -> str:
    if FLAG.search(block):
        return flags(block)
    return verbatim(block) if "\n  " in block else f".PP\n{prose(block)}"


def find_shared(helps: dict[str, list[str]]) -> dict[str, list[str]]:
    """The groups of flags that several commands take, each with the names of those commands."""
    takers: dict[str, list[str]] = {}
    for name, blocks in helps.items():
        for block in filter(FLAG.search, blocks):
            takers.setdefault(block, []).append(name)
    return {block: names for block, names in takers.items()
            if len(names) > 1 and title(block) != "Flags"}


def command(blocks: list[str], shared: dict[str, list[str]]) -> str:
    usage, *middle, examples = blocks
    lines = [f'.SS "{escape(usage.removeprefix("Usage: "))}"']
    lines += [paragraph(block) for block in middle if block not in shared]
    taken = [title(block) for block in middle if block in shared]
    if taken:
        lines.append(f".PP\nIt also takes these shared flags: {', '.join(taken)}.")
    return "\n".join([*lines, verbatim(examples)])


def main() -> None:
    overview = ask("--help").split("\n\n")
    listing = next(block for block in overview if title(block) == "Commands")
    helps = {name: ask(name, "--help").strip().split("\n\n")
             for name in re.findall(r"^  (\w+)", listing, re.MULTILINE)}
    shared = find_shared(helps)
    print(PAGE.format(
        version=ask("--version").splitlines()[0],
        description=prose(overview[0]),
        commands="\n".join(command(blocks, shared) for blocks in helps.values()),
        shared="\n".join(f'.SS "{title(block)} ({", ".join(names)})"\n{flags(block)}'
                         for block, names in shared.items()),
        data=escape(sys.argv[2])))


if __name__ == "__main__":
    main()
