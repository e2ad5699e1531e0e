/* Finds the stops of a saved plan in an instance whose rows may have moved since.
 *
 * A stop is found by its id. But ids that only count the rows move with them: so if the ids lead to
 * other positions or demands than the plan has, while those find every stop, they are trusted. In a
 * plan to continue from, it is enough that they find more stops than the ids do. */
#include "json.h"

#include "../../common/writing/plan-view.h"

#include <stdlib.h>

typedef struct stop {
    const char *id, *name; /* the id is NULL in a plan that has only visits */
    double x, y, demand;   /* NAN where the plan has none */
    double visit;
    int node;
    bool supplied; /* it is at a depot, as a reload or a charge is */
} stop;

typedef struct stop_list {
    stop *at;
    size_t count;
} stop_list;

static double number_of(const json_t *object, const char *key, const char *other_key)
{
    const json_t *value = json_object_get(object, key);
    if (!value && other_key)
        value = json_object_get(object, other_key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static size_t list_saved(const saved_plan *saved, stop *stops)
{
    bool named = ails_place_at(saved->instance, 0)->name != NULL;
    size_t count = 0;
    for (size_t route = 0; route < json_array_size(saved->routes); route++) {
        const json_t *listed = json_object_get(json_array_get(saved->routes, route), "stops");
        size_t length = json_array_size(listed);
        for (size_t i = 0; stops && i < length; i++) {
            const json_t *item = json_array_get(listed, i);
            const char *name = json_string_value(json_object_get(item, "name"));
            stops[count + i] = (stop){.id = json_string_value(json_object_get(item, "id")),
                                      .name = named && name ? name : "",
                                      .x = number_of(item, "x", "longitude"),
                                      .y = number_of(item, "y", "latitude"),
                                      .demand = number_of(item, "demand", NULL),
                                      .visit = number_of(item, "visit", NULL),
                                      .node = -1,
                                      .supplied = json_is_true(json_object_get(item, "reload")) ||
                                                  json_is_true(json_object_get(item, "charge"))};
            stops[count + i].demand = stops[count + i].supplied ? 0 : stops[count + i].demand;
        }
        count += length;
    }
    return count;
}

static stop stop_at(const ails_instance *instance, int node)
{
    const ails_place *place = node_info(instance, node);
    return (stop){place->label,  place->name ? place->name : "",
                  place->x,      place->y,
                  place->demand, place->visit,
                  node};
}

static int by_id(const void *left, const void *right)
{
    return strcmp(((const stop *)left)->id, ((const stop *)right)->id);
}

static int by_content(const void *left, const void *right)
{
    const stop *a = left, *b = right;
    const double figures[][2] = {{a->x, b->x}, {a->y, b->y}, {a->demand, b->demand}};
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++)
        if (!same_figure(figures[i][0], figures[i][1]))
            return figures[i][0] < figures[i][1] ? -1 : 1;
    return strcmp(a->name, b->name);
}

/* Leaves -1 for an unknown id. Returns how many stops are there as they were saved. */
static size_t find_by_id(const ails_instance *instance, stop_list wanted, stop_list known)
{
    qsort(known.at, known.count, sizeof(stop), by_id);
    size_t unchanged = 0;
    for (stop *next = wanted.at; next < wanted.at + wanted.count; next++) {
        /* The visit comes first, as it tells apart places that share an id. */
        next->node = node_of_visit(instance, next->visit);
        if (next->id &&
            (next->node < 0 || strcmp(ails_node_label(instance, next->node), next->id) != 0)) {
            const stop *found = bsearch(next, known.at, known.count, sizeof(stop), by_id);
            next->node = found ? found->node : -1;
        }
        stop now = next->node < 0 ? *next : stop_at(instance, next->node);
        unchanged += next->node >= 0 && by_content(next, &now) == 0;
    }
    return unchanged;
}

/* The first customer with the same content that is still free, which it takes; for a supplied stop,
 * such a depot; or -1. */
static int take_alike(const ails_instance *instance, const stop *wanted, stop_list known)
{
    size_t low = 0;
    for (size_t end = known.count; low < end;) {
        size_t middle = (low + end) / 2;
        int order = by_content(&known.at[middle], wanted);
        if (order < 0 || (order == 0 && known.at[middle].node < 0))
            low = middle + 1;
        else
            end = middle;
    }
    for (stop *at = known.at + low; at < known.at + known.count && by_content(at, wanted) == 0;
         at++) {
        int node = at->node;
        if (node >= instance->customer_count && wanted->supplied)
            return node;
        if (node >= 0 && node < instance->customer_count && !wanted->supplied) {
            at->node = -1;
            return node;
        }
    }
    return -1;
}

/* Leaves -1 for a stop that has no like. Returns how many have one. */
static size_t find_by_content(const ails_instance *instance, stop_list wanted, stop_list known,
                              int *nodes)
{
    qsort(known.at, known.count, sizeof(stop), by_content);
    size_t found = 0;
    for (size_t i = 0; i < wanted.count; i++) {
        nodes[i] = take_alike(instance, &wanted.at[i], known);
        found += nodes[i] >= 0;
    }
    return found;
}

/* Whether an id now leads to another stop, while its own is still there. If not, a new id is a new
 * order, however like a cancelled one it is. */
static bool have_ids_moved(const ails_instance *instance, stop_list wanted, const int *nodes)
{
    for (size_t i = 0; i < wanted.count; i++) {
        if (nodes[i] < 0 || wanted.at[i].node < 0)
            continue;
        stop now = stop_at(instance, wanted.at[i].node);
        if (by_content(&wanted.at[i], &now) != 0)
            return true;
    }
    return false;
}

/* A stop that was edited is still found by its id, unless another has taken that customer. */
static void prefer_content(stop_list wanted, stop_list known, const int *nodes, bool *is_free)
{
    for (const stop *at = known.at; at < known.at + known.count; at++)
        if (at->node >= 0)
            is_free[at->node] = true;
    for (size_t i = 0; i < wanted.count; i++)
        if (nodes[i] >= 0 || (wanted.at[i].node >= 0 && !is_free[wanted.at[i].node]))
            wanted.at[i].node = nodes[i];
}

static bool report_stop(const saved_plan *saved, const stop *lost)
{
    const char *fault = lost->node < 0 ? "no customer of this instance" : NO_STOP_HERE;
    if (lost->id)
        return report_missing(saved->input, line_of_member(saved, "id", lost->id), STOP_IS_SKIPPED,
                              "stop \"%s\" is %s", lost->id, fault);
    if (isnan(lost->visit))
        return refuse_plan(saved, "a stop lacks \"id\", as text, and \"visit\"");
    return report_missing(saved->input, 0, STOP_IS_SKIPPED, "visit %s is %s",
                          ails_format_number(lost->visit).text, fault);
}

static bool find_all(const saved_plan *saved, stop_list wanted, stop_list known, int *nodes,
                     bool *is_free)
{
    const ails_instance *instance = saved->instance;
    wanted.count = list_saved(saved, wanted.at);
    for (int node = 0; node < place_count(instance); node++)
        known.at[node] = stop_at(instance, node);
    size_t unchanged = find_by_id(instance, wanted, known);
    size_t alike = unchanged < wanted.count && instance->x
                       ? find_by_content(instance, wanted, known, nodes)
                       : 0;
    if (alike > unchanged &&
        (saved->input->source->initial ? unchanged == 0 || have_ids_moved(instance, wanted, nodes)
                                       : alike == wanted.count))
        prefer_content(wanted, known, nodes, is_free);
    for (size_t i = 0; i < wanted.count; i++) {
        nodes[i] = may_be_listed(saved->input, wanted.at[i].node) ? wanted.at[i].node : -1;
        if (nodes[i] < 0 && !report_stop(saved, &wanted.at[i]))
            return false;
    }
    return true;
}

int *match_stops(const saved_plan *saved)
{
    stop_list wanted = {.count = list_saved(saved, NULL)};
    stop_list known = {.count = (size_t)place_count(saved->instance)};
    wanted.at = calloc(wanted.count + 1, sizeof(stop));
    known.at = calloc(known.count + 1, sizeof(stop));
    int *nodes = calloc(wanted.count + 1, sizeof *nodes);
    bool *is_free = calloc(known.count + 1, sizeof *is_free);
    bool found = wanted.at && known.at && nodes && is_free
                     ? find_all(saved, wanted, known, nodes, is_free)
                     : refuse_plan(saved, "out of memory");
    free(is_free);
    free(wanted.at);
    free(known.at);
    if (found)
        return nodes;
    free(nodes);
    return NULL;
}
