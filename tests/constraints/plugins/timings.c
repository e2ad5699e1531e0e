/* Two ways to extend the timetable, beyond what the shipped plugins do with them. They read a shift
 * of the test program. */
#include "../../support/shift.h"

#include <ails/plugin.h>
#include <stdio.h>

typedef struct reader {
    const char *address;
    const shift *day;
} reader;

static bool start(void *state, ails_run *run)
{
    reader *self = state;
    void *address = NULL;
    if (sscanf(self->address, "%p", &address) != 1)
        return ails_fail(run, "needs an address");
    self->day = address;
    return true;
}

/* Reloads and the depot are one place. */
static int place_of(const shift *day, int node)
{
    return node < day->customers ? node : day->customers;
}

static void stay(void *state, int type, const int *nodes, int count, double *service)
{
    (void)type;
    const shift *day = ((const reader *)state)->day;
    for (int stop = 1; stop < count; stop++)
        service[stop] += day->setup[place_of(day, nodes[stop - 1])][place_of(day, nodes[stop])];
}

static double rent(void *state, int type, const ails_times *times)
{
    (void)type;
    return ((const reader *)state)->day->rent * times->duration * times->duration;
}

static const ails_parameter parameters[] = {
    {.name = "address",
     .type = AILS_TEXT,
     .offset = offsetof(reader, address),
     .initial = "",
     .help = "Where the test program keeps its shift."},
    {0},
};

#define TIMING(label, ...)                                                                         \
    static const ails_timing label##_timing = {.size = sizeof label##_timing, __VA_ARGS__};        \
    static const ails_component label##_component = {.size = sizeof label##_component,             \
                                                     .name = #label,                               \
                                                     .help = "Extends the timetable.",             \
                                                     .supports = AILS_FEATURES_3,                  \
                                                     .timing = &label##_timing,                    \
                                                     .state_size = sizeof(reader),                 \
                                                     .parameters = parameters,                     \
                                                     .start = start}

TIMING(setups, .stay = stay);
TIMING(rent, .cost = rent, .cost_name = "rent");

AILS_PLUGIN(&setups_component, &rent_component);
