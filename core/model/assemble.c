/* Turns what a builder collected into the arrays of an instance. */
#include "model/model.h"

static bool assemble_demands(ails_builder *builder)
{
    double *demand = builder_keep(builder, (size_t)builder->view.node_count, sizeof *demand);
    if (!demand)
        return false;
    for (const place_info *at = builder->places; at < builder->places + builder->place_count;
         at++) {
        if (at > builder->places && at->view.visit <= at[-1].view.visit)
            return ails_builder_fail(builder, "the visit number of %s is not above that of %s",
                                     at->view.label, at[-1].view.label);
        demand[at->node] = at->view.demand;
    }
    builder->view.demand = demand;
    return true;
}

static bool assemble_positions(ails_builder *builder)
{
    ails_instance *view = &builder->view;
    bool needed = view->metric != AILS_MATRIX;
    for (int place = 0; place < builder->place_count; place++)
        needed |= builder->places[place].positioned;
    if (!needed)
        return true;
    double *x = builder_keep(builder, (size_t)view->node_count, sizeof *x);
    double *y = builder_keep(builder, (size_t)view->node_count, sizeof *y);
    if (!x || !y)
        return false;
    for (int node = 0; node < view->node_count; node++) {
        /* "Nowhere" lies on the first depot, so that it never widens a bounding box. */
        const place_info *place =
            &builder->places
                 [builder->node_place[node < builder->place_count ? node : view->customer_count]];
        x[node] = place->view.x;
        y[node] = place->view.y;
        if (!place->positioned)
            return ails_builder_fail(builder, "node %s has no position", place->view.label);
        if (view->metric == AILS_GREAT_CIRCLE && (fabs(y[node]) > 90 || fabs(x[node]) > 360))
            return ails_builder_fail(builder, "node %s is not on the globe", place->view.label);
    }
    view->x = x;
    view->y = y;
    return true;
}

static bool assemble_types(ails_builder *builder)
{
    ails_instance *view = &builder->view;
    view->planar = view->metric == AILS_EUCLIDEAN && !view->truncated;
    for (int t = 0; t < view->type_count; t++) {
        ails_vehicle_type *type = builder->types[t];
        int depot = type->start == -1 ? builder->node_place[view->customer_count] : type->start;
        if (depot < 0 || depot >= builder->place_count || !builder->places[depot].view.depot)
            return ails_builder_fail(builder,
                                     "vehicle type %s starts at place %d, which is no depot",
                                     type->name, depot);
        bool open = type->end;
        type->start = builder->places[depot].node;
        type->end = open ? view->node_count - 1 : type->start;
        view->planar &= !open;
    }
    return view->type_count > 0 || ails_builder_fail(builder, "there is no vehicle type");
}

/* Also marks the missing roads: by a length so great that any detour is shorter, and so small that
 * sums keep their digits. */
static bool check_matrix(ails_builder *builder, double *matrix)
{
    const ails_instance *view = &builder->view;
    size_t size = (size_t)view->node_count;
    for (size_t node = 0; node < size; node++)
        matrix[node * size + node] = 0;
    double longest = 1;
    bool missing = false;
    for (size_t pair = 0; pair < size * size; pair++)
        if (matrix[pair] >= 0 && matrix[pair] <= AILS_MAX_MAGNITUDE)
            longest = matrix[pair] > longest ? matrix[pair] : longest;
        else if (matrix[pair] == INFINITY)
            missing = true;
        else
            return ails_builder_fail(
                builder, "the distance from %s to %s is %s, not from 0 to 1e15",
                ails_node_label(view, (int)(pair / size)),
                ails_node_label(view, (int)(pair % size)), ails_format_number(matrix[pair]).text);
    double mark = 10 * ceil(longest);
    for (size_t pair = 0; (missing || view->rounded || view->truncated) && pair < size * size;
         pair++)
        matrix[pair] = round_distance(view, matrix[pair] < mark ? matrix[pair] : mark);
    if (missing)
        ails_add_spelled_data(builder, "no_road_distance", "the missing roads", AILS_WHOLE, 1,
                              &mark);
    return !builder->failed;
}

static bool assemble_distances(ails_builder *builder)
{
    ails_instance *view = &builder->view;
    bool given = view->metric == AILS_MATRIX;
    view->symmetric = true;
    view->rounded &= !view->truncated;
    if (!given && view->node_count > EXPANDED_NODE_LIMIT)
        return true;
    size_t size = (size_t)view->node_count;
    double *matrix = given ? builder->matrix : builder_keep(builder, size * size, sizeof *matrix);
    if (!matrix)
        return given && ails_builder_fail(builder, "the metric is a matrix, but none is given");
    view->matrix = matrix;
    if (given && !check_matrix(builder, matrix))
        return false;
    for (size_t from = 0; from < size && view->symmetric; from++)
        for (size_t to = 0; to < from; to++)
            if (given)
                view->symmetric &= matrix[from * size + to] == matrix[to * size + from];
            else
                matrix[from * size + to] = matrix[to * size + from] =
                    ails_measure(view, (int)from, (int)to);
    return true;
}

ails_instance *ails_build(ails_builder *builder, ails_error *error)
{
    if (!builder) {
        ails_error_set(error, NULL, 0, "out of memory");
        return NULL;
    }
    builder->line = 0;
    if (builder_close_places(builder) && assemble_demands(builder) && assemble_positions(builder) &&
        assemble_types(builder) && assemble_distances(builder)) {
        arena_free(&builder->scratch);
        return &builder->view;
    }
    if (error)
        *error = builder->error;
    ails_builder_free(builder);
    return NULL;
}
