/* Names, vectors and matrices as text for people. */
#ifndef RZ_INSPECT_TEXT_H
#define RZ_INSPECT_TEXT_H

#include <stdio.h>

#include <rasterizer/math.h>

/* A name from a file, with '?' for control characters, and cut short if it is absurdly long. */
void print_name(FILE *out, const char *name);

/* "[1, 2.5, 3]", as a scene file would have it. */
void print_list(FILE *out, const double *numbers, size_t count);
void print_vec3(FILE *out, rz_vec3 v);

/* A label, up to four numbers in columns, a remark and the end of the line. */
void print_row(FILE *out, const char *label, const double *numbers, size_t count,
               const char *remark);
void print_vec3_row(FILE *out, const char *label, rz_vec3 v, const char *remark);
void print_vec4_row(FILE *out, const char *label, rz_vec4 v, const char *remark);
void print_matrix(FILE *out, const rz_mat4 *m);

/* The ending of a regular noun. */
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
