/* The instance that runs see where stops are supplied, and plans on their way in and out. */
#include "model/model.h"

#include <string.h>

typedef struct widening {
    const ails_instance *given;
    arena *memory;
    int *source; /* by new node: the given one */
    size_t size; /* of the new instance */
    bool failed;
} widening;

static void *allocate(widening *w, size_t count, size_t size)
{
    void *memory = arena_allocate(w->memory, count, size);
    w->failed |= !memory;
    return memory;
}

static void *duplicate(widening *w, const void *items, size_t count, size_t size)
{
    void *copy = allocate(w, count, size);
    return copy ? memcpy(copy, items, count * size) : NULL;
}

/* Copies a table to the new nodes. 0 rows or columns stand for one for each node. */
static const double *widen(widening *w, const double *values, size_t rows, size_t columns)
{
    size_t height = rows ? rows : w->size, width = columns ? columns : w->size;
    size_t old_width = columns ? columns : (size_t)w->given->node_count;
    double *wide = values ? allocate(w, height * width, sizeof *wide) : NULL;
    for (size_t row = 0; wide && row < height; row++)
        for (size_t column = 0; column < width; column++) {
            size_t from = rows ? row : (size_t)w->source[row];
            size_t to = columns ? column : (size_t)w->source[column];
            wide[row * width + column] =
                !rows && !columns && from == to ? 0 : values[from * old_width + to];
        }
    return wide;
}

static void widen_data(widening *w, ails_builder *model)
{
    for (int i = 0; i < model->data_count; i++) {
        ails_data *data = model->data[i] = duplicate(w, model->data[i], 1, sizeof *data);
        if (!data || data->shape == AILS_WHOLE || data->shape == AILS_PER_TYPE)
            continue;
        size_t rows = data->shape == AILS_PER_TYPE_NODE ? (size_t)model->view.type_count : 0;
        size_t columns = data->shape == AILS_PER_NODE ? (size_t)data->columns : 0;
        data->values = widen(w, data->values, rows, columns);
        data->columns = (int)(columns ? columns : w->size);
    }
}

static void widen_types(widening *w, ails_builder *model)
{
    const ails_vehicle_type *const *given = w->given->types;
    model->view.types = (const void *)model->types;
    for (int t = 0; t < model->view.type_count && !w->failed; t++) {
        ails_vehicle_type *type = model->types[t] = duplicate(w, given[t], 1, sizeof *type);
        int twin = 0;
        while (given[twin]->distances != given[t]->distances)
            twin++;
        if (!type)
            return;
        type->start += model->view.supplied_count;
        type->end += model->view.supplied_count;
        type->distances =
            twin < t ? model->types[twin]->distances : widen(w, type->distances, 0, 0);
    }
}

static const ails_instance *widen_instance(widening *w, const depot_supply *supplies, int added,
                                           int reloads)
{
    const ails_builder *old = model_of(w->given);
    ails_builder *model = duplicate(w, old, 1, sizeof *model);
    place_info *places = duplicate(w, old->places, (size_t)old->place_count, sizeof *places);
    int *node_place = allocate(w, w->size, sizeof *node_place);
    if (w->failed)
        return NULL;
    for (size_t node = 0; node + 1 < w->size; node++)
        places[node_place[node] = old->node_place[w->source[node]]].node = (int)node;
    model->places = places;
    model->node_place = node_place;
    ails_instance *view = &model->view;
    view->reload_count = reloads;
    view->supplied_count = added;
    view->customer_count += added;
    view->node_count += added;
    model->supplies = supplies;
    view->demand = widen(w, view->demand, 0, 1);
    view->x = widen(w, view->x, 0, 1);
    view->y = widen(w, view->y, 0, 1);
    view->matrix = widen(w, view->matrix, 0, 0);
    widen_types(w, model);
    widen_data(w, model);
    return w->failed ? NULL : view;
}

const ails_instance *with_supplied_stops(const ails_instance *given, depot_supply *supplies,
                                         arena *memory)
{
    int n = given->customer_count, added = 0, reloads = 0;
    for (int reloading = 0; reloading < 2; reloading++)
        for (depot_supply *at = supplies; at < supplies + given->depot_count; at++)
            if (at->reloads == reloading) {
                at->first = n + added;
                added += at->count;
                reloads += reloading * at->count;
            }
    if (added == 0)
        return given;
    widening w = {given, memory, .size = (size_t)given->node_count + (size_t)added};
    if (!(w.source = allocate(&w, w.size, sizeof(int))))
        return NULL;
    for (int node = 0; node < given->node_count; node++)
        w.source[node < n ? node : node + added] = node;
    for (int d = 0; d < given->depot_count; d++)
        for (int i = 0; i < supplies[d].count; i++)
            w.source[supplies[d].first + i] = n + d;
    return widen_instance(&w, supplies, added, reloads);
}

static const depot_supply *supply_of_place(const ails_instance *instance, int place)
{
    const depot_supply *supplies = model_of(instance)->supplies;
    int depot = ails_place_node(instance, place) - instance->customer_count;
    return supplies && depot >= 0 && supplies[depot].count > 0 ? &supplies[depot] : NULL;
}

const depot_supply *supply_at(const ails_instance *instance, int node)
{
    return node >= 0 && node < instance->node_count - 1
               ? supply_of_place(instance, ails_node_place(instance, node))
               : NULL;
}

/* What a node that is none of the user's customers becomes in the other instance, or -1. */
static int translate_stop(const ails_instance *from, int node, const ails_instance *to)
{
    if (node >= from->node_count - 1)
        return -1;
    int place = ails_node_place(from, node);
    const depot_supply *supply = supply_of_place(to, place);
    return from->supplied_count ? ails_place_node(to, place) : supply ? supply->first : -1;
}

/* Returns how many stops are left. */
static int narrow_route(const ails_instance *to, const ails_vehicle_type *type, int *nodes,
                        int count)
{
    int kept = 0, served = 0;
    for (int i = 0; i < count; i++) {
        served += nodes[i] < to->customer_count;
        if (nodes[i] != (kept ? nodes[kept - 1] : type->start))
            nodes[kept++] = nodes[i];
    }
    return served ? kept - (nodes[kept - 1] == type->end) : 0;
}

bool translate_plan(const ails_instance *from, const ails_plan *plan, const ails_instance *to,
                    ails_plan *copy)
{
    int *nodes = calloc((size_t)plan->first[plan->route_count] + 1, sizeof *nodes);
    bool ok = nodes != NULL;
    ails_plan_clear(copy);
    for (int r = 0; ok && r < plan->route_count; r++) {
        int count = plan->first[r + 1] - plan->first[r];
        for (int i = 0; i < count; i++) {
            int node = nodes[i] = plan->customers[plan->first[r] + i];
            if (from != to && node >= ails_real_customers(from))
                nodes[i] = translate_stop(from, node, to);
        }
        if (from->supplied_count)
            count = narrow_route(to, to->types[plan->type[r]], nodes, count);
        ok = ails_plan_add_route(copy, plan->type[r], nodes, count);
    }
    free(nodes);
    return ok;
}
