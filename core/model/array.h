/* Arrays that grow an item at a time. */
#ifndef AILS_CORE_ARRAY_H
#define AILS_CORE_ARRAY_H

#include <stdlib.h>

/* `items`, an array of `count` that only this call has sized, with room for one more. NULL, with
 * `items` left alone, if memory runs out. The room doubles whenever `count` is a power of two. */
static inline void *array_extend(void *items, size_t count, size_t size)
{
    if (count & (count - 1))
        return items;
    return reallocarray(items, count ? 2 * count : 1, size);
}

#endif
