# A sign that does not appear. docs/debugging.md finds out why.
image: {size: [320, 200]}
camera: {eye: [0, 0, 4], target: [0, 0, 0], perspective: {fovy: 45, near: 0.1, far: 100}}
objects:
  - name: sign
    material: {color: gold, cull: back}
    mesh:
      positions: [[-1, -1, 0], [0, 1, 0], [1, -1, 0]]
