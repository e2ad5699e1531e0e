/* A stage that prices routes which are in no solution: it gives the first customers of a route to
 * an idle vehicle, where that pays most. Use it with `after = cut-route`. */
#include <ails/plugin.h>

typedef struct cutter {
    ails_sequence *head, *rest;
} cutter;

static bool start(void *state, ails_run *run)
{
    cutter *self = state;
    *self = (cutter){ails_sequence_new(run), ails_sequence_new(run)};
    return self->head && self->rest;
}

static double value_of(const ails_solution *solution, const ails_sequence *sequence)
{
    ails_change price = ails_sequence_price(sequence);
    return price.cost + solution->price * price.violation;
}

static ails_step cut(void *state, ails_run *run)
{
    const cutter *self = state;
    ails_solution *solution = run->solution;
    const ails_route *route = solution->route_of[ails_random_customer(run)];
    int type = ails_random_below(run, run->instance->type_count);
    if (!route || solution->idle[type] == 0)
        return AILS_CONTINUE;

    double least = ails_route_value(solution, route);
    int best = 0;
    ails_sequence_begin(self->head, type);
    for (int last = 1; last < route->size; last++) {
        ails_sequence_append(self->head, route->stops[last].node);
        ails_sequence_begin(self->rest, route->type);
        for (int p = last + 1; p <= route->size; p++)
            ails_sequence_append(self->rest, route->stops[p].node);
        double value = value_of(solution, self->head) + value_of(solution, self->rest);
        best = value < least ? last : best;
        least = fmin(least, value);
    }
    if (best > 0) {
        ails_move move = {0};
        ails_take(ails_move_route(&move, NULL, type), route, 1, best, false);
        ails_take(ails_move_route(&move, route, route->type), route, best + 1, route->size, false);
        ails_apply(solution, &move);
    }
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = cut, .role = AILS_DESCEND};

static const ails_component component = {
    .size = sizeof component,
    .name = "cut-route",
    .help = "Cuts a random route in two, if that lowers the value.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(cutter),
    .start = start,
};

AILS_PLUGIN(&component);
