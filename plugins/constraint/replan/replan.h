/* The inside of the constraint `replan`, shared by the files of this folder. */
#ifndef AILS_REPLAN_INSIDE_H
#define AILS_REPLAN_INSIDE_H

#include "../../common/rules/cargo.h"
#include "../../common/rules/earlier.h"

/* What ties a customer to its earlier vehicle. */
typedef enum bond {
    FREE,
    PINNED,
    ABOARD, /* its goods are, for the present trip */
    KEPT,   /* it is done or begun */
    SERVED  /* by a vehicle that is gone, or in the form of an alternative; so no route has it */
} bond;

typedef struct customer {
    int owner; /* its earlier vehicle's type, or -1 */
    bond bond;
    bool has_goods; /* from a depot */
    double move_cost;
} customer;

/* What a vehicle may still do. */
typedef enum outlook {
    AT_DEPOT,  /* it has not left, or is on its way to reload */
    ON_TRIP,   /* it has goods for this trip only, and can get others by a reload */
    LAST_TRIP, /* the same, without a reload */
    OFF_DUTY
} outlook;

typedef struct day {
    ails_run *run;
    const ails_instance *instance;
    double now;          /* NAN if no time is given */
    const past *pasts;   /* by type */
    outlook *outlooks;   /* by type */
    customer *customers; /* by node */
    double scale;        /* the excess of one fault: a long way, so that no detour is worse */
    const double *prizes;
    load_dimension goods;
    double *loads;       /* scratch for describe_cargo */
    struct day *by_type; /* copies that differ only in `type` */
    int type;
} day;

static inline bool is_on_trip(const day *self, int type)
{
    return self->outlooks[type] == ON_TRIP || self->outlooks[type] == LAST_TRIP;
}

/* ---- times.c ---- */

/* The timing's `prepare`. */
bool fix_times(void *state, ails_timetable *table);

#endif
