# One house under six lenses. Each camera is fitted to its own viewport.
version: 1
image: {size: [720, 440]}
views:
  # Top row: parallel edges stay parallel.
  - viewport: [10, 10, 220, 200]
    camera: {ortho: {}, orbit: {azimuth: 45, elevation: 35.26}}  # isometric
  - viewport: [250, 10, 220, 200]
    camera: {oblique: {preset: cavalier}, orbit: &front {azimuth: 0, elevation: 0}}
  - viewport: [490, 10, 220, 200]
    camera: {oblique: {preset: cabinet}, orbit: *front}
  # Bottom row: one, two and three vanishing points.
  - viewport: [10, 230, 220, 200]
    camera:
      frustum: {left: -0.8, right: -0.14, bottom: -0.7, top: -0.1, near: 1}
      orbit: *front
  - viewport: [250, 230, 220, 200]
    camera: {perspective: {fovy: 50}, orbit: {azimuth: 40, elevation: 0}}
  - viewport: [490, 230, 220, 200]
    camera: {perspective: {fovy: 75}, orbit: {azimuth: 40, elevation: 35}}
lights:
  - {type: ambient, intensity: 0.25}
  - {type: directional, direction: [-1, -3, -2.5], intensity: 0.95}
objects:
  - {name: walls, shape: cube, material: {color: "#f0e2c8"}}
  - name: gables
    material: {color: "#f0e2c8"}
    mesh:
      positions: [[-0.5, 0.5, 0.5], [0.5, 0.5, 0.5], [0, 0.9, 0.5],
                  [0.5, 0.5, -0.5], [-0.5, 0.5, -0.5], [0, 0.9, -0.5]]
  - name: roof
    material: {color: "#d9594c"}
    children:
      - {shape: cube, translate: [0.28, 0.7, 0], rotate: {roll: -38.7}, scale: [0.76, 0.05, 1.1]}
      - {shape: cube, translate: [-0.28, 0.7, 0], rotate: {roll: 38.7}, scale: [0.76, 0.05, 1.1]}
  - name: openings
    material: {color: "#3f88c5"}
    children:
      - {shape: cube, translate: [0, -0.2, 0.5], scale: [0.3, 0.6, 0.02]}
      - {shape: cylinder, translate: [0, 0.5, 0.5], rotate: {pitch: 90}, scale: [0.26, 0.02, 0.26]}
      - {shape: cube, translate: [0.5, 0.05, 0.22], scale: [0.02, 0.3, 0.24]}
      - {shape: cube, translate: [0.5, 0.05, -0.22], scale: [0.02, 0.3, 0.24]}
  - {name: lawn, shape: cube, translate: [0, -0.53, 0], scale: [1.4, 0.06, 1.4], material: {color: "#6fa85f"}}
