"""Lights, materials, tone mapping and shadows, against values worked from their formulas."""
import math

import numpy as np

from support import ProgramTest, flat_scene, rectangle, unlit

SIDE = 15  # pixel (7, 7) has its centre at (7.5, 7.5)
HEAD_ON = {"type": "directional", "direction": [0, 0, -1]}


def wall(material, lights, *more, size=SIDE, **image):
    """A wall at z = 0 that fills the picture, with no gamma, so a byte is 255 times the light."""
    return flat_scene(rectangle(0, 0, size, size, material=material), *more, size=(size, size),
                      image={"gamma": "none", **image}, lights=lights)


def from_angle(degrees, **more):
    """A sun that far from the wall's normal."""
    angle = math.radians(degrees)
    return {"type": "directional", "direction": [-math.sin(angle), 0, -math.cos(angle)], **more}


def gltf_brdf(base, metallic, roughness, degrees):
    """pi * BRDF * N.L from appendix B of the glTF specification, for V = N."""
    n_l, n_h = math.cos(math.radians(degrees)), math.cos(math.radians(degrees / 2))
    a2 = roughness ** 4
    distribution = a2 / (math.pi * (n_h ** 2 * (a2 - 1) + 1) ** 2)
    visibility = 0.5 / (n_l + math.sqrt(a2 + (1 - a2) * n_l ** 2))
    schlick = (1 - n_h) ** 5
    lobe = distribution * visibility
    fresnel = 0.04 + 0.96 * schlick
    dielectric = (1 - fresnel) * base / math.pi + fresnel * lobe
    metal = (base + (1 - base) * schlick) * lobe
    return math.pi * n_l * ((1 - metallic) * dielectric + metallic * metal)


class Lighting(ProgramTest):
    def assert_centre(self, scene, wanted):
        self.assert_same(self.render(scene)[7, 7, :3], 255 * np.broadcast_to(wanted, 3), 0.55)

    def test_ambient_and_lambert_add_up(self):
        lights = [{"type": "ambient", "intensity": 0.2}, from_angle(60, color=[1, 0.5, 0])]
        self.assert_centre(wall({"shading": "lambert", "color": 0.8}, lights),
                           [0.16 + 0.4, 0.16 + 0.2, 0.16])

    def test_blinn_highlight_with_whole_and_fractional_shininess(self):
        for shininess in (0, 1, 10, 7.5, 300):
            material = {"color": 0.2, "specular": 0.5, "shininess": shininess}
            self.assert_centre(wall(material, [from_angle(20)]),
                               0.2 * math.cos(math.radians(20))
                               + 0.5 * math.cos(math.radians(10)) ** shininess)

    def test_a_light_behind_the_surface_gives_no_highlight(self):
        self.assert_centre(wall({"specular": 1, "shininess": 1}, [from_angle(100)]), 0)

    def test_a_point_light_falls_off_with_the_square(self):
        lamp = {"type": "point", "position": [7.5, 7.5, 4], "intensity": 12}
        row = self.render(wall({"shading": "lambert", "color": 1}, [lamp]))[7, :, 0]
        self.assert_same(row[[7, 10]], [255 * 12 / 16, 255 * 12 / 25 * 4 / 5], 0.55)

    def test_a_scale_in_the_view_matrix_does_not_dim_a_lamp(self):
        lamp = {"type": "point", "position": [7.5, 7.5, 4], "intensity": 12}
        scene = wall({"shading": "lambert", "color": 1}, [lamp])
        scene["camera"] = {"view": [[2, 0, 0, -15], [0, 2, 0, -15], [0, 0, 2, -20], [0, 0, 0, 1]],
                           "ortho": {"height": 30, "near": 1, "far": 100}}
        self.assert_centre(scene, 12 / 16)

    def test_raw_projections_keep_the_front_face_in_front(self):
        turned = [[-1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 2, 1], [0, 0, 1, 4]]  # looks along +z
        for projection, x in ((turned, -1), (np.diag([1, 1, 1, 1]), 1),
                              (np.diag([-1, 1, -1, 1]), 1)):
            face = rectangle(-x, -1, x, 1, material=unlit(cull="back"))
            scene = flat_scene(face, camera={"view": np.eye(4), "projection": projection})
            self.assertEqual(self.render(scene)[8, 8, 0], 255)

    def test_a_spot_is_full_on_its_axis_and_ends_at_its_angle(self):
        spot = {"type": "spot", "position": [7.5, 7.5, 4], "direction": [0, 0, -1], "angle": 45,
                "intensity": 12}
        row = self.render(wall({"shading": "lambert", "color": 1}, [spot]))[7, :, 0]
        self.assert_same(row[7], 255 * 12 / 16, 0.55)
        self.assertTrue(row[10] > 0 and not row[11:].any() and not row[:4].any(), row)

    def test_pbr_is_the_gltf_brdf_times_pi(self):
        for metallic, roughness, degrees in ((0, 1, 0), (0, 0.5, 30), (1, 0.6, 40), (0.5, 0.3, 70)):
            material = {"shading": "pbr", "color": 0.6, "metallic": metallic,
                        "roughness": roughness}
            self.assert_centre(wall(material, [from_angle(degrees, intensity=0.7)]),
                               0.7 * gltf_brdf(0.6, metallic, roughness, degrees))

    def test_the_environment_lights_a_matte_wall_half_from_sky_and_half_from_ground(self):
        self.assert_centre(wall({"shading": "lambert", "color": 1}, [{"type": "environment"}]),
                           (np.array([0.31, 0.30, 0.28]) + [0.87, 0.90, 0.95]) / 2)

    def test_a_white_mirror_shows_the_zenith_and_the_ground(self):
        mirror = {"shading": "pbr", "color": 1, "metallic": 1, "roughness": 0}
        for up, wanted in ((1, [0.55, 0.65, 0.85]), (-1, [0.22, 0.20, 0.18])):
            scene = wall(mirror, [{"type": "environment"}])
            scene["objects"][0]["mesh"]["normals"] = [[0, up, 1]] * 4
            self.assert_same(self.render(scene)[7, 7, :3], 255 * np.array(wanted), 1.5)

    def test_emissive_needs_no_light(self):
        self.assert_centre(wall({"emissive": [0.2, 0.4, 0.6]}, []), [0.2, 0.4, 0.6])

    def test_exposure_is_in_stops(self):
        self.assert_centre(wall({"shading": "lambert", "color": 0.1}, [HEAD_ON], exposure=2), 0.4)

    def test_neutral_tone_mapping(self):
        matte = {"shading": "lambert", "color": [1, 0.5, 0.25]}
        self.assert_centre(wall(matte, [{**HEAD_ON, "intensity": 0.6}], tonemap="neutral"),
                           [0.56, 0.26, 0.11])
        color = np.array([4, 2, 1]) - 0.04
        peak = 1 - 0.24 ** 2 / (3.96 + 0.24 - 0.76)
        white = 1 - 1 / (0.15 * (3.96 - peak) + 1)
        self.assert_centre(wall(matte, [{**HEAD_ON, "intensity": 4}], tonemap="neutral"),
                           color * peak / 3.96 * (1 - white) + peak * white)

    def test_tone_mapping_and_exposure_leave_unlit_surfaces_alone(self):
        self.assert_centre(wall({"shading": "unlit", "color": [1, 0.6, 0.2]}, [],
                                tonemap="neutral", exposure=1), [1, 0.6, 0.2])


class Shadows(ProgramTest):
    MATTE = {"shading": "lambert", "color": 1}

    def shadow_of(self, light, **material):
        """What is left of the light on a wall 64 wide, with a card 4 in front of its middle."""
        def picture(shadows):
            card = rectangle(28, 28, 36, 36, 4, material={**self.MATTE, **material})
            scene = wall(self.MATTE, [{**light, "shadows": shadows}], card, size=64)
            return self.render(scene)[..., 0]

        return picture(True), picture(False)

    def assert_dark_only_in(self, pictures, rows, columns):
        shadowed, wanted = pictures
        self.assertTrue(wanted[rows, columns].all())
        card = wanted[28:36, 28:36].copy()
        wanted[rows, columns] = 0
        wanted[28:36, 28:36] = card
        self.assert_same(shadowed, wanted, 1)

    def test_a_sun_moves_the_outline_along_its_direction(self):
        self.assert_dark_only_in(self.shadow_of({"type": "directional", "direction": [3, 0, -1]}),
                                 slice(28, 36), slice(40, 48))

    def test_lamps_magnify_it_from_their_position(self):
        lamp = {"position": [32, 32, 8], "intensity": 60}
        for kind in ({"type": "point"}, {"type": "spot", "direction": [0, 0, -1], "angle": 60},
                     {"type": "spot", "direction": [0, 0, -1], "angle": 85}):
            self.assert_dark_only_in(self.shadow_of({**lamp, **kind}), slice(24, 40), slice(24, 40))

    def test_a_lamp_among_objects_shadows_all_round(self):
        ways = [[10, 0], [-10, 0], [0, 10], [0, -10]]
        posts = [{"shape": "cube", "translate": [32 + x, 32 + y, 4], "scale": [3, 3, 8]}
                 for x, y in ways]
        lamp = {"type": "point", "position": [32, 32, 6], "intensity": 400}
        lit, shadowed = (self.render(wall(self.MATTE, [{**lamp, "shadows": s}], *posts, size=64))
                         for s in (False, True))
        for x, y in ways:
            self.assertEqual(shadowed[32 + 2 * y, 32 + 2 * x, 0], 0)
        diagonal = np.arange(64)
        self.assert_same(shadowed[diagonal, diagonal], lit[diagonal, diagonal], 1)

    def test_what_a_mask_removes_and_thin_glass_cast_none(self):
        sun = {"type": "directional", "direction": [3, 0, -1]}
        for material in ({"alpha": "mask", "opacity": 0.3}, {"opacity": 0.3}):
            self.assert_same(*self.shadow_of(sun, **material))

    def test_a_shadow_begins_at_the_foot_of_its_caster(self):
        block = {"shape": "cube", "translate": [20, 32, 4], "scale": 8}
        sun = {"type": "directional", "direction": [2, 0, -1], "shadows": True}
        row = self.render(wall(self.MATTE, [sun], block, size=64))[32, :, 0]
        self.assertEqual(np.flatnonzero(row == 0).tolist(), list(range(24, 40)))
