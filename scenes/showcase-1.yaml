# Metal, paint and glass in scene version 1, under a sun, a lamp and its plain sky.
version: 1
image: {size: [1280, 640], samples: 8, background: "#161920", tonemap: neutral}

camera:
  eye: [0.9, 2.7, 8.4]
  target: [0.05, 0.55, 0]
  perspective: {fovy: 26}

lights:
  - {type: environment, intensity: 0.5}
  - {type: spot, position: [-5, 8, 5], direction: [5, -8, -5.2], angle: 30,
     color: "#fff0dc", intensity: 130, shadows: true}
  - {type: directional, direction: [-3, -1.6, 3], color: "#8fb4ff", intensity: 0.45}

materials:
  gold: {shading: pbr, color: "#ffd480", metallic: 1, roughness: 0.25}
  steel: {shading: pbr, color: "#e8ecf2", metallic: 1, roughness: 0.08}
  lacquer: {shading: pbr, color: "#c8281e", roughness: 0.22}
  enamel: {shading: pbr, color: "#1c7c8c", roughness: 0.35}
  plaster: {shading: pbr, color: "#e4ddd0", roughness: 0.9}
  glass: {shading: pbr, color: "#7fd0ff", roughness: 0.1, opacity: 0.35}

objects:
  - name: table
    shape: cylinder
    segments: 192
    translate: [0, -0.08, 0]
    scale: [7, 0.16, 4.8]
    material: {shading: pbr, color: "#565c68", roughness: 0.7}

  - {name: plinth, shape: cylinder, segments: 128, material: plaster,
     translate: [0, 0.15, -0.3], scale: [1.9, 0.3, 1.9]}

  # Children are placed in their parent's frame, so the ring and its bearing share one centre.
  - name: trophy
    translate: [0, 1.2, -0.3]
    rotate: {yaw: -25}
    children:
      - {name: ring, shape: torus, segments: 128, material: gold, rotate: {pitch: 72}, scale: 1.85}
      - {name: bearing, shape: sphere, material: steel, scale: 0.72}

  - {name: ball, shape: sphere, segments: 128, material: lacquer,
     translate: [1.85, 0.55, 0.5], scale: 1.1}
  - {name: cone, shape: cone, segments: 128, material: enamel,
     translate: [-1.75, 0.8, -0.7], scale: [1.1, 1.6, 1.1]}
  - {name: globe, shape: sphere, material: {shading: pbr, texture: checker, roughness: 0.4},
     translate: [-0.85, 0.3, 1.45], rotate: {roll: 23, pitch: 15}, scale: 0.6}

  - name: case
    translate: [-2.35, 0.41, 0.7]
    rotate: {yaw: 35}
    children:
      - {name: glass, shape: cube, material: glass, scale: 0.8}
      - {name: pearl, shape: sphere, material: gold, translate: [0, -0.16, 0], scale: 0.48}

  - {name: marble, shape: sphere, material: steel, translate: [0.85, 0.2, 1.6], scale: 0.4}
  - {name: cage, shape: sphere, segments: 12, translate: [2, 0.7, -1.3], scale: 1.4,
     material: {shading: unlit, color: "#9fb0cc", wireframe: true}}
