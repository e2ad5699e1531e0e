/* Pieces of the report's prose. */
#ifndef AILS_REPORT_WORDS_H
#define AILS_REPORT_WORDS_H

#include "statistics.h"

typedef struct sentences {
    const char **items;
    int count;
} sentences;

void say(pool *memory, sentences *list, const char *sentence);

/* Such as "1 run" or "2 runs". */
const char *counted(pool *memory, int count, const char *noun);

/* Such as "0.031" or "< 0.0001". */
const char *p_value_text(pool *memory, double p);

const char *interval_text(pool *memory, interval range);

/* Counts in {text: count}, which keeps the order of first appearance. */
void tally(json_t *counts, const char *text);

#endif
