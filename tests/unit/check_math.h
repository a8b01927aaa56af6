/* Assertions on vectors and matrices. The wanted value is given as its numbers, row by row. */
#ifndef RZ_TESTS_CHECK_MATH_H
#define RZ_TESTS_CHECK_MATH_H

#include "check.h"

#include "math/vector.h"

#define assert_vec3(got, tolerance, ...) \
    check_vec3(got, (rz_vec3){__VA_ARGS__}, tolerance, #got, __FILE__, __LINE__)
#define assert_mat4(got, tolerance, ...) \
    check_mat4(got, (rz_mat4){{__VA_ARGS__}}, tolerance, #got, __FILE__, __LINE__)
#define assert_same_mat4(got, wanted, tolerance) \
    check_mat4(got, wanted, tolerance, #got, __FILE__, __LINE__)

static inline void check_vec3(rz_vec3 got, rz_vec3 wanted, double tolerance, const char *what,
                              const char *file, int line)
{
    check_near(got.x, wanted.x, tolerance, what, file, line);
    check_near(got.y, wanted.y, tolerance, what, file, line);
    check_near(got.z, wanted.z, tolerance, what, file, line);
}

static inline void check_mat4(rz_mat4 got, rz_mat4 wanted, double tolerance, const char *what,
                              const char *file, int line)
{
    for (int r = 0; r < 4; r++)
        for (int c = 0; c < 4; c++)
            check_near(got.m[r][c], wanted.m[r][c], tolerance, what, file, line);
}

/* Through a matrix and the divide by w. */
static inline rz_vec3 projected(rz_mat4 m, rz_vec3 p)
{
    rz_vec4 clip = rz_mat4_apply(&m, rz_point(p));
    return rz_scale(rz_xyz(clip), 1 / clip.w);
}

static inline rz_vec3 random_vec3(uint64_t *seed, double reach)
{
    double x = random_between(seed, -reach, reach), y = random_between(seed, -reach, reach);
    return (rz_vec3){x, y, random_between(seed, -reach, reach)};
}

#endif
