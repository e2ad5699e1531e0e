/* Time windows: windows.c reads their cells, and calendar.c puts them on one line of time. */
#ifndef AILS_CSV_WINDOWS_H
#define AILS_CSV_WINDOWS_H

#include "../../common/text/clock.h"
#include "csv.h"

/* One end of a window. Its `time` is `timed` if it is a time of day, and not just a number. */
typedef struct window_end {
    moment time;   /* minutes are NAN where the window is open */
    bool borrowed; /* its date is that of the other end, or of the row */
} window_end;

/* A stop's, a vehicle's hours, or a release time as an opening. */
typedef struct window {
    window_end opens, closes;
    const sheet *from;
    int entry;
} window;

/* Turns dates and times of day into minutes after the first midnight: times[2 * index] and the
 * next. The stops' windows come first. */
bool lay_out_windows(const csv_input *csv, window *windows, int count, double *times);

#endif
