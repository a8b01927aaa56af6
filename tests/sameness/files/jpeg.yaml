# JPEG textures of an odd size: baseline with subsampled colour, and progressive.
version: 1
image: {size: [160, 80]}
camera: {eye: [0.55, 0, 5], target: [0.55, 0, 0], ortho: {height: 1.1}}
objects:
  - shape: plane
    rotate: {axis: [1, 0, 0], angle: 90}
    translate: [0, 0, 0]
    material: {shading: unlit, texture: models/baseline.jpg}
  - shape: plane
    rotate: {axis: [1, 0, 0], angle: 90}
    translate: [1.1, 0, 0]
    material: {shading: unlit, texture: models/progressive.jpg}
