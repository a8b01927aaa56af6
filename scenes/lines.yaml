# Lines and points: a grid, the axes, a wireframe, and a concave polygon with its corners marked.
# They are clipped and depth-tested like triangles, and their widths are in pixels.
version: 1
image: {size: [640, 400]}
camera: {eye: [2, 2.4, 5], target: [0, 0.55, 0], perspective: {fovy: 34}}
objects:
  - {shape: grid, segments: 24, scale: 12, material: {shading: unlit, color: "#4a5468"}}
  - {shape: axes, translate: [0, 0.01, 0], scale: 3.6, material: {shading: unlit, line_width: 3}}
  - shape: sphere
    segments: 16
    translate: [-1.5, 0.8, 0.3]
    scale: 1.6
    material: {shading: unlit, color: "#6cc5f0", wireframe: true}
  - name: star
    translate: [1.4, 0.9, 0.5]
    scale: 0.85
    children:
      - material: {color: "#f3c13a"}
        mesh:
          positions: &corners
            [[0, 1, 0], [-0.24, 0.32, 0], [-0.95, 0.31, 0], [-0.38, -0.12, 0], [-0.59, -0.81, 0],
             [0, -0.4, 0], [0.59, -0.81, 0], [0.38, -0.12, 0], [0.95, 0.31, 0], [0.24, 0.32, 0]]
          polygons: [[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]]
      - translate: [0, 0, 0.03]
        material: {shading: unlit, color: white, point_size: 6}
        mesh: {positions: *corners, points: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]}
