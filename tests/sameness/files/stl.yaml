# A binary STL and one in text.
version: 1
image: {size: [192, 128]}
objects:
  - {model: models/star.stl, rotate: {axis: [1, 0, 0], angle: -90}}
  - {model: models/tetrahedron.stl, rotate: {axis: [1, 0, 0], angle: -90}, translate: [1.3, 0, 0]}
