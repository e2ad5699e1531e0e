/* What an instance holds: its totals against the fleet, its vehicles, and its first stops. */
#include "../../common/writing/plan-view.h"
#include "inspection.h"

#include <string.h>

enum {
    SHOWN_STOPS = 5
};

static bool begins(const char *name, const char *prefix)
{
    return strncmp(name, prefix, strlen(prefix)) == 0;
}

static const double *find_values(const ails_instance *instance, const char *prefix,
                                 const char *name)
{
    char whole[2 * sizeof(ails_plain_name)];
    snprintf(whole, sizeof whole, "%s%s", prefix, name);
    const ails_data *data = ails_find_data(instance, whole);
    return data && data->shape == AILS_PER_NODE && data->columns == 1 ? data->values : NULL;
}

/* The deliveries of shipments, which are below 0, do not count. */
static json_t *total_of(const ails_instance *instance, const double *amounts)
{
    double total = 0;
    for (int customer = 0; amounts && customer < instance->customer_count; customer++)
        total += amounts[customer] > 0 ? amounts[customer] : 0;
    return number(total);
}

static int count_of(const ails_instance *instance, const int *available, int type)
{
    return available ? available[type] : instance->types[type]->count;
}

/* What all vehicles hold at once, of a measure: "demand", "volume" or "demand_NAME". */
static json_t *room_for(const ails_instance *instance, const int *available, const char *measure)
{
    char name[2 * sizeof(ails_plain_name)];
    bool further = begins(measure, "demand_");
    snprintf(name, sizeof name, further ? "vehicles_capacity_%s" : "vehicles_%s",
             measure + (further ? strlen("demand_") : 0));
    const ails_data *data = ails_find_data(instance, name);
    double room = 0;
    for (int t = 0; t < instance->type_count; t++) {
        int count = count_of(instance, available, t);
        double each = strcmp(measure, "demand") == 0 ? instance->types[t]->capacity
                      : data ? data->values[data->shape == AILS_PER_TYPE ? t : 0]
                             : NAN;
        if (count > 0 && each != 0)
            room += count == AILS_UNLIMITED ? INFINITY : count * each;
    }
    return number(room);
}

static json_t *describe_total(const ails_instance *instance, const int *available,
                              const char *measure)
{
    bool first = strcmp(measure, "demand") == 0;
    return json_pack(
        "{ss so so so so}", "measure", measure, "delivered",
        total_of(instance, first ? instance->demand : find_values(instance, "", measure)),
        "collected",
        total_of(instance, first ? find_values(instance, "", "pickup")
                                 : find_values(instance, "pickup_", measure)),
        "shipped", total_of(instance, find_values(instance, "shipment_", measure)), "capacity",
        room_for(instance, available, measure));
}

static json_t *describe_totals(const ails_instance *instance, const int *available)
{
    json_t *totals = append(json_array(), describe_total(instance, available, "demand"));
    const ails_data *data;
    for (int i = 0; (data = ails_data_at(instance, i)); i++)
        if (strcmp(data->name, "volume") == 0 || begins(data->name, "demand_"))
            totals = append(totals, describe_total(instance, available, data->name));
    return totals;
}

/* Adds the named data of one node or type, less what is blank. Skills are listed by name. */
static json_t *with_data(json_t *object, const ails_instance *instance, ails_data_shape shape,
                         int row)
{
    json_t *skills = json_array(), *values = json_object();
    const ails_data *data;
    for (int i = 0; (data = ails_data_at(instance, i)); i++) {
        if (data->shape != shape || strcmp(data->name, "shipment_end") == 0)
            continue;
        const double *own = data->values + (size_t)row * (size_t)data->columns;
        const ails_data *skill = ails_find_data(
            instance, data->name + (begins(data->name, "vehicles_") ? strlen("vehicles_") : 0));
        if (skill && begins(skill->name, "skill_") && *skill->spelling == '"') {
            if (*own > 0)
                skills =
                    append(skills, json_stringn(skill->spelling + 1, strlen(skill->spelling) - 2));
            continue;
        }
        json_t *list = json_array();
        bool any = false;
        for (int k = 0; k < data->columns; k++) {
            list = append(list, number(own[k]));
            any |= isfinite(own[k]);
        }
        if (any)
            values = with(values, data->name,
                          json_incref(data->columns == 1 ? json_array_get(list, 0) : list));
        json_decref(list);
    }
    if (shape == AILS_WHOLE)
        json_decref(skills);
    return with(shape == AILS_WHOLE ? object : with(object, "skills", skills), "data", values);
}

static json_t *label_of(const ails_instance *instance, int node)
{
    return node < 0 || node == instance->node_count - 1
               ? json_null()
               : json_string(ails_node_label(instance, node));
}

/* One of the tables of types by nodes, or NULL. */
static const double *find_table(const ails_instance *instance, const char *name)
{
    const ails_data *data = ails_find_data(instance, name);
    return data && data->shape == AILS_PER_TYPE_NODE ? data->values : NULL;
}

static json_t *describe_type(const ails_instance *instance, const int *available, int t)
{
    const ails_vehicle_type *type = instance->types[t];
    const double *reloads = find_table(instance, "vehicles_reload_depot");
    json_t *depots = json_array();
    for (int node = instance->customer_count; reloads && node < place_count(instance); node++)
        if (reloads[(size_t)t * (size_t)instance->node_count + (size_t)node] > 0)
            depots = append(depots, label_of(instance, node));
    int count = count_of(instance, available, t);
    json_t *described = json_pack("{ss so sf sf sf so so so}", "name", type->name, "count",
                                  count == AILS_UNLIMITED ? json_null() : json_integer(count),
                                  "capacity", type->capacity, "fixed_cost", type->fixed_cost,
                                  "rate", type->rate, "depot", label_of(instance, type->start),
                                  "end_depot", label_of(instance, type->end), "reload_at", depots);
    return with_data(described, instance, AILS_PER_TYPE, t);
}

/* Null if every type may visit. */
static json_t *allowed_types(const ails_instance *instance, int customer)
{
    const double *allowed = find_table(instance, "vehicles_allowed_clients");
    json_t *types = json_array();
    for (int t = 0; t < instance->type_count; t++)
        if (!allowed || allowed[(size_t)t * (size_t)instance->node_count + (size_t)customer] != 0)
            types = append(types, json_string(instance->types[t]->name));
    if (json_array_size(types) < (size_t)instance->type_count)
        return types;
    json_decref(types);
    return json_null();
}

/* Adds the times that vehicle types have at a customer, as in "service_time (Van)". */
static json_t *with_own_times(json_t *stop, const ails_instance *instance, int customer)
{
    static const char *const names[] = {"vehicles_setup_time", "vehicles_service_time"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const double *times = find_table(instance, names[i]);
        for (int t = 0; times && t < instance->type_count; t++) {
            double time = times[(size_t)t * (size_t)instance->node_count + (size_t)customer];
            ails_error key;
            ails_error_set(&key, NULL, 0, "%s (%s)", names[i] + strlen("vehicles_"),
                           instance->types[t]->name);
            if (!isnan(time))
                json_object_set_new(json_object_get(stop, "data"), key.message, number(time));
        }
    }
    return stop;
}

static json_t *describe_stop(const ails_instance *instance, int node)
{
    const ails_place *place = node_info(instance, node);
    json_t *stop = json_pack("{ss ss? ss}", "id", place->label, "name", place->name, "kind",
                             !place->depot                     ? "customer"
                             : is_only_station(instance, node) ? "charger"
                                                               : "depot");
    if (instance->x) {
        stop = with(stop, instance->globe ? "longitude" : "x", number(place->x));
        stop = with(stop, instance->globe ? "latitude" : "y", number(place->y));
    }
    if (!place->depot) {
        int other = other_end_of(instance, node);
        stop = with(stop, "demand", number(place->demand));
        stop = with(stop, "allowed_vehicles", allowed_types(instance, node));
        if (other >= 0)
            stop = with(stop, is_pickup(instance, node) ? "deliver_to" : "pickup_from",
                        label_of(instance, other));
    }
    stop = with_data(stop, instance, AILS_PER_NODE, node);
    return place->depot ? stop : with_own_times(stop, instance, node);
}

json_t *with_contents(json_t *report, const ails_instance *instance, const int *available)
{
    json_t *fleet = json_array(), *stops = json_array();
    for (int t = 0; t < instance->type_count; t++)
        fleet = append(fleet, describe_type(instance, available, t));
    for (int place = 0; place < SHOWN_STOPS && place < place_count(instance); place++)
        stops = append(stops, describe_stop(instance, ails_place_node(instance, place)));
    report = with(report, "instance", json_string(instance->name));
    report = with(report, "customers", json_integer(instance->customer_count));
    report = with(report, "depots", json_integer(instance->depot_count - station_count(instance)));
    report = with(report, "metric", json_string(metric_name(instance)));
    report = with(report, "rounded", json_boolean(instance->rounded));
    report = with(report, "truncated", json_boolean(instance->truncated));
    report = with(report, "clock_times", json_boolean(instance->clock));
    report = with_data(report, instance, AILS_WHOLE, 0);
    report = with(report, "totals", describe_totals(instance, available));
    return with(with(report, "fleet", fleet), "stops", stops);
}
