/* Greedy insertion with blinks (Christiaens and Vanden Berghe 2020), for a mixed fleet: it draws
 * one of their orders, and has the placement overlook a few places. */
#include "ordering.h"

typedef struct state {
    ails_placing how;
    keyed *keys;
} state;

static const ails_parameter parameters[] = {
    {.name = "blink",
     .type = AILS_REAL,
     .offset = offsetof(state, how.blink),
     .initial = "0.01",
     .min = 0,
     .max = 0.9,
     .help = "the probability of overlooking a place"},
    {.name = "retype",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, how.retype),
     .initial = "true",
     .help = "let routes take other vehicles"},
    {.name = "shrink",
     .type = AILS_REAL,
     .offset = offsetof(state, how.shrink),
     .initial = "0.2",
     .min = 0,
     .max = 1,
     .help =
         "the probability that routes give up spare capacity before the insertion, not after it"},
    {.name = "neighbors",
     .type = AILS_INTEGER,
     .offset = offsetof(state, how.neighbors),
     .initial = "8",
     .min = 0,
     .max = 1000000.0,
     .help = "how many of the nearest customers to try beside; twice as many under constraints, "
             "and at least a mean route's size"},
    {.name = "whole",
     .type = AILS_INTEGER,
     .offset = offsetof(state, how.whole),
     .initial = "30",
     .min = 0,
     .max = 1000000.0,
     .help = "a route of up to so many customers is tried at every place"},
    {.name = "far-places",
     .type = AILS_INTEGER,
     .offset = offsetof(state, how.far_places),
     .initial = "60",
     .min = 0,
     .max = 1000000.0,
     .help = "about how many places to try on other routes that have room"},
    {.name = "boldness",
     .type = AILS_REAL,
     .offset = offsetof(state, how.boldness),
     .initial = "0.5",
     .max = 1,
     .help =
         "the share of calls in which prizes count for more than they are, since a remote group "
         "of customers pays only as a whole"},
    {.name = "greed",
     .type = AILS_REAL,
     .offset = offsetof(state, how.greed),
     .initial = "10",
     .min = 1,
     .max = 1e6,
     .help = "they then count up to so many times"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->how.size = sizeof s->how;
    s->keys = ails_allocate(run, (size_t)run->instance->customer_count, sizeof *s->keys);
    return s->keys != NULL;
}

static void insert(void *opaque, ails_run *run, int *customers, int count, double limit)
{
    state *s = opaque;
    order_customers(run, s->keys, customers, count);
    ails_place_customers(run, customers, count, limit, &s->how);
}

static const ails_insertion insertion = {.size = sizeof insertion, .insert = insert};
static const ails_component component = {
    .size = sizeof component,
    .name = "blink",
    .help = "Inserts each customer at its cheapest place, overlooking a few; may change or add "
            "vehicles.",
    .supports = AILS_FEATURES_3,
    .insertion = &insertion,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
