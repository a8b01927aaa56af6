# The built-in studio as light and background, on metal from polished to matte. Give the light an
# `image`, or the command `--environment FILE`, to use your own.
version: 2
image: {size: [600, 260], background: environment, tonemap: aces}
camera: {eye: [0, 0.3, 4], target: [0, 0, 0], perspective: {fovy: 26}}
lights:
  - {type: environment, rotate: 25}
objects:
  - {shape: sphere, translate: [-1.2, 0, 0], material: {shading: pbr, metallic: 1, roughness: 0}}
  - {shape: sphere, material: {shading: pbr, metallic: 1, roughness: 0.3}}
  - {shape: sphere, translate: [1.2, 0, 0], material: {shading: pbr, metallic: 1, roughness: 0.7}}
