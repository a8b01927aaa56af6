"""Running shaders, and reading back what they work out."""
import shutil
import subprocess
import unittest

from support import PROGRAM, ProgramTest, flat_scene, needs_format, rectangle

VERSION = subprocess.run([PROGRAM, "--version"], capture_output=True, text=True, check=True).stdout
INSTRUCTION_SETS = VERSION.split("instruction sets:")[1].split()
needs_tools = unittest.skipUnless(shutil.which("glslangValidator") and shutil.which("spirv-opt"),
                                  "glslangValidator or spirv-opt is not installed")


def fragment(body, before="", version="450"):
    """A fragment shader whose `body` starts at line 4, and which writes `o`."""
    return f"#version {version}\nout vec4 o; {before}\nvoid main() {{\n{body}\n}}\n"


@needs_format("GLSL")
class ShaderTest(ProgramTest):
    def screen(self, text, size=(16, 16), name="a.frag", image=None, **material):
        """A scene that the shader fills, whose bytes are 255 times its colours."""
        material = {"fragment": self.write(name, text), **material}
        sheet = rectangle(0, 0, *size, material=material)
        sheet["mesh"]["uvs"] = [[0, 0], [1, 0], [1, 1], [0, 1]]
        return flat_scene(sheet, size=size, image={"gamma": "none", **(image or {})})

    def shading(self, scene, x=0, y=0):
        return self.ask("trace", scene, "--pixel", f"{x},{y}")["fragments"][0]["shading"]

    def values(self, scene, x=0, y=0):
        """The last value that each variable is given."""
        return {step["name"]: step["value"] for step in self.shading(scene, x, y)["steps"]}

    def render_everywhere(self, scene):
        """The picture, which every instruction set must give. The scalar one runs the shader as it
        is written, and the others an optimised copy."""
        plain = self.render(scene, "--isa", "scalar")
        for isa in INSTRUCTION_SETS[1:]:
            with self.subTest(isa):
                self.assert_same(self.render(scene, "--isa", isa, "--threads", 3), plain)
        return plain

    def tool(self, *arguments):
        subprocess.run(arguments, cwd=self.folder, check=True, capture_output=True)
