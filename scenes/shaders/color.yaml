# One colour, which the scene gives to the shader.
version: 2
image: {size: [240, 180]}
objects:
  - shape: torus
    rotate: {pitch: 35}
    material: {fragment: color.frag, uniforms: {tint: "#e4572e"}}
