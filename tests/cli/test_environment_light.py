"""Materials under environments, against sums over every texel of the sky."""
import numpy as np

from light_support import MATTE, LightTest, linear_scene, looking_from, patch
from optics import direction, film_reflectance, reflected, sky_grid, unit

RUST = [0.7, 0.3, 0.1]
MATERIALS = {
    "dielectric": {"color": RUST, "roughness": 0.4},
    "metal": {"color": RUST, "metallic": 1, "roughness": 0.35},
    "ior": {"color": RUST, "ior": 2, "roughness": 0.4},
    "specular": {"color": RUST, "specular_strength": 0.6, "specular_color": [1, 0.5, 0.1]},
    "clearcoat": {"color": RUST, "roughness": 0.8, "clearcoat": 1, "clearcoat_roughness": 0.3},
    "sheen": {"color": [0.1, 0.1, 0.3], "sheen": [0.9, 0.5, 0.2], "sheen_roughness": 0.6},
    "anisotropy": {"color": RUST, "metallic": 1, "roughness": 0.3, "anisotropy": 0.5},
}
EYES = [direction(0), direction(30, 100), direction(50, 200)]
GRID, AREAS = sky_grid(64)
SMOOTH = 0.5 + 0.4 * GRID


class Integrals(LightTest):
    def seen(self, materials, sky, eye, **image):
        """A pixel of each material."""
        row = [{**patch(each), "scale": 0.4, "translate": [i, 0, 0]}
               for i, each in enumerate(materials)]
        scene = linear_scene(row, [sky], None, (len(row), 1), **image)
        del scene["camera"]
        scene["views"] = [{"viewport": [i, 0, 1, 1],
                           "camera": {**looking_from(eye), "eye": 5 * eye + [i, 0, 0],
                                      "target": [i, 0, 0]}} for i in range(len(row))]
        return self.light(scene)[0]

    def assert_integrals(self, radiance, share, floor):
        sky = self.sky(radiance)
        for eye in EYES:
            for name, got in zip(MATERIALS, self.seen(MATERIALS.values(), sky, eye)):
                wanted = np.sum(reflected(MATERIALS[name], GRID, eye) * radiance * AREAS, (0, 1))
                with self.subTest(name, eye=eye):
                    self.assert_close(got, wanted, share + 0.08 * (name == "anisotropy"), floor)

    # The specifications lose the light that bounces twice between microfacets, and the split sum
    # takes each lobe to be round. The tolerances allow for those, and a stretched lobe has more of
    # both.

    def test_an_even_sky(self):
        self.assert_integrals(np.full(GRID.shape, 0.75), 0.08, 0.01)

    def test_a_smooth_coloured_sky(self):
        self.assert_integrals(SMOOTH, 0.1, 0.015)

    def test_a_small_strong_sun(self):
        disc = (GRID @ direction(25, 300) > np.cos(np.radians(4)))[..., None]
        self.assert_integrals(0.05 + disc * 0.6 / np.sum(disc * AREAS) * np.ones(3), 0.3, 0.02)

    def test_white_things_vanish_in_a_furnace(self):
        layers = [{"metallic": 0.5}, MATTE, {}, {"roughness": 1}, {"clearcoat": 1}, {"ior": 3},
                  {"metallic": 1, "roughness": 0}, {"metallic": 1, "roughness": 1},
                  {"sheen": 1, "sheen_roughness": 0.5}, {"metallic": 1, "anisotropy": 1},
                  {"specular_strength": 0.3}, {"transmission": 1, "roughness": 0},
                  {"transmission": 0.5, "thickness": 0.1}]
        for eye in (*EYES, direction(80)):
            got = self.seen([{"color": 1, **each} for each in layers], self.even_sky(0.75), eye,
                            background="environment")
            self.assert_same(got, np.full(got.shape, 0.75), 0.015)

    def test_a_film_has_the_same_colour_under_a_sky_as_under_a_sun(self):
        film = {"color": 0, "roughness": 0.2, "iridescence": 1, "iridescence_ior": 2}
        scene = linear_scene([patch(film)], [self.even_sky()], looking_from(EYES[0]))
        self.assert_same(self.color(scene), film_reflectance(400, 2, 1.5), 0.03)


class Orientation(LightTest):
    """The sky's colour tells its direction."""

    def behind(self, forwards, *flags, **sky):
        camera = {"eye": [0, 0, 0], "target": forwards, "perspective": {"near": 1, "far": 2}}
        scene = linear_scene([], [self.sky(SMOOTH, **sky)], camera, background="environment")
        return (self.light(scene, *flags)[0, 0] - 0.5) / 0.4

    def test_the_background_shows_each_direction(self):
        for forwards in unit(np.array([[1, 0, 0], [-1, 0, 0], [0, 0, 1], [1, 2, -2], [-1, -3, 1]])):
            self.assert_same(self.behind(forwards), forwards, 0.03)

    def test_rotate_is_counter_clockwise_from_above(self):
        self.assert_same(self.behind([0, 0, -1], rotate=90), [1, 0, 0], 0.03)

    def test_a_mirror_and_a_matte_surface_agree_with_it(self):
        eye, sky = direction(40, 60), self.sky(SMOOTH, rotate=90)
        x, y, z = eye * [-1, -1, 1]
        for material, wanted in (({"color": 1, "metallic": 1, "roughness": 0}, [-z, y, x]),
                                 (MATTE, [-2 / 3, 0, 0])):
            got = self.color(linear_scene([patch(material)], [sky], looking_from(eye)))
            self.assert_same((got - 0.5) / 0.4, wanted, 0.03)

    def test_the_sky_is_above_a_model_with_z_up(self):
        model = self.write("floor.stl", "solid\nfacet normal 0 0 1\nouter loop\nvertex -1 -1 0\n"
                           "vertex 1 -1 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n")
        got = self.ask("trace", model, "--environment", self.sky(SMOOTH)["image"], "--size", "9x9",
                       "--quality", "fast", "--pixel", "4,4",
                       "--set", "objects.0.material={shading: lambert, color: 1}")
        (light,) = got["fragments"][0]["shading"]["lights"]
        self.assert_same(light["diffuse"], [0.5, 0.5 + 0.4 * 2 / 3, 0.5], 0.015)


class Aces(LightTest):
    def test_it_is_hills_fit_of_the_colour_over_six_tenths(self):
        into = [[0.59719, 0.35458, 0.04823], [0.07600, 0.90834, 0.01566],
                [0.02840, 0.13383, 0.83777]]
        out = [[1.60475, -0.53108, -0.07367], [-0.10208, 1.10813, -0.00605],
               [-0.00327, -0.07276, 1.07602]]
        for color, intensity in ((1, 0.01), (1, 0.18), (RUST, 1), (RUST, 8), ([0, 0, 1], 2),
                                 (1, 100)):
            v = into @ (np.ones(3) * color * intensity / 0.6)
            curve = (v * (v + 0.0245786) - 0.000090537) / (v * (0.983729 * v + 0.432951) + 0.238081)
            scene = linear_scene([patch({**MATTE, "color": color})],
                                 [{"type": "ambient", "intensity": intensity}],
                                 looking_from(EYES[0]), tonemap="aces")
            self.assert_same(self.color(scene), np.clip(out @ curve, 0, 1), 1e-4)
