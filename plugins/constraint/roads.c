/* No route takes a leg that has no road. A matrix marks such a leg by a long but finite entry,
 * which the search shuns by itself. A summary is their count. */
#include "../common/rules.h"
#include "../common/shortest-way.h"

typedef struct network {
    const ails_instance *instance;
    double distance_mark, duration_mark; /* from these up, there is no road */
    const double *durations;             /* by pair of nodes; NULL if they mark none */
    ways detours;
} network;

static bool is_missing(const network *self, int from, int to, double distance)
{
    size_t pair = (size_t)from * (size_t)self->instance->node_count + (size_t)to;
    return distance >= self->distance_mark ||
           (self->durations && from != to && self->durations[pair] >= self->duration_mark);
}

static double missing_legs(const void *state, int from, int to)
{
    const network *self = state;
    return is_missing(self, from, to, ails_distance(self->instance, from, to));
}

static bool read_mark(ails_run *run, const char *name, double *mark)
{
    const ails_data *data = ails_find_data(run->instance, name);
    *mark = data ? data->values[0] : INFINITY;
    return !data || (data->shape == AILS_WHOLE && data->columns == 1 && *mark > 0) ||
           refuse(run, data, "needs one number above 0");
}

static bool start(void *state, ails_run *run)
{
    network *self = state;
    self->instance = run->instance;
    if (!read_mark(run, "no_road_distance", &self->distance_mark) ||
        !read_mark(run, "no_road_duration", &self->duration_mark))
        return false;
    if (isfinite(self->duration_mark)) {
        const ails_data *durations = ails_find_data(run->instance, "duration");
        if (!durations || durations->shape != AILS_PER_NODE_PAIR)
            return refuse(run, ails_find_data(run->instance, "no_road_duration"),
                          "needs a matrix of durations");
        self->durations = durations->values;
    }
    return ways_start(&self->detours, run, missing_legs, self);
}

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(int);
}

static void visit(void *state, int node, void *summary)
{
    (void)state, (void)node;
    *(int *)summary = 0;
}

static void join(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined)
{
    *(int *)joined =
        *(const int *)head + is_missing(state, from, to, distance) + *(const int *)tail;
}

static double excess(void *state, const void *summary, int type)
{
    (void)state, (void)type;
    return *(const int *)summary;
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    (void)type;
    const network *self = state;
    text[0] = '\0';
    for (int i = 1; i < count; i++)
        if (missing_legs(self, nodes[i - 1], nodes[i]) > 0)
            add_line(text, room, "there is no road from %s to %s",
                     ails_node_label(self->instance, nodes[i - 1]),
                     ails_node_label(self->instance, nodes[i]));
}

static bool is_cut_off(network *self, int from, int to)
{
    return missing_legs(self, from, to) > 0 && shortest_way(&self->detours, from, to) > 0;
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    network *self = state;
    const ails_vehicle_type *vehicle = self->instance->types[type];
    bool outbound = is_cut_off(self, vehicle->start, customer);
    if (!outbound && !is_cut_off(self, customer, vehicle->end))
        return false;
    (void)snprintf(text, room, "no road leads %s depot %s", outbound ? "there from" : "back to",
                   ails_node_label(self->instance, outbound ? vehicle->start : vehicle->end));
    return true;
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .explain = explain,
    .rules_out = rules_out,
};

static const char *const claims[] = {"no_road_distance", "no_road_duration", NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "roads",
    .help = "No route takes a leg for which the matrix has no road.",
    .supports = AILS_ALL_FEATURES,
    .constraint = &constraint,
    .state_size = sizeof(network),
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
