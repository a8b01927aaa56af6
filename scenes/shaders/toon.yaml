# Toon shading. One shader serves two materials.
version: 2
image: {size: [400, 300], background: "#f4efe2"}
objects:
  - shape: torus
    rotate: {pitch: 35}
    material: {fragment: toon.frag, uniforms: {tint: "#f08a24", bands: 4}}
  - shape: sphere
    scale: 0.55
    translate: [0.1, 0.5, -0.3]
    material: {fragment: toon.frag, uniforms: {tint: "#4aa3df", bands: 3}}
