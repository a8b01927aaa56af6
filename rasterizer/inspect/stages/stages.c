/* Putting the page together. */
#include "inspect/stages/stages.h"

#include "inspect/stages/figures.h"

extern const unsigned char rz_stages_html[];

static bool fill_page(const rz_record *record, rz_page *page, rz_error *error)
{
    rz_figures figures = {record, rz_lay_out(record), page, json_object(), error};
    rz_page_seek(page, "{{pictures}}");
    bool drawn = rz_add_space_figures(&figures) && rz_add_screen_figures(&figures);
    json_t *facts = drawn ? rz_stages_facts(&figures) : NULL;
    rz_page_seek(page, "{{facts}}");
    rz_page_json(page, facts);
    json_decref(facts);
    json_decref(figures.overlays);
    return drawn && rz_page_finish(page, error);
}

bool rz_make_stages(const rz_stages_request *request, rz_page *page, rz_error *error)
{
    rz_record record;
    *page = rz_page_from(rz_stages_html);
    bool made = rz_record_frame(&record, request, error) && fill_page(&record, page, error);
    rz_record_release(&record);
    return made;
}
