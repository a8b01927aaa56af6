#include "inspect/text.h"

#include "base/error.h"
#include "math/vector.h"

enum { COLUMN_WIDTH = 13 };

void print_name(FILE *out, const char *name)
{
    char text[1024];
    snprintf(text, sizeof text, "%s", name ? name : "(no name)");
    rz_make_printable(text);
    fputs(text, out);
}

/* Rounding noise is of no use to a reader: 1e-17 beside 1 is 0, and so is -0. */
static double tidy(const double *numbers, size_t count, size_t index)
{
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = rz_max(fabs(numbers[i]), largest);
    return fabs(numbers[index]) < 1e-14 * largest ? 0 : numbers[index] + 0.0;
}

/* Six significant digits, or ten for a large number such as a map coordinate, so that its fraction
 * still shows. */
static int digits_for(double number)
{
    return fabs(number) >= 1e4 && fabs(number) < 1e10 ? 10 : 6;
}

void print_list(FILE *out, const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fprintf(out, "%s%.*g", i ? ", " : "[", digits_for(numbers[i]), tidy(numbers, count, i));
    fputc(']', out);
}

void print_vec3(FILE *out, rz_vec3 v)
{
    print_list(out, (double[]){v.x, v.y, v.z}, 3);
}

void print_row(FILE *out, const char *label, const double *numbers, size_t count,
               const char *remark)
{
    fprintf(out, "  %-6s", label);
    for (size_t i = 0; i < count; i++)
        fprintf(out, " %*.*g", COLUMN_WIDTH - 1, digits_for(numbers[i]), tidy(numbers, count, i));
    if (remark)
        fprintf(out, "%*s   %s", (int)(4 - count) * COLUMN_WIDTH, "", remark);
    fputc('\n', out);
}

void print_vec3_row(FILE *out, const char *label, rz_vec3 v, const char *remark)
{
    print_row(out, label, (double[]){v.x, v.y, v.z}, 3, remark);
}

void print_vec4_row(FILE *out, const char *label, rz_vec4 v, const char *remark)
{
    print_row(out, label, (double[]){v.x, v.y, v.z, v.w}, 4, remark);
}

void print_matrix(FILE *out, const rz_mat4 *m)
{
    for (int row = 0; row < 4; row++)
        print_row(out, "", m->m[row], 4, NULL);
}
