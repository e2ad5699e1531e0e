/* A constraint with its own data: goods that must be kept apart, such as chemicals and food. No
 * route serves customers of both kinds.
 *
 * The kinds come from a HAZARDOUS_SECTION, or a column named "hazardous", of 1 and 0. Add
 * `keep-apart` to the constraints under [problem]. */
#include <ails/plugin.h>
#include <stdio.h>

typedef struct goods {
    const ails_instance *instance;
    const double *hazardous; /* by node */
} goods;

/* All that matters about a sequence of stops. */
typedef struct mix {
    int hazardous, others;
} mix;

/* It runs only if the instance has the data that `claims` names. */
static bool start(void *state, ails_run *run)
{
    const ails_data *data = ails_find_data(run->instance, "hazardous");
    if (data->shape != AILS_PER_NODE || data->columns != 1) {
        ails_error error;
        ails_error_set(&error, data->file, data->line, "%s needs 1 or 0 for each customer",
                       data->spelling);
        return ails_fail(run, "%s", error.message);
    }
    *(goods *)state = (goods){run->instance, data->values};
    return true;
}

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(mix);
}

/* Depots and reloads are of neither kind. */
static void visit(void *state, int node, void *summary)
{
    const goods *self = state;
    bool customer = node < ails_real_customers(self->instance);
    bool hazardous = self->hazardous[node] > 0;
    *(mix *)summary = (mix){customer && hazardous, customer && !hazardous};
}

static void join(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined)
{
    (void)state, (void)from, (void)to, (void)distance;
    const mix *first = head, *second = tail;
    *(mix *)joined = (mix){first->hazardous + second->hazardous, first->others + second->others};
}

/* How many customers would have to go. Unlike a plain yes or no, that shows a repair the way. */
static double excess(void *state, const void *summary, int type)
{
    (void)state, (void)type;
    const mix *route = summary;
    return fmin(route->hazardous, route->others);
}

/* Optional: what `ails check` says about a route with an excess. */
static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    (void)type, (void)count;
    const goods *self = state;
    while (*nodes >= ails_real_customers(self->instance) || !(self->hazardous[*nodes] > 0))
        nodes++;
    (void)snprintf(text, room, "carries the hazardous goods of customer %s beside others",
                   ails_node_label(self->instance, *nodes));
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .explain = explain,
};

static const char *const claims[] = {"hazardous", NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "keep-apart",
    .help = "No route carries hazardous goods beside others.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(goods),
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
