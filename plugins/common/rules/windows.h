/* Times in the rows of named data, where a window is an opening and a closing time. */
#ifndef AILS_COMMON_WINDOWS_H
#define AILS_COMMON_WINDOWS_H

#include <ails/timetable.h>

typedef struct window_list {
    ails_window *at; /* apart and in order */
    int count;
    bool merged; /* some overlapped */
} window_list;

/* Fills a list that has room for so many pairs. A blank pair is no window, and a blank end is open.
 * False if a window opens before 0, or closes before it opens. */
bool list_windows(window_list *list, const double *row, int pairs);

/* From the first of its windows to the last. */
static inline ails_window span_of_pause(const ails_pause *pause)
{
    const ails_window *all = pause->windows;
    return pause->window_count > 0 ? (ails_window){all->opens, all[pause->window_count - 1].closes}
                                   : pause->start;
}

/* Puts them in the order in which they are taken; see ails_pause. */
void order_pauses(ails_pause *pauses, int count);

/* Of data that is given for each type, or once for all. */
static inline const double *row_for_type(const ails_data *data, int type)
{
    return data->values + (data->shape == AILS_WHOLE ? 0 : (size_t)type * (size_t)data->columns);
}

static inline ails_window overlap(ails_window a, ails_window b)
{
    return (ails_window){fmax(a.opens, b.opens), fmin(a.closes, b.closes)};
}

#endif
