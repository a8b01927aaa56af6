#include "formats/document/xml.h"

#include <expat.h>

#include "formats/io/library.h"

typedef struct expat {
    __typeof__(XML_ParserCreateNS) *create;
    __typeof__(XML_SetUserData) *set_context;
    __typeof__(XML_SetElementHandler) *on_element;
    __typeof__(XML_SetStartDoctypeDeclHandler) *on_doctype;
    __typeof__(XML_Parse) *parse;
    __typeof__(XML_StopParser) *stop;
    __typeof__(XML_GetErrorCode) *error_code;
    __typeof__(XML_ErrorString) *error_text;
    __typeof__(XML_GetCurrentLineNumber) *line;
    __typeof__(XML_ParserFree) *destroy;
} expat;

typedef struct parser {
    expat library;
    XML_Parser handle;
    const rz_xml_handler *handler;
    const char *path;
    rz_error *error;
    bool failed;
} parser;

static void stop(parser *p)
{
    rz_error_prefix(p->error, "%s:%lu: ", p->path, (unsigned long)p->library.line(p->handle));
    p->failed = true;
    p->library.stop(p->handle, XML_FALSE);
}

static void open_element(void *context, const char *name, const char **attributes)
{
    parser *p = context;
    const char *gap = strrchr(name, *RZ_XML_SEPARATOR);
    rz_xml_element element = {
        {name, gap ? (size_t)(gap - name) : 0}, gap ? gap + 1 : name, attributes};
    if (!p->failed && !p->handler->open(p->handler->context, &element))
        stop(p);
}

static void close_element(void *context, const char *name)
{
    (void)name;
    parser *p = context;
    if (!p->failed && p->handler->close && !p->handler->close(p->handler->context))
        stop(p);
}

static void refuse_doctype(void *context, const char *name, const char *system, const char *public,
                           int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    parser *p = context;
    rz_error_set(p->error, RZ_ERROR_INPUT, "a <!DOCTYPE> is not allowed");
    stop(p);
}

/* In steps, since expat copies what it is given. */
static bool feed(parser *p, const char *text, size_t size)
{
    enum { STEP = 4 << 20 };
    errno = 0;
    for (; size > STEP; text += STEP, size -= STEP)
        if (p->library.parse(p->handle, text, STEP, XML_FALSE) != XML_STATUS_OK)
            return false;
    return p->library.parse(p->handle, text, (int)size, XML_TRUE) == XML_STATUS_OK;
}

static void explain_failure(parser *p)
{
    enum XML_Error code = p->library.error_code(p->handle);
    if (errno == ENOMEM) /* which expat can take for an unbound prefix */
        code = XML_ERROR_NO_MEMORY;
    rz_error_set(p->error, code == XML_ERROR_NO_MEMORY ? RZ_ERROR_MEMORY : RZ_ERROR_INPUT,
                 "its XML cannot be read: %s", p->library.error_text(code));
    stop(p);
}

bool rz_parse_xml(rz_reader *reader, rz_file *file, const rz_xml_handler *handler)
{
    parser p = {.handler = handler, .path = file->path, .error = reader->error};
    if (!rz_load_library(&rz_expat_library, &p.library, file->path, p.error) ||
        !rz_file_decode_text(reader, file))
        return false;
    p.handle = p.library.create("UTF-8", *RZ_XML_SEPARATOR);
    if (!p.handle)
        return rz_fail_memory(p.error);
    p.library.set_context(p.handle, &p);
    p.library.on_element(p.handle, open_element, close_element);
    p.library.on_doctype(p.handle, refuse_doctype);
    if (!feed(&p, (const char *)file->data, file->size) && !p.failed)
        explain_failure(&p);
    p.library.destroy(p.handle);
    return !p.failed;
}
