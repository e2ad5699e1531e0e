/* No route takes a leg that has no road. A matrix marks such a leg by a long but finite entry,
 * which the search shuns by itself. A summary is their count. */
#include "../common/rules/rules.h"
#include "../common/rules/shortest-way.h"

#include <string.h>

typedef struct network {
    const ails_instance *instance;
    double distance_mark, duration_mark; /* from these up, there is no road */
    const double *durations;             /* by pair of nodes; NULL if they mark none */
    ways detours;
    void **by_type;
} network;

static bool is_missing(const network *self, int from, int to, double distance)
{
    size_t pair = (size_t)from * (size_t)self->instance->node_count + (size_t)to;
    return distance >= self->distance_mark ||
           (self->durations && from != to && self->durations[pair] >= self->duration_mark);
}

static double missing_legs(const void *state, int from, int to, double distance)
{
    return is_missing(state, from, to, distance);
}

static bool lacks_road(const network *self, int type, int from, int to)
{
    return is_missing(self, from, to, ails_distance_for(self->instance, type, from, to));
}

static bool read_mark(ails_run *run, const char *name, double *mark)
{
    const ails_data *data = ails_find_data(run->instance, name);
    *mark = data ? data->values[0] : INFINITY;
    return !data || (data->shape == AILS_WHOLE && data->columns == 1 && *mark > 0) ||
           refuse(run, data, "needs one number above 0");
}

static bool check_profiles(ails_run *run)
{
    const ails_instance *instance = run->instance;
    const ails_data *profiles = ails_find_data(instance, "vehicles_profile"), *data;
    bool matrices = false;
    for (int i = 0; (data = ails_data_at(instance, i)); i++) {
        bool own = strstr(data->name, "profile_distance_") == data->name ||
                   strstr(data->name, "profile_duration_") == data->name;
        if (own && (data->shape != AILS_PER_NODE_PAIR || !profiles ||
                    profiles->shape != AILS_PER_TYPE || profiles->columns != 1))
            return refuse(run, data, "needs a matrix, and a profile for each vehicle type");
        matrices |= own;
    }
    for (int type = 0; matrices && type < instance->type_count; type++)
        if (profiles->values[type] > 0 && !find_profile_data(instance, type, "distance") &&
            !find_profile_data(instance, type, "duration"))
            return refuse(run, profiles,
                          "is %g for type %s, but there is no matrix of that profile",
                          profiles->values[type], instance->types[type]->name);
    return true;
}

/* Those that a type goes by, or NULL. */
static const ails_data *durations_of(const ails_instance *instance, int type)
{
    const ails_data *own = find_profile_data(instance, type, "duration");
    const ails_data *speeds = ails_find_data(instance, "vehicles_speed");
    bool by_speed = speeds && !isnan(speeds->values[speeds->shape == AILS_PER_TYPE ? type : 0]);
    return own || by_speed ? own : ails_find_data(instance, "duration");
}

static bool alike(const void *state, int one, int other)
{
    const network *self = state;
    return isinf(self->duration_mark) ||
           durations_of(self->instance, one) == durations_of(self->instance, other);
}

static bool adapt(void *state, ails_run *run, int type)
{
    network *self = state;
    const ails_data *durations = durations_of(run->instance, type);
    if (isinf(self->duration_mark))
        return true;
    self->durations = durations ? durations->values : NULL;
    return (durations ? durations->shape == AILS_PER_NODE_PAIR
                      : ails_find_data(run->instance, "vehicles_profile") ||
                            ails_find_data(run->instance, "duration")) ||
           refuse(run, ails_find_data(run->instance, "no_road_duration"),
                  "needs a matrix of durations");
}

static bool start(void *state, ails_run *run)
{
    network *self = state;
    self->instance = run->instance;
    ways_start(&self->detours, run, missing_legs);
    return read_mark(run, "no_road_distance", &self->distance_mark) &&
           read_mark(run, "no_road_duration", &self->duration_mark) && check_profiles(run) &&
           (self->by_type = vary_by_type(run, self, sizeof *self, alike, adapt));
}

static void *state_for(void *state, int type)
{
    return ((const network *)state)->by_type[type];
}

static size_t summary_size(void *state)
{
    const network *self = state;
    return isfinite(self->distance_mark) || isfinite(self->duration_mark) ? sizeof(int) : 0;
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
    const network *self = state;
    text[0] = '\0';
    for (int i = 1; i < count; i++)
        if (lacks_road(self, type, nodes[i - 1], nodes[i]))
            add_line(text, room, "there is no road from %s to %s",
                     ails_node_label(self->instance, nodes[i - 1]),
                     ails_node_label(self->instance, nodes[i]));
}

static bool is_cut_off(network *self, int type, int from, int to)
{
    return lacks_road(self, type, from, to) &&
           shortest_way(&self->detours, self, type, from, to) > 0;
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    network *self = state;
    const ails_vehicle_type *vehicle = self->instance->types[type];
    bool outbound = is_cut_off(self, type, vehicle->start, customer);
    if (!outbound && !is_cut_off(self, type, customer, vehicle->end))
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
    .state_for = state_for,
};

static const char *const claims[] = {"no_road_distance", "no_road_duration", "vehicles_profile",
                                     "profile_distance_*", NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "roads",
    .help = "No route takes a leg for which its vehicle's matrix has no road.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(network),
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
