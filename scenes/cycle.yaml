# Red is over green, green over blue, and blue over red. No order of painting them can show that;
# a z-buffer, which keeps the nearest surface at each sample, does.
version: 1
image: {size: [640, 400]}
camera:
  orbit: {azimuth: 0, elevation: 0}
objects:
  - name: red
    material: {color: "#e4572e"}
    mesh: &blade
      positions: [[-1.5, -0.85, -0.25], [1.7, -0.5, 0.25], [-1.5, -0.05, -0.25]]
  - {name: green, rotate: {roll: 120}, mesh: *blade, material: {color: "#6fbf73"}}
  - {name: blue, rotate: {roll: 240}, mesh: *blade, material: {color: "#4aa3df"}}
