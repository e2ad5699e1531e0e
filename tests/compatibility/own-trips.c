/* A rule of interface 2 in place of `trips`: a trip serves one customer. It relies on the host for
 * the reloads. */
#include <ails/plugin.h>

static bool start(void *state, ails_run *run)
{
    *(const ails_instance **)state = run->instance;
    return true;
}

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(double);
}

static void visit(void *state, int node, void *summary)
{
    (void)state, (void)node;
    *(double *)summary = 0;
}

/* Counts the legs between two customers. */
static void join(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined)
{
    (void)distance;
    int customers = ails_real_customers(*(const ails_instance **)state);
    *(double *)joined =
        *(const double *)head + *(const double *)tail + (from < customers && to < customers);
}

static double excess(void *state, const void *summary, int type)
{
    (void)state, (void)type;
    return *(const double *)summary;
}

static const ails_constraint constraint = {sizeof constraint, summary_size, visit, join, excess,
                                           .relents = true};

static const ails_component component = {
    .size = sizeof component,
    .name = "own-trips",
    .help = "A trip serves one customer.",
    .supports = AILS_FEATURES_2,
    .constraint = &constraint,
    .state_size = sizeof(const ails_instance *),
    .claims = (const char *const[]){"vehicles_reload_depot", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
