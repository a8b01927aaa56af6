# The four shading models, texture filtering into the distance, and a lamp that shadows all round.
version: 1
image: {size: [720, 400], background: "#20242c"}
camera: {eye: [0, 2.2, 6.5], target: [0, 0.4, 0], perspective: {fovy: 32}}

lights:
  - {type: environment, intensity: 0.3}
  - {type: point, position: [0, 1.6, 1.3], color: "#ffe8c8", intensity: 3.2, shadows: true}

objects:
  - {name: unlit, shape: sphere, translate: [-2.1, 0.5, 0],
     material: {shading: unlit, color: "#d8683c"}}
  - {name: lambert, shape: sphere, translate: [-0.7, 0.5, 0],
     material: {shading: lambert, color: "#d8683c"}}
  - {name: phong, shape: sphere, translate: [0.7, 0.5, 0],
     material: {shading: phong, color: "#d8683c", specular: 0.7, shininess: 50}}
  - {name: pbr, shape: sphere, translate: [2.1, 0.5, 0],
     material: {shading: pbr, color: "#f0a078", metallic: 1, roughness: 0.3}}

  # Two panes that cross: each is in front on one side, whatever their order here.
  - {name: blue pane, shape: plane, translate: [0, 0.25, 2.2], rotate: {yaw: 35, pitch: 90},
     scale: [1.2, 1, 0.5], material: {shading: unlit, color: "#40a0ff", opacity: 0.45}}
  - {name: green pane, shape: plane, translate: [0, 0.25, 2.2], rotate: {yaw: -35, pitch: 90},
     scale: [1.2, 1, 0.5], material: {shading: unlit, color: "#60e080", opacity: 0.45}}

  # Trilinear filtering fades the squares to an even grey. Try filter: nearest.
  - name: floor
    material: {shading: lambert, texture: checker, filter: trilinear}
    mesh:
      positions: [[-60, 0, 6], [60, 0, 6], [60, 0, -114], [-60, 0, -114]]
      uvs: [[0, 0], [30, 0], [30, 30], [0, 30]]
      triangles: [[0, 1, 2], [0, 2, 3]]
