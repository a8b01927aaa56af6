# The same coarse ball and the same light, worked out for each face, each vertex and each pixel.
version: 2
image: {size: [660, 240]}
camera: {eye: [0, 0, 9], target: [0, 0, 0], perspective: {fovy: 8.5}}
materials:
  flat:
    vertex: gouraud.vert
    fragment: flat.frag
    uniforms: &light {tint: "#4a83df", toLight: [1, 1, 1.5]}
  gouraud: {vertex: gouraud.vert, uniforms: *light}
  phong: {fragment: phong.frag, uniforms: *light}
objects:
  - {shape: sphere, segments: 14, translate: [-1.2, 0, 0], material: flat}
  - {shape: sphere, segments: 14, material: gouraud}
  - {shape: sphere, segments: 14, translate: [1.2, 0, 0], material: phong}
