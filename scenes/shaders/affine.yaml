# Affine texturing beside perspective-correct. The shaders differ in one word.
version: 2
image: {size: [640, 240]}
camera: {eye: [0, 0.75, 1.2], target: [0, -0.08, 0]}
objects:
  - shape: plane
    translate: [-0.56, 0, 0]
    material: {fragment: affine.frag, uniforms: {map: {texture: checker}}}
  - shape: plane
    translate: [0.56, 0, 0]
    material: {fragment: perspective.frag, uniforms: {map: {texture: checker}}}
