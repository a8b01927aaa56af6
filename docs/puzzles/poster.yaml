# A wall whose poster is missing. docs/debugging.md finds out why.
image: {size: [320, 200]}
camera: {eye: [0, 0, 4], target: [0, 0, 0], ortho: {height: 4, near: 1, far: 10}}
objects:
  - {name: wall, shape: plane, rotate: {pitch: 90}, scale: 3, material: {color: tan}}
  - {name: poster, shape: plane, rotate: {pitch: 90}, material: {color: crimson}}
