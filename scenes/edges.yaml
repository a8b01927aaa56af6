# A part as a CAD program draws it: lines on its outline and creases, and a label that lies on a face.
version: 2
image: {size: [480, 320], background: "#f2f3f5", tonemap: neutral, ground: true, edges: true}
materials:
  part: {shading: pbr, color: "#7f9cc0", roughness: 0.55}
objects:
  - {name: plate, shape: cube, scale: [3, 0.3, 2], translate: [0, 0.15, 0], material: part}
  - {name: wall, shape: cube, scale: [0.3, 1.3, 1.6], translate: [-1.1, 0.95, 0], material: part}
  - {name: boss, shape: cylinder, segments: 32, normals: smooth, crease: 30,
     scale: [1.1, 0.7, 1.1], translate: [0.5, 0.65, -0.1], material: part}
  - {name: seal, shape: torus, scale: 0.9, translate: [0.5, 1.12, -0.1], material: {color: "#3a3d42"}}
  - {name: label, shape: plane, scale: [0.9, 1, 0.3], translate: [-0.2, 0.3, 0.72],
     material: {color: "#f2c230", depth_offset: 1}}
