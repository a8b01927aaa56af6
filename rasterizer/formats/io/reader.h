/* What every file reader works with: the scene being filled, its notes and its error. */
#ifndef RZ_FORMATS_IO_READER_H
#define RZ_FORMATS_IO_READER_H

#include "base/table.h"
#include "scene/scene.h"

/* What to read of a model that offers a choice: each is a name or an index, or NULL. */
typedef struct rz_model_choices {
    const char *variant, *scene;
} rz_model_choices;

typedef struct rz_reader {
    rz_scene *scene;
    rz_pool *pool;
    rz_error *error;  /* never NULL */
    const char *root; /* nothing outside this folder is read; NULL for anywhere */

    /* Every file that was opened or mentioned, in the scene's arena, so that no output overwrites
     * one. */
    const char **inputs;
    size_t input_count, input_capacity;

    /* Only `inputs` is wanted. A reader may then skip whatever names no file, and return an empty
     * model. One that ignores this is still right, only slower. */
    bool names_only;

    /* These start zeroed. */
    rz_model_choices choices; /* for the model that is being read */
    size_t chosen_readings;   /* of models, each with its own choices */
    struct rz_zip *archive;   /* if set, named files come from it, and never from the disk */
    rz_arena scratch;
    rz_table known_inputs;
    rz_table searches;              /* where named files were found; see search.c */
    rz_table listings;              /* the names in the folders that were searched */
    rz_table models, environments;  /* those already read, by path */
    struct rz_texture_queue *queue; /* owned by image/textures.c; see rz_release_textures */
    bool search_was_cut_short;      /* for lack of memory, so a "missing" file may well exist */
} rz_reader;

/* Frees what the reader holds apart from the scene. */
void rz_reader_release(rz_reader *reader);

/* Notes something that was repaired or ignored in the file at `path`. False if memory runs out. */
RZ_PRINTF(3, 4) bool rz_reader_note(rz_reader *reader, const char *path, const char *format, ...);

/* The same for a note that is no warning, since the file is sound. */
bool rz_reader_remark(rz_reader *reader, const char *path, const char *remark);

/* Turns the present error into a note that ends with `outcome`, for a file that the picture can do
 * without. Lack of memory and a broken limit stay errors, and give false. */
bool rz_reader_demote_error(rz_reader *reader, const char *path, const char *outcome);

/* A zeroed array in the scene's arena. Sets the error if there is no room. */
void *rz_reader_allocate(rz_reader *reader, size_t count, size_t size);
const char *rz_reader_text(rz_reader *reader, const char *text, size_t length);

/* What a reader returns under `names_only`. */
static inline rz_graph *rz_empty_model(rz_reader *reader)
{
    return rz_reader_allocate(reader, 1, sizeof(rz_graph));
}

#endif
