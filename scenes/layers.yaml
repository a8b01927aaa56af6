# One blue under each of glTF's layers: none, clearcoat, sheen, iridescence, anisotropy, and no specular.
version: 2
image: {size: [720, 200], background: "#7f8590", tonemap: neutral, ground: true}
camera: {orbit: {azimuth: 0, elevation: 15}, perspective: {fovy: 8}}
objects:
  - {shape: sphere, translate: [-3, 0, 0], material: {shading: pbr, color: &blue "#27508f"}}
  - {shape: sphere, translate: [-1.8, 0, 0], material: {shading: pbr, color: *blue, clearcoat: 1}}
  - shape: sphere
    translate: [-0.6, 0, 0]
    material: {shading: pbr, color: *blue, roughness: 1, sheen: "#c8dcff", sheen_roughness: 0.5}
  - shape: sphere
    translate: [0.6, 0, 0]
    material: {shading: pbr, color: *blue, metallic: 1, roughness: 0.25, iridescence: 1}
  - shape: sphere
    translate: [1.8, 0, 0]
    material: {shading: pbr, color: *blue, metallic: 1, roughness: 0.2, anisotropy: 0.7}
  - {shape: sphere, translate: [3, 0, 0], material: {shading: pbr, color: *blue, specular_strength: 0}}
