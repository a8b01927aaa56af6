#include "inspect/trace/steps.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum { MOST_STEPS = 100000 };

static bool holds_nan(const rz_step_event *step)
{
    for (int i = 0; i < step->rows * step->columns; i++)
        if (isnan(step->value[i]))
            return true;
    return false;
}

const rz_step_event *find_first_nan(const shader_run *run)
{
    for (size_t i = 0; i < run->count; i++)
        if (holds_nan(&run->steps[i]))
            return &run->steps[i];
    return NULL;
}

/* Past the limit, the first NaN and a discard are still kept. */
bool add_step(shader_run *run, const rz_step_event *event)
{
    bool is_first_nan = holds_nan(event) && !run->has_nan;
    run->has_nan |= is_first_nan;
    if (run->count >= MOST_STEPS && !is_first_nan && event->kind != RZ_STEP_DISCARD) {
        run->left_out++;
        return true;
    }
    const char *name = rz_arena_text(&run->names, event->name, strlen(event->name));
    if (!name || !rz_reserve(run->steps, run->capacity, run->count + 1))
        return false;
    run->steps[run->count] = *event;
    run->steps[run->count++].name = name;
    return true;
}

void release_run(shader_run *run)
{
    free(run->steps);
    rz_arena_release(&run->names);
    *run = (shader_run){0};
}

static json_t *scalar_json(double value, rz_scalar_type type)
{
    return type == RZ_TYPE_FLOAT  ? number_json(value)
           : type == RZ_TYPE_BOOL ? json_boolean(value != 0)
                                  : json_integer((json_int_t)value);
}

static json_t *row_json(const double *values, int count, rz_scalar_type type)
{
    json_t *row = json_array();
    for (int i = 0; i < count; i++)
        row = append_json(row, scalar_json(values[i], type));
    return row;
}

static json_t *value_json(const rz_step_event *step)
{
    if (step->columns == 1)
        return step->rows == 1 ? scalar_json(step->value[0], step->type)
                               : row_json(step->value, step->rows, step->type);
    json_t *rows = json_array();
    for (int row = 0; row < step->rows; row++)
        rows = append_json(rows,
                           row_json(&step->value[row * step->columns], step->columns, step->type));
    return rows;
}

static json_t *step_json(const rz_step_event *step)
{
    return json_pack("{sI so so}", "line", (json_int_t)step->line, "name", text_json(step->name),
                     "value", value_json(step));
}

json_t *run_json(const shader_run *run)
{
    json_t *given[2] = {json_object(), json_object()}, *steps = json_array();
    const rz_step_event *nan = find_first_nan(run), *discard = NULL;
    for (size_t i = 0; i < run->count; i++) {
        const rz_step_event *step = &run->steps[i];
        if (step->kind == RZ_STEP_ASSIGNMENT)
            steps = append_json(steps, step_json(step));
        else if (step->kind == RZ_STEP_DISCARD)
            discard = step;
        else
            given[step->kind] =
                merge_json(given[step->kind], json_pack("{so}", step->name, value_json(step)));
    }
    return json_pack("{so so so so sI so so}", "shader",
                     text_json(run->count ? run->steps->path : NULL), "inputs",
                     given[RZ_STEP_INPUT], "uniforms", given[RZ_STEP_UNIFORM], "steps", steps,
                     "steps_left_out", (json_int_t)run->left_out, "first_nan",
                     nan ? step_json(nan) : json_null(), "discarded_at",
                     discard ? json_integer(discard->line) : json_null());
}
