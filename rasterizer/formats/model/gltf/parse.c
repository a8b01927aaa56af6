/* From a glTF file's text to jansson's values. jansson's own parser is not used: when an allocation
 * fails it drops a character and goes on, which gives a wrong model or a failed assertion. */
#include <math.h>
#include <string.h>

#include "formats/model/gltf/gltf.h"
#include "formats/scene/fields.h"

/* Each of these returns NULL after reporting why. */
static json_t *convert(const rz_value *value, rz_error *error);

static json_t *allocated(json_t *json, rz_error *error)
{
    if (!json)
        (void)rz_fail_memory(error);
    return json;
}

static json_t *convert_word(const rz_value *word, rz_error *error)
{
    if (strcmp(word->text, "null") == 0)
        return json_null();
    if (strcmp(word->text, "true") == 0 || strcmp(word->text, "false") == 0)
        return json_boolean(word->text[0] == 't');
    double number;
    if (!rz_value_number(word, &number)) {
        (void)rz_reject(error, word, "JSON needs a number here, not %.40s", word->text);
        return NULL;
    }
    /* jansson holds no infinity or NaN. As text, one is refused only where a number is read. */
    return allocated(isfinite(number) ? json_real(number) : json_string_nocheck(word->text), error);
}

static bool add_item(json_t *json, const rz_value *value, size_t index, rz_error *error)
{
    bool is_map = value->kind == RZ_VALUE_MAP;
    json_t *item = convert(is_map ? rz_value_at(value, index) : value->items[index], error);
    if (!item)
        return false;
    int failed = is_map ? json_object_set_new_nocheck(json, rz_key_at(value, index)->text, item)
                        : json_array_append_new(json, item);
    return !failed || rz_fail_memory(error);
}

static json_t *convert(const rz_value *value, rz_error *error)
{
    if (value->kind == RZ_VALUE_WORD)
        return convert_word(value, error);
    if (value->kind == RZ_VALUE_STRING)
        return allocated(json_string_nocheck(value->text), error);
    json_t *json = allocated(value->kind == RZ_VALUE_MAP ? json_object() : json_array(), error);
    for (size_t i = 0; json && i < value->count; i++)
        if (!add_item(json, value, i, error)) {
            json_decref(json);
            return NULL;
        }
    return json;
}

bool rz_gltf_parse(rz_gltf *gltf, rz_bytes text)
{
    if (text.size >= 3 && memcmp(text.data, "\xef\xbb\xbf", 3) == 0)
        text = (rz_bytes){text.data + 3, text.size - 3};
    while (text.size > 0 && text.data[text.size - 1] == 0) /* padding that should be spaces */
        text.size--;
    rz_error *error = gltf->reader->error;
    rz_arena arena = {0};
    rz_document document = {gltf->path, (const char *)text.data, text.size, .is_file = true,
                            .is_lenient = true};
    if (text.data[text.size] != 0) /* the next chunk follows */
        document.text = rz_arena_text(&arena, document.text, text.size);
    if (!document.text) {
        rz_arena_release(&arena);
        return rz_fail_memory(error);
    }
    const rz_value *root = rz_parse_json(&document, &arena, error);
    gltf->root = root ? convert(root, error) : NULL;
    rz_arena_release(&arena);
    return gltf->root != NULL;
}
