#include "memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

struct block {
    struct block *next;
    max_align_t bytes[];
};

/* A matrix is read all over, and with small pages many reads also wait for its address. */
static void prefer_huge_pages(char *bytes, size_t size)
{
#ifdef MADV_HUGEPAGE
    const size_t huge = 2 << 20;
    size_t skipped = -(uintptr_t)bytes % huge;
    if (size >= skipped + huge)
        madvise(bytes + skipped, (size - skipped) / huge * huge, MADV_HUGEPAGE);
#endif
}

void *arena_allocate(arena *a, size_t count, size_t size)
{
    bool fits = !size || count <= (SIZE_MAX / 2) / size;
    struct block *block = fits ? calloc(1, sizeof *block + count * size) : NULL;
    a->exhausted |= !block;
    if (!block)
        return NULL;
    prefer_huge_pages((char *)block, count * size);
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

bool arena_held(const arena *a, ails_error *error)
{
    return !a->exhausted || ails_error_set(error, NULL, 0, "out of memory");
}

void *keep_bytes(arena *owner, size_t size, ails_error *error)
{
    void *memory = arena_allocate(owner, 1, size);
    return arena_held(owner, error) ? memory : NULL;
}

char *keep_text(arena *owner, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = arena_allocate(owner, size, 1);
    if (!text)
        return owner->empty_text;
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void list_append(arena *owner, string_list *list, const char *item)
{
    if (list->count == list->room) {
        int room = 2 * list->room + 8;
        const char **items = arena_allocate(owner, (size_t)room, sizeof *items);
        if (!items)
            return;
        if (list->count > 0)
            memcpy(items, list->items, (size_t)list->count * sizeof *items);
        *list = (string_list){items, list->count, room};
    }
    list->items[list->count++] = item;
}
