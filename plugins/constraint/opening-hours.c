/* Several windows for one stop, as for a shop that closes for lunch. A vehicle that comes between
 * two waits for the next. */
#include "common/rules/rules.h"
#include "common/rules/windows.h"

typedef struct openings {
    window_list *by_node;
    int places; /* all nodes but "nowhere" */
} openings;

static bool start(void *state, ails_run *run)
{
    openings *self = state;
    const ails_instance *instance = run->instance;
    const ails_data *data = ails_find_data(instance, "opening_hours");
    if (data->shape != AILS_PER_NODE || data->columns % 2 != 0)
        return refuse(run, data, "needs pairs of an opening and a closing time for each node");
    self->places = instance->node_count - 1;
    size_t places = (size_t)self->places, pairs = (size_t)data->columns / 2;
    ails_window *windows = ails_allocate(run, places * pairs, sizeof *windows);
    if (!windows || !(self->by_node = ails_allocate(run, places, sizeof *self->by_node)))
        return false;
    int merged = 0, example = 0;
    for (int node = self->places - 1; node >= 0; node--) {
        window_list *list = &self->by_node[node];
        list->at = windows + (size_t)node * pairs;
        if (!list_windows(list, data->values + 2 * (size_t)node * pairs, (int)pairs))
            return refuse(run, data,
                          "of node %s has a window that opens before 0, or closes before it opens",
                          ails_node_label(instance, node));
        merged += list->merged && !ails_is_supplied(instance, node);
        example = list->merged ? node : example;
    }
    if (merged > 0)
        ails_notice(run, "overlapping windows are merged at %d stop%s, such as %s", merged,
                    merged == 1 ? "" : "s", ails_node_label(instance, example));
    return true;
}

/* The table's one window spans them all. */
static bool prepare(void *state, ails_timetable *table)
{
    const openings *self = state;
    for (int node = 0; node < self->places; node++) {
        const window_list *list = &self->by_node[node];
        if (list->count > 0)
            table->windows[node] =
                overlap(table->windows[node],
                        (ails_window){list->at->opens, list->at[list->count - 1].closes});
    }
    return true;
}

static ails_window window(void *state, int type, int node, double time)
{
    (void)type;
    const window_list *list = &((const openings *)state)->by_node[node];
    if (list->count < 2)
        return (ails_window){0, AILS_FOREVER};
    const ails_window *open = list->at;
    while (open->closes < time && open < list->at + list->count - 1)
        open++;
    return *open;
}

static const ails_timing timing = {.size = sizeof timing, .prepare = prepare, .window = window};

static const ails_component component = {
    .size = sizeof component,
    .name = "opening-hours",
    .help = "Each service starts within one of several windows.",
    .supports = AILS_FEATURES_3,
    .timing = &timing,
    .state_size = sizeof(openings),
    .claims = (const char *const[]){"opening_hours", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
