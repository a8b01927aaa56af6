# The painter's algorithm: there is no depth test, and later triangles cover earlier ones. Red should
# be over green, green over blue, and blue over red, which no order of painting can give. Compare
# cycle.yaml, or ask: rasterizer trace scenes/painter.yaml --pixel 400,290
version: 1
image: {size: [640, 400], depth_buffer: none}
camera:
  orbit: {azimuth: 0, elevation: 0}
objects:
  - name: red
    material: {color: "#e4572e"}
    mesh: &blade
      positions: [[-1.5, -0.85, -0.25], [1.7, -0.5, 0.25], [-1.5, -0.05, -0.25]]
  - {name: green, rotate: {roll: 120}, mesh: *blade, material: {color: "#6fbf73"}}
  - {name: blue, rotate: {roll: 240}, mesh: *blade, material: {color: "#4aa3df"}}
