/* An objective that is awake, and its tallies. */
#ifndef AILS_CORE_OBJECTIVE_H
#define AILS_CORE_OBJECTIVE_H

#include "services.h"

#include <ails/plugin.h>

/* A maximum keeps so many of its largest routes that any move leaves one of them as it is. */
enum {
    LEADERS = AILS_MOVE_ROUTES + 1
};

typedef struct objective {
    const ails_objective *methods;
    void *state;
    ails_run *run;
    const ails_use *use;
    double weight; /* in the solution's cost; that of a rank is set when the solution is made */
    int *tally_of; /* by type: an index among the tallies of all objectives, or -1 */
    /* It only counts routes, so the search adds its weight to every fixed cost and keeps no tally.
     */
    bool folded;
} objective;

typedef struct tally {
    ails_tally view;
    const objective *owner;
    double cost, excess; /* not weighted */
    /* Of a maximum: its routes with the largest amounts, the largest first. */
    const struct route *leaders[LEADERS];
} tally;

/* What a route adds for one objective. */
typedef struct route_share {
    tally *to; /* NULL if nothing */
    double amount;
} route_share;

static inline double amount_of(const objective *o, const ails_totals *totals)
{
    return o->methods->amount ? o->methods->amount(o->state, totals) : 1;
}

static inline void tally_add(tally *t, double amount)
{
    if (!t->owner->methods->maximum)
        t->view.amount += amount;
    else if (amount > t->view.amount)
        t->view.amount = amount;
    t->view.routes++;
}

/* Brings its cost and excess up to date. */
static inline void tally_price(tally *t)
{
    const ails_objective *methods = t->owner->methods;
    t->excess = methods->excess ? methods->excess(t->owner->state, &t->view) : 0;
    t->cost = methods->cost     ? methods->cost(t->owner->state, &t->view)
              : methods->excess ? 0
                                : t->view.amount;
    if (isnan(t->cost + t->excess))
        t->cost = t->excess =
            blame(t->owner->run, t->owner->use, "a tally's cost or excess is not a number");
}

#endif
