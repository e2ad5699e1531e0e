/* Memory that is freed all at once. */
#ifndef AILS_CORE_ARENA_H
#define AILS_CORE_ARENA_H

#include <stddef.h>

/* Zero is the empty arena. */
typedef struct arena {
    struct block *blocks;
} arena;

/* Zeroed, and never NULL unless memory has run out. */
void *arena_allocate(arena *a, size_t count, size_t size);
void arena_free(arena *a);

#endif
