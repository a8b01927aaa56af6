"""glTF's materials under a sun, against the formulas of their specifications."""
import base64

import numpy as np

from light_support import PATCH, LightTest, linear_scene, looking_from, patch, sun
from model_support import image_file
from optics import direction, film_reflectance, microfacets, reflected, schlick, unit

RUST = [0.7, 0.3, 0.1]
MATERIALS = {
    "dielectric": {"color": RUST},
    "metal": {"color": RUST, "metallic": 1, "roughness": 0.4},
    "ior": {"color": RUST, "ior": 2.4, "metallic": 0.3},
    "specular": {"color": RUST, "specular_strength": 0.6, "specular_color": [1, 0.5, 0.1]},
    "clearcoat": {"color": RUST, "roughness": 0.8, "clearcoat": 0.9, "clearcoat_roughness": 0.3},
    "anisotropy": {"color": RUST, "metallic": 1, "roughness": 0.3, "anisotropy": 0.7,
                   "anisotropy_rotation": 30},
    "transmission": {"color": RUST, "transmission": 0.7},
}
VELVET = {"color": [0.1, 0.1, 0.3], "sheen": [0.9, 0.5, 0.2], "sheen_roughness": 0.6}

# Towards the eye, and towards the light.
POSES = [(direction(*eye), direction(*light)) for eye, light in (
    ((0,), (10,)), ((40,), (45, 170)), ((30, 60), (50, 20)), ((75, 200), (70, 30)),
    ((20,), (150, 170)))]
DIM = 0.02  # so that no highlight clips


class SunTest(LightTest):
    def lit(self, thing, eye, light):
        """BRDF * N.L, as drawn."""
        scene = linear_scene([thing], [sun(light, intensity=DIM)], looking_from(eye))
        return self.color(scene) / (np.pi * DIM)


class Formulas(SunTest):
    def test_each_extension(self):
        for name, material in MATERIALS.items():
            for eye, light in POSES:
                with self.subTest(name, eye=eye, light=light):
                    self.assert_close(self.lit(patch(material), eye, light),
                                      reflected(material, light, eye), 0.005, 1e-5)

    def test_sheen(self):
        for eye, light in POSES:
            self.assert_close(self.lit(patch(VELVET), eye, light),
                              reflected(VELVET, light, eye), 0.05, 1e-3)

    def test_iridescence_has_the_colours_of_a_thin_film(self):
        up = direction(0)
        for thickness in (150, 250, 320, 400, 550):
            film = {"color": 0, "iridescence": 1, "iridescence_ior": 2,
                    "iridescence_thickness_max": thickness}
            with self.subTest(thickness):
                self.assert_same(self.lit(patch(film), up, up) / microfacets(up, up, 0.5),
                                 film_reflectance(thickness, 2, 1.5), 0.03)

    def test_specular_glossiness(self):
        diffuse, specular = np.array(RUST), np.array([0.1, 0.4, 0.2])
        corners = np.array(PATCH["positions"], "<f4")[PATCH["triangles"], :].tobytes()
        name = "KHR_materials_pbrSpecularGlossiness"
        model = self.write("a.gltf", {
            "asset": {"version": "2.0"}, "extensionsUsed": [name], "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
            "materials": [{"extensions": {name: {"diffuseFactor": [*RUST, 1],
                                                 "specularFactor": specular,
                                                 "glossinessFactor": 0.6}}}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 6, "type": "VEC3"}],
            "bufferViews": [{"buffer": 0, "byteLength": 72}],
            "buffers": [{"byteLength": 72, "uri": "data:application/octet-stream;base64,"
                         + base64.b64encode(corners).decode()}]})
        for eye, light in POSES[:3]:
            wanted = (diffuse * (1 - specular.max()) * light[2] / np.pi
                      + schlick(specular, unit(eye + light) @ eye) * microfacets(light, eye, 0.4))
            self.assert_close(self.lit({"model": model}, eye, light), wanted, 0.01)

    def test_a_vanishing_layer_changes_nothing(self):
        lights = [sun(direction(50, 40), intensity=0.5), {"type": "environment", "intensity": 0.5}]

        def ball(**layer):
            material = {"shading": "pbr", "color": RUST, "metallic": 0.3, **layer}
            return self.render(linear_scene([{"shape": "sphere", "material": material}], lights,
                                            looking_from(direction(0), 1.1), (24, 24)))

        plain = ball()
        for key, value in {"clearcoat": 1e-4, "sheen": 1e-4, "transmission": 1e-4, "ior": 1.5001,
                           "iridescence": 1e-4, "anisotropy": 1e-4,
                           "specular_strength": 0.9999}.items():
            with self.subTest(key):
                self.assert_same(ball(**{key: value}), plain, 2)


class Maps(SunTest):
    TEXEL = [51, 102, 153, 204]
    ALL = {"color": RUST, "metallic": 0.5, "roughness": 1, "clearcoat": 1, "sheen": 1,
           "clearcoat_roughness": 1, "sheen_roughness": 1, "transmission": 1, "thickness": 1,
           "attenuation_color": 0.2, "attenuation_distance": 1, "iridescence": 0.5,
           "anisotropy": 0.5}

    def test_each_map_is_its_factor_times_the_right_channel(self):
        red, green, blue, alpha = np.array(self.TEXEL) / 255
        image = self.write("texel.png", image_file([[self.TEXEL]]))
        cases = {
            "roughness_map": {"roughness": green, "metallic": 0.5 * blue},
            "glossiness_map": {"roughness": 1 - 0.75 * alpha},
            "emissive_map": {"emissive": [red / 500, green / 500, blue / 500]},
            "clearcoat_map": {"clearcoat": red},
            "clearcoat_roughness_map": {"clearcoat_roughness": green},
            "sheen_map": {"sheen": [red, green, blue]},
            "sheen_roughness_map": {"sheen_roughness": alpha},
            "transmission_map": {"transmission": red},
            "thickness_map": {"thickness": green},
            "iridescence_map": {"iridescence": 0.5 * red},
            "iridescence_thickness_map": {"iridescence_thickness_max": 100 + 300 * green},
            "anisotropy_map": {"anisotropy": 0.5 * blue, "anisotropy_rotation":
                               np.degrees(np.arctan2(2 * green - 1, 2 * red - 1))},
            "specular_strength_map": {"specular_strength": alpha},
            "specular_color_map": {"specular_color": [red, green, blue]},
        }
        factors = {"glossiness_map": {"roughness": 0.25}, "emissive_map": {"emissive": 1 / 500}}
        for key, same in cases.items():
            with self.subTest(key):
                start = {**self.ALL, "roughness": 0.6 if key != "roughness_map" else 1,
                         **factors.get(key, {})}
                plain, mapped, wanted = (
                    [self.lit(patch({**start, **more}), *pose) for pose in (POSES[1], POSES[4])]
                    for more in ({}, {key: image}, same))
                self.assert_close(mapped, wanted, 0.002)
                self.assertFalse(np.allclose(mapped, plain, 0.01, 0))

    def test_the_coat_has_normals_of_its_own(self):
        tilted = unit(np.array([191, 128, 238]) / 127.5 - 1)
        coat = {"color": 0, "specular_strength": 0, "clearcoat": 1, "clearcoat_roughness": 0.3}
        mapped = {**coat, "clearcoat_normal_map":
                  self.write("n.png", image_file([[[191, 128, 238]]]))}
        self.assert_close(self.lit(patch(mapped), tilted, tilted),
                          reflected(coat, direction(0), direction(0)), 0.02)

    def test_red_of_an_occlusion_map_dims_an_environment(self):
        image = self.write("texel.png", image_file([[self.TEXEL]]))
        plain, dimmed = (
            self.color(linear_scene([patch(more)], [self.even_sky()], looking_from(direction(0))))
            for more in ({}, {"occlusion_map": image}))
        self.assert_close(dimmed, 0.2 * plain, 0.005)
