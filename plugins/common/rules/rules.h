/* What the shipped constraints share: reading named data, and saying what is wrong. */
#ifndef AILS_COMMON_RULES_H
#define AILS_COMMON_RULES_H

#include <ails/plugin.h>
#include <ails/text.h>

/* The `tolerance` parameter of a state with a member of that name. */
#define TOLERANCE_PARAMETER(state_type)                                                            \
    {                                                                                              \
        .name = "tolerance", .type = AILS_REAL, .offset = offsetof(state_type, tolerance),         \
        .initial = "1e-6", .max = INFINITY,                                                        \
        .help = "an excess that a route is forgiven, in the instance's units"                      \
    }

/* Fails the run, naming where the data begins. Returns false. */
bool refuse(ails_run *run, const ails_data *data, const char *format, ...) AILS_PRINTF(3, 4);

/* Adds a line to a text, as far as there is room. */
void add_line(char *text, size_t room, const char *format, ...) AILS_PRINTF(3, 4);

/* One amount for each node or type, as `shape` says; `absent` where the input gives none. A single
 * value for the whole instance holds for every type, or every customer. NULL fails the run. */
double *read_amounts(ails_run *run, const char *name, ails_data_shape shape, double absent);

/* The same for amounts that must be finite. */
double *read_prices(ails_run *run, const char *name, ails_data_shape shape, double absent);

/* A row by node of amounts of either sign; 0 where the input gives none, and for all but the
 * customers. NULL fails the run. */
double *read_signed(ails_run *run, const char *name);

/* The data "profile_NAME_K" for a type's profile K, or NULL. */
const ails_data *find_profile_data(const ails_instance *instance, int type, const char *name);

/* For `state_for`: by type, a state that `adapt` has fitted to it. Types that are `alike` share
 * one. The first type's is `state` itself, and the others are copies. NULL fails the run. */
void **vary_by_type(ails_run *run, void *state, size_t size,
                    bool (*alike)(const void *state, int one, int other),
                    bool (*adapt)(void *state, ails_run *run, int type));

/* Whether a trip begins or ends at a node. */
static inline bool is_at_depot(const ails_instance *instance, int node)
{
    return node >= instance->customer_count - instance->reload_count;
}

/* Unlike fmax and fmin, these compile to one instruction. */
static inline double larger(double a, double b)
{
    return a > b ? a : b;
}

static inline double later(double a, double b)
{
    return a > b ? a : b;
}

static inline double sooner(double a, double b)
{
    return a < b ? a : b;
}

/* To the farthest customer and back, from the first depot; never 0. As the excess of a fault that
 * has no size, it makes any detour the lesser evil. */
double longest_round_trip(const ails_instance *instance);

bool any_finite(const double *limits, int count);

/* By how much `amount` exceeds `limit`; 0 if by no more than `tolerance`. */
static inline double beyond(double amount, double limit, double tolerance)
{
    return amount - limit > tolerance ? amount - limit : 0;
}

#endif
