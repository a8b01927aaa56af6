# A ball of noise in which every bit of every instruction counts, and the shadow that it casts.
# After changing a shader: glslangValidator -G NAME -o NAME.spv
version: 2
image: {size: [96, 64], gamma: none}
camera: {eye: [0, 1.5, 3], target: [0, -0.2, 0]}
lights: [{type: directional, direction: [1, -1, 0], shadows: true}]
objects:
  - {shape: plane, scale: 4, translate: [0, -1.2, 0]}
  - shape: sphere
    scale: 1.8
    material:
      vertex: shaders/wave.vert.spv
      fragment: shaders/everything.frag.spv
      uniforms: {map: {texture: checker}}
