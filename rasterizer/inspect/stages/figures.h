/* The page's figures, and the numbers that go with them. */
#ifndef RZ_INSPECT_STAGES_FIGURES_H
#define RZ_INSPECT_STAGES_FIGURES_H

#include "inspect/page.h"
#include "inspect/stages/layout.h"
#include "inspect/stages/sketch.h"

/* Each picture goes into the page as soon as it is drawn, as <img id="picture-NAME">. */
typedef struct rz_figures {
    const rz_record *record;
    rz_layout layout;
    rz_page *page;
    json_t *overlays; /* by the picture's name: the labels that are written over it */
    rz_error *error;
} rz_figures;

bool rz_figures_add(rz_figures *figures, const char *name, const rz_image *image, bool opaque);
bool rz_figures_add_sketch(rz_figures *figures, const char *name, const rz_sketch *sketch,
                           const rz_framing *framing);

/* Object, world, eye, clip and normalised space, each from three sides. */
bool rz_add_space_figures(rz_figures *figures);

/* The viewport, overdraw, the z-buffer, the image, and the data shown for the pixel under the
 * pointer. */
bool rz_add_screen_figures(rz_figures *figures);

/* The matrices, counts and names that the page's script shows. NULL if memory runs out. */
json_t *rz_stages_facts(const rz_figures *figures);

#endif
