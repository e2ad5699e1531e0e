/* Regret insertion (Ropke and Pisinger 2006): the customer that would lose most by missing its best
 * route goes first. Each waiting customer keeps its best place on a few routes near it, and only
 * the route that changed is looked at again. */
#include "common/tuning/deadline.h"

enum {
    OPTIONS = 8, /* routes that a customer keeps, its own new route included */
    BATCH = 128  /* customers compared with each other; the work grows with the square */
};

typedef struct option {
    const ails_route *route; /* NULL opens one, or leaves the customer out */
    double value;            /* the rise in ails_value */
} option;

typedef struct waiting {
    int customer;
    int option_count;
    option options[OPTIONS]; /* best first */
} waiting;

typedef struct regret {
    int depth; /* k */
    double noise;
    waiting batch[BATCH];
} regret;

static int find_option(const waiting *entry, const ails_route *route)
{
    int i = 0;
    while (i < entry->option_count && entry->options[i].route != route)
        i++;
    return i;
}

/* Replaces the option on the same route, or else the worst if there is no room. */
static void keep_option(const regret *self, ails_run *run, waiting *entry, const ails_route *route)
{
    option fresh = {route, ails_quote(run, entry->customer, route)};
    if (self->noise > 0)
        fresh.value += self->noise * run->typical_leg *
                       run->solution->rate[route ? route->type : 0] *
                       (2 * ails_random_unit(run) - 1);
    option *options = entry->options;
    int i = find_option(entry, fresh.route);
    if (i == OPTIONS && fresh.value >= options[--i].value)
        return;
    if (i == entry->option_count)
        entry->option_count++;
    for (; i > 0 && options[i - 1].value > fresh.value; i--)
        options[i] = options[i - 1];
    for (; i + 1 < entry->option_count && options[i + 1].value < fresh.value; i++)
        options[i] = options[i + 1];
    options[i] = fresh;
}

static void consider(const regret *self, ails_run *run, waiting *entry, const ails_route *route)
{
    if (route && find_option(entry, route) == entry->option_count)
        keep_option(self, run, entry, route);
}

/* The routes of its neighbors and the empty ones; all routes if they are few, or
 * if the customer fits nowhere else. */
static void gather_options(const regret *self, ails_run *run, waiting *entry)
{
    const ails_solution *solution = run->solution;
    entry->option_count = 0;
    keep_option(self, run, entry, NULL);
    const int *near = ails_neighbors(run, entry->customer);
    for (int i = 0; i < run->neighbor_count && entry->option_count < OPTIONS; i++)
        consider(self, run, entry, solution->route_of[near[i]]);
    bool everywhere =
        solution->route_count <= 2 * OPTIONS || entry->options[0].value > solution->dearest_route;
    for (int i = 0; i < solution->route_count; i++)
        if (everywhere || solution->routes[i]->size == 0)
            consider(self, run, entry, solution->routes[i]);
}

/* A missing option counts for more than any sum of real ones. */
static double regret_of(const regret *self, const waiting *entry)
{
    static const double MISSING = 1e100;
    double sum = 0;
    for (int i = 1; i < self->depth; i++)
        sum += i < entry->option_count && entry->options[i].value < MISSING
                   ? entry->options[i].value - entry->options[0].value
                   : MISSING;
    return sum;
}

/* The highest regret; among equals, the cheapest. */
static waiting *most_urgent(regret *self, int count)
{
    waiting *urgent = NULL;
    double highest = -1;
    for (waiting *entry = self->batch; entry < self->batch + count; entry++) {
        double loss = regret_of(self, entry);
        if (!urgent || loss > highest ||
            (loss == highest && entry->options[0].value < urgent->options[0].value)) {
            urgent = entry;
            highest = loss;
        }
    }
    return urgent;
}

static bool is_waiting(const ails_solution *solution, int customer)
{
    return !solution->route_of[customer] && !solution->is_left_out[customer];
}

/* Those that went along with the last customer leave the batch. Returns how many stay. */
static int update_batch(regret *self, ails_run *run, int count, const ails_route *changed,
                        bool opened)
{
    bool last_of_type = opened && changed && run->solution->idle[changed->type] <= 0;
    for (int i = count - 1; i >= 0; i--) {
        waiting *entry = &self->batch[i];
        if (!is_waiting(run->solution, entry->customer)) {
            *entry = self->batch[--count];
            continue;
        }
        if (changed)
            keep_option(self, run, entry, changed);
        if (last_of_type)
            keep_option(self, run, entry, NULL);
    }
    return count;
}

/* Returns false if it gave up. */
static bool insert_batch(regret *self, ails_run *run, const int *customers, int size)
{
    int count = 0;
    for (int i = 0; i < size; i++) {
        if (i % 16 == 15 && must_hand_over(run, run->solution->unassigned_count))
            return false;
        self->batch[count].customer = customers[i];
        if (is_waiting(run->solution, customers[i]))
            gather_options(self, run, &self->batch[count++]);
    }
    while (count > 0) {
        const waiting *urgent = most_urgent(self, count);
        if (!ails_place_on(run, urgent->customer, urgent->options[0].route, AILS_BEST_PLACE) ||
            (count > 16 && must_hand_over(run, run->solution->unassigned_count)))
            return false;
        count = update_batch(self, run, count, run->solution->route_of[urgent->customer],
                             !urgent->options[0].route);
    }
    return true;
}

static void insert(void *state, ails_run *run, int *customers, int count, double limit)
{
    ails_shuffle(run, customers, count);
    for (int done = 0; done < count; done += BATCH)
        if (!insert_batch(state, run, customers + done,
                          count - done < BATCH ? count - done : BATCH)) {
            ails_place_customers(run, customers + done, count - done, limit, NULL);
            return;
        }
}

static const ails_insertion insertion = {.size = sizeof insertion, .insert = insert};

static const ails_parameter parameters[] = {
    {.name = "depth",
     .type = AILS_INTEGER,
     .offset = offsetof(regret, depth),
     .initial = "2",
     .min = 1,
     .max = OPTIONS,
     .help = "k: how many of its best routes a customer compares; 1 inserts the cheapest first"},
    {.name = "noise",
     .type = AILS_REAL,
     .offset = offsetof(regret, noise),
     .initial = "0",
     .max = 100,
     .help = "the largest random error in a place's cost, in typical legs"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "regret",
    .help = "Inserts first the customer that would lose most by missing its best route.",
    .supports = AILS_FEATURES_3,
    .insertion = &insertion,
    .state_size = sizeof(regret),
    .parameters = parameters,
};

AILS_PLUGIN(&component);
