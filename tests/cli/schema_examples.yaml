# Small scenes for test_schema.py. Together they use every key of the scene file. Each is merged
# over `objects: []`.
- {$schema: scene.schema.json, version: 1, clip_planes: [[1, 1, 0, 5]]}
- image: {size: [8, 8], samples: 1, background: red, gamma: srgb, tonemap: none, exposure: 0}
- image: {depth_buffer: 16, quality: good, ground: true, edges: true}
- image: {edges: {angle: 20, color: red, width: 2}}
- animation: {frames: 2, fps: 30}
- check: {tolerance: 1, max_pixels: 1, ignore: [[0, 0, 1, 1]], perceptual: 0.1, flip: 0.01}
- views: [{viewport: [0, 0, 4, 4], camera: {}}]

- camera: {eye: [1, 2, 3], target: [0, 0, 0], up: [0, 1, 1], shift: [0, 0], convention: opengl}
- camera: {normal: [1, 0, 1], stereo: {separation: 0.1, focus: 3}}
- camera: {rotate: {yaw: 10}}
- camera: {orbit: {azimuth: 10, elevation: 10, distance: 3}}
- camera: {view: &identity [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]], axes: opengl}
- {camera: {from: lens}, objects: [{model: camera.gltf}]}
- camera: {perspective: {fovy: 40, aspect: 1, near: 1, far: 9}}
- camera: {frustum: &box {left: -1, right: 1, bottom: -1, top: 1, near: 1, far: 9}}
- camera: {intrinsics: {fx: 9, fy: 9, cx: 4, cy: 4, near: 1, far: 9}}
- camera: {ortho: *box}
- camera: {ortho: {height: 2}}
- camera: {oblique: {<<: *box, theta: 60, phi: 60, plane: 2, widen: true}}
- camera: {oblique: {height: 2, preset: cabinet}}
- camera: {projection: *identity}
- camera: {keys: [{time: 0, eye: [1, 2, 3], target: [0, 0, 0], up: [0, 1, 1]}]}
- camera: {keys: [{time: 0, normal: [1, 0, 1]}]}
- camera: {keys: [{time: 0, rotate: {yaw: 10}}]}
- camera: {keys: [{time: 0, orbit: {azimuth: 10}}]}
- camera: {axes: opencv, keys: [{time: 0, view: *identity, intrinsics: {fx: 9, fy: 9, cx: 1, cy: 1}}]}

- objects: [{name: a, shape: grid, segments: 4, normals: given, material: {}, children: []}]
- objects: [{casts_shadows: false, visible: false}]
- objects: [{shape: cube, normals: smooth, crease: 30}]
- objects: [{model: camera.gltf, animation: none}]
- objects: [{model: camera.gltf, variant: 0, scene: 0, model_lights: false, override: {}}]
- objects: [{translate: [1, 2, 3], scale: 2, rotate: {axis: [1, 1, 0], angle: 10}}]
- objects: [{rotate: {quaternion: [0, 0, 1, 1]}}]
- objects: [{rotate: {yaw: 1, pitch: 2, roll: 3}}]
- objects: [{rotate: {euler: [1, 2, 3], order: xyz}}]
- objects: [{matrix: *identity}]
- objects: [{keys: [{time: 0, translate: [1, 2, 3], rotate: {yaw: 10}, scale: [1, 2, 3]}]}]
- objects: [{keys: [{time: 0, matrix: *identity}]}]
- objects:
    - mesh:
        positions: &three [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
        normals: *three
        uvs: [[0, 0], [1, 0], [0, 1]]
        colors: [red, "#0f0", [0, 0, 1]]
- objects:
    - mesh: {positions: *three, triangles: [[0, 1, 2]], polygons: [[0, 1, 2]], lines: [[0, 1]],
             points: [0]}

- materials:
    a: {shading: phong, color: [1, 0, 0], specular: 0.5, shininess: 9, metallic: 0, roughness: 1,
        emissive: black, opacity: 1, alpha: opaque, cutoff: 0.5, cull: none, wireframe: false,
        line_width: 1, point_size: 1, filter: nearest, wrap: clamp}
- materials: {a: {texture: texel.png, normal_map: texel.png}}
- materials:
    a: {shading: pbr, depth_offset: 1, clearcoat: 1, clearcoat_roughness: 0.1, sheen: red,
        clearcoat_normal_scale: 2, sheen_roughness: 0.5, transmission: 1, ior: 1.3, thickness: 1,
        attenuation_color: red, attenuation_distance: 2, iridescence: 1, iridescence_ior: 1.2,
        iridescence_thickness_min: 50, iridescence_thickness_max: 500, anisotropy: 1,
        anisotropy_rotation: 30, specular_strength: 0.5, specular_color: red}
- materials:
    a: {vertex: null, fragment: null, attributes: {place: position},
        uniforms: {gain: 2, map: {texture: texel.png, filter: nearest, wrap: clamp, gamma: none}}}
- materials: {a: {roughness_map: texel.png, occlusion_map: texel.png}}
- materials: {a: {emissive_map: texel.png, glossiness_map: texel.png}}
- materials: {a: {clearcoat_map: texel.png, clearcoat_roughness_map: texel.png}}
- materials: {a: {clearcoat_normal_map: texel.png, anisotropy_map: texel.png}}
- materials: {a: {sheen_map: texel.png, sheen_roughness_map: texel.png}}
- materials: {a: {transmission_map: texel.png, thickness_map: texel.png}}
- materials: {a: {iridescence_map: texel.png, iridescence_thickness_map: texel.png}}
- materials: {a: {specular_strength_map: texel.png, specular_color_map: texel.png}}

- lights: [{type: spot, color: red, intensity: 1, position: [1, 2, 3], direction: [0, -1, -1],
            angle: 40, inner_angle: 0, shadows: false, softness: 2}]
- lights: [{type: point, position: [1, 2, 3]}]
- lights: [{type: directional, direction: [0, -1, -1]}]
- lights: [{type: ambient}]
- lights: [{type: environment}]
- lights: [{type: environment, image: texel.png, rotate: 90, shadows: true}]
