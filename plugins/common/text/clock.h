/* Times of day, dates and ranges of them, as people write them in a table's cell. */
#ifndef AILS_COMMON_CLOCK_H
#define AILS_COMMON_CLOCK_H

#include "words.h"

enum {
    MINUTES_A_DAY = 1440
};

typedef enum date_order {
    DAY_FIRST,
    MONTH_FIRST
} date_order;

typedef struct moment {
    bool dated, timed, zoned;
    long day[2];    /* counted from 1970, by each date_order; -1 if that gives no date */
    double minutes; /* after midnight */
    double zone;    /* minutes ahead of UTC */
    bool afternoon; /* it says pm */
    bool unsure;    /* it may be before or after noon: 5:00, but not 05:00 or 5:00 am */
} moment;

/* A time such as 08:30, 8h30 or 2 pm; a date such as 2026-03-02, 2/3/26 or 2 Mar 2026; or both. A
 * bare number is none of these. */
bool read_moment(span text, moment *read);

/* Seconds or milliseconds since 1970, from the year 2001 on, in UTC. From 2096 on, as in the
 * largest number of 32 bits, they stand for never: `read` then has no date, and infinite minutes.
 */
bool read_unix_time(double number, moment *read);

/* Parts "08:00-09:30", "8 to 12", "[480, 570]" or "before 10:00" into two ends. Each is a moment, a
 * number, or empty where the range is open. */
bool split_range(span text, span ends[2]);

/* Takes the next range off a list such as "08:00-12:00; 14:00-17:00" or "[[480, 720], [840,
 * 1020]]". What is no range comes as one item. False at the end. */
bool next_range(span *list, span *range);

/* A length of time such as 1:30, 1h30, 1 h 30 min or PT90M, in minutes. */
bool read_lapse(span text, double *minutes);

/* Whether a time of day stands anywhere in the text. */
bool mentions_clock(const char *text);

#endif
