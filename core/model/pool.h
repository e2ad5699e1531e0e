/* Memory that is freed all at once, and arrays that grow. */
#ifndef AILS_CORE_POOL_H
#define AILS_CORE_POOL_H

#include <ails/base.h>

/* Empty when zeroed. */
typedef struct pool {
    struct pool_block *blocks;
    char *next;
    size_t room;
} pool;

/* Zeroed memory, even for a count of 0; NULL if there is none. */
void *pool_allocate(pool *memory, size_t count, size_t size);
char *pool_text(pool *memory, const char *text, size_t length);
void pool_free(pool *memory);

/* `items`, a malloc'ed array of `count` that only this call has sized, with room for one more.
 * NULL, with `items` left alone, if memory runs out. */
void *array_extend(void *items, size_t count, size_t size);

#endif
