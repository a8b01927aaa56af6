# One library for each instruction set.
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
lane_libraries = []
foreach name, flags : lane_builds
  is_vector = name != 'scalar'
  lane_args += {
    name: exact_args + flags + lane_flags
          + (is_vector ? ['-DRZ_LANES_VECTOR', '-DRZ_LANES_' + name.to_upper()] : []),
  }
  lane_libraries += static_library(
    'pipeline-' + name,
    lane_sources + (is_vector ? vector_sources : plain_sources),
    # As one unit, the intrinsics' huge headers are read once and the stages can be inlined.
    c_args: lane_args[name] + (is_vector ? ['-DRZ_LANES_ONE_UNIT'] : []),
    override_options: is_vector ? ['unity=on', 'unity_size=1000'] : [],
    include_directories: includes,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach
