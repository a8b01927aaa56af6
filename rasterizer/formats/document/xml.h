/* XML as a stream of elements, through expat. Text between them is ignored. */
#ifndef RZ_FORMATS_DOCUMENT_XML_H
#define RZ_FORMATS_DOCUMENT_XML_H

#include "formats/io/file.h"
#include "formats/io/word.h"

typedef struct rz_xml_element {
    rz_word namespace; /* a URI, or empty */
    const char *name;
    const char *const *attributes; /* each name and then its value, until NULL */
} rz_xml_element;

/* A function that fails sets the reader's error, and the file and line are put before it. */
typedef struct rz_xml_handler {
    bool (*open)(void *context, const rz_xml_element *element);
    bool (*close)(void *context); /* may be NULL */
    void *context;
} rz_xml_handler;

/* A document type is refused, so there are no entities to expand or to fetch. */
bool rz_parse_xml(rz_reader *reader, rz_file *file, const rz_xml_handler *handler);

/* Stands between a namespace and a name. */
#define RZ_XML_SEPARATOR "\n"

/* NULL if it is absent. */
static inline const char *rz_xml_attribute(const rz_xml_element *element, const char *name)
{
    for (const char *const *pair = element->attributes; *pair; pair += 2)
        if (pair[0][0] == name[0] && strcmp(pair[0], name) == 0)
            return pair[1];
    return NULL;
}

static inline bool rz_xml_attribute_is(const rz_xml_element *element, const char *name,
                                       const char *value)
{
    const char *text = rz_xml_attribute(element, name);
    return text && strcmp(text, value) == 0;
}

#endif
