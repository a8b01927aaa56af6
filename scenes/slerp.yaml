# Keys at a roll of 120 and of -120 degrees. Slerp turns the needle 120 degrees, through the
# bottom, at a steady rate; blending the two numbers would swing it 240 degrees, over the top.
version: 1
image: {size: [320, 320]}
animation: {frames: 5, fps: 4}
camera: {orbit: {azimuth: 12, elevation: 10}}
objects:
  - {name: dial, shape: cylinder, translate: [0, 0, -0.12], rotate: {pitch: 90}, scale: [2.3, 0.06, 2.3], material: {color: "#39414f"}}
  - {name: rim, shape: cylinder, translate: [0, 0, -0.2], rotate: {pitch: 90}, scale: [2.5, 0.16, 2.5]}
  - name: needle
    material: {color: "#f3c13a"}
    keys:
      - {time: 0, rotate: {roll: 120}}
      - {time: 1, rotate: {roll: -120}}
    children: &arrow
      - {shape: sphere, scale: 0.22}
      - {shape: cylinder, translate: [0, 0.35, 0], scale: [0.08, 0.7, 0.08]}
      - {shape: cone, translate: [0, 0.85, 0], scale: [0.22, 0.35, 0.22]}
  - {name: first key, translate: [0, 0, -0.08], rotate: {roll: 120}, scale: [1, 1, 0.1], material: {color: "#6fbf73"}, children: *arrow}
  - {name: last key, translate: [0, 0, -0.08], rotate: {roll: -120}, scale: [1, 1, 0.1], material: {color: "#e4572e"}, children: *arrow}
