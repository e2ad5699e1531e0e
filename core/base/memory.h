/* Memory that is freed all at once, and arrays that grow. */
#ifndef AILS_CORE_MEMORY_H
#define AILS_CORE_MEMORY_H

#include <ails/base.h>
#include <stdlib.h>

/* Zero is the empty arena. It remembers that memory has run out, so that texts and lists need no
 * check each: whoever hands on what was made in it asks arena_held once. */
typedef struct arena {
    struct block *blocks;
    bool exhausted;
    char empty_text[1];
} arena;

/* Zeroed, and never NULL unless memory has run out. */
void *arena_allocate(arena *a, size_t count, size_t size);
void arena_free(arena *a);

/* False, with `error` set, if memory has ever run out. */
bool arena_held(const arena *a, ails_error *error);

/* Zeroed. NULL, with `error` set, when memory runs out. */
void *keep_bytes(arena *owner, size_t size, ails_error *error);

/* Empty when memory runs out. */
char *keep_text(arena *owner, const char *format, ...) AILS_PRINTF(2, 3);

/* A list of strings in an arena. A zeroed one is empty. */
typedef struct string_list {
    const char **items;
    int count, room;
} string_list;

/* Adds the pointer, not a copy; or nothing, when memory runs out. */
void list_append(arena *owner, string_list *list, const char *item);

/* `items`, an array of `count` that only this call has sized, with room for one more. NULL, with
 * `items` left alone, if memory runs out. The room doubles whenever `count` is a power of two. */
static inline void *array_extend(void *items, size_t count, size_t size)
{
    if (count & (count - 1))
        return items;
    return reallocarray(items, count ? 2 * count : 1, size);
}

#endif
