/* Several items in one cell: "Van | Truck", "cold, lift", or "['cold', 'lift']" and "[1 2]" as
 * programs write them. */
#ifndef AILS_COMMON_LISTS_H
#define AILS_COMMON_LISTS_H

#include "words.h"

typedef struct item_list {
    span rest;
    const char *separators;
    bool bracketed;
} item_list;

item_list open_list(const char *text);

/* Takes the next item, without its quotes and spaces. False at the end. */
bool next_item(item_list *list, span *item);

/* What stands in the brackets of "[4]"; any other text as it is. */
span sole_item(span text);

/* Whether the text is a list without items, such as "[]". */
bool is_empty_list(const char *text);

#endif
