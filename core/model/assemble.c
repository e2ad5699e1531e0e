/* Turns what a builder collected into the arrays of an instance. */
#include "model/model.h"

#include <ails/text.h>

static void *lasting(ails_builder *builder, size_t count, size_t size)
{
    return builder_allocate(builder, &builder->built->memory, count, size);
}

static bool assemble_demands(ails_builder *builder)
{
    ails_instance *view = &builder->built->view;
    double *demand = lasting(builder, (size_t)view->node_count, sizeof *demand);
    if (!demand)
        return false;
    for (int node = 0; node < view->customer_count; node++)
        demand[node] = node_info(view, node)->demand;
    view->demand = demand;
    return true;
}

static bool assemble_positions(ails_builder *builder)
{
    ails_instance *view = &builder->built->view;
    bool needed = view->metric != AILS_MATRIX;
    for (int node = 0; node < builder->place_count; node++)
        needed |= node_info(view, node)->positioned;
    if (!needed)
        return true;
    double *x = lasting(builder, (size_t)view->node_count, sizeof *x);
    double *y = lasting(builder, (size_t)view->node_count, sizeof *y);
    if (!x || !y)
        return false;
    for (int node = 0; node < view->node_count; node++) {
        /* "Nowhere" lies on the first depot, so that it never widens a bounding box. */
        const place_info *place =
            node_info(view, node < builder->place_count ? node : view->customer_count);
        if (!place->positioned)
            return builder_fail(builder, "node %s has no position", place->label);
        if (view->metric == AILS_GREAT_CIRCLE && (fabs(place->y) > 90 || fabs(place->x) > 360))
            return builder_fail(builder, "node %s is not on the globe", place->label);
        x[node] = place->x;
        y[node] = place->y;
    }
    view->x = x;
    view->y = y;
    return true;
}

static bool assemble_types(ails_builder *builder)
{
    model *built = builder->built;
    ails_instance *view = &built->view;
    if (view->type_count == 0)
        return builder_fail(builder, "there is no vehicle type");
    ails_vehicle_type *types = lasting(builder, (size_t)view->type_count, sizeof *types);
    const ails_vehicle_type **list = lasting(builder, (size_t)view->type_count, sizeof(void *));
    if (!types || !list)
        return false;
    view->rounded &= !view->truncated;
    view->planar = view->metric == AILS_EUCLIDEAN && !view->truncated;
    for (int t = 0; t < view->type_count; t++) {
        const ails_vehicle_spec *spec = &builder->types[t];
        int depot = spec->depot == -1 ? built->node_place[view->customer_count] : spec->depot;
        if (depot < 0 || depot >= builder->place_count || !built->places[depot].depot)
            return builder_fail(builder, "vehicle type %s starts at place %d, which is no depot",
                                spec->name, depot);
        int start = built->places[depot].node;
        types[t] = (ails_vehicle_type){.name = spec->name,
                                       .capacity = spec->capacity,
                                       .fixed_cost = spec->fixed_cost,
                                       .rate = spec->rate,
                                       .count = spec->count,
                                       .start = start,
                                       .end = spec->open ? view->node_count - 1 : start};
        list[t] = &types[t];
        view->planar &= !spec->open;
    }
    view->types = list;
    return true;
}

/* Long enough that any detour is shorter, and short enough that sums keep their digits. */
static double mark_missing_roads(ails_builder *builder)
{
    size_t size = (size_t)builder->place_count;
    double longest = 1;
    bool missing = false;
    for (size_t from = 0; from < size; from++)
        for (size_t to = 0; to < size; to++) {
            double distance = from == to ? 0 : builder->distances[from * size + to];
            missing |= distance == INFINITY;
            longest = distance > longest && distance < INFINITY ? distance : longest;
        }
    double mark = 10 * ceil(longest);
    if (missing)
        builder_add_data(builder, "no_road_distance", "the missing roads", AILS_WHOLE, 1, &mark);
    return mark;
}

static bool copy_matrix(ails_builder *builder, double *matrix)
{
    ails_instance *view = &builder->built->view;
    const place_info *places = builder->built->places;
    size_t size = (size_t)builder->place_count;
    double no_road = mark_missing_roads(builder);
    for (size_t from = 0; from < size; from++)
        for (size_t to = 0; to < size; to++) {
            double distance = from == to ? 0 : builder->distances[from * size + to];
            if (distance == INFINITY)
                distance = no_road;
            else if (!(distance >= 0 && distance <= AILS_MAX_MAGNITUDE))
                return builder_fail(builder, "the distance from %s to %s is %s, not from 0 to 1e15",
                                    places[from].label, places[to].label,
                                    ails_format_number(distance).text);
            matrix[(size_t)places[from].node * (size + 1) + (size_t)places[to].node] =
                round_distance(view, distance);
        }
    for (size_t from = 0; from < size && view->symmetric; from++)
        for (size_t to = 0; to < from; to++)
            view->symmetric &= matrix[from * (size + 1) + to] == matrix[to * (size + 1) + from];
    return !builder->failed;
}

static void expand_positions(const ails_instance *view, double *matrix)
{
    size_t size = (size_t)view->node_count;
    for (size_t from = 0; from < size; from++)
        for (size_t to = 0; to < from; to++)
            matrix[from * size + to] = matrix[to * size + from] =
                ails_measure(view, (int)from, (int)to);
}

static bool assemble_distances(ails_builder *builder)
{
    ails_instance *view = &builder->built->view;
    bool given = view->metric == AILS_MATRIX;
    view->symmetric = true;
    if (given && !builder->distances)
        return builder_fail(builder, "the metric is a matrix, but none is given");
    if (!given && view->node_count > EXPANDED_NODE_LIMIT)
        return true;
    size_t size = (size_t)view->node_count;
    double *matrix = lasting(builder, size * size, sizeof *matrix);
    if (!matrix)
        return false;
    view->matrix = matrix;
    if (given)
        return copy_matrix(builder, matrix);
    expand_positions(view, matrix);
    return true;
}

ails_instance *ails_build(ails_builder *builder, ails_error *error)
{
    if (!builder) {
        ails_error_set(error, NULL, 0, "out of memory");
        return NULL;
    }
    ails_instance *instance = NULL;
    builder->line = 0;
    if (builder_close_places(builder) && assemble_demands(builder) && assemble_positions(builder) &&
        assemble_types(builder) && assemble_distances(builder)) {
        instance = &builder->built->view;
        builder->built = NULL;
    } else if (error) {
        *error = builder->error;
    }
    ails_builder_free(builder);
    return instance;
}
