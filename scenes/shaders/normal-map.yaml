# A smooth ball that is lit as if it had studs. Its outline shows that it has none.
version: 2
image: {size: [400, 300]}
objects:
  - shape: sphere
    material:
      fragment: normal-map.frag
      uniforms: {bumps: {texture: stud.png, gamma: none}}  # directions, and not colours
