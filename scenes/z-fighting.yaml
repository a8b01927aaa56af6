# Z-fighting. A poster hangs 0.02 in front of a wall, and the depth buffer has 16 bits. The two views
# differ only in `near`: on the left, most of the buffer's steps are spent just in front of the eye.
# Ask: rasterizer trace scenes/z-fighting.yaml --pixel 160,150
version: 1
image: {size: [640, 320], depth_buffer: 16}
views:
  - viewport: [0, 0, 320, 320]
    camera: {eye: [6, 3, 8], target: [0, 0, 0], perspective: {fovy: 30, near: 0.02, far: 100}}
  - viewport: [320, 0, 320, 320]
    camera: {eye: [6, 3, 8], target: [0, 0, 0], perspective: {fovy: 30, near: 1, far: 100}}
objects:
  - {name: wall, shape: plane, rotate: {pitch: 90}, scale: 4.5, material: {color: "#d8d2c4"}}
  - name: poster
    shape: plane
    rotate: {pitch: 90}
    scale: 3
    translate: [0, 0, 0.02]
    material: {color: "#e4572e"}
