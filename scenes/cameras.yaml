# Six ways to write one camera, at (0, 3, 4) and looking at the origin: the panels are alike.
version: 1
image: {size: [720, 360]}
views:
  - viewport: [0, 0, 240, 180]
    camera: {eye: [0, 3, 4], target: [0, 0, 0], up: [0, 1, 0]}
  - viewport: [240, 0, 240, 180]
    camera: {eye: [0, 3, 4], normal: [0, 3, 4]}  # VRP and VPN
  - viewport: [480, 0, 240, 180]
    camera: {eye: [0, 3, 4], rotate: {pitch: -36.8699}}
  - viewport: [0, 180, 240, 180]
    camera: {orbit: {azimuth: 0, elevation: 36.8699, distance: 5}, target: [0, 0, 0]}
  - viewport: [240, 180, 240, 180]
    camera:  # V itself: its rows are u, v and n
      view: [[1, 0, 0, 0], [0, 0.8, -0.6, 0], [0, 0.6, 0.8, -5], [0, 0, 0, 1]]
  - viewport: [480, 180, 240, 180]
    camera:  # as a calibration gives it: fy = 90 / tan(45 / 2) matches the default lens
      view: [[1, 0, 0, 0], [0, -0.8, 0.6, 0], [0, -0.6, -0.8, 5], [0, 0, 0, 1]]
      axes: opencv
      intrinsics: {fx: 217.279, fy: 217.279, cx: 119.5, cy: 89.5}
objects:
  - {shape: cylinder, translate: [0, -0.1, 0], scale: [4.2, 0.2, 4.2], material: {color: "#5c677d"}}
  - {shape: cube, translate: [-1, 0.5, 0.3], rotate: {yaw: 30}, material: {color: "#e4572e"}}
  - {shape: sphere, translate: [0.8, 0.55, 0.7], scale: 1.1, material: {color: "#4aa3df"}}
  - {shape: cone, translate: [0.2, 0.8, -0.9], scale: [1.2, 1.6, 1.2], material: {color: "#f3c13a"}}
