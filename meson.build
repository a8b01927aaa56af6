project(
  'rasterizer',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>=0.63',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DRZ_VERSION="@0@"'.format(meson.project_version()),
  '-Wshadow',
  '-Wvla',
  '-Wstrict-prototypes',
  '-Wmissing-prototypes',
  language: 'c',
)

# The same pixels whatever the user's CFLAGS: these are given to each target, where they come last.
exact_args = [
  # Keeps sums in their order, and NaN and infinity meaningful.
  '-fno-fast-math',
  # A fused multiply-add rounds once where a * b + c rounds twice.
  '-ffp-contract=off',
  # At link time our arithmetic could be inlined into code that is compiled under other rules.
  '-fno-lto',
  # Lets sqrt be one instruction; it changes no result.
  '-fno-math-errno',
]
# GCC 12's vectoriser changes results: it fuses alternating sums and differences in spite of
# -ffp-contract=off, and drops the rounding from (double)(float)x. The lanes do not need it.
exact_args += cc.get_id() == 'gcc' ? ['-fno-tree-loop-vectorize', '-fno-tree-slp-vectorize'] : []
# Clang remarks on a flag that overrides another, which here is the point.
exact_args += cc.get_id() != 'clang' ? [] : cc.first_supported_argument(
  '-Wno-overriding-option', '-Wno-overriding-t-option')

public_includes = include_directories('include')
includes = [public_includes, include_directories('rasterizer')]

subdir('rasterizer')
if not meson.is_subproject() and not get_option('python')
  subdir('tests')
endif
