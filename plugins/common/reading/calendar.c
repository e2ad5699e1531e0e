#include "calendar.h"

#include <string.h>

enum {
    HOUR = 60,
    DAY = MINUTES_A_DAY,
    MOST_DAYS = 92
};

typedef struct calendar {
    reader *input;
    const char *file; /* and line, for what concerns all windows */
    long line;
    window *windows;
    int count;
    double *times;
    date_order order;
    long first_day, last_day;
    const moment *zoned; /* the first time that has a zone, which is the zone of all */
    bool night;          /* a depot's window runs past midnight */
    bool wrapped;        /* any does */
} calendar;

/* Makes a window's file the input's, and returns its line; with -1, those for all windows. */
static long line_of(const calendar *self, int index)
{
    self->input->file = index < 0 ? self->file : self->windows[index].file;
    return index < 0 ? self->line : self->windows[index].line;
}

static window_end *end_at(const calendar *self, int index)
{
    window *owner = &self->windows[index / 2];
    return index % 2 ? &owner->closes : &owner->opens;
}

/* ---- Dates ---- */

void lend_date(const moment *from, window_end *end)
{
    if (!from->dated || end->time.dated)
        return;
    end->time.dated = end->borrowed = true;
    memcpy(end->time.day, from->day, sizeof from->day);
    if (!end->time.zoned) {
        end->time.zoned = from->zoned;
        end->time.zone = from->zone;
    }
}

/* The days from the first date to the last; LONG_MAX if one is no date in this order. */
static long span_of_days(const calendar *self, date_order order, long *first)
{
    long last = -1;
    *first = -1;
    for (int i = 0; i < 2 * self->count; i++) {
        const moment *time = &end_at(self, i)->time;
        if (!time->dated)
            continue;
        if (time->day[order] < 0)
            return LONG_MAX;
        *first = *first < 0 || time->day[order] < *first ? time->day[order] : *first;
        last = time->day[order] > last ? time->day[order] : last;
    }
    return last - *first;
}

/* 02/03 and 03/03 are a day apart or a month; a plan is for the shorter. */
static bool find_days(calendar *self)
{
    long first[2];
    long spans[2] = {span_of_days(self, DAY_FIRST, &first[DAY_FIRST]),
                     span_of_days(self, MONTH_FIRST, &first[MONTH_FIRST])};
    self->order = spans[MONTH_FIRST] < spans[DAY_FIRST] ? MONTH_FIRST : DAY_FIRST;
    long line = line_of(self, -1);
    if (spans[self->order] > MOST_DAYS)
        return fail_at(self->input, line,
                       "the dates of the time windows mix orders, or lie more than %d days apart; "
                       "write them as 2026-03-02",
                       MOST_DAYS);
    self->first_day = first[self->order];
    self->last_day = self->first_day + spans[self->order];
    if (self->last_day > self->first_day)
        notify(self->input, line,
               "the time windows span %ld days%s; times count from the first midnight, so that "
               "the second morning is 32:00",
               spans[self->order] + 1,
               spans[0] == spans[1]       ? ""
               : self->order == DAY_FIRST ? ", with the day before the month"
                                          : ", with the month before the day");
    for (int i = 0; i < 2 * self->count && !self->zoned; i++)
        if (end_at(self, i)->time.zoned)
            self->zoned = &end_at(self, i)->time;
    return true;
}

static double minutes_of(const calendar *self, const window_end *end, bool closing)
{
    const moment *time = &end->time;
    double minutes = time->minutes;
    if (!time->dated)
        return minutes;
    /* A date alone is that whole day. */
    if (isnan(minutes) && !end->borrowed && self->last_day > self->first_day)
        minutes = closing ? DAY : 0;
    if (time->zoned && self->zoned)
        minutes += self->zoned->zone - time->zone;
    return minutes + DAY * (double)(time->day[self->order] - self->first_day);
}

/* ---- Windows that close before they open ---- */

/* 22:00-02:00 is a night, while 14:00-09:00 is more likely a slip. */
static bool wrap(calendar *self, int index)
{
    const window *given = &self->windows[index];
    const moment *opens = &given->opens.time, *closes = &given->closes.time;
    double *times = &self->times[2 * (size_t)index];
    bool round_the_clock =
        opens->timed && closes->timed && opens->minutes == 0 && closes->minutes == 0;
    bool until_midnight = closes->timed && closes->minutes == 0 && isnan(times[0]);
    bool own_dates = opens->dated && !given->opens.borrowed && !given->closes.borrowed;
    if (!(times[1] < times[0]) && (own_dates || !(round_the_clock || until_midnight)))
        return true;
    long line = line_of(self, index);
    bool shift = given->shift;
    const char *fault =
        shift ? "the shift ends before it starts" : "the time window closes before it opens";
    if (!closes->timed || own_dates || opens->minutes >= DAY)
        return !(times[1] < times[0]) || fail_at(self->input, line, "%s", fault);
    if (closes->unsure && closes->minutes > 0 && closes->minutes + 12 * HOUR > opens->minutes &&
        opens->minutes < 13 * HOUR && !opens->afternoon)
        return fail_at(self->input, line,
                       "%s; write 5 pm or 17:00 for the afternoon, and 05:00 for the next morning",
                       fault);
    double longest = !shift && (self->night || self->windows[index].depot) ? 20 * HOUR : 12 * HOUR;
    if (times[1] + DAY - times[0] > longest && closes->minutes > (shift ? 2 : 4) * HOUR)
        return fail_at(self->input, line,
                       "%s; if it runs into the next day, add 24 hours, as in 33:00", fault);
    times[1] += DAY;
    if (closes->minutes == 0)
        return true;
    if (!self->wrapped)
        notify(self->input, line, "this %s is read as running past midnight",
               shift ? "shift" : "time window");
    self->wrapped = true;
    self->night |= self->windows[index].depot;
    return true;
}

/* Depots first, since their hours say how likely a night is. */
static bool wrap_all(calendar *self)
{
    for (int depots = 1; depots >= 0; depots--)
        for (int index = 0; index < self->count; index++)
            if (self->windows[index].depot == depots && !wrap(self, index))
                return false;
    return true;
}

/* Among several days, a time without a date is clear only as the depot's one night. */
static bool check_undated(const calendar *self)
{
    for (int index = 0; index < self->count; index++) {
        const double *times = &self->times[2 * (size_t)index];
        bool one_night =
            self->windows[index].depot && times[1] > DAY && self->last_day == self->first_day + 1;
        if (!self->windows[index].opens.time.dated && !one_night &&
            (times[0] > 0 || isfinite(times[1])))
            return fail_at(self->input, line_of(self, index),
                           "this time window has no date, while the others span several days");
    }
    return true;
}

/* ---- The working day ---- */

/* The opening that follows the longest time in which no window opens. */
static double first_opening(const calendar *self)
{
    bool opening[DAY] = {false};
    for (int index = 0; index < self->count; index++) {
        double opens = self->times[2 * (size_t)index];
        if (opens >= 0 && opens < DAY)
            opening[(int)opens] = true;
    }
    int start = 0;
    for (int minute = 0, gap = 0, longest = 0; minute < 2 * DAY; minute++) {
        if (opening[minute % DAY] && gap > longest) {
            longest = gap;
            start = minute % DAY;
        }
        gap = opening[minute % DAY] ? 0 : gap + 1;
    }
    return start;
}

static bool has_small_hours(const calendar *self)
{
    for (int index = 0; index < self->count; index++)
        if (self->times[2 * (size_t)index + 1] <= 5 * HOUR)
            return true;
    return false;
}

/* False unless some window may belong to the day before or after. */
static bool find_working_day(const calendar *self, double day[2])
{
    day[0] = INFINITY;
    day[1] = -INFINITY;
    for (int index = 0; index < self->count; index++)
        if (self->windows[index].depot) {
            day[0] = fmin(day[0], self->times[2 * (size_t)index]);
            day[1] = fmax(day[1], self->times[2 * (size_t)index + 1]);
        }
    if (isfinite(day[0]) && isfinite(day[1]))
        return self->wrapped;
    if (isfinite(day[0])) {
        day[1] = day[0] + (self->wrapped ? DAY : 12 * HOUR);
        return self->wrapped || day[0] >= 18 * HOUR;
    }
    day[0] = first_opening(self);
    day[1] = day[0] + DAY;
    return self->wrapped || (day[0] >= 18 * HOUR && has_small_hours(self));
}

static double overlap(const double window_times[2], double shift, const double day[2])
{
    return fmin(window_times[1] + shift, day[1]) - fmax(window_times[0] + shift, day[0]);
}

/* A window comes round every day; the one that counts shares the most with the working day. */
static void move_into_day(double times[2], const double day[2])
{
    double shift = 0;
    if (times[1] - times[0] >= DAY - 1) {
        times[0] = times[1] = NAN;
    } else if (isnan(times[0])) {
        shift = times[1] < day[0] && times[1] + DAY <= day[1] + 12 * HOUR ? DAY : 0;
    } else if (!isfinite(times[1])) {
        shift = times[0] + DAY < day[1] ? DAY : 0;
    } else {
        for (int days = -1; days <= 1; days += 2)
            if (overlap(times, days * DAY, day) > fmax(0, overlap(times, shift, day)))
                shift = days * DAY;
    }
    times[0] += shift;
    times[1] += shift;
    times[0] = times[0] < 0 ? 0 : times[0];
}

static void follow_working_day(const calendar *self)
{
    /* Whoever writes 30:00 counts the days already. */
    for (int i = 0; i < 2 * self->count; i++) {
        const moment *time = &end_at(self, i)->time;
        if (isfinite(time->minutes) && (time->minutes > DAY || (!time->timed && time->minutes > 0)))
            return;
    }
    double day[2];
    if (!find_working_day(self, day))
        return;
    bool moved = false;
    for (int index = 0; index < self->count; index++) {
        double *times = &self->times[2 * (size_t)index];
        double before = fmax(times[0], times[1]);
        if (!self->windows[index].depot)
            move_into_day(times, day);
        else if (isnan(times[0]) && times[1] < day[0])
            times[1] += DAY;
        moved |= fmax(times[0], times[1]) > before;
    }
    if (moved)
        notify(self->input, line_of(self, -1),
               "work begins at %s, so earlier windows are read as the next day's",
               ails_format_amount(self->input->draft, "time", day[0]).text);
}

bool lay_out_windows(reader *input, long line, window *windows, int count, double *times)
{
    calendar self = {input, input->file, line, windows, count, times};
    for (window *next = windows; next < windows + count; next++) {
        /* A bare 0 beside a date is the beginning of time, and not that day's. */
        if (next->closes.time.dated && !next->opens.time.timed && next->opens.time.minutes == 0)
            next->opens.time.minutes = NAN;
        lend_date(&next->opens.time, &next->closes);
        lend_date(&next->closes.time, &next->opens);
    }
    if (!find_days(&self))
        return false;
    double earliest = 0;
    for (int i = 0; i < 2 * count; i++) {
        times[i] = minutes_of(&self, end_at(&self, i), i % 2);
        earliest = fmin(earliest, times[i]);
    }
    /* Another zone may reach into the day before. */
    for (int i = 0; earliest < 0 && i < 2 * count; i++)
        times[i] += DAY;
    if (!wrap_all(&self))
        return false;
    if (self.last_day > self.first_day)
        return check_undated(&self);
    if (earliest == 0)
        follow_working_day(&self);
    return true;
}
