/* Puts time windows on one line of time: by their dates if they span several days, and else by the
 * working day, which may run past midnight. */
#ifndef AILS_COMMON_CALENDAR_H
#define AILS_COMMON_CALENDAR_H

#include "../text/clock.h"
#include "reader.h"

/* One end of a window. Its `time` is `timed` if it is a time of day, and not just a number. */
typedef struct window_end {
    moment time;   /* minutes are NAN where the window is open */
    bool borrowed; /* its date is that of the other end, or of the row */
} window_end;

/* A stop's, a vehicle's hours, or a release time as an opening. */
typedef struct window {
    window_end opens, closes;
    const char *file;
    long line;
    bool depot; /* a depot's hours */
    bool shift; /* a vehicle's */
} window;

/* Gives an end the date of a moment, unless it has its own. */
void lend_date(const moment *from, window_end *end);

/* Turns dates and times of day into minutes after the first midnight: times[2 * index] and the
 * next. What concerns all windows is said at `line` of the input's file. */
bool lay_out_windows(reader *input, long line, window *windows, int count, double *times);

#endif
