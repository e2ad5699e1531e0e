/* Split (Prins 2004, 2009): the best way to cut a tour of customers into routes. It is a shortest
 * path on which an arc is a route with its best vehicle, under any cost model and constraint. */
#ifndef AILS_PLUGINS_SPLIT_H
#define AILS_PLUGINS_SPLIT_H

#include "offspring.h"

/* No route is tried with more than this share of its vehicle's capacity. */
static const double MOST_LOAD = 1.5;

/* The best way to serve the first so many customers, and its last route. */
typedef struct label {
    double value;
    int from, type;
} label;

typedef struct splitter {
    ails_sequence *route;
    label *labels;
    int *tour;
} splitter;

static inline bool start_splitter(splitter *s, ails_run *run)
{
    *s = (splitter){ails_sequence_new(run),
                    ails_allocate(run, (size_t)run->instance->customer_count + 1, sizeof(label)),
                    ails_allocate_customers(run)};
    return s->route && s->labels && s->tour;
}

static inline void try_routes_from(splitter *s, const ails_solution *solution, int from, int count,
                                   int type)
{
    ails_sequence_begin(s->route, type);
    for (int to = from + 1; to <= count; to++) {
        ails_sequence_append(s->route, s->tour[to - 1]);
        ails_change price = ails_sequence_price(s->route);
        double fine = solution->price * price.violation;
        double value = s->labels[from].value + price.cost + fine;
        if (to > from + 1 && (s->route->load > MOST_LOAD * solution->capacity[type] ||
                              fine > 4 * solution->dearest_route))
            return;
        if (value < s->labels[to].value)
            s->labels[to] = (label){value, from, type};
    }
}

/* The best idle type for a stretch of the tour, or -1. */
static inline int best_idle_type(splitter *s, const ails_solution *solution, int from, int to)
{
    label best = {INFINITY, from, -1};
    for (int type = 0; type < solution->instance->type_count; type++) {
        ails_sequence_begin(s->route, type);
        for (int i = from; i < to; i++)
            ails_sequence_append(s->route, s->tour[i]);
        ails_change price = ails_sequence_price(s->route);
        if (solution->idle[type] > 0 && price.cost + solution->price * price.violation < best.value)
            best = (label){price.cost + solution->price * price.violation, from, type};
    }
    return best.type;
}

/* Makes routes of the first `count` of the tour, which are unassigned. The path does not count
 * vehicles: a route whose type has run out takes the best idle one, or else goes to `insertion`. */
static inline void split_tour(splitter *s, ails_run *run, int count, ails_use *insertion)
{
    ails_solution *solution = run->solution;
    for (int i = 0; i <= count; i++)
        s->labels[i] = (label){i ? INFINITY : 0, i - 1, -1};
    for (int from = 0; from < count; from++) {
        if (ails_should_leave_out(run, from))
            return;
        for (int type = 0; type < run->instance->type_count; type++)
            if (solution->idle[type] > 0)
                try_routes_from(s, solution, from, count, type);
    }
    for (int to = count; to > 0; to = s->labels[to].from) {
        label last = s->labels[to];
        int type = last.type < 0 || solution->idle[last.type] > 0
                       ? last.type
                       : best_idle_type(s, solution, last.from, to);
        if (type >= 0)
            add_route(solution, type, s->tour + last.from, to - last.from);
    }
    ails_insert_unassigned(run, insertion, s->tour);
}

#endif
