"""What the wheel carries, and the manual's examples run against it."""
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import rasterizer

from harness import MODELS, ROOT, ModuleTest, small
from support import needs_format
from test_compressed_gltf import draco

PACKAGE = Path(rasterizer.__file__).parent
EXAMPLES = "\n".join(re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(),
                                re.DOTALL))


class Wheel(ModuleTest):
    def assert_as_the_program(self, content):
        self.assert_same(rasterizer.load(content).render().rgba, self.render(content))

    def test_it_stands_without_the_checkout(self):
        self.assertNotIn(ROOT, PACKAGE.parents)
        for binary in (path for path in PACKAGE.iterdir() if path.suffix in (".so", ".module")):
            self.assertNotIn(bytes(ROOT), binary.read_bytes())
        self.assertIn(rasterizer.__version__, self.call("--version").stdout.decode())

    @needs_format("Draco")
    def test_the_draco_module(self):
        self.assert_as_the_program(small({"model": self.write("a.gltf", draco().gltf())}))

    @needs_format("FBX")
    def test_the_assimp_helper(self):
        self.write("a.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n")
        self.assert_as_the_program(small({"model": "a.off"}))

    @needs_format("GLSL")
    def test_the_shader_compiler_is_needed_only_once(self):
        self.write("a.frag", "uniform vec3 tints[2]; uniform sampler2D map; varying vec2 uv;\n"
                             "void main() { gl_FragColor = texture2D(map, uv) * tints[1].rgbb; }")
        uniforms = {"tints": [[0, 0, 0], [1, 0.5, 1]], "map": {"texture": "checker"}}
        content = small({"shape": "cube", "material": {"fragment": "a.frag", "uniforms": uniforms}})
        scene = rasterizer.load(content)
        uniforms["tints"] = np.eye(2, 3)
        wanted = self.render(content)
        Path("a.frag").unlink()
        scene.set("objects.0.material.uniforms.tints", np.eye(2, 3))
        scene.set("objects.1", {})
        self.assert_same(scene.render().rgba, wanted)


class Manual(ModuleTest):
    def python(self, *arguments):
        done = subprocess.run([sys.executable, *arguments], capture_output=True, text=True,
                              check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_the_examples_run(self):
        self.write("part.glb", (MODELS / "crate.glb").read_bytes())
        self.python("-Werror", self.write("examples.py", EXAMPLES))
        self.assertEqual(len(list(self.folder.glob("data/*.png"))), 8)

    def test_the_examples_are_typed(self):
        self.python("-m", "mypy", "--strict", f"--cache-dir={ROOT / 'build/mypy-installed'}",
                    self.write("examples.py", EXAMPLES))
