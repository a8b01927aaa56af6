# A ray marcher: two triangles fill the view, and the fragment shader draws all the rest.
version: 2
image: {size: [400, 300], samples: 1}
objects:
  - {shape: plane, material: {vertex: screen.vert, fragment: march.frag}}
