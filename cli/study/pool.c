#include "pool.h"

#include "cli/cli.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

typedef struct block {
    struct block *next;
    max_align_t data[];
} block;

struct pool {
    block *blocks;
    json_t *values;
};

static void *required(void *allocated)
{
    if (allocated)
        return allocated;
    fputs("ails: out of memory\n", stderr);
    exit(CLI_BAD_INPUT);
}

pool *pool_new(void)
{
    pool *memory = required(calloc(1, sizeof *memory));
    memory->values = required(json_array());
    return memory;
}

void pool_free(pool *memory)
{
    for (block *next; memory->blocks; memory->blocks = next) {
        next = memory->blocks->next;
        free(memory->blocks);
    }
    json_decref(memory->values);
    free(memory);
}

void *pool_array(pool *memory, size_t count, size_t size)
{
    bool fits = count <= (SIZE_MAX - sizeof(block)) / size;
    block *added = required(fits ? calloc(1, sizeof(block) + count * size) : NULL);
    added->next = memory->blocks;
    memory->blocks = added;
    return added->data;
}

void *pool_grow(pool *memory, void *items, int count, size_t size)
{
    if (count == 0)
        return pool_array(memory, 1, size);
    bool full = (count & (count - 1)) == 0;
    if (!full)
        return items;
    return memcpy(pool_array(memory, 2 * (size_t)count, size), items, (size_t)count * size);
}

char *pool_text(pool *memory, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    size_t room = (size_t)vsnprintf(NULL, 0, format, values) + 1;
    va_end(values);
    char *text = pool_array(memory, room, 1);
    va_start(values, format);
    vsnprintf(text, room, format, values);
    va_end(values);
    return text;
}

char *pool_readable(pool *memory, const char *text)
{
    json_t *checked = json_string(text);
    bool is_utf8 = checked != NULL;
    json_decref(checked);

    char *copy = pool_array(memory, strlen(text) + 1, 2), *end = copy;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (*at >= 0x80 && !is_utf8) {
            *end++ = (char)(0xc0 | *at >> 6);
            *end++ = (char)(0x80 | (*at & 0x3f));
        } else {
            *end++ = (char)(*at < ' ' || *at == 0x7f ? ' ' : *at);
        }
    }
    return copy;
}

json_t *pool_json(pool *memory, json_t *value)
{
    return required(json_array_append_new(memory->values, value) == 0 ? value : NULL);
}
