# A clipping plane opens three nested shells. It is in world space, and keeps ax + by + cz + d >= 0.
version: 1
image: {size: [640, 400]}
camera: {eye: [1.2, 1.9, 3.6], target: [0, -0.15, 0], perspective: {fovy: 32}}
clip_planes:
  - [0, -1, -0.5, 0.25]
objects:
  - {shape: sphere, scale: 2, material: {color: "#4aa3df"}}
  - {shape: sphere, scale: 1.4, material: {color: "#f3c13a"}}
  - {shape: sphere, scale: 0.8, material: {color: "#e4572e"}}
  - {shape: sphere, scale: 0.4, material: {color: "#f0ece4"}}
