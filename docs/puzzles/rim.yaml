# The ball should be blue, but its rim is black. docs/shaders.md finds out why.
version: 2
image: {size: [200, 200], background: white}
objects:
  - {shape: sphere, material: {fragment: rim.frag}}
