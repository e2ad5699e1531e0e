/* How a result tells of the breaks on the way to a stop: in the columns "break_start" and
 * "break_length", and for further breaks on that leg in "break_2_start" and so on. */
#ifndef AILS_COMMON_BREAKS_H
#define AILS_COMMON_BREAKS_H

#include "plan-view.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_BREAKS_SHOWN = 16 /* on one leg */
};

typedef struct taken_break {
    double start, length;
} taken_break;

/* `index` counts from 0, and `figure` is "start" or "length". */
static inline ails_numeral break_column(int index, const char *figure)
{
    ails_numeral name;
    if (index == 0)
        (void)snprintf(name.text, sizeof name.text, "break_%s", figure);
    else
        (void)snprintf(name.text, sizeof name.text, "break_%d_%s", index + 1, figure);
    return name;
}

/* Which break of its leg a column tells of, or -1. */
static inline int break_in_column(const ails_result *result, int column)
{
    const char *name = result->column_names[column];
    for (int index = 0; index < MOST_BREAKS_SHOWN && strstr(name, "break_") == name; index++)
        if (strcmp(name, break_column(index, "start").text) == 0 ||
            strcmp(name, break_column(index, "length").text) == 0)
            return index;
    return -1;
}

/* Lists the breaks on the way to a stop, in order, and returns their number. */
static inline int breaks_before(const ails_result *result, int route, int stop, taken_break *breaks)
{
    int count = 0;
    for (; count < MOST_BREAKS_SHOWN; count++) {
        int start = find_column(result, break_column(count, "start").text);
        int length = find_column(result, break_column(count, "length").text);
        if (start < 0 || length < 0 || isnan(stop_value(result, route, stop, start)))
            break;
        breaks[count] = (taken_break){stop_value(result, route, stop, start),
                                      stop_value(result, route, stop, length)};
    }
    return count;
}

#endif
