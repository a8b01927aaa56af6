# A slab 1,000 units wide. Shadows are sharp near the camera, and the road's texture far from it.
version: 2
image: {size: [600, 300], background: "#a9c4e2", tonemap: neutral}
camera: {eye: [0.8, 1.6, 8], target: [0, 1.2, 0], perspective: {fovy: 40}}
lights:
  - {type: environment, intensity: 0.5, color: "#dbe8ff", shadows: true}
  - {type: directional, direction: [3, -3, -1], color: "#fff1dc", shadows: true}
objects:
  - {name: slab, shape: cube, scale: [1000, 1, 1000], translate: [0, -0.5, 0],
     material: {color: "#8a9378"}}
  - name: road
    material: {shading: lambert, texture: checker, color: "#8d8d92", depth_offset: 1}
    mesh:
      positions: [[-2, 0, 10], [2, 0, 10], [2, 0, -390], [-2, 0, -390]]
      uvs: [[0, 0], [1, 0], [1, 100], [0, 100]]
      polygons: [[0, 1, 2, 3]]
  - name: block
    material: {color: "#d9c7a8"}
    children: &block
      - {shape: cylinder, translate: [-2.3, 1.5, 2], scale: [0.1, 3, 0.1]}
      - {shape: sphere, translate: [-2.3, 3.1, 2], scale: 0.4}
      - {shape: cube, translate: [-5.5, 2, -5], scale: [4, 4, 6]}
      - {shape: cube, translate: [6, 3, -9], scale: [5, 6, 7]}
  - {translate: [0, 0, -14], material: {color: "#c98f72"}, children: *block}
  - {translate: [0, 0, -32], material: {color: "#d9c7a8"}, children: *block}
  - {translate: [0, 0, -70], material: {color: "#c98f72"}, children: *block}
