/* Memory that is freed all at once, and arrays that grow. */
#ifndef AILS_CORE_MEMORY_H
#define AILS_CORE_MEMORY_H

#include <ails/base.h>
#include <stdlib.h>

/* Zero is the empty arena. */
typedef struct arena {
    struct block *blocks;
} arena;

/* Zeroed, and never NULL unless memory has run out. */
void *arena_allocate(arena *a, size_t count, size_t size);
void arena_free(arena *a);

/* These return NULL, with `error` set, when memory runs out. The memory is zeroed. */
void *keep_bytes(arena *owner, size_t size, ails_error *error);
char *keep_text(arena *owner, ails_error *error, const char *format, ...) AILS_PRINTF(3, 4);

/* A list of strings in an arena. A zeroed one is empty. */
typedef struct string_list {
    const char **items;
    int count, room;
} string_list;

/* Adds the pointer, not a copy. A NULL item is taken for an allocation that has just failed. */
bool list_append(arena *owner, string_list *list, const char *item, ails_error *error);

/* `items`, an array of `count` that only this call has sized, with room for one more. NULL, with
 * `items` left alone, if memory runs out. The room doubles whenever `count` is a power of two. */
static inline void *array_extend(void *items, size_t count, size_t size)
{
    if (count & (count - 1))
        return items;
    return reallocarray(items, count ? 2 * count : 1, size);
}

#endif
