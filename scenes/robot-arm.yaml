# Nested frames: each joint turns in its parent's frame, and carries all that hangs from it.
# For a smooth film, add:  --set animation.frames=61 --set animation.fps=30
version: 1
image: {size: [480, 360]}
animation: {frames: 5, fps: 2}
lights:
  - {type: environment, intensity: 0.5}
  - {type: directional, direction: [1, -2.5, -1.6], intensity: 0.7, shadows: true}
materials:
  paint: {color: "#f39c2c", shininess: 60}
  steel: {color: "#aab4c2", specular: 0.6}
objects:
  - {name: floor, shape: cylinder, translate: [0, -0.05, 0], scale: [4.4, 0.1, 4.4], material: {color: "#5c677d"}}
  - name: base
    material: paint
    keys: [{time: 0, rotate: {yaw: 20}}, {time: 2, rotate: {yaw: 170}}]
    children:
      - {shape: cylinder, translate: [0, 0.2, 0], scale: [1, 0.4, 1]}
      - name: shoulder
        translate: [0, 0.55, 0]
        keys: [{time: 0, rotate: {roll: -25}}, {time: 1, rotate: {roll: 15}}, {time: 2, rotate: {roll: -40}}]
        children:
          - &joint {shape: cylinder, rotate: {pitch: 90}, scale: [0.48, 0.44, 0.48], material: steel}
          - {shape: cube, translate: [0, 0.7, 0], scale: [0.3, 1.4, 0.3]}
          - name: elbow
            translate: [0, 1.4, 0]
            keys: [{time: 0, rotate: {roll: -70}}, {time: 1, rotate: {roll: -100}}, {time: 2, rotate: {roll: -90}}]
            children:
              - *joint
              - {shape: cube, translate: [0, 0.5, 0], scale: [0.22, 1, 0.22]}
              - name: hand
                translate: [0, 1, 0]
                material: steel
                keys: [{time: 0, rotate: {yaw: 0}}, {time: 2, rotate: {yaw: 90}}]
                children:
                  - {shape: cube, scale: [0.5, 0.1, 0.26]}
                  - {shape: cube, translate: [0.21, 0.2, 0], scale: [0.07, 0.36, 0.2]}
                  - {shape: cube, translate: [-0.21, 0.2, 0], scale: [0.07, 0.36, 0.2]}
                  - {shape: sphere, translate: [0, 0.3, 0], scale: 0.35, material: {color: "#4aa3df"}}
