/* Keeping things in an arena, with a lack of memory reported as an error. */
#ifndef AILS_CORE_MEMORY_H
#define AILS_CORE_MEMORY_H

#include "search/arena.h"

#include <ails/base.h>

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

#endif
