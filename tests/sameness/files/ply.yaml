# PLY in text with colours, little-endian with normals, and big-endian as a point cloud.
version: 1
image: {size: [192, 128]}
objects:
  - model: models/cube.ply
  - {model: models/torus.ply, translate: [-0.9, 0.6, 0.5]}
  - {model: models/helix.ply, translate: [1.8, 0, 0.3]}
