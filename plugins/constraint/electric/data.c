/* Reading the batteries and the stations from an instance's named data. */
#include "battery.h"

static const char ENERGY[] = "vehicles_battery_energy", STATION[] = "charging_station",
                  STATION_POWER[] = "charging_power";

/* It takes the data as it comes, since a supplier is asked before anything has been checked. */
static bool is_positive(const ails_instance *instance, const char *name, ails_data_shape shape,
                        int row)
{
    const ails_data *data = ails_find_data(instance, name);
    bool whole = data && data->shape == AILS_WHOLE && shape == AILS_PER_TYPE;
    return data && (whole || data->shape == shape) &&
           data->values[whole ? 0 : (size_t)row * (size_t)data->columns] > 0;
}

bool may_charge(const ails_instance *instance, int type, int depot)
{
    return is_positive(instance, ENERGY, AILS_PER_TYPE, type) &&
           is_positive(instance, STATION, AILS_PER_NODE, depot);
}

/* A figure by type that cannot be 0 beside a battery. NULL fails the run. */
static const double *read_rates(ails_run *run, const char *name, double blank)
{
    const double *values = read_amounts(run, name, AILS_PER_TYPE, blank);
    for (int type = 0; values && type < run->instance->type_count; type++)
        if (values[type] == 0 && is_positive(run->instance, ENERGY, AILS_PER_TYPE, type)) {
            refuse(run, ails_find_data(run->instance, name), "is 0 for type %s; it must be above 0",
                   run->instance->types[type]->name);
            return NULL;
        }
    return values;
}

static bool check_stations(ails_run *run, const double *station, const double *power)
{
    const ails_instance *instance = run->instance;
    for (int node = 0; node < instance->node_count - 1; node++) {
        if (station[node] > 0 && node < ails_real_customers(instance))
            return refuse(run, ails_find_data(instance, STATION),
                          "has customer %s as a station; give that a row of its own",
                          ails_node_label(instance, node));
        if (station[node] > 0 && power[node] == 0)
            return refuse(run, ails_find_data(instance, STATION_POWER),
                          "is 0 for station %s; it must be above 0",
                          ails_node_label(instance, node));
    }
    return true;
}

/* Where any type reloads, every stop is a reload, and so is bound by the rules for those. */
static void tell_limited_charges(ails_run *run, const battery *b)
{
    const ails_instance *instance = run->instance;
    const ails_data *depots = ails_find_data(instance, "vehicles_reload_depot"),
                    *most = ails_find_data(instance, "vehicles_max_reloads");
    if (!depots || depots->shape != AILS_PER_TYPE_NODE)
        return;
    const double *allowed = depots->values + (size_t)b->type * (size_t)depots->columns;
    bool limited = most && isfinite(most->values[most->shape == AILS_PER_TYPE ? b->type : 0]);
    for (const int *stop = run->supplied[b->type]; *stop >= 0; stop++)
        if (charges_at(b, *stop) && ails_is_reload(instance, *stop) &&
            (limited || !(allowed[*stop] > 0)))
            ails_notice(run,
                        "vehicles reload at %s, so a charge there counts as a reload, which type "
                        "%s may not always make; to lift that, give the charger a row of its own",
                        ails_node_label(instance, *stop), instance->types[b->type]->name);
}

const battery *read_batteries(ails_run *run, bool partial)
{
    const ails_instance *instance = run->instance;
    const double *energy = read_amounts(run, ENERGY, AILS_PER_TYPE, 0);
    const double *consumption = read_rates(run, "vehicles_energy_per_distance", 1);
    const double *own_power = read_rates(run, "vehicles_charging_power", INFINITY);
    const double *station = read_amounts(run, STATION, AILS_PER_NODE, 0);
    const double *power = read_amounts(run, STATION_POWER, AILS_PER_NODE, INFINITY);
    battery *batteries = ails_allocate(run, (size_t)instance->type_count, sizeof *batteries);
    if (!energy || !consumption || !own_power || !station || !power || !batteries ||
        !check_stations(run, station, power))
        return NULL;
    for (int type = 0; type < instance->type_count; type++) {
        bool electric = energy[type] > 0 && energy[type] < INFINITY;
        double *pace = ails_allocate(run, (size_t)instance->node_count, sizeof *pace);
        if (!pace)
            return NULL;
        for (int node = 0; node < instance->node_count; node++)
            pace[node] = electric && station[node] > 0 && ails_is_supplied(instance, node)
                             ? consumption[type] / fmin(own_power[type], power[node])
                             : NAN;
        double range = energy[type] / consumption[type] * (1 + AILS_CAPACITY_SLACK);
        batteries[type] =
            (battery){run, type, electric ? range : INFINITY, consumption[type], pace, partial};
        tell_limited_charges(run, &batteries[type]);
    }
    return batteries;
}
