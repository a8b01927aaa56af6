# A glTF with all five maps, and a GLB with an embedded JPEG under a texture transform.
version: 1
image: {size: [256, 160]}
objects:
  - model: models/crate.gltf
  - {model: models/crate.glb, translate: [1.5, 0, -0.3]}
