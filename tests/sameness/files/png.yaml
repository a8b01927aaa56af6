# PNG textures: RGB, RGBA, a palette, and 16-bit grey.
version: 1
image: {size: [256, 64]}
camera: {eye: [1.65, 0, 5], target: [1.65, 0, 0], ortho: {height: 1.1}}
objects:
  - shape: plane
    rotate: {axis: [1, 0, 0], angle: 90}
    translate: [0, 0, 0]
    material: {shading: unlit, texture: models/letter.png}
  - shape: plane
    rotate: {axis: [1, 0, 0], angle: 90}
    translate: [1.1, 0, 0]
    material: {shading: unlit, texture: models/disc.png, alpha: blend}
  - shape: plane
    rotate: {axis: [1, 0, 0], angle: 90}
    translate: [2.2, 0, 0]
    material: {shading: unlit, texture: models/palette.png}
  - shape: plane
    rotate: {axis: [1, 0, 0], angle: 90}
    translate: [3.3, 0, 0]
    material: {shading: unlit, texture: models/grey16.png}
