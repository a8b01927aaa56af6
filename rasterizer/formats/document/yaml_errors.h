/* libyaml's syntax errors, reworded to name the typing mistake that usually causes them. */
#ifndef RZ_FORMATS_DOCUMENT_YAML_ERRORS_H
#define RZ_FORMATS_DOCUMENT_YAML_ERRORS_H

#include <yaml.h>

#include "formats/document/tree.h"

rz_place rz_yaml_place(const rz_document *document, yaml_mark_t mark);

/* Sets the tree's error from the parser's. Returns false. */
bool rz_explain_yaml_error(const rz_document *document, const rz_tree *tree,
                           const yaml_parser_t *parser);

#endif
