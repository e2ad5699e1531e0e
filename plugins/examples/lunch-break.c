/* A rule of time: every driver takes one break. The timetable finds the best moment for it, and the
 * windows, the wages and the route sheet follow. Use it with `constraints += lunch-break`. */
#include <ails/plugin.h>

typedef struct lunch {
    double length, earliest, latest;
    bool paid;
} lunch;

static bool prepare(void *state, ails_timetable *table)
{
    const lunch *self = state;
    return ails_add_pause(table, (ails_pause){.length = self->length,
                                              .start = {self->earliest, self->latest},
                                              .paid = self->paid});
}

static const ails_timing timing = {.size = sizeof timing, .prepare = prepare};

static const ails_parameter parameters[] = {
    {.name = "length",
     .type = AILS_REAL,
     .offset = offsetof(lunch, length),
     .initial = "30",
     .max = 1e9,
     .help = "of the break; in minutes, if the instance has clock times"},
    {.name = "earliest",
     .type = AILS_REAL,
     .offset = offsetof(lunch, earliest),
     .initial = "720",
     .max = 1e9,
     .help = "when it may begin; 720 is noon"},
    {.name = "latest",
     .type = AILS_REAL,
     .offset = offsetof(lunch, latest),
     .initial = "810",
     .max = 1e9,
     .help = "when it must begin"},
    {.name = "paid",
     .type = AILS_BOOLEAN,
     .offset = offsetof(lunch, paid),
     .initial = "true",
     .help = "whether it counts as working time"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "lunch-break",
    .help = "Every driver who works through lunchtime takes a break.",
    .supports = AILS_FEATURES_3,
    .timing = &timing,
    .state_size = sizeof(lunch),
    .parameters = parameters,
    .orderings = (const ails_ordering[]){{"earliest", "latest"}, {0}},
};

AILS_PLUGIN(&component);
