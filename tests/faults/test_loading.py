"""Each allocation fails in turn while each format is loaded and drawn."""
import zipfile

from sweep import SEEDS, Sweep


class Loading(Sweep):
    def load_each(self, target, name, side_name="side"):
        for number, seed in enumerate(SEEDS[target]):
            with self.subTest(seed=number):
                self.sweep("allocation", "render", self.write_seed(seed, name, side_name), "--raw",
                           "-o", "-", "--size", "24x18", "--time", "0.5", "--threads", "1",
                           "--root", ".")

    def test_scene_files(self):
        self.load_each("scene", "scene.yaml", "side.obj")

    def test_obj(self):
        self.load_each("obj", "model.obj", "side.mtl")

    def test_stl(self):
        self.load_each("stl", "model.stl")

    def test_ply(self):
        self.load_each("ply", "model.ply")

    def test_gltf(self):
        self.load_each("gltf", "model.gltf", "side.bin")

    def test_3mf(self):
        for number, seed in enumerate(SEEDS["3mf"]):
            with zipfile.ZipFile(self.folder / "model.3mf", "w") as package:
                for name, data in zip(("3D/3dmodel.model", "side"), seed.split(b"\n--8<--\n")):
                    package.writestr(name, data)
            with self.subTest(seed=number):
                self.sweep("allocation", "info", "model.3mf", "--json")
