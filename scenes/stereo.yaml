# A stereo pair, left eye on the left. The ring is at the focus, so it has the same place in both
# halves; the red ball stands out of the screen, and the blue one lies behind it.
version: 1
image: {size: [640, 320]}
camera:
  eye: [0, 1.2, 5]
  target: [0, 0, 0]
  stereo: {separation: 0.3, focus: 5.14}
objects:
  - {shape: grid, segments: 8, translate: [0, -1, -1], scale: 6, material: {shading: unlit, color: "#5c677d"}}
  - {shape: torus, rotate: {pitch: 75, yaw: 25}, scale: 1.9, material: {color: "#f3c13a"}}
  - {shape: sphere, translate: [-0.55, -0.1, 2], scale: 0.55, material: {color: "#e4572e"}}
  - {shape: sphere, translate: [1.6, 0.7, -3], scale: 1.1, material: {color: "#4aa3df"}}
