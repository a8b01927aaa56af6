"""Messages that name the real cause, and give no advice that cannot work."""
from model_support import ModelTest
from support import flat_scene, rectangle

POINTER = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1234\n"


class Causes(ModelTest):
    def test_an_lfs_pointer_beside_a_model(self):
        self.write("a.obj", "mtllib a.mtl\nv 2 2 0\nv 9 2 0\nv 2 9 0\nusemtl m\nf 1 2 3\n")
        self.write("a.mtl", POINTER)
        self.assert_noted("a.obj", "a.mtl is a Git LFS pointer")
        self.write("a.mtl", "newmtl m\nmap_Kd t.png\n")
        self.write("t.png", POINTER)
        self.assert_noted("a.obj", "t.png is a Git LFS pointer")

    def test_an_lfs_pointer_as_a_scene_or_an_environment(self):
        self.assertIn("a.json is a Git LFS pointer", self.refusal(self.write("a.json", POINTER)))
        self.assertIn("a.hdr is a Git LFS pointer", self.refusal(
            "objects: [{shape: cube}]", "--environment", self.write("a.hdr", POINTER)))

    def test_an_lfs_pointer_as_a_gltf_buffer(self):
        self.write("a.bin", POINTER)
        self.write("a.gltf", {
            "asset": {"version": "2.0"}, "buffers": [{"uri": "a.bin", "byteLength": 36}],
            "bufferViews": [{"buffer": 0, "byteLength": 36}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
            "nodes": [{"mesh": 0}], "scenes": [{"nodes": [0]}]})
        self.assertIn("a.bin is a Git LFS pointer", self.refusal("a.gltf"))

    def test_an_unknown_yaml_tag(self):
        self.assertIn("scene.yaml:1:32: the YAML tag !cm",
                      self.warnings("objects: [{shape: cube, scale: !cm 2}]"))
        self.assertIn("the YAML tag !include", self.refusal("objects: !include more.yaml"))
        self.assertNotIn("tag", self.warnings("objects: [{shape: cube, scale: !!float 2}]"))

    def test_a_markdown_fence(self):
        for text in ("```yaml\nobjects: [{shape: cube}]\n```\n", "objects: [{shape: cube}]\n```"):
            self.assertIn("Markdown code fence", self.refusal(text))
        for name, text in (("a.json", "```json\n{}\n```"), ("a.gltf", "{}\n```")):
            self.assertIn("Markdown code fence", self.refusal(self.write(name, text)))

    def test_a_triangle_that_only_touches_the_view(self):
        self.assertIn("off to the right", self.warnings(flat_scene(rectangle(16, 2, 20, 9))))

    def test_no_camera_is_not_advised_away(self):
        said = self.warnings("objects: [{shape: cube}, {shape: cube, translate: [1e7, 0, 0]}]")
        self.assertIn("far from the rest", said)
        self.assertNotIn("camera=null", said)

    def test_the_advice_of_another_view_works(self):
        for scene in ("objects: [{shape: cube}]\nviews: [{viewport: [0, 0, 800, 600],"
                      " camera: {eye: [0, 0, 5], target: [0, 0, 9]}}]",
                      "objects: [{shape: plane}]\ncamera: {eye: [0, 0, 5], target: [0, 0, 0]}"):
            self.assertIn("--view iso", self.warnings(scene))
            self.assertEqual(self.warnings(scene, "--view", "iso"), "")
