/* Finds texts among many, such as the ids of stops, without looking at each. */
#ifndef AILS_COMMON_LOOKUP_H
#define AILS_COMMON_LOOKUP_H

#include "words.h"

typedef struct lookup_item {
    span text;
    uint64_t likeness; /* a hash that is equal for texts that are alike */
    int value;
} lookup_item;

/* The caller gives `items` room for all that it adds, and keeps the texts. */
typedef struct lookup {
    lookup_item *items;
    int count;
} lookup;

/* Items with one text are in the order of their values. */
typedef struct matches {
    const lookup_item *first;
    int count;
    bool exact;
} matches;

/* A blank is not added. */
void lookup_add(lookup *self, span text, int value);

/* Call it after the last lookup_add. */
void lookup_sort(lookup *self);

/* The items with this text, or if there are none, those that are alike: that differ only in case,
 * spacing and punctuation, or as numbers in their zeros, as 7, 007 and 7.0 do. */
matches lookup_find(const lookup *self, span text);

/* All items that are alike, the exact ones among them. */
matches lookup_alike(const lookup *self, span text);

bool are_alike(span one, span other);

#endif
