# Glass, metal, car paint, velvet and pearl, in the built-in studio with a soft spotlight.
version: 2
image: {size: [1280, 640], quality: best, tonemap: aces, exposure: -0.3}

camera:
  eye: [1.6, 3.1, 8.6]
  target: [0.05, 0.66, 0]
  perspective: {fovy: 20.5}

lights:
  - {type: environment, shadows: true, rotate: -15, intensity: 0.62}
  - {type: spot, position: [-7, 7, 4], direction: [7.2, -7, -4], angle: 27, inner_angle: 6,
     color: "#ffe9d0", intensity: 210, shadows: true, softness: 4}

materials:
  plaster: {shading: pbr, color: "#e2dcd2", roughness: 0.85}
  gold: {shading: pbr, color: "#ffd98f", metallic: 1, roughness: 0.17}
  brushed: {shading: pbr, color: "#d9dde3", metallic: 1, roughness: 0.3, anisotropy: 0.8}
  paint: {shading: pbr, color: "#9c0f18", metallic: 0.5, roughness: 0.42, clearcoat: 1}
  enamel: {shading: pbr, color: "#101a33", roughness: 0.5, clearcoat: 1}
  velvet: {shading: pbr, color: "#08323f", roughness: 1, sheen: "#5fb9c8", sheen_roughness: 0.55}
  pearl: {shading: pbr, color: "#f3ece4", metallic: 0.5, roughness: 0.22, iridescence: 1}
  glass: {shading: pbr, color: 1, roughness: 0, transmission: 1, thickness: 0.95}
  amber: {shading: pbr, color: 1, roughness: 0.1, transmission: 1, thickness: 0.9,
          attenuation_color: "#ffa530", attenuation_distance: 0.6}

objects:
  - {name: floor, shape: plane, scale: 200,
     material: {shading: pbr, color: "#77767a", roughness: 0.8}}

  - {name: plinth, shape: cylinder, segments: 192, material: plaster,
     translate: [0, 0.14, -0.5], scale: [2.1, 0.28, 2.1]}

  # Children are placed in their parent's frame, so the ring and its bearing share one centre.
  - name: trophy
    translate: [0, 1.16, -0.5]
    rotate: {yaw: -22}
    children:
      - {name: ring, shape: torus, segments: 160, material: gold, rotate: {pitch: 80}, scale: 1.78}
      - {name: bearing, shape: sphere, segments: 96, material: enamel, scale: 0.62}

  - {name: ball, shape: sphere, segments: 128, material: paint,
     translate: [1.9, 0.58, 0.1], scale: 1.16}
  - {name: cushion, shape: torus, segments: 128, material: velvet,
     translate: [-2.1, 0.21, 0.25], scale: 1.45}
  - {name: pearl, shape: sphere, segments: 96, material: pearl,
     translate: [-2.1, 0.56, 0.25], scale: 0.78}
  - {name: spire, shape: cone, segments: 192, material: brushed,
     translate: [-1.85, 0.8, -1.8], scale: [1.15, 1.6, 1.15]}
  - {name: lens, shape: sphere, segments: 128, material: glass,
     translate: [-0.55, 0.38, 1.6], scale: 0.76}
  - {name: drop, shape: sphere, segments: 96, material: amber,
     translate: [0.95, 0.25, 1.6], scale: 0.5}
  - {name: cone, shape: cone, segments: 128, material: plaster,
     translate: [2.1, 0.7, -2.1], scale: [1, 1.4, 1]}
