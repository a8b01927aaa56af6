core_sources += files(
  'clip.c',
  'frame/draw.c',
  'frame/extent.c',
  'frame/fans.c',
  'frame/frame.c',
  'frame/isa.c',
  'frame/layers.c',
  'frame/lights.c',
  'frame/pass.c',
  'frame/renderer.c',
  'frame/shadow_maps.c',
  'frame/slabs.c',
  'frame/volume.c',
  'frame/waves.c',
  'frame/work.c',
)

# These are written over the lane types, and compiled once for each instruction set.
lane_sources = files(
  'bin.c',
  'blend.c',
  'classify.c',
  'cull.c',
  'divide.c',
  'export.c',
  'farthest.c',
  'fragments.c',
  'interpolate.c',
  'mask.c',
  'normals.c',
  'paint_flat.c',
  'pipeline.c',
  'rasterize.c',
  'rasterize_small.c',
  'resolve.c',
  'setup.c',
  'shade.c',
  'shading/environment.c',
  'shading/lighting.c',
  'shading/material.c',
  'shading/overdraw.c',
  'shading/shadow.c',
  'shading/show.c',
  'shading/texture.c',
  'stroke.c',
  'tile.c',
  'transform.c',
  'viewport.c',
  'visible.c',
)

lane_builds = {'scalar': []}
if host_machine.cpu_family() == 'x86_64'
  bit_tricks = ['-mbmi', '-mbmi2', '-mpopcnt']
  lane_builds += {
    'sse2': [],
    'avx2': ['-mavx2'] + bit_tricks,
    'avx512': ['-mavx512f', '-mavx512dq', '-mavx512vl', '-mavx512bw'] + bit_tricks,
  }
elif host_machine.cpu_family() == 'aarch64'
  lane_builds += {'neon': []}
endif

# Integers wrap, which twice_area() counts on and idle lanes do anyway. Records are read as floats
# whatever they hold.
lane_flags = ['-fwrapv', '-fno-strict-aliasing']
# Masks take & and |, also where they are plain truth values.
lane_flags += cc.get_supported_arguments('-Wno-bitwise-instead-of-logical')
lane_args = {}
foreach name, flags : lane_builds
  lane_args += {
    name: exact_args + flags + lane_flags
          + (name == 'scalar' ? [] : ['-DRZ_LANES_VECTOR', '-DRZ_LANES_' + name.to_upper()]),
  }
  lane_libraries += static_library(
    'pipeline-' + name,
    lane_sources + (name == 'scalar' ? files('observe_geometry.c', 'observe_tile.c', 'observe_watch.c') : []),
    c_args: lane_args[name],
    # As one unit, the intrinsics' huge headers are read once and the stages can be inlined.
    override_options: name == 'scalar' ? [] : ['unity=on', 'unity_size=100'],
    include_directories: includes,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach
