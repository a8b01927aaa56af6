# A floor that stays dark under a lamp. docs/debugging.md finds out why.
image: {size: [320, 200], samples: 1}
camera: {eye: [0, 6, 8], target: [0, 0, 0], perspective: {fovy: 45, near: 0.1, far: 100}}
lights:
  - {type: point, position: [0, 10, 0]}
objects:
  - {name: floor, shape: plane, scale: 20, material: {shading: lambert, color: white}}
