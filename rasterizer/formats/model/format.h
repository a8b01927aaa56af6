/* What a model format provides. To add one, define an rz_model_format beside its reader, declare it
 * below, and list it in formats.c. */
#ifndef RZ_FORMATS_MODEL_FORMAT_H
#define RZ_FORMATS_MODEL_FORMAT_H

#include "formats/io/file.h"

/* How strongly a file's contents suggest a format. The strongest match wins. */
typedef enum rz_match {
    RZ_MATCH_NONE,
    RZ_MATCH_COMMON_WORD, /* it begins with a keyword that could begin other text too */
    RZ_MATCH_KEYWORD,     /* it has a keyword of the format's own */
    RZ_MATCH_SIZE,        /* it is exactly as long as its header says */
    RZ_MATCH_SIGNATURE,   /* it begins with the format's magic number */
} rz_match;

typedef struct rz_model_format {
    const char *name;
    const char *const *extensions;              /* in lower case, with no dot, and then NULL */
    rz_match (*recognize)(const rz_file *file); /* may be NULL */
    /* Returns NULL on failure, and may re-encode the file. */
    rz_graph *(*read)(rz_reader *reader, rz_file *file);

    bool z_up;            /* its files usually have z up, not y */
    bool has_free_header; /* its binary files begin with any text that their writer likes */
    bool is_archive;      /* it holds a model of another format */
    bool is_package;      /* it is a ZIP archive that only its own reader understands */
    bool may_be_zipped;   /* a ZIP archive that holds one keeps the extension */
    bool is_converted;    /* by Assimp */
} rz_model_format;

extern const rz_model_format rz_obj_format, rz_stl_format, rz_ply_format;
extern const rz_model_format rz_gltf_format, rz_glb_format, rz_3mf_format, rz_zip_format;
extern const rz_model_format rz_assimp_format, rz_amf_format;

#endif
