/* Building a self-contained HTML page, or an XML file, in memory.
 *
 * A page's markup, styles and scripts are files in the source tree, which embed.py joins into one
 * array. Markers such as {{data}} show where the program's own part goes:
 *
 *     extern const unsigned char rz_report_html[];
 *     rz_page page = rz_page_from(rz_report_html);
 *     rz_page_seek(&page, "{{data}}");
 *     rz_page_json(&page, data);
 *     return rz_page_finish(&page, error);
 *
 * Running out of memory is remembered, and reported by rz_page_finish. */
#ifndef RZ_INSPECT_PAGE_H
#define RZ_INSPECT_PAGE_H

#include <jansson.h>

#include "base/error.h"

/* A zeroed page is empty, and has no template. */
typedef struct rz_page {
    char *text; /* NULL until something is added; then it has a terminator */
    size_t length, capacity;
    const char *rest; /* the part of the template that is still to be copied */
    bool failed;
} rz_page;

rz_page rz_page_from(const unsigned char *embedded);

/* Copies the template up to the next `marker`, and skips that. */
void rz_page_seek(rz_page *page, const char *marker);

/* Adds markup as it is, so never a user's text. */
RZ_PRINTF(2, 3) void rz_page_markup(rz_page *page, const char *format, ...);

/* Adds text that stays text in an element or a quoted attribute, in HTML and XML alike. Broken
 * UTF-8 and control characters other than the line feed become '?'. */
void rz_page_text(rz_page *page, const char *text);

/* Adds JSON that no string in it can break out of, for <script type="application/json">.
 * NULL, which is how jansson says that memory ran out, fails the page. */
void rz_page_json(rz_page *page, const json_t *value);

/* Adds "data:image/png;base64,..." for the bytes of a PNG file. */
void rz_page_png_uri(rz_page *page, const uint8_t *png, size_t size);

/* Copies the rest of the template. Fails if memory ran out at any step. */
bool rz_page_finish(rz_page *page, rz_error *error);

/* Frees the text and leaves the page empty. */
void rz_page_release(rz_page *page);

#endif
