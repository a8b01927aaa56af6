/* The whole public API. */
#ifndef RASTERIZER_RASTERIZER_H
#define RASTERIZER_RASTERIZER_H

#include <rasterizer/base.h>
#include <rasterizer/build.h>
#include <rasterizer/compare.h>
#include <rasterizer/edit.h>
#include <rasterizer/image.h>
#include <rasterizer/math.h>
#include <rasterizer/observe.h>
#include <rasterizer/render.h>
#include <rasterizer/scene.h>
#include <rasterizer/shader.h>

#endif
