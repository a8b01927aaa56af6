# An OBJ with its MTL: a texture, a normal map, a highlight and a see-through screen.
version: 1
image: {size: [160, 160]}
objects:
  - model: models/house.obj
