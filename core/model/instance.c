/* Questions to a finished instance. */
#include "model/model.h"

#include <string.h>

/* TSPLIB's DDD.MM, with its own value of pi. */
static double geo_radians(double coordinate)
{
    double degrees = trunc(coordinate);
    return 3.141592 * (degrees + 5 * (coordinate - degrees) / 3) / 180;
}

static double tsplib_geo(const ails_instance *instance, int from, int to)
{
    double latitude_from = geo_radians(instance->x[from]);
    double latitude_to = geo_radians(instance->x[to]);
    double q1 = cos(geo_radians(instance->y[from]) - geo_radians(instance->y[to]));
    double q2 = cos(latitude_from - latitude_to);
    double q3 = cos(latitude_from + latitude_to);
    double cosine = fmax(-1, fmin(1, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)));
    return floor(6378.388 * acos(cosine) + 1);
}

/* The haversine formula, on a sphere of the Earth's mean radius. */
static double great_circle(const ails_instance *instance, int from, int to)
{
    const double radian = M_PI / 180;
    double north = sin(fabs(instance->y[from] - instance->y[to]) * radian / 2);
    double east = sin(fabs(instance->x[from] - instance->x[to]) * radian / 2);
    double shrink = cos(instance->y[from] * radian) * cos(instance->y[to] * radian);
    return 2 * 6371.0088 * asin(fmin(1, sqrt(north * north + shrink * (east * east))));
}

static double unrounded(const ails_instance *instance, int from, int to)
{
    double dx = instance->x[from] - instance->x[to];
    double dy = instance->y[from] - instance->y[to];
    switch (instance->metric) {
    case AILS_EUCLIDEAN_CEILING:
        return ceil(sqrt(dx * dx + dy * dy));
    case AILS_EUCLIDEAN_FLOOR:
        return floor(sqrt(dx * dx + dy * dy));
    case AILS_MANHATTAN:
        return fabs(dx) + fabs(dy);
    case AILS_TSPLIB_GEO:
        return tsplib_geo(instance, from, to);
    case AILS_TSPLIB_ATT:
        return ceil(sqrt((dx * dx + dy * dy) / 10));
    case AILS_GREAT_CIRCLE:
        return great_circle(instance, from, to);
    default:
        return sqrt(dx * dx + dy * dy);
    }
}

double ails_measure(const ails_instance *instance, int from, int to)
{
    int nowhere = instance->node_count - 1;
    if (from == to || from == nowhere || to == nowhere)
        return 0;
    if (instance->metric == AILS_MATRIX)
        return instance->matrix[(size_t)from * (size_t)instance->node_count + (size_t)to];
    return round_distance(instance, unrounded(instance, from, to));
}

const char *ails_node_label(const ails_instance *instance, int node)
{
    if (node == instance->node_count - 1)
        return "nowhere";
    return ails_place_at(instance, ails_node_place(instance, node))->label;
}

int ails_place_node(const ails_instance *instance, int place)
{
    return model_of(instance)->places[place].node;
}

int ails_node_place(const ails_instance *instance, int node)
{
    return model_of(instance)->node_place[node];
}

const ails_place *ails_place_at(const ails_instance *instance, int place)
{
    const ails_builder *whole = model_of(instance);
    return place >= 0 && place < whole->place_count ? &whole->places[place].view : NULL;
}

const ails_vehicle *ails_vehicle_at(const ails_instance *instance, int index)
{
    const ails_builder *whole = model_of(instance);
    return index >= 0 && index < instance->vehicle_count ? &whole->vehicles[index] : NULL;
}

const ails_data *ails_data_at(const ails_instance *instance, int index)
{
    const ails_builder *whole = model_of(instance);
    return index >= 0 && index < whole->data_count ? whole->data[index] : NULL;
}

const ails_data *ails_find_data(const ails_instance *instance, const char *name)
{
    const ails_builder *whole = model_of(instance);
    for (int i = 0; i < whole->data_count; i++)
        if (strcmp(whole->data[i]->name, name) == 0)
            return whole->data[i];
    return NULL;
}
