# A sun with a size. Shadows are sharp where things touch the floor, and blur with distance. The coarse
# ball shows no notches where the light grazes it, and the small cube casts no shadow.
version: 2
image: {size: [600, 300]}
camera: {eye: [0, 4, 7], target: [0.4, 0.6, 0], perspective: {fovy: 28}}
lights:
  - {type: ambient, intensity: 0.12}
  - {type: directional, direction: [5, -3.5, 1], intensity: 1.1, shadows: true, softness: 4}
objects:
  - {shape: plane, scale: 30, material: {shading: lambert}}
  - {shape: cylinder, translate: [-1.6, 1, -1.2], scale: [0.25, 2, 0.25], material: {color: "#e4572e"}}
  - {shape: sphere, segments: 14, translate: [-0.6, 0.6, 1.3], scale: 1.2, material: {color: "#4aa3df"}}
  - {shape: cube, translate: [2.2, 0.25, -1.6], scale: 0.5, casts_shadows: false,
     material: {color: "#6fbf73"}}
