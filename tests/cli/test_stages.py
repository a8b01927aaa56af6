"""What `stages` writes, read without a browser."""
import base64
import io
import json
import re

import numpy as np

from support import ROOT, ProgramTest, flat_scene, needs_format, read_png, rectangle, unlit

# Only the first triangle reaches past the right side, and only the last is beyond it.
TRIO = {"name": "trio", "mesh": {"positions": [
    [8, 2, 0], [24, 2, 0], [8, 10, 0], [1, 1, 0], [1, 5, 0], [5, 1, 0],
    [20, 1, 0], [24, 1, 0], [20, 5, 0]]}, "material": unlit(cull="back")}


class Stages(ProgramTest):
    def facts(self, source, *flags):
        self.call("stages", self.file_of(source), "-o", "page.html", *flags)
        self.page = (self.folder / "page.html").read_text()
        return json.loads(re.search(r'id="facts">(.*?)</script>', self.page)[1])

    def image(self, name):
        data = re.search(f'id="picture-{name}"[^>]*base64,([^"]*)', self.page)[1]
        return read_png(io.BytesIO(base64.b64decode(data)))

    def test_counts_and_the_followed_triangle(self):
        facts = self.facts(flat_scene(TRIO), "--triangle", 0)
        wanted = {"inside": 1, "cut": 1, "outside": 1, "newVertices": 2, "pieces": 3, "culled": 1}
        self.assertEqual({key: facts["counts"][key] for key in wanted}, wanted)
        self.assertEqual(facts["cuts"][:6], [0, 1, 0, 0, 0, 0])
        followed = facts["followed"]
        self.assertEqual(followed["eye"][1], [24, 2, -10, 1])
        corners = {tuple(p) for piece in followed["pieces"] for p in piece["pixel"]}
        self.assertEqual(corners, {(8, 14), (16, 14), (16, 10), (8, 6)})
        self.assertEqual(followed["shaded"], 48)
        self.assert_same(self.image("image"), self.render(flat_scene(TRIO)))
        self.assertTrue((self.image("clip-0")[..., :3] == [0xff, 0xf4, 0x5c]).all(axis=2).any())

    @needs_format("GLSL")
    def test_geometry_is_shown_where_a_vertex_shader_has_put_it(self):
        self.write("a.vert", "void main() { gl_Position = projectionMatrix * modelViewMatrix\n"
                             "* vec4(position.x, 16.0 - position.y, 3, 1); }")
        facts = self.facts(flat_scene({**TRIO, "material": {"vertex": "a.vert"}}), "--triangle", 1)
        self.assertEqual(facts["featured"]["vertexShader"], "a.vert")
        self.assert_same(facts["followed"]["world"], [[1, 15, 3, 1], [1, 11, 3, 1], [5, 15, 3, 1]],
                         1e-4)
        self.assert_same(facts["bounds"]["world"], [[1, 24], [6, 15], [3, 3]], 1e-4)

    def test_a_clipped_triangle_is_followed_by_default_or_else_a_roomy_one(self):
        followed = self.facts(flat_scene(rectangle(1, 9, 15, 15), TRIO))["followed"]
        self.assertEqual((followed["id"], followed["index"]), (2, 0))
        sliver_first = [[0, 0, 0], [16, 0, 0], [16, 3, 0], [2, 5, 0], [8, 5, 0], [2, 11, 0]]
        self.assertEqual(
            self.facts(flat_scene({"mesh": {"positions": sliver_first}}))["followed"]["index"], 1)

    def test_each_cut_is_the_one_that_trace_gives(self):
        scene = ROOT / "scenes/clipping.yaml"
        followed = self.facts(scene, "--size", "64x40")["followed"]
        traced = self.ask("trace", scene, "--object", "triangle", "--triangle", 0)["clipping"]
        vertices = np.array(followed["clip"] + [made["clip"] for made in followed["made"]])
        self.assertEqual(len(traced), 7)
        for ours, theirs in zip(followed["cuts"], traced, strict=True):
            self.assert_same(vertices[ours["polygon"]], theirs["polygon"], 1e-5)
        for made in followed["made"]:
            start, end = vertices[[made["inside"], made["outside"]]]
            self.assert_same(start + made["t"] * (end - start), made["clip"], 1e-5)

    def test_edge_lines_are_counted_apart_from_the_scene(self):
        square = rectangle(2, 2, 10, 10)
        plain = self.facts(flat_scene(square))["counts"]
        edged = self.facts(flat_scene(square), "--edges")["counts"]
        self.assertEqual((plain["edgeLines"], edged["edgeLines"]), (0, 4))
        for key in ("meshes", "inside", "pieces", "kept"):
            self.assertEqual(edged[key], plain[key])

    def test_best_counts_the_followed_triangle_in_pixels(self):
        scene = flat_scene(TRIO, image={"samples": 4})
        good, best = (self.facts(scene, "--triangle", 0, "--quality", quality)
                      for quality in ("good", "best"))
        self.assertEqual(best["followed"]["shaded"], good["followed"]["shaded"])
        self.assertGreater(best["counts"]["shaded"], 3 * good["counts"]["shaded"])

    def test_a_bare_model_with_every_pass_has_the_rendered_image(self):
        model = self.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 1\nv 0 0 1\nf 1 2 3\nf 1 3 4\n")
        glass = ("--set", "objects.0.material={shading: pbr, transmission: 1, thickness: 1}")
        for flags in ((), (*glass, "--edges", "--quality", "best")):
            self.facts(model, "--size", "40x30", *flags)
            self.assert_same(self.image("image"), self.render(model, "--size", "40x30", *flags))

    def test_names_stay_text_and_nothing_is_fetched(self):
        name = "</script><!--{{facts}}"
        facts = self.facts(flat_scene(rectangle(1, 1, 9, 9, name=name)))
        self.assertEqual(facts["names"], [[1, name]])
        self.assertNotIn("</script><!--", self.page)
        self.assertEqual(set(re.findall(r'(?:src|href)="(.{5})', self.page)), {"data:"})

    def test_a_large_mesh_is_counted_whole_and_kept_in_part(self):
        counts = self.facts("objects: [{shape: plane, segments: 400}]", "--size", "32x32")["counts"]
        self.assertEqual(counts["inside"], 320000)
        self.assertAlmostEqual(counts["kept"], 200000, delta=100)

    def test_a_huge_image_is_drawn_smaller_but_a_region_is_not(self):
        scene = flat_scene(rectangle(0, 0, 8000, 64), size=(16384, 64))
        self.assertEqual(self.facts(scene)["pixels"]["region"], [0, 0, 2048, 8])
        self.assertEqual(self.facts(scene, "--region", "7990,0,20,4")["pixels"]["touched"], 40)

    def test_where_the_page_goes(self):
        scene = self.file_of("objects: []")
        self.assertEqual(self.call("stages", scene).stdout, b"output/scene.html\n")
        piped = self.call("stages", scene, "-o", "-").stdout
        saved = (self.folder / "output/scene.html").read_bytes()
        pictures = re.compile(rb'base64,[^"]*')  # the fast encoder's bytes may vary
        self.assertEqual(pictures.sub(b"", piped), pictures.sub(b"", saved))
        self.call("stages", scene, "-o", scene, status=2)
        self.assertEqual(self.ask("stages", scene), {"input": scene, "output": "output/scene.html"})
        self.call("stages", scene, "-o", "-", "--json", status=2)
        self.assertEqual((self.folder / scene).read_text(), "objects: []")

    def test_a_portable_page_has_the_same_bytes_every_time(self):
        scene = self.file_of(flat_scene(TRIO))
        first, second = (self.call("stages", scene, "--png", "portable", "-o", "-", *flags).stdout
                         for flags in (["--threads=1", "--isa=scalar"], ["--threads=3"]))
        self.assertTrue(first == second)
        image = self.call("render", scene, "--png", "portable", "-o", "-").stdout
        self.assertTrue(base64.b64encode(image) in first)

    def test_what_cannot_be_followed_is_named(self):
        scene = self.file_of(flat_scene({"name": "group", "children": [TRIO]}))
        for flags, words in [(["--object", "troi"], "trio"), (["--triangle", 3], "has 0 to 2"),
                             (["--object", "group"], "nothing of its own"),
                             (["--viewport", 1], "no viewport 1")]:
            self.assertIn(words, self.call("stages", scene, *flags, status=2).stderr)
        self.assertFalse((self.folder / "output").exists())
