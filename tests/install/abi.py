"""What compiled callers depend on: functions, structs' layouts and constants.

abi.txt records it for 64-bit Linux. Run this file to record additions; it refuses anything else.
"""
import functools
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

RECORD = Path(__file__).with_name("abi.txt")
INCLUDE = "#include <rasterizer/rasterizer.h>\n"
# These the library allocates, and hands over one at a time by pointer.
OURS_TO_GROW = re.compile(r"rz_(\w+_event|\w+_info|survey|diff)")


def clang(include, source, *options):
    return subprocess.check_output(["clang", "-xc", "-std=c11", f"-I{include}", *options, "-"],
                                   input=INCLUDE + source, text=True)


@functools.cache
def declarations(include):
    return json.loads(clang(include, "", "-fsyntax-only", "-Xclang", "-ast-dump=json"))["inner"]


def ours(nodes, kind):
    return [node for node in nodes
            if node["kind"] == kind and node.get("name", "").lower().startswith("rz_")]


def functions(include):
    """The type of each function that the headers declare, and do not define."""
    return {node["name"]: node["type"]["qualType"]
            for node in ours(declarations(include), "FunctionDecl")
            if node.get("storageClass") != "static"}


def measurements(include):
    """(name, C expression, remark) for each size, offset and enumerator."""
    for struct in ours(declarations(include), "RecordDecl"):
        name = struct["name"]
        if struct.get("completeDefinition"):
            yield f"struct {name}", f"sizeof({name})", "bytes"
        for field in (node for node in struct.get("inner", []) if node["kind"] == "FieldDecl"):
            yield (f"{name}.{field['name']}", f"offsetof({name}, {field['name']})",
                   field["type"]["qualType"])
    for enum in (node for node in declarations(include) if node["kind"] == "EnumDecl"):
        for constant in ours(enum["inner"], "EnumConstantDecl"):
            if constant["name"] != "RZ_SCENE_VERSION":
                yield constant["name"], constant["name"], enum.get("name", "int")


def describe(include):
    prints = "".join(f'printf("{name}: %lld {remark}\\n", (long long){expression});'
                     for name, expression, remark in measurements(include))
    with tempfile.TemporaryDirectory() as folder:
        clang(include, f"#include <stdio.h>\nint main(void) {{ {prints} }}", "-o", f"{folder}/abi")
        facts = parse(subprocess.check_output(f"{folder}/abi", text=True))
    macros = re.findall(r"#define (RZ_(?!API|\w+_DECLS|VERSION)\w+) (.*)",
                        clang(include, "", "-E", "-dM"))
    return {**functions(include), **facts, **dict(sorted(macros))}


def parse(text):
    return dict(line.split(": ", 1) for line in text.splitlines())


def number(fact):
    return int(fact.split()[0])


def has_grown(name, old, new):
    struct = name.removeprefix("struct ")
    return (name != struct and name in new and number(new[name]) > number(old[name])
            and (f"{struct}.struct_size" in old or OURS_TO_GROW.fullmatch(struct)))


def breaks(old, new):
    """The changes that a program built against `old` would not survive."""
    found = [f"{name} was {old[name]}, and is {new.get(name, 'gone')}" for name in old
             if new.get(name) != old[name] and not has_grown(name, old, new)]
    for name in (name for name in new if "." in name and name not in old):
        size = old.get("struct " + name.split(".")[0])
        if size and number(new[name]) < number(size):
            found.append(f"{name} lies in what was padding, where old callers leave garbage")
    return found


def main():
    new = describe(RECORD.resolve().parents[2] / "include")
    found = breaks(parse(RECORD.read_text()), new)
    if found:
        sys.exit("\n".join(found) + "\nThat needs a new major version, and an empty abi.txt.")
    RECORD.write_text("".join(f"{name}: {fact}\n" for name, fact in new.items()))


if __name__ == "__main__":
    main()
