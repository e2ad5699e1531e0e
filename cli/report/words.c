#include "words.h"

#include "grid.h"

#include <math.h>

const char *p_value_text(pool *memory, double p)
{
    return p < 1e-4 ? "< 0.0001" : pool_text(memory, "%.4f", p);
}

const char *interval_text(pool *memory, interval range)
{
    if (isnan(range.low))
        return "";
    return pool_text(memory, "%s to %s", figure_text(memory, range.low, 3),
                     figure_text(memory, range.high, 3));
}

void say(pool *memory, sentences *list, const char *sentence)
{
    list->items = pool_grow(memory, (void *)list->items, list->count, sizeof sentence);
    list->items[list->count++] = sentence;
}

const char *counted(pool *memory, int count, const char *noun)
{
    return pool_text(memory, "%d %s%s", count, noun, count == 1 ? "" : "s");
}

void tally(json_t *counts, const char *text)
{
    json_object_set_new(counts, text,
                        json_integer(json_integer_value(json_object_get(counts, text)) + 1));
}
