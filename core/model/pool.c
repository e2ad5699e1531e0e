#include "model/pool.h"

#include <stdlib.h>
#include <string.h>

/* Requests up to this size share blocks. Larger ones get their own, whose ends sanitizers see. */
enum {
    SMALL_REQUEST = 16,
    SHARED_BLOCK = 4096
};

typedef struct pool_block {
    struct pool_block *previous;
    max_align_t bytes[];
} pool_block;

static void *add_block(pool *memory, size_t bytes)
{
    pool_block *block = calloc(1, sizeof *block + bytes);
    if (!block)
        return NULL;
    block->previous = memory->blocks;
    memory->blocks = block;
    return block->bytes;
}

void *pool_allocate(pool *memory, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        return NULL;
    if (bytes > SMALL_REQUEST)
        return add_block(memory, bytes);
    if (memory->room < SMALL_REQUEST) {
        memory->next = add_block(memory, SHARED_BLOCK);
        if (!memory->next)
            return NULL;
        memory->room = SHARED_BLOCK;
    }
    memory->room -= SMALL_REQUEST;
    return memory->next + memory->room;
}

char *pool_text(pool *memory, const char *text, size_t length)
{
    char *copy = pool_allocate(memory, length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

void pool_free(pool *memory)
{
    while (memory->blocks) {
        pool_block *block = memory->blocks;
        memory->blocks = block->previous;
        free(block);
    }
    *memory = (pool){0};
}

void *array_extend(void *items, size_t count, size_t size)
{
    bool full = (count & (count - 1)) == 0;
    return full ? reallocarray(items, count ? 2 * count : 1, size) : items;
}
