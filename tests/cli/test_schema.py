"""The JSON Schema and the scene reader agree.

Small valid scenes are changed in one place at a time, and both judge each result. The reader's
messages list the keys and the words that it knows, which shows any that the schema lacks.
"""
import copy
import json
import re
import subprocess
from pathlib import Path

import jsonschema
import yaml
from PIL import Image

from support import PROGRAM, ROOT, ProgramTest

SCHEMA = json.loads((ROOT / "rasterizer/share/scene.schema.json").read_text())
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)
EXAMPLES = [{"objects": [], **example} for example in
            yaml.safe_load(Path(__file__).with_name("schema_examples.yaml").read_text())]
NONSENSE, REMOVED = "qqqqqqqqqq", object()
BOUNDS = "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"
PROBES = [None, True, NONSENSE, [], {}, -2e30, -1, 0, 0.5, 2, 20000, 2e30]

# What only the reader can know, because it takes other files or several values together.
BEYOND_A_SCHEMA = re.compile("|".join([
    "cannot read", "cannot open", "no model here has", "`materials` has no", "out of range",
    "one for each position", "whole triangles", "does not fit in", "to be within `angle`",
    "is affine", "shears or flattens", "cannot all be zero", "needs a `shape`, `mesh` or",
    "on its target", "has no inverse", "is beyond far", "are equal", "under a perspective lens",
    "has no animations", "has no variant", "has no scene", "at right angles", "needs fx and fy",
]))


def resolve(node):
    """A part of the schema, with what it refers to or extends merged in."""
    if "$ref" in node:
        return {**resolve(SCHEMA["definitions"][node["$ref"].split("/")[-1]]), **node}
    return {**resolve(node.get("allOf", [{}])[0]), **node} if node else node


def forms(node):
    node = resolve(node)
    if "properties" in node or "anyOf" not in node:
        return [node]
    return [form for option in node["anyOf"] for form in forms(option)]


def child_of(node, key):
    for form in reversed(forms(node)):
        if isinstance(key, str) and "additionalProperties" in form:
            return form.get("properties", {}).get(key, form["additionalProperties"])
        if isinstance(key, int) and "items" in form:
            return form["items"][key] if isinstance(form["items"], list) else form["items"]
    raise KeyError(key)


def walk(value, node=SCHEMA, path=()):
    yield path, value, node
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from walk(value[key], child_of(node, key), (*path, key))


def places():
    """(example, path, value, part of the schema), once for each key and each kind of item."""
    found = {}
    for example in EXAMPLES:
        for path, value, node in walk(example):
            names = tuple(key for key in path if isinstance(key, str))
            found.setdefault((names, len(path), id(node)), (example, path, value, node))
    return list(found.values())


def maps():
    """The examples' maps as (example, path, map), by the keys that the schema allows there."""
    found = {}
    for example in EXAMPLES:
        for path, value, node in walk(example):
            keys = tuple(forms(node)[-1].get("properties", ()))
            if keys and isinstance(value, dict):
                found.setdefault(keys, []).append((example, path, value))
    return found


def changed(value, path, new):
    if not path:
        return new
    value = copy.copy(value)
    value[path[0]] = changed(value[path[0]], path[1:], new) if path[1:] else new
    if value[path[0]] is REMOVED:
        del value[path[0]]
    return value


def values_to_try(value, node):
    yield from PROBES
    if isinstance(value, list) and value:
        yield from (value[:-1], value + value[-1:], value * 8, value * 9, [0] * len(value))
    for form in forms(node):
        for bound in (form[name] for name in BOUNDS if name in form):
            yield from {bound + step for step in (-1, -0.001, 0, 0.001, 1)}
        yield from form.get("enum", [])[:10]


def listed(message):
    """The words of the "a, b or c" in a message."""
    return set(re.split(", | or ", re.search(r"(?:a key is|needs) (.*?)(?:, not |$)", message)[1]))


class Schema(ProgramTest):
    maxDiff = None

    def setUp(self):
        super().setUp()
        Image.new("RGB", (1, 1)).save(self.folder / "texel.png")
        lens = {"name": "lens", "type": "perspective", "perspective": {"yfov": 1, "znear": 1}}
        variants = {"KHR_materials_variants": {"variants": [{"name": "plain"}]}}
        self.write("camera.gltf", {"asset": {"version": "2.0"}, "cameras": [lens],
                                   "extensions": variants,
                                   "nodes": [{"camera": 0}], "scenes": [{"nodes": [0]}]})

    def complaints(self, scenes):
        """The reader's error for each scene, or "". One process reads them all."""
        names = [self.write(f"{number}.json", scene) for number, scene in enumerate(scenes)]
        done = subprocess.run([PROGRAM, "render", *names, "-o", "out/", "--time=0", "--threads=1",
                               "--region=0,0,1,1", "--json"], cwd=self.folder, capture_output=True,
                              text=True, check=False)
        self.assertIn(done.returncode, (0, 2), done.stderr[-2000:])
        said = dict(re.findall(r"(\d+\.json)[:\d]* (.*)", done.stderr))
        drawn = {render["input"] for render in json.loads(done.stdout)["renders"]}
        return ["" if name in drawn else said[name] for name in names]

    def assert_agreement(self, scenes):
        disputes = []
        for scene, complaint in zip(scenes, self.complaints(scenes)):
            valid = VALIDATOR.is_valid(scene)
            if valid == bool(complaint) and not BEYOND_A_SCHEMA.search(complaint):
                disputes.append(f"{json.dumps(scene)}: {complaint or 'only the reader takes it'}")
        self.assertEqual(len(disputes), 0, "\n" + "\n".join(disputes))

    def test_the_schema_is_sound_and_describes_every_key(self):
        VALIDATOR.check_schema(SCHEMA)
        for section in (SCHEMA, *SCHEMA["definitions"].values()):
            for key, node in section.get("properties", {}).items():
                self.assertTrue(resolve(node).get("description"), key)

    def test_every_scene_that_we_ship_is_valid(self):
        paths = [path for path in (ROOT / "scenes").rglob("*") if path.suffix in (".yaml", ".json")]
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                VALIDATOR.validate(yaml.safe_load(path.read_text()))

    def test_the_examples_are_valid_and_use_every_key(self):
        self.assertEqual(set(self.complaints(EXAMPLES)), {""})
        for example in EXAMPLES:
            VALIDATOR.validate(example)
        for keys, uses in maps().items():
            self.assertEqual({key for _, _, used in uses for key in used}, set(keys))

    def test_the_keys_are_the_same(self):
        found = maps()
        scenes = [changed(example, (*path, NONSENSE), 1) for (example, path, _), *_ in
                  found.values()]
        for keys, scene, complaint in zip(found, scenes, self.complaints(scenes)):
            self.assertEqual(listed(complaint), set(keys))
            self.assertFalse(VALIDATOR.is_valid(scene))

    def test_the_words_are_the_same(self):
        choices = [(changed(example, path, NONSENSE), resolve(node)["enum"])
                   for example, path, _, node in places() if "enum" in resolve(node)]
        for (_, words), complaint in zip(choices, self.complaints(c[0] for c in choices)):
            self.assertEqual(listed(complaint), set(map(str, words)))

    def test_the_colours_are_the_same(self):
        table = (ROOT / "rasterizer/formats/scene/color_names.h").read_text()
        names = [*re.findall(r"\((\w+), 0x[0-9a-f]{6}", table), "transparent"]
        self.assertIn(names, [form.get("enum") for form in forms(SCHEMA["definitions"]["color"])])
        colors = [*names[-3:], "LightBlue", "ff0000", *("#" + "a" * n for n in range(10))]
        self.assert_agreement([{"objects": [], "image": {"background": c}} for c in colors])

    def test_shares_of_pixels_are_the_same(self):
        shares = ["0%", ".5%", "0.25%", "99.9%", "100%", "100.1%", "101%", "-1%", "%", "1 %"]
        self.assert_agreement([{"objects": [], "check": {"max_pixels": s}} for s in shares])

    def test_types_and_ranges_are_the_same(self):
        self.assert_agreement([changed(example, path, new)
                               for example, path, value, node in places() if path
                               for new in values_to_try(value, node)])

    def test_the_same_keys_are_required(self):
        self.assert_agreement([changed(example, (*path, key), REMOVED)
                               for uses in maps().values() for example, path, used in uses
                               for key in used])

    def test_the_same_keys_exclude_each_other(self):
        scenes = []
        for uses in maps().values():
            values = {key: value for _, _, used in uses for key, value in used.items()}
            scenes += [changed(example, (*path, key), value) for example, path, used in uses
                       for key, value in values.items()
                       if key not in used and "keys" not in (key, *used)]
        self.assert_agreement(scenes)
