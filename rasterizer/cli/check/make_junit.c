/* JUnit XML, which CI services show as a list of tests: one for each still and each frame. */
#include "cli/check/summary.h"

static void add_attribute(rz_page *xml, const char *name, const char *value)
{
    rz_page_markup(xml, " %s=\"", name);
    rz_page_text(xml, value);
    rz_page_markup(xml, "\"");
}

static void add_fault(rz_page *xml, const description *a, outcome kind)
{
    const char *tag = kind == BROKEN ? "error" : "failure";
    rz_page_markup(xml, "      <%s type=\"%s\"", tag, outcome_name(kind));
    add_attribute(xml, "message", a->lines[0]);
    rz_page_markup(xml, ">");
    for (int i = 0; i < a->count; i++) {
        rz_page_text(xml, a->lines[i]);
        rz_page_markup(xml, "\n");
    }
    rz_page_markup(xml, "</%s>\n", tag);
}

static void add_case(rz_page *xml, const suite *s, const test_case *test, int frame)
{
    const result *r = result_of(test, frame);
    char name[LONG_PATH];
    rz_page_markup(xml, "    <testcase classname=\"golden\" time=\"%.3f\"", r->ms / 1000);
    add_attribute(xml, "name", frame_name(test, test->name, frame, name));
    add_attribute(xml, "file", test->path);
    if (r->outcome < MISSING) {
        rz_page_markup(xml, "/>\n");
        return;
    }
    description a;
    describe_result(s, test, frame, &a);
    rz_page_markup(xml, ">\n");
    add_fault(xml, &a, r->outcome);
    rz_page_markup(xml, "    </testcase>\n");
}

static void open_element(rz_page *xml, const char *opening, const suite *s)
{
    size_t total = 0;
    for (outcome which = 0; which < OUTCOMES; which++)
        total += count_outcome(s, which);
    rz_page_markup(xml,
                   "%s name=\"rasterizer %s\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n",
                   opening, s->command, total, count_outcome(s, FAILED) + count_outcome(s, MISSING),
                   count_outcome(s, BROKEN));
}

bool make_junit(const suite *s, rz_page *xml, rz_error *error)
{
    rz_page_markup(xml, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    open_element(xml, "<testsuites", s);
    open_element(xml, "  <testsuite", s);
    for (size_t i = 0; i < s->test_count; i++)
        for (int frame = s->tests[i].first; frame < s->tests[i].end; frame++)
            add_case(xml, s, &s->tests[i], frame);
    rz_page_markup(xml, "  </testsuite>\n</testsuites>\n");
    return rz_page_finish(xml, error);
}
