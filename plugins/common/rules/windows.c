#include "windows.h"

#include <stdlib.h>

static int by_opening(const void *left, const void *right)
{
    const ails_window *a = left, *b = right;
    return a->opens != b->opens ? (a->opens > b->opens) - (a->opens < b->opens)
                                : (a->closes > b->closes) - (a->closes < b->closes);
}

static int by_span(const void *left, const void *right)
{
    ails_window a = span_of_pause(left), b = span_of_pause(right);
    return by_opening(&a, &b);
}

void order_pauses(ails_pause *pauses, int count)
{
    for (int i = 0; i < count; i++)
        if (pauses[i].required)
            return;
    qsort(pauses, (size_t)count, sizeof *pauses, by_span);
}

bool list_windows(window_list *list, const double *row, int pairs)
{
    ails_window *windows = list->at;
    int given = 0;
    for (; pairs > 0; pairs--, row += 2) {
        ails_window open = {isnan(row[0]) ? 0 : row[0], fmin(row[1], AILS_FOREVER)};
        if (!(open.opens >= 0 && open.opens < AILS_FOREVER && open.opens <= open.closes))
            return false;
        if (!isnan(row[0]) || !isnan(row[1]))
            windows[given++] = open;
    }
    qsort(windows, (size_t)given, sizeof *windows, by_opening);
    *list = (window_list){windows};
    for (int i = 0; i < given; i++) {
        ails_window *last = list->count > 0 ? &windows[list->count - 1] : NULL;
        if (last && windows[i].opens <= last->closes) {
            list->merged |= windows[i].opens < last->closes;
            last->closes = fmax(last->closes, windows[i].closes);
        } else {
            windows[list->count++] = windows[i];
        }
    }
    return true;
}
