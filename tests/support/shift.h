/* One driver's shift with everything that can extend the timetable, and an oracle for its times
 * that shares no code with the timetable. All given times are whole numbers. */
#ifndef AILS_TESTS_SHIFT_H
#define AILS_TESTS_SHIFT_H

#include <ails/timetable.h>

enum {
    SHIFT_PLACES = 6, /* customers, and then the depot */
    SHIFT_STOPS = 2 * SHIFT_PLACES,
    SHIFT_PAUSES = 3,
    SHIFT_BREAKS = 64,
    SHIFT_PERIODS = 6,
    SHIFT_OPENINGS = 3
};

/* The first two come from the plugin `timings`, and the others from the instance. */
enum {
    SHIFT_STAY = 1 << 0,
    SHIFT_COST = 1 << 1,
    SHIFT_PAUSE = 1 << 2,
    SHIFT_REST = 1 << 3,
    SHIFT_SLOWDOWN = 1 << 4,
    SHIFT_WINDOW = 1 << 5,
    SHIFT_DRIVING = 1 << 6,
    SHIFT_SOFT = 1 << 7,
    SHIFT_RELEASES = 1 << 8,
    SHIFT_TRIPS = 1 << 9,
    SHIFT_WAGES = 1 << 10,
    SHIFT_LONGEST = 1 << 11,
    SHIFT_EVERYTHING = (1 << 12) - 1
};

typedef struct shift_pause {
    double length;
    ails_window windows[2]; /* they may be the same */
    bool paid, required;
    double most_load;
} shift_pause;

/* Without its feature, a member has the value that changes nothing. */
typedef struct shift {
    unsigned with;
    int customers;
    int route[SHIFT_STOPS], count; /* the one that it was drawn for, from depot to depot */

    double travel[SHIFT_PLACES][SHIFT_PLACES];
    double service[SHIFT_PLACES], release[SHIFT_PLACES];
    double fine[SHIFT_PLACES]; /* NAN where the window is hard */
    ails_window window[SHIFT_PLACES];
    double reload_time, longest, most_driving;
    double wage, regular_time, overtime_wage;

    int pause_count;
    shift_pause pauses[SHIFT_PAUSES + 1]; /* in the order in which they open */
    ails_rest rests[AILS_REST_KINDS];
    double period_end[SHIFT_PERIODS];                   /* the last is AILS_FOREVER */
    double slowdown[SHIFT_PERIODS][SHIFT_PLACES];       /* by the place that a leg leads to */
    ails_window openings[SHIFT_PLACES][SHIFT_OPENINGS]; /* of a customer, in order */
    double setup[SHIFT_PLACES][SHIFT_PLACES];           /* at the second, after the first */
    double rent; /* for each unit of time, paid or not, and squared */
} shift;

void shift_draw(shift *day, uint64_t seed, unsigned with);
ails_instance *shift_instance(const shift *day);

typedef struct shift_break {
    int stop; /* that it comes before */
    double start, length;
} shift_break;

/* What a result says of the shift's route. */
typedef struct shift_plan {
    double start, departure[SHIFT_STOPS], cost;
    shift_break breaks[SHIFT_BREAKS];
    int break_count;
} shift_plan;

/* The costs are INFINITY for no way to drive it. */
typedef struct shift_times {
    double start, duration, late, rested;
    double cost, paying_rests; /* what it would cost if all rests were paid */
} shift_times;

/* Drives as the plan says, which must keep all rules and give the plan's times and cost. */
shift_times shift_drive(const shift *day, const shift_plan *plan);

/* Tries every whole departure, with breaks at every whole minute. Of the ways that are on time and
 * the least late, it returns the best that is short enough. */
shift_times shift_best(const shift *day);

/* Whether a costs less than b with its rests paid, or else is shorter, rests less, or leaves
 * earlier. */
bool shift_is_better(const shift_times *a, const shift_times *b);

#endif
