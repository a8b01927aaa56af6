# Towers from the street. Left: tilting the camera up makes their edges converge.
# Right: a level camera with a shifted lens keeps them upright, as an architect's does.
version: 1
image: {size: [640, 400]}
views:
  - viewport: [0, 0, 316, 400]
    camera: {eye: [3.4, 0.4, 5], rotate: {yaw: 33, pitch: 20}, perspective: {fovy: 62, far: .inf}}
  - viewport: [324, 0, 316, 400]
    camera: {eye: [3.4, 0.4, 5], rotate: {yaw: 33}, perspective: {fovy: 66}, shift: [0, -0.65]}
lights:
  - {type: ambient, color: "#b8c8f0", intensity: 0.35}
  - {type: directional, direction: [-1, -1.2, -2.5], color: "#ffe8c8"}
objects:
  - {shape: plane, scale: 400, material: {color: "#4a5160", shading: lambert}}
  - name: tower
    material: {color: "#e8dcc8"}
    children: &storeys
      - {shape: cube, translate: [0, 2.4, 0], scale: [0.94, 4.8, 0.94], material: {color: "#3f88c5"}}
      - {shape: cube, translate: [0, 0.9, 0], scale: &slab [1, 0.3, 1]}
      - {shape: cube, translate: [0, 1.7, 0], scale: *slab}
      - {shape: cube, translate: [0, 2.5, 0], scale: *slab}
      - {shape: cube, translate: [0, 3.3, 0], scale: *slab}
      - {shape: cube, translate: [0, 4.1, 0], scale: *slab}
      - {shape: cube, translate: [0, 4.9, 0], scale: *slab}
  - {translate: [-1.7, 0, 0.7], scale: [1, 0.7, 1], material: {color: "#e4572e"}, children: *storeys}
  - {translate: [1.5, 0, -1.2], scale: [1, 0.85, 1], material: {color: "#f3c13a"}, children: *storeys}
