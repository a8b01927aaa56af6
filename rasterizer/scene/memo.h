/* Remembers one record for each address, so that shared models and meshes are worked on once. */
#ifndef RZ_SCENE_MEMO_H
#define RZ_SCENE_MEMO_H

#include "base/table.h"

/* A zeroed memo is empty. Its records live in its arena. */
typedef struct rz_memo {
    rz_table table;
    rz_arena arena;
} rz_memo;

/* The record of `size` bytes for `key`, which is zeroed at first. NULL if memory runs out. */
void *rz_memo_record(rz_memo *memo, const void *key, size_t size);

/* Frees everything and leaves the memo empty. */
void rz_memo_release(rz_memo *memo);

#endif
