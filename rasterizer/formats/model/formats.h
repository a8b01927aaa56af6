/* The table of model formats, and choosing among them. */
#ifndef RZ_FORMATS_MODEL_FORMATS_H
#define RZ_FORMATS_MODEL_FORMATS_H

#include "formats/io/file.h"

/* Whether the file is a model, by its name or else its contents, rather than a scene file. */
bool rz_is_model(const rz_file *file);

/* A download often holds one model in several formats, and one that we read ourselves is best. */
typedef enum rz_model_rank { RZ_NO_MODEL, RZ_CONVERTED_MODEL, RZ_NATIVE_MODEL } rz_model_rank;
rz_model_rank rz_rank_model(const char *path);

/* Whether the extension is that of a format that is known not to be read. */
bool rz_names_unread_format(const char *path);

typedef enum rz_name_guess { RZ_NAMES_OTHER, RZ_NAMES_MODEL, RZ_NAMES_UNREAD_MODEL } rz_name_guess;

/* What a file that is found in a folder holds, by its name alone. It may be gzip or ZIP. */
rz_name_guess rz_guess_by_name(const char *path);

/* Reads the file in the format that its name and contents suggest. NULL on failure. */
rz_graph *rz_read_any_format(rz_reader *reader, rz_file *file, rz_model_choices choices);

/* "OBJ, STL or PLY", and so on, for messages. Returns `text`. */
const char *rz_list_model_formats(char *text, size_t room);

#endif
