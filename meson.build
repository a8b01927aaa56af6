project(
  'rasterizer',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>=0.62',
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
  # Lets sqrt be one instruction; it changes no result.
  '-fno-math-errno',
  language: 'c',
)

# A fused multiply-add rounds once where a * b + c rounds twice, so it would change pixels. Given
# to each target, because there it comes after the user's CFLAGS.
exact_args = ['-ffp-contract=off']

public_includes = include_directories('include')
includes = [public_includes, include_directories('rasterizer')]

subdir('rasterizer')
if not meson.is_subproject()
  subdir('tests')
endif
