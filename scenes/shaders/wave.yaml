# A vertex shader moves the sheet, and its shadow follows. To see it roll:
# rasterizer render scenes/shaders/wave.yaml --frames 0-29 -o wave.webp
version: 2
image: {size: [400, 300]}
camera: {eye: [0.5, 1, 1.7], target: [0, -0.15, 0]}
lights:
  - {type: ambient, intensity: 0.25}
  - {type: directional, direction: [-1, -1, 0.2], shadows: true}
objects:
  - {shape: plane, scale: 12, translate: [0, -0.3, 0], material: {shading: lambert}}
  - {shape: plane, segments: 64, material: {vertex: wave.vert, uniforms: {height: 0.05}}}
