# One rotation written four ways: the aeroplanes are alike.
version: 1
image: {size: [720, 220]}
camera: {ortho: {}, orbit: {azimuth: 0, elevation: 20}}
objects:
  - rotate: {yaw: 120, pitch: 20, roll: -30}
    children: &aeroplane  # its nose points down -z, like a camera
      - {shape: sphere, scale: [0.34, 0.34, 2], material: {color: "#f0ece4"}}
      - {shape: sphere, translate: [0, 0.12, -0.4], scale: [0.2, 0.22, 0.5], material: {color: "#4aa3df"}}
      - material: {color: "#e4572e"}
        children:
          - {shape: sphere, translate: [0, 0, -0.15], scale: [2.2, 0.06, 0.5]}
          - {shape: sphere, translate: [0, 0, 0.82], scale: [0.8, 0.04, 0.25]}
          - {shape: sphere, translate: [0, 0.2, 0.84], scale: [0.04, 0.5, 0.26]}
  - {translate: [2.5, 0, 0], rotate: {euler: [20, 120, -30], order: yxz}, children: *aeroplane}
  - {translate: [5, 0, 0], rotate: {axis: [-0.1521, 0.9407, -0.3031], angle: 128.21}, children: *aeroplane}
  - {translate: [7.5, 0, 0], rotate: {quaternion: [-0.1369, 0.8463, -0.2727, 0.4367]}, children: *aeroplane}
