/* What the text of a cell says by itself, whatever its column. */
#ifndef AILS_COMMON_CELL_TEXT_H
#define AILS_COMMON_CELL_TEXT_H

#include <stdbool.h>

/* Whether it stands for no value, as a blank or "n/a" does, or for no limit. */
bool read_absence(const char *cell, double *value);
bool is_absent(const char *cell);

/* Whether it is that, or says "any" or "all". */
bool says_any(const char *cell);

/* Whether it is yes, no, 1 or 0. */
bool read_flag(const char *cell, bool *flag);

/* Whether it has nothing but digits, signs and marks. */
bool is_bare_number(const char *cell);

/* Whether it is a length of time, as 0:20 is, and no bare number. */
bool is_lapse(const char *cell);

/* Whether it says that there is no road, as a blank, "inf" and -1 do. */
bool is_gap(const char *cell);

/* As "all day" and "24/7" say. */
bool is_always_open(const char *cell);

/* An id that is a whole number; -1 for any other. */
int numeric_id(const char *id);

/* How plainly it says that its row is a total. */
typedef enum total_label {
    OWN_NAME,
    SAYS_ALL, /* as in "whole fleet", but also in "Fleet 3" */
    NO_NAME,
    SAYS_TOTAL, /* among other words */
    JUST_TOTAL
} total_label;

total_label read_total_label(const char *cell);

#define DEADLINE_WORDS "due|by|before|after|earliest|latest|until|deadline"

/* What a cell may look like. It may have several looks. */
enum {
    NUMBER = 1 << 0,
    ANSWER = 1 << 1,   /* yes or no */
    CLOCK = 1 << 2,    /* 08:30 */
    MENTION = 1 << 3,  /* of a time, anywhere in the text */
    DEADLINE = 1 << 4, /* a time beside a word such as "before" */
    DATE = 1 << 5,     /* with a time or without */
    RANGE = 1 << 6,    /* of times */
    HOURS = 1 << 7,    /* a range of numbers up to 24 */
    WEEKDAY = 1 << 8,  /* anywhere in the text */
    AMOUNT = 1 << 9,   /* a number with a unit */
    UNIT = 1 << 10,    /* a unit alone */
    FLAG = 1 << 11,    /* what may mark a depot */
    ANY = 1 << 12,     /* "any" or "all" */

    LAST_LOOK = ANY,
    VALUE = NUMBER | ANSWER | CLOCK
};

unsigned look_of(const char *cell);

#endif
