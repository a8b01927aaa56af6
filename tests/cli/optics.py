"""glTF's materials as its specifications give them, and skies to light them with.

A surface faces +z, with its tangent along +x. `light` is an array of unit vectors.
"""
import numpy as np

DEFAULTS = {"color": 0.8, "metallic": 0, "roughness": 0.5, "ior": 1.5, "specular_strength": 1,
            "specular_color": 1, "clearcoat": 0, "clearcoat_roughness": 0, "sheen": 0,
            "sheen_roughness": 0, "transmission": 0, "anisotropy": 0, "anisotropy_rotation": 0}


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def direction(tilt, around=0):
    """`tilt` degrees from the normal, and `around` from the tangent."""
    tilt, around = np.radians([tilt, around])
    return np.array([np.sin(tilt) * np.cos(around), np.sin(tilt) * np.sin(around), np.cos(tilt)])


def sky_grid(rows):
    """The direction and the solid angle of each texel of an equirectangular image."""
    down, around = np.meshgrid((np.arange(rows) + 0.5) / rows * np.pi,
                               (np.arange(2 * rows) + 0.5) / rows * np.pi - np.pi, indexing="ij")
    ring = np.sin(down)
    return (np.stack([ring * np.cos(around), np.cos(down), ring * np.sin(around)], -1),
            ring[..., None] * (np.pi / rows) ** 2)


def hdr_file(radiance):
    exponent = np.frexp(np.max(radiance, axis=2, keepdims=True))[1]
    texels = np.concatenate([np.minimum(np.round(radiance * 2.0 ** (8 - exponent)), 255),
                             exponent + 128], axis=2)
    return b"#?RADIANCE\n\n-Y %d +X %d\n" % texels.shape[:2] + texels.astype(np.uint8).tobytes()


def schlick(f0, cosine):
    return f0 + (1 - f0) * (1 - np.abs(cosine)) ** 5


def microfacets(light, eye, roughness, anisotropy=0, rotation=0):
    """D * V * N.L, from KHR_materials_anisotropy; without anisotropy it is appendix B's."""
    across = max(roughness ** 2, 1e-3)
    along = across + (1 - across) * anisotropy ** 2
    frame = np.array([direction(90, rotation), direction(90, rotation + 90), [0, 0, 1]])
    light, eye, stretch = light @ frame.T, frame @ eye, np.array([along, across, 1])
    n_l = np.maximum(light[..., 2:], 0)
    d = 1 / (np.pi * along * across
             * np.sum((unit(light + eye) / stretch) ** 2, -1, keepdims=True) ** 2)
    v = 0.5 / (n_l * np.linalg.norm(eye * stretch)
               + eye[2] * np.linalg.norm(light * stretch, axis=-1, keepdims=True))
    return d * v * n_l


def fibres(light, eye, roughness):
    """KHR_materials_sheen's D * V * N.L."""
    alpha = roughness ** 2
    t = (1 - alpha) ** 2
    a, b, c, d, e = ((1 - t) * np.array([21.5473, 3.82987, 0.19823, -1.97760, -4.32054])
                     + t * np.array([25.3245, 3.32435, 0.16801, -1.27393, -4.85967]))

    def fit(x):
        return a / (1 + b * x ** c) + d * x + e

    def hidden(x):
        return np.exp(np.where(x < 0.5, fit(x), 2 * fit(0.5) - fit(1 - x)))

    n_l, n_h = np.clip(light[..., 2:], 0, 1), unit(light + eye)[..., 2:]
    charlie = (2 + 1 / alpha) * np.maximum(1 - n_h ** 2, 0) ** (0.5 / alpha) / (2 * np.pi)
    return (n_l > 0) * charlie / ((1 + hidden(eye[2]) + hidden(n_l)) * 4 * eye[2])


def base_layer(m, light, eye):
    v_h = (unit(light + eye) @ eye)[..., None]
    color = np.broadcast_to(m["color"], 3)
    f0 = np.minimum(((m["ior"] - 1) / (m["ior"] + 1)) ** 2 * np.ones(3) * m["specular_color"], 1)
    lobe = microfacets(light, eye, m["roughness"], m["anisotropy"], m["anisotropy_rotation"])
    fresnel = m["specular_strength"] * schlick(f0, v_h)
    diffuse = (1 - fresnel.max(-1, keepdims=True)) * np.maximum(light[..., 2:], 0) / np.pi
    mirrored = light * [1, 1, -1] + [1e-9, 0, 0]  # never straight away from the eye
    through = (microfacets(mirrored, eye, m["roughness"])
               * (1 - schlick(f0.max(), (unit(mirrored + eye) @ eye)[..., None])))
    dielectric = fresnel * lobe + color * (diffuse + m["transmission"] * (through - diffuse))
    return dielectric + m["metallic"] * (schlick(color, v_h) * lobe - dielectric)


def reflected(material, light, eye):
    """BRDF * N.L. Sheen dims the base by its albedo towards the eye."""
    m = {**DEFAULTS, **material}
    result = base_layer(m, light, eye)
    if np.any(m["sheen"]):
        grid, areas = sky_grid(64)
        albedo = np.sum(fibres(grid, eye, m["sheen_roughness"]) * areas)
        result = (result * (1 - np.max(m["sheen"]) * albedo)
                  + np.multiply(m["sheen"], fibres(light, eye, m["sheen_roughness"])))
    coat = m["clearcoat"] * schlick(0.04, eye[2])
    return result + coat * (microfacets(light, eye, m["clearcoat_roughness"]) - result)


def film_reflectance(thickness, film_ior, base_ior):
    """Airy's sum for a thin film seen head on, over the spectrum, as linear sRGB.

    The eye's response is the one-lobe fit of Wyman, Sloan and Shirley to the CIE's curves.
    """
    nm = np.arange(380, 781.0)
    top, bottom = (1 - film_ior) / (1 + film_ior), (film_ior - base_ior) / (film_ior + base_ior)
    wave = np.exp(4j * np.pi * film_ior * thickness / nm)
    spectrum = np.abs((top + bottom * wave) / (1 + top * bottom * wave)) ** 2
    cie = [1.065 * np.exp(-0.5 * ((nm - 595.8) / 33.33) ** 2)
           + 0.366 * np.exp(-0.5 * ((nm - 446.8) / 19.44) ** 2),
           1.014 * np.exp(-0.5 * (np.log(nm / 556.3) / 0.075) ** 2),
           1.839 * np.exp(-0.5 * (np.log(nm / 449.8) / 0.051) ** 2)]
    weights = np.array([[3.2406, -1.5372, -0.4986], [-0.9689, 1.8758, 0.0415],
                        [0.0557, -0.2040, 1.0570]]) @ cie
    return weights @ spectrum / weights.sum(axis=1)
