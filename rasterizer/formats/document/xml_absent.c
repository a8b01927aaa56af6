/* Stands in for xml.c in a build without expat. */
#include "formats/document/xml.h"
#include "formats/io/library.h"

bool rz_parse_xml(rz_reader *reader, rz_file *file, const rz_xml_handler *handler)
{
    (void)handler;
    return rz_load_library(&rz_expat_library, NULL, file->path, reader->error);
}
