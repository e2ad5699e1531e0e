/* The inside of the working solution, shared by the files of this folder and the search. */
#ifndef AILS_CORE_SOLUTION_H
#define AILS_CORE_SOLUTION_H

#include "problem.h"

/* The iteration's own frame, and four trials. */
enum {
    FRAME_LIMIT = 5,
    FOCUS_LIMIT = 3
};

/* What a route keeps for one rule. Summaries are made on demand: head k is the depot and the first
 * k customers, and tail k is the last k customers and the end. */
typedef struct rule_cache {
    int head_count, tail_count;
    ails_toll toll, estimate; /* by the rule and by its joiner; not weighted */
} rule_cache;

typedef struct route {
    ails_route view;
    ails_stop *stops;
    double *reverse;
    int room; /* for stops */
    int slot; /* its place in the solution's slots */
    int cut;  /* 0 between calls; during a removal, the first position that it loses */
    uint64_t saved_in[FRAME_LIMIT];

    rule_cache *caches; /* by rule, and behind them a share for each objective */
    char *summaries;    /* for each rule in turn, `room` heads and as many tails */

    /* This route in the best solution. */
    int *best_customers;
    int best_size, best_room, best_type;
    bool differs_from_best;
} route;

/* A route as it was when a frame first changed it. */
typedef struct saved_route {
    ails_route view;
    size_t offset; /* of its stops, reverse distances and summaries in the frame's bytes */
} saved_route;

/* What tells a plan's costs, as the user sees them. */
typedef struct standing {
    double cost; /* less the prizes that only rank */
    int routes;
    tally *tallies;
} standing;

typedef struct frame {
    uint64_t id;
    route **routes;
    saved_route *saved;
    int count, room;
    char *bytes;
    size_t used, size;

    double cost, violation, forgone, ranked;
    int violating_routes;
    int used_routes; /* not empty, and frozen ones included */
    tally *tallies;
    int first_turn; /* among the solution's */
    bool complete;  /* no customer was unassigned */
    bool reweighted;
} frame;

typedef struct solution {
    ails_solution view;
    ails_run *run;
    problem *problem;
    bool checked;
    double prohibitive_price;
    tally *tallies;     /* NULL unless some objective needs them */
    double folded_cost; /* what the other objectives add to every fixed cost */
    size_t cache_size;  /* of a route's caches and shares */

    route **route_of;
    int *position, *former_previous, *former_next;
    int *unassigned, *unassigned_at; /* the latter is -1 for other customers */
    int *customers, *left_out;
    int *listed_at; /* by customer: its index in whichever of those two holds it */
    bool *is_left_out;
    int *turns; /* the customers that this iteration has left out or recalled, in order */
    int turn_count, turn_room;
    double ranked; /* the part of the cost that is prizes which only rank */
    int *idle;
    int *nodes;                 /* scratch for the stops of any route */
    int *itinerary;             /* the same, for rules that need whole routes */
    ails_itinerary whole_route; /* of those nodes */
    double *guesses; /* scratch by position: the part of a place's value that is an estimate */
    int64_t joins;   /* a measure of the work that rules have done for moves */

    route draft;
    route *drafted;  /* what it is a copy of, or NULL */
    int draft_after; /* the position at which the two part; -1 if they may differ anywhere */

    route **all; /* by index */
    int allocated;
    route **slots; /* the open routes, then the closed ones */
    int slot_count;
    route **ruined;
    route **frozen;
    int frozen_count;
    int focus_depth;
    int frozen_before[FOCUS_LIMIT]; /* each focus */
    int *withheld;                  /* idle vehicles, by focus and type */
    int frozen_violating;           /* the view counts only the open routes' violation */
    int empty_count;                /* among the open routes */

    frame frames[FRAME_LIMIT];
    int depth;
    uint64_t frames_begun;

    route **since_best; /* those that differ from the best solution */
    int since_best_count;

    /* Running sums drift, and lose digits to any huge term that passes through them. */
    int commits_since_sum;
    double peak_cost;
} solution;

static inline solution *solution_of(const ails_solution *view)
{
    return (solution *)view;
}

static inline route *route_of_view(const ails_route *view)
{
    return (route *)view;
}

static inline bool is_type(const solution *s, int type)
{
    return (type >= 0 && type < s->view.instance->type_count) ||
           ails_fail(s->run, "vehicle type %d is out of range", type);
}

static inline bool is_customer(const solution *s, int customer)
{
    return (customer >= 0 && customer < s->view.instance->customer_count) ||
           ails_fail(s->run, "customer %d is out of range", customer);
}

/* Whether no customer is unassigned or frozen. */
static inline bool is_whole(const ails_solution *view)
{
    return view->unassigned_count == 0 && !view->focused;
}

static inline int used_routes(const solution *s)
{
    return s->view.route_count - s->empty_count + s->frozen_count;
}

static inline standing standing_of(const solution *s)
{
    return (standing){s->view.cost - s->ranked, used_routes(s), s->tallies};
}

static inline void unassign(solution *s, int customer)
{
    s->route_of[customer] = NULL;
    s->unassigned_at[customer] = s->view.unassigned_count;
    s->unassigned[s->view.unassigned_count++] = customer;
}

static inline void assign(solution *s, int customer, route *r)
{
    int at = s->unassigned_at[customer];
    int last = s->unassigned[--s->view.unassigned_count];
    s->unassigned[at] = last;
    s->unassigned_at[last] = at;
    s->unassigned_at[customer] = -1;
    s->route_of[customer] = r;
}

static inline ails_totals rebuild_totals(const ails_instance *instance, const ails_rebuild *rebuild)
{
    const ails_vehicle_type *vehicle = instance->types[rebuild->type];
    ails_totals totals = {.type = rebuild->type};
    int last = vehicle->start;
    for (int i = 0; i < rebuild->segment_count; i++) {
        const ails_segment *segment = &rebuild->segments[i];
        const ails_stop *stops = segment->route->stops;
        bool reversed = segment->from > segment->to;
        int low = reversed ? segment->to : segment->from;
        int high = reversed ? segment->from : segment->to;
        totals.distance += ails_distance(instance, last, stops[segment->from].node) +
                           ails_span(segment->route, low, high, reversed);
        totals.load += stops[high].load - stops[low - 1].load;
        totals.stops += high - low + 1;
        last = stops[segment->to].node;
    }
    totals.distance += ails_distance(instance, last, vehicle->end);
    return totals;
}

/* storage.c. What returns false or NULL has failed the run. */
bool solution_create(solution *s, ails_run *run, problem *p);
void solution_destroy(solution *s);
bool grow_array(const solution *s, void *pointer_to_array, size_t count, size_t size);
bool route_reserve(solution *s, route *r, int customers);
route *closed_route(solution *s);
void route_set_open(solution *s, route *r, bool open);
void solution_sum(solution *s);

/* edit.c */
route *route_open(solution *s, int type);
void route_close(solution *s, route *r);
/* Gives a route this type and these customers, and leaves the list of unassigned ones alone. The
 * route must have been touched and have room. */
void route_rewrite(solution *s, route *r, int type, const int *customers, int count);
void solution_reweigh(solution *s);

/* omit.c. Takes back the turns from `first` on. Those who were left out become unassigned. */
void undo_turns(solution *s, int first);
/* Of alternatives that are in the plan together, only the last to be recalled stays. */
void leave_out_stand_ins(solution *s);

/* What a customer that is left out adds to the cost. */
static inline double forgone_by(const solution *s, int customer)
{
    bool pays = ails_first_alternative(s->run, customer) == customer;
    return pays && ails_stand_in(s->run, customer) < 0 ? s->problem->prize[customer] : 0;
}

/* undo.c */
bool route_save(solution *s, route *r);
void frame_begin(solution *s, frame *f);
void frame_undo(solution *s, frame *f);

/* Must precede every change to a route. */
static inline bool route_touch(solution *s, route *r)
{
    return r->saved_in[s->depth] == s->frames[s->depth].id || route_save(s, r);
}

/* summaries.c. A rule is given by its copy for the route's type. */
void extend_summaries(solution *s, route *r, const rule *k, bool backwards, int customers);

AILS_INLINE rule_cache *cache_of(const solution *s, const route *r, const rule *k)
{
    return r->caches + (k - rules_for(s->problem, r->view.type));
}

/* Makes sure of a route's heads, or its tails, up to so many customers. Returns the first. */
AILS_INLINE char *summaries_of(solution *s, route *r, const rule *k, bool tails, int customers)
{
    const rule_cache *cache = cache_of(s, r, k);
    if ((tails ? cache->tail_count : cache->head_count) <= customers)
        extend_summaries(s, r, k, tails, customers);
    return r->summaries + (size_t)r->room * (2 * k->offset + (tails ? k->size : 0));
}

/* Brings the tolls in its caches, and the tallies, up to date. Returns the sum of the tolls. */
ails_toll route_toll(solution *s, route *r);

/* One rule's toll on a route made of segments. One without a route is the single node `from`. */
ails_toll segments_toll(solution *s, int index, int type, const ails_segment *first, int count);

/* Adds to the totals of such a route what only the rules know, for the objectives. */
void complete_totals(solution *s, ails_totals *totals, const ails_segment *first, int count);

/* ranks.c. Weighs the ranks, and sets a price at which the smallest overload that matters outweighs
 * any route or prize. */
void set_scales(solution *s);

/* Fills in the value of each objective, and returns the total cost. */
double read_standing(const problem *p, const standing *plan, double *values);

/* The routes and tallies that a change affects, before it and after. */
typedef struct comparison {
    ails_change before, after;
    double load; /* before */
} comparison;

static inline void add_change(ails_change *sum, ails_change change)
{
    sum->cost += change.cost;
    sum->violation += change.violation;
}

/* tallies.c. They need `tallies`. A tally's value is weighted. Booking adds that to the solution's
 * totals, or with a sign of -1 takes it off. */
ails_change tally_value(const problem *p, const tally *t);
void book_tally(solution *s, const tally *t, int sign);
void sum_tallies(solution *s);
void tally_route(solution *s, route *r);

/* Adds the tallies to `c`, as if these routes, of which a NULL one is new, had these totals. */
void compare_tallies(const solution *s, const ails_route *const *routes, const ails_totals *totals,
                     int count, comparison *c);

/* The most that the tallies could lose by a move, on this route's account. */
ails_change most_relief(const solution *s, const ails_route *r);

/* move.c. A move has lost once its violation exceeds the limit, or it fails the screen. Its cost is
 * then INFINITY. */
ails_change price_move_within(solution *s, const ails_move *move, ails_screen screen,
                              double violation_limit);

/* snapshot.c */
void solution_commit(solution *s);
void solution_mark_best(solution *s);
bool solution_save_best(const solution *s, ails_plan *plan);
void solution_focus(solution *s, const ails_route *const *routes, int count, const int *idle);
void solution_unfocus(solution *s);

/* verify.c */
bool verify_move(solution *s, const ails_move *move);
bool verify_solution(solution *s);

#endif
