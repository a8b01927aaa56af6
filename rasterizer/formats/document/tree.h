/* Building a tree of values from a parser's events. It refuses repeated keys and deep nesting, and
 * carries out YAML's merge key, `<<`. */
#ifndef RZ_FORMATS_DOCUMENT_TREE_H
#define RZ_FORMATS_DOCUMENT_TREE_H

#include "formats/document/value.h"

/* An object and its `children` are two levels, and the deepest object has a few inside it. */
enum { RZ_MAX_TREE_DEPTH = 2 * RZ_MAX_NESTING + 8 };

typedef struct rz_tree {
    rz_arena *arena;
    rz_error *error;
    bool is_generated; /* see rz_document */

    /* The lists and maps that have not ended, and the items that they have so far. */
    struct rz_open_value {
        rz_value *value;
        size_t first;
    } open[RZ_MAX_TREE_DEPTH];
    int depth;
    const rz_value **items;
    size_t item_count, item_capacity;
    size_t merged;
} rz_tree;

/* These two return the new value, or NULL on failure. */
rz_value *rz_tree_scalar(rz_tree *tree, rz_value_kind kind, rz_place place, const char *text,
                         size_t length);
const rz_value *rz_tree_begin(rz_tree *tree, rz_value_kind kind, rz_place place);
bool rz_tree_end(rz_tree *tree);
bool rz_tree_alias(rz_tree *tree, const rz_value *value, rz_place place);

/* Frees the working memory. Returns the root if there is one and parsing `succeeded`. */
const rz_value *rz_tree_finish(rz_tree *tree, bool succeeded);

/* For anything that nests too deeply. Returns false. */
bool rz_fail_nesting(rz_error *error, rz_place place);

#endif
