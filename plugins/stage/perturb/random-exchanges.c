/* Multiple-Swap(1,1) and Multiple-Shift(1,1), two perturbations of Penna, Subramanian and Ochi
 * (2013): random pairs of customers change routes, as long as that breaks no rule. */
#include <ails/plugin.h>

enum {
    SWAP,
    SHIFT
};
enum {
    DRAWS_PER_MOVE = 50
};

typedef struct exchanges {
    int move;
    int least, most;
} exchanges;

/* Adds the route of `leaving` to the move, with `guest` in its place or at a random one. */
static void describe(const exchanges *self, ails_run *run, ails_move *move, int leaving, int guest)
{
    const ails_solution *solution = run->solution;
    const ails_route *route = solution->route_of[leaving];
    int out = solution->position[leaving], in = solution->position[guest];
    int at = self->move == SWAP ? out : 1 + ails_random_below(run, route->size);
    ails_rebuild *rebuild = ails_move_route(move, route, route->type);
    ails_take(rebuild, route, 1, (at < out ? at : out) - 1, false);
    ails_take(rebuild, route, out + 1, at, false);
    ails_take(rebuild, solution->route_of[guest], in, in, false);
    ails_take(rebuild, route, at, out - 1, false);
    ails_take(rebuild, route, (at > out ? at : out) + 1, route->size, false);
}

static bool try_pair(const exchanges *self, ails_run *run)
{
    ails_solution *solution = run->solution;
    int first = ails_random_customer(run), second = ails_random_customer(run);
    const ails_route *a = solution->route_of[first], *b = solution->route_of[second];
    const double *demand = run->instance->demand;
    if (!a || !b || a == b || ails_violation_change(a, b, demand[first] - demand[second]) > 0)
        return false;
    ails_move move;
    move.route_count = 0;
    describe(self, run, &move, first, second);
    describe(self, run, &move, second, first);
    if (ails_price_move(solution, &move).violation > 0)
        return false;
    ails_apply(solution, &move);
    return true;
}

static ails_step perturb(void *state, ails_run *run)
{
    const exchanges *self = state;
    if (run->perturbed || run->solution->route_count < 2)
        return AILS_CONTINUE;
    int moves = self->least + ails_random_below(run, self->most - self->least + 1);
    for (int draws = moves * DRAWS_PER_MOVE; moves > 0 && draws > 0; draws--)
        if (try_pair(self, run)) {
            run->perturbed = true;
            moves--;
        }
    return AILS_CONTINUE;
}

static const ails_stage stage = {
    .size = sizeof stage, .run = perturb, .role = AILS_PERTURB, .traits = AILS_STANDS_DOWN};

static const ails_parameter parameters[] = {
    {.name = "move",
     .type = AILS_CHOICE,
     .offset = offsetof(exchanges, move),
     .initial = "swap",
     .choices = "swap, shift",
     .help = "whether the two take each other's places, or random places on each other's routes"},
    {.name = "least",
     .type = AILS_INTEGER,
     .offset = offsetof(exchanges, least),
     .initial = "1",
     .min = 1,
     .max = 1e4,
     .help = "the fewest pairs"},
    {.name = "most",
     .type = AILS_INTEGER,
     .offset = offsetof(exchanges, most),
     .initial = "3",
     .min = 1,
     .max = 1e4,
     .help = "the most pairs"},
    {0},
};

static const ails_ordering orderings[] = {{"least", "most"}, {0}};

static const ails_component component = {
    .size = sizeof component,
    .name = "random-exchanges",
    .help = "Perturbs by making random pairs of customers change routes.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(exchanges),
    .parameters = parameters,
    .orderings = orderings,
};

AILS_PLUGIN(&component);
