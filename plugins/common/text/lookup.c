#include "lookup.h"

#include <stdlib.h>
#include <string.h>

static span without_zeros(span text)
{
    const char *point = text.begin;
    while (point < text.end && is_digit(*point))
        point++;
    const char *end = point + (point < text.end && *point == '.');
    while (end < text.end && *end == '0')
        end++;
    if (end < text.end || point == text.begin)
        return text;
    while (text.begin + 1 < point && *text.begin == '0')
        text.begin++;
    return (span){text.begin, point};
}

/* FNV-1a, over letters of any alphabet and digits. Punctuation counts where it is part of a number,
 * as in -1 and 1.5, or where there is nothing else. */
static uint64_t likeness_of(span text)
{
    text = without_zeros(text);
    uint64_t hash = 0xcbf29ce484222325;
    for (const char *at = text.begin; at < text.end; at++) {
        bool numeric = (at == text.begin ? *at == '-' : is_digit(at[-1])) && at + 1 < text.end &&
                       is_digit(at[1]);
        if (is_letter(*at) || is_digit(*at) || *at & 0x80 || numeric || span_length(text) == 1)
            hash = (hash ^ (unsigned char)(is_letter(*at) ? *at | 0x20 : *at)) * 0x100000001b3;
    }
    return hash;
}

bool are_alike(span one, span other)
{
    return likeness_of(one) == likeness_of(other);
}

void lookup_add(lookup *self, span text, int value)
{
    if (span_length(text))
        self->items[self->count++] = (lookup_item){text, likeness_of(text), value};
}

static int compare(const lookup_item *a, const lookup_item *b, bool exact)
{
    if (a->likeness != b->likeness || !exact)
        return (a->likeness > b->likeness) - (a->likeness < b->likeness);
    if (span_length(a->text) != span_length(b->text))
        return span_length(a->text) > span_length(b->text) ? 1 : -1;
    return memcmp(a->text.begin, b->text.begin, span_length(a->text));
}

static int compare_items(const void *left, const void *right)
{
    const lookup_item *a = left, *b = right;
    int order = compare(a, b, true);
    return order ? order : a->value - b->value;
}

void lookup_sort(lookup *self)
{
    if (self->count > 1)
        qsort(self->items, (size_t)self->count, sizeof *self->items, compare_items);
}

/* How many items come before the wanted one; with `through`, its equals count too. */
static int count_before(const lookup *self, const lookup_item *wanted, bool exact, bool through)
{
    int low = 0;
    for (int high = self->count; low < high;) {
        int middle = low + (high - low) / 2;
        if (compare(&self->items[middle], wanted, exact) < through)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static matches find(const lookup *self, span text, bool exact)
{
    lookup_item wanted = {text, likeness_of(text)};
    int first = count_before(self, &wanted, exact, false);
    if (!span_length(text) || first == self->count || compare(&self->items[first], &wanted, exact))
        return (matches){0};
    return (matches){&self->items[first], count_before(self, &wanted, exact, true) - first, exact};
}

matches lookup_alike(const lookup *self, span text)
{
    return find(self, text, false);
}

matches lookup_find(const lookup *self, span text)
{
    matches found = find(self, text, true);
    return found.count ? found : lookup_alike(self, text);
}
