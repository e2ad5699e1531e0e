#include "memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct block {
    struct block *next;
    max_align_t bytes[];
};

void *arena_allocate(arena *a, size_t count, size_t size)
{
    if (size && count > (SIZE_MAX / 2) / size)
        return NULL;
    struct block *block = calloc(1, sizeof *block + count * size);
    if (!block)
        return NULL;
    block->next = a->blocks;
    a->blocks = block;
    return block->bytes;
}

void arena_free(arena *a)
{
    while (a->blocks) {
        struct block *next = a->blocks->next;
        free(a->blocks);
        a->blocks = next;
    }
}

void *keep_bytes(arena *owner, size_t size, ails_error *error)
{
    void *memory = arena_allocate(owner, 1, size);
    if (!memory)
        ails_error_set(error, NULL, 0, "out of memory");
    return memory;
}

char *keep_text(arena *owner, ails_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = keep_bytes(owner, size, error);
    if (text) {
        va_start(arguments, format);
        vsnprintf(text, size, format, arguments);
        va_end(arguments);
    }
    return text;
}

bool list_append(arena *owner, string_list *list, const char *item, ails_error *error)
{
    if (!item)
        return false;
    if (list->count == list->room) {
        int room = 2 * list->room + 8;
        const char **items = keep_bytes(owner, (size_t)room * sizeof *items, error);
        if (!items)
            return false;
        if (list->count > 0)
            memcpy(items, list->items, (size_t)list->count * sizeof *items);
        list->items = items;
        list->room = room;
    }
    list->items[list->count++] = item;
    return true;
}
