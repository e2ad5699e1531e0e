/* One driver's shift with everything that can extend the timetable, and an oracle for its times
 * that shares no code with the timetable. All given times are whole numbers. */
#ifndef AILS_TESTS_SHIFT_H
#define AILS_TESTS_SHIFT_H

#include <ails/timetable.h>

enum {
    SHIFT_PLACES = 6, /* customers, and then the depot */
    SHIFT_STOPS = 2 * SHIFT_PLACES,
    SHIFT_PAUSES = 3,
    SHIFT_PERIODS = 6,
    SHIFT_OPENINGS = 3
};

/* The first five come from the plugin `timings`, and the others from the instance. */
enum {
    SHIFT_PAUSE = 1 << 0,
    SHIFT_SLOWDOWN = 1 << 1,
    SHIFT_WINDOW = 1 << 2,
    SHIFT_STAY = 1 << 3,
    SHIFT_COST = 1 << 4,
    SHIFT_SOFT = 1 << 5,
    SHIFT_RELEASES = 1 << 6,
    SHIFT_TRIPS = 1 << 7,
    SHIFT_WAGES = 1 << 8,
    SHIFT_LONGEST = 1 << 9,
    SHIFT_EVERYTHING = (1 << 10) - 1
};

/* Without its feature, a member has the value that changes nothing. */
typedef struct shift {
    unsigned with;
    int customers;
    int route[SHIFT_STOPS], count; /* the one that it was drawn for, from depot to depot */

    double travel[SHIFT_PLACES][SHIFT_PLACES];
    double service[SHIFT_PLACES], release[SHIFT_PLACES];
    double fine[SHIFT_PLACES]; /* NAN where the window is hard */
    ails_window window[SHIFT_PLACES];
    double reload_time, longest;
    double wage, regular_time, overtime_wage;

    int pause_count;
    ails_pause pauses[SHIFT_PAUSES];                    /* in the order in which they open */
    double period_end[SHIFT_PERIODS];                   /* the last is AILS_FOREVER */
    double slowdown[SHIFT_PERIODS][SHIFT_PLACES];       /* by the place that a leg leads to */
    ails_window openings[SHIFT_PLACES][SHIFT_OPENINGS]; /* of a customer, in order */
    double setup[SHIFT_PLACES][SHIFT_PLACES];           /* at the second, after the first */
    double rent; /* for each unit of time, paid or not, and squared */
} shift;

void shift_draw(shift *day, uint64_t seed, unsigned with);
ails_instance *shift_instance(const shift *day);

/* When the vehicle leaves, and when it pauses. */
typedef struct shift_plan {
    double start;
    int leg[SHIFT_PAUSES]; /* the stop that each pause follows, or -1 */
    double not_before[SHIFT_PAUSES];
} shift_plan;

/* What comes of it. */
typedef struct shift_times {
    bool on_time; /* it keeps all windows and pauses, however long it lasts */
    double start, duration, late, cost;
    double departure[SHIFT_STOPS];
} shift_times;

shift_times shift_drive(const shift *day, const shift_plan *plan);

/* Tries every whole departure with every way to pause. Of those that are on time and the least
 * late, it returns the cheapest that is short enough; then the shortest, and then the earliest. Its
 * cost is INFINITY if there is none. */
shift_times shift_best(const shift *day);

/* Whether a costs less than b, or else is shorter, or else leaves earlier. */
bool shift_is_better(const shift_times *a, const shift_times *b);

#endif
