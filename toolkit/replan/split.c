/* The instance of the search, in which a vehicle with a past is a type of its own. Those types
 * follow the usual ones. The constraint `replan` says what the data means. */
#include "replan.h"

#include <string.h>

ails_builder *borrow_instance(const ails_instance *instance)
{
    ails_builder *model = malloc(sizeof *model);
    if (!model)
        return NULL;
    *model = *model_of(instance);
    model->memory = model->scratch = (arena){0};
    model->view.types = (const void *)model->types;
    model->borrowed = true;
    return model;
}

double *new_data(ails_builder *model, const char *name, ails_data_shape shape, int columns)
{
    int index = 0;
    while (index < model->data_count && strcmp(model->data[index]->name, name) != 0)
        index++;
    if (index == MAX_NAMED_DATA)
        ails_builder_fail(model, "the limit is %d kinds of named data", MAX_NAMED_DATA);
    int rows = shape == AILS_WHOLE      ? 1
               : shape == AILS_PER_NODE ? model->view.node_count
                                        : model->view.type_count;
    size_t count = (size_t)rows * (size_t)columns;
    ails_data *data = builder_keep(model, 1, sizeof *data);
    double *values = builder_keep(model, count, sizeof *values);
    if (!ails_builder_ok(model))
        return NULL;
    for (size_t i = 0; i < count; i++)
        values[i] = NAN;
    *data = (ails_data){name, shape, columns, values, "planning again"};
    model->data[index] = data;
    model->data_count += index == model->data_count;
    return values;
}

static const earlier_route *route_of_type(const replanning *day, int type)
{
    const earlier_route *route = day->routes;
    while (route->own_type != type)
        route++;
    return route;
}

int usual_type(const ails_instance *instance, int type)
{
    return type < instance->type_count ? type
                                       : route_of_type(model_of(instance)->replanning, type)->type;
}

static void add_own_types(ails_builder *model, const replanning *day)
{
    int usual = model->view.type_count, all = usual + day->own_type_count;
    ails_vehicle_type *types = builder_keep(model, (size_t)all, sizeof *types);
    for (int t = 0; types && t < all; t++) {
        ails_vehicle_type *origin = model->types[t < usual ? t : route_of_type(day, t)->type];
        types[t] = *origin;
        model->types[t] = &types[t];
        if (t < usual)
            continue;
        types[t].count = 1;
        origin->count -= origin->count > 0 && origin->count < AILS_UNLIMITED;
    }
    model->view.type_count = types ? all : usual;
    model->view.vehicle_count = 0;
    model->single_types = day->own_type_count;
}

static void repeat_rows(ails_builder *model, const ails_instance *instance)
{
    for (int i = 0; i < model->data_count; i++) {
        ails_data given = *model->data[i];
        if (given.shape != AILS_PER_TYPE && given.shape != AILS_PER_TYPE_NODE)
            continue;
        size_t width = (size_t)given.columns;
        double *values = new_data(model, given.name, given.shape, given.columns);
        for (int t = 0; values && t < model->view.type_count; t++)
            memcpy(values + (size_t)t * width,
                   given.values + (size_t)usual_type(instance, t) * width, width * sizeof *values);
        given.values = values;
        if (values)
            *model->data[i] = given;
    }
}

static void add_earlier_routes(ails_builder *model, const replanning *day)
{
    int width = 1, most_breaks = 1;
    for (const earlier_route *route = day->routes; route < day->routes + day->route_count;
         route++) {
        width = route->count > width ? route->count : width;
        most_breaks = route->break_count > most_breaks ? route->break_count : most_breaks;
    }
    double *places = new_data(model, "earlier_stops", AILS_PER_TYPE, width);
    double *starts = new_data(model, "earlier_starts", AILS_PER_TYPE, width);
    double *breaks = new_data(model, "earlier_breaks", AILS_PER_TYPE, 2 * most_breaks);
    double *kept = new_data(model, "earlier_kept", AILS_PER_TYPE, 1);
    double *resume = new_data(model, "earlier_resume", AILS_PER_TYPE, 1);
    double *undelivered = new_data(model, "earlier_undelivered", AILS_PER_TYPE, 1);
    if (!places || !starts || !breaks || !kept || !resume || !undelivered)
        return;
    for (const earlier_route *route = day->routes; route < day->routes + day->route_count;
         route++) {
        if (route->own_type < 0)
            continue;
        kept[route->own_type] = route->kept;
        resume[route->own_type] = route->resume;
        undelivered[route->own_type] = route->undelivered;
        for (int i = 0; i < route->count; i++) {
            const ails_saved_stop *stop = &route->stops[i];
            size_t at = (size_t)route->own_type * (size_t)width + (size_t)i;
            bool nowhere = stop->node == model->view.node_count - 1;
            places[at] = nowhere ? -1 : ails_node_place(&model->view, stop->node);
            starts[at] = stop->start;
        }
        double *row = breaks + 2 * (size_t)route->own_type * (size_t)most_breaks;
        for (int i = 0; i < route->break_count; i++) {
            *row++ = route->breaks[i].opens;
            *row++ = route->breaks[i].closes;
        }
    }
}

ails_instance *split_fleet(const ails_instance *instance, ails_error *error)
{
    const replanning *day = model_of(instance)->replanning;
    ails_builder *model = borrow_instance(instance);
    if (!model) {
        ails_error_set(error, NULL, 0, "out of memory");
        return NULL;
    }
    model->replanning = NULL;
    add_own_types(model, day);
    repeat_rows(model, instance);
    add_earlier_routes(model, day);
    double *served = new_data(model, "earlier_served", AILS_PER_NODE, 1);
    double *move_cost = new_data(model, "earlier_move_cost", AILS_WHOLE, 1);
    if (!served || !move_cost) {
        ails_error_set(error, NULL, 0, "%s", model->error.message);
        ails_builder_free(model);
        return NULL;
    }
    *move_cost = day->move_cost;
    for (int c = 0; c < instance->customer_count; c++)
        served[c] = day->served[c];
    return &model->view;
}

/* ---- Which vehicle drives a route ---- */

typedef struct likeness {
    double weight;
    int route, earlier;
} likeness;

static int by_weight(const void *left, const void *right)
{
    const likeness *a = left, *b = right;
    return a->weight != b->weight ? (a->weight < b->weight) - (a->weight > b->weight)
           : a->route != b->route ? a->route - b->route
                                  : a->earlier - b->earlier;
}

/* A stop that is done says more about its vehicle than all that are pinned, and those than the
 * rest. */
static double weight_of(const ails_instance *instance, const earlier_route *route, int customer)
{
    const ails_data *pinned = ails_find_data(instance, "pinned");
    for (int i = 0; i < route->kept; i++)
        if (route->stops[i].node == customer)
            return 1e12;
    return pinned && pinned->shape == AILS_PER_NODE && pinned->values[customer] > 0 ? 1e6 : 1;
}

/* Lists for each route the earlier ones of its type that it shares stops with, and counts them. */
static size_t list_likenesses(const ails_instance *instance, const ails_plan *plan, likeness *pairs)
{
    const replanning *day = model_of(instance)->replanning;
    size_t count = 0;
    for (int route = 0; route < plan->route_count; route++)
        for (size_t first = count, i = (size_t)plan->first[route];
             i < (size_t)plan->first[route + 1]; i++) {
            int c = plan->customers[i];
            int earlier = c >= 0 && c < instance->customer_count ? day->route_of[c] : -1;
            if (earlier < 0 || day->routes[earlier].type != plan->type[route])
                continue;
            size_t at = first;
            while (at < count && pairs[at].earlier != earlier)
                at++;
            if (at == count)
                pairs[count++] = (likeness){0, route, earlier};
            pairs[at].weight += weight_of(instance, &day->routes[earlier], c);
        }
    return count;
}

/* A route that is like no other takes a vehicle without an earlier route, while there is one. */
static void match_the_rest(const ails_instance *instance, const ails_plan *plan, bool all,
                           int *earlier, bool *taken)
{
    const replanning *day = model_of(instance)->replanning;
    for (int type = 0; type < instance->type_count; type++) {
        int spare = instance->types[type]->count;
        for (int r = 0; r < day->route_count; r++)
            spare -= day->routes[r].type == type;
        for (int route = 0; route < plan->route_count; route++) {
            if (plan->type[route] != type || earlier[route] >= 0 || spare-- > 0)
                continue;
            for (int r = 0; r < day->route_count; r++)
                if (!taken[r] && day->routes[r].type == type &&
                    (all || day->routes[r].own_type < 0) &&
                    (earlier[route] < 0 || day->routes[r].kept < day->routes[earlier[route]].kept))
                    earlier[route] = r;
            if (earlier[route] >= 0)
                taken[earlier[route]] = true;
        }
    }
}

bool match_vehicles(const ails_instance *instance, const ails_plan *plan, bool all, int *earlier)
{
    const replanning *day = model_of(instance)->replanning;
    likeness *pairs = calloc((size_t)plan->first[plan->route_count] + 1, sizeof *pairs);
    bool *taken = calloc((size_t)day->route_count + 1, sizeof *taken), ready = pairs && taken;
    for (int route = 0; route < plan->route_count; route++)
        earlier[route] = !all && plan->type[route] >= instance->type_count
                             ? (int)(route_of_type(day, plan->type[route]) - day->routes)
                             : -1;
    size_t count = ready ? list_likenesses(instance, plan, pairs) : 0;
    if (count > 0)
        qsort(pairs, count, sizeof *pairs, by_weight);
    for (size_t i = 0; i < count; i++)
        if (earlier[pairs[i].route] < 0 && !taken[pairs[i].earlier] &&
            (all || day->routes[pairs[i].earlier].own_type < 0))
            taken[earlier[pairs[i].route] = pairs[i].earlier] = true;
    if (ready)
        match_the_rest(instance, plan, all, earlier, taken);
    free(pairs);
    free(taken);
    return ready;
}
