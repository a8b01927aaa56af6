# Points with no normals, shaded by the depths of their neighbours.
version: 2
image: {size: [360, 270]}
camera: {orbit: {azimuth: 20, elevation: 35}}
objects:
  - {model: models/knot.ply, material: {color: "#e8c9a0", point_size: 5}}
