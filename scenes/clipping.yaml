# One triangle, cut by all six sides of the view volume and by a plane of the scene's own.
# Watch each cut:  rasterizer trace scenes/clipping.yaml --object triangle --triangle 0
version: 1
image: {size: [640, 400]}
camera:
  eye: [0, 0, 5]
  target: [0, 0, 0]
  perspective: {fovy: 45, near: 3, far: 7}
clip_planes:
  - [1, 0.2, 0, 2.6]  # keeps x + 0.2 y + 2.6 >= 0, which takes off the left corner
objects:
  - name: triangle
    material: {shading: unlit}
    mesh:
      positions: [[-4.6, 0.2, 0.2], [2.9, -1.6, 2.9], [2.4, 4.4, -3.6]]
      colors: ["#ff5040", "#40e080", "#4070ff"]
