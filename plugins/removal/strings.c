/* SISR's removal (Christiaens and Vanden Berghe 2020): a string from each of a few near routes, or
 * trips. */
#include "common/plans/trip.h"

typedef struct state {
    int longest;
    double split, spare, partners, stay;

    int area; /* the customer that it last moved to */
} state;

static const ails_parameter parameters[] = {
    {.name = "longest",
     .type = AILS_INTEGER,
     .offset = offsetof(state, longest),
     .initial = "10",
     .min = 1,
     .max = 1000000,
     .help = "the most customers in a string"},
    {.name = "split",
     .type = AILS_REAL,
     .offset = offsetof(state, split),
     .initial = "0.5",
     .max = 1,
     .help = "α: the share of strings that spare a stretch in their middle"},
    {.name = "spare",
     .type = AILS_REAL,
     .offset = offsetof(state, spare),
     .initial = "0.96",
     .max = 1,
     .help = "1 − β: the probability that such a stretch grows by another customer"},
    {.name = "partners",
     .type = AILS_REAL,
     .offset = offsetof(state, partners),
     .initial = "0.5",
     .max = 1,
     .help = "the share of calls that find the routes by the center's partners, not its neighbors"},
    {.name = "stay",
     .type = AILS_REAL,
     .offset = offsetof(state, stay),
     .initial = "0.8",
     .max = 0.9999,
     .help =
         "the share of calls that stay in the area of the last, whose data is still in the cache"},
    {0},
};

/* Takes `length` customers around a position, perhaps sparing a stretch in their middle. */
static int take_string(const state *s, ails_run *run, const ails_stop *stops, int size,
                       int position, int length, int *customers)
{
    int spared = 0;
    if (length > 1 && length < size && ails_random_unit(run) < s->split)
        for (spared = 1; length + spared < size && ails_random_unit(run) < s->spare;)
            spared++;
    int span = length + spared;
    int low = position - span + 1 > 1 ? position - span + 1 : 1;
    int high = position < size - span + 1 ? position : size - span + 1;
    int first = low + ails_random_below(run, high - low + 1);
    int gap = spared ? 1 + ails_random_below(run, length - 1) : length;
    for (int i = 0; i < length; i++)
        customers[i] = stops[first + i + (i >= gap ? spared : 0)].node;
    return length;
}

static int draw_center(state *s, ails_run *run)
{
    if (s->stay == 0 || run->center_count > 0 || run->granularity == 0)
        return ails_random_center(run);
    int near = ails_neighbors(run, s->area)[ails_random_below(run, run->granularity)];
    bool stays = ails_random_unit(run) < s->stay && run->solution->route_of[near];
    return stays ? near : (s->area = ails_random_customer(run));
}

/* The customers on a trip, on average. The solution does not count the reloads in use, so this
 * estimates them: it assumes that whatever is left out is a reload, and that frozen routes have
 * their share of the others. */
static double mean_trip_size(const ails_solution *solution)
{
    int reloads = solution->instance->reload_count - solution->left_out_count;
    double share = (double)solution->customer_count /
                   (solution->instance->customer_count - solution->left_out_count);
    double in_view = reloads > 0 ? reloads * share : 0;
    return (solution->customer_count - in_view) / (solution->route_count + in_view);
}

static int choose(void *opaque, ails_run *run, int degree, int *customers)
{
    state *s = opaque;
    const ails_solution *solution = run->solution;
    double mean_size = mean_trip_size(solution);
    double longest = mean_size < s->longest ? mean_size : s->longest;
    int strings = 1 + (int)(ails_random_unit(run) * (4 * degree / (1 + longest) - 1));
    int center = draw_center(s, run);
    bool by_partners = s->partners > 0 && ails_random_unit(run) < s->partners;
    const int *near = by_partners ? ails_partners(run, center) : ails_neighbors(run, center);
    int count = 0;
    for (int k = -1; k < run->neighbor_count && (strings > 0 || count == 0); k++) {
        int customer = k < 0 ? center : near[k];
        const ails_route *route = solution->route_of[customer];
        if (!route || (ails_is_reload(run->instance, customer) && run->neighbor_count > 0))
            continue;
        trip own = trip_at(run->instance, route, solution->position[customer]);
        if (!ails_mark(run, route->stops[own.first].node))
            continue;
        int size = own.last - own.first + 1;
        int length = 1 + (int)(ails_random_unit(run) * (size < longest ? size : longest));
        count +=
            take_string(s, run, route->stops + own.first - 1, size,
                        solution->position[customer] - own.first + 1, length, customers + count);
        strings--;
    }
    return count;
}

static const ails_removal removal = {.size = sizeof removal, .choose = choose};
static const ails_component component = {
    .size = sizeof component,
    .name = "strings",
    .help = "Removes a string of customers from each of a few near routes, ω customers on average.",
    .supports = AILS_FEATURES_3,
    .removal = &removal,
    .state_size = sizeof(state),
    .parameters = parameters,
};
AILS_PLUGIN(&component);
