# Glass: a thin wall bends nothing, a solid is a lens, a rough one blurs, and a thick one absorbs.
version: 2
image: {size: [480, 176], tonemap: neutral, quality: best}
camera: {eye: [0, 1.6, 9], target: [0, 0.45, 0], perspective: {fovy: 12}}
objects:
  - {shape: plane, scale: 8, material: &chequers {shading: pbr, texture: checker, roughness: 0.9}}
  - {shape: plane, scale: 8, rotate: {pitch: 90}, translate: [0, 4, -2], material: *chequers}
  - shape: sphere
    translate: [-1.8, 0.5, 0]
    material: {shading: pbr, color: "#d6f0ff", roughness: 0, transmission: 1}
  - shape: sphere
    translate: [-0.6, 0.5, 0]
    material: {shading: pbr, color: 1, roughness: 0, transmission: 1, thickness: 0.9}
  - shape: sphere
    translate: [0.6, 0.5, 0]
    material: {shading: pbr, color: 1, roughness: 0.35, transmission: 1, thickness: 0.9}
  - shape: sphere
    translate: [1.8, 0.5, 0]
    material: {shading: pbr, color: 1, roughness: 0, transmission: 1, thickness: 0.9,
               attenuation_color: "#3fae62", attenuation_distance: 1}
