"""Turns a page into a C array, with the style sheets and scripts that it links written in place.

Usage: embed.py PAGE OUTPUT.c DEPFILE

The page `report.html` becomes `const unsigned char rz_report_html[]`, which ends with a zero.
"""
import re
import sys
from pathlib import Path

LINKS = {
    "style": r'<link rel="stylesheet" href="([^"]+)">',
    "script": r'<script src="([^"]+)"></script>',
}


def inline(page: Path) -> tuple[str, list[Path]]:
    """The self-contained text of the page, and every file that went into it."""
    text = page.read_text(encoding="utf-8")
    sources = [page]
    for tag, pattern in LINKS.items():
        for link in re.finditer(pattern, text):
            sources.append(page.parent / link[1])
            content = sources[-1].read_text(encoding="utf-8")
            if f"</{tag}" in content.lower():
                sys.exit(f"{sources[-1]}: </{tag} would end its element early")
            text = text.replace(link[0], f"<{tag}>\n{content}</{tag}>")
    return text, sources


def as_c(name: str, data: bytes) -> str:
    """An array rather than a string, whose length compilers may limit."""
    rows = (",".join(map(str, data[at:at + 24])) for at in range(0, len(data), 24))
    return f"const unsigned char {name}[] = {{\n" + ",\n".join(rows) + "};\n"


def for_make(path: Path) -> str:
    return str(path).replace(" ", "\\ ").replace("#", "\\#").replace("$", "$$")


def main() -> None:
    page, output, depfile = map(Path, sys.argv[1:])
    text, sources = inline(page)
    name = "rz_" + re.sub(r"\W", "_", page.name)
    output.write_text(as_c(name, text.encode() + b"\0"), encoding="ascii")
    rule = f"{for_make(output)}: {' '.join(map(for_make, sources))}\n"
    depfile.write_text(rule, encoding="utf-8")


if __name__ == "__main__":
    main()
