/* Cutting polygons into triangles. */
#ifndef RZ_SCENE_MESH_TRIANGULATE_H
#define RZ_SCENE_MESH_TRIANGULATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Cuts a polygon of `count` >= 3 corners, concave or not quite flat, into count - 2 triangles of
 * the same winding. Corner i is at positions[3 * corners[i]]. `triangles` receives corner numbers
 * (0 to count - 1), three to a triangle. False only if memory runs out. */
bool rz_triangulate(const double *positions, const uint32_t *corners, size_t count,
                    uint32_t *triangles);

#endif
