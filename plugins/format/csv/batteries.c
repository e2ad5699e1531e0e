/* The fleet's batteries, and the powers at which they charge. */
#include "csv.h"

column *battery_column(const csv_input *csv)
{
    column *energy = column_of(&csv->fleet, FLEET_BATTERY);
    return energy ? energy : column_of(&csv->fleet, FLEET_ELECTRIC_RANGE);
}

/* What a column of powers is divided by: times are in minutes, and kilowatts go by the hour. */
static double times_an_hour(const csv_input *csv, column *powers)
{
    bool clock = csv->input->draft->clock, watts = powers && powers->unit.of.kind == POWER;
    if (watts && !clock)
        note_column(powers, AILS_HEADER, "is in %s, so times are taken to be minutes",
                    powers->unit.of.name);
    return clock || watts ? 60 : 1;
}

/* What a row says of a battery; NAN where it says nothing. */
typedef struct figures {
    double energy, consumption, range, power, charging_time;
} figures;

/* Beside a battery, "range" is how far one charge goes, and no limit on a route. */
static void take_range(const sheet *fleet, int entry, figures *given)
{
    column *limits = column_of(fleet, FLEET_MAX_DISTANCE);
    if (given->energy > 0 && isnan(given->range) && limits && says(limits, "range") &&
        !isnan(limits->values[entry])) {
        note_column(limits, entry,
                    "is read as how far a vehicle with a battery gets on one charge");
        given->range = limits->values[entry];
        limits->values[entry] = NAN;
    }
}

static bool read_figure(const sheet *fleet, int entry, int role, double *value)
{
    return read_length(column_of(fleet, role), entry, value);
}

static bool read_figures(const sheet *fleet, int entry, figures *given)
{
    double efficiency;
    if (!read_figure(fleet, entry, FLEET_BATTERY, &given->energy) ||
        !read_figure(fleet, entry, FLEET_ELECTRIC_RANGE, &given->range) ||
        !read_figure(fleet, entry, FLEET_CONSUMPTION, &given->consumption) ||
        !read_figure(fleet, entry, FLEET_EFFICIENCY, &efficiency) ||
        !read_figure(fleet, entry, FLEET_POWER, &given->power) ||
        !read_figure(fleet, entry, FLEET_CHARGING_TIME, &given->charging_time))
        return false;
    given->consumption = isnan(given->consumption) ? 1 / efficiency : given->consumption;
    take_range(fleet, entry, given);
    return true;
}

/* Any two of energy, consumption and range give the third. */
static bool complete_figures(const csv_input *csv, int entry, figures *given)
{
    const column *at = battery_column(csv);
    int known = (given->energy > 0) + (given->range > 0) + !isnan(given->consumption);
    if (given->consumption == 0 || isinf(given->consumption))
        return refuse_column(at, entry, ": a vehicle with a battery needs a consumption above 0");
    if (known == 3 && fabs(given->energy / given->consumption - given->range) > given->range / 100)
        return refuse_column(at, entry,
                             ": with this consumption it lasts for %s, but the range is %s; give "
                             "only one of the two",
                             ails_format_decimals(given->energy / given->consumption, 0, 1).text,
                             ails_format_decimals(given->range, 0, 1).text);
    /* Where nothing is given in terms of energy, it may as well be counted as distance. */
    if (known < 2 &&
        (at->unit.of.kind == ENERGY || given->power > 0 || column_of(&csv->stops, STOP_POWER)))
        return refuse_column(at, entry,
                             ": the vehicle needs two of battery, consumption and range");
    if (isnan(given->consumption))
        given->consumption = known == 2 ? given->energy / given->range : 1;
    if (!(given->energy > 0))
        given->energy = given->range * given->consumption;
    return true;
}

/* A bare 20 is likely to be meant for 100 km, and a vehicle that gets nowhere may go unnoticed. */
static void note_bare_consumption(const csv_input *csv, int entry, const figures *given)
{
    column *uses = column_of(&csv->fleet, FLEET_CONSUMPTION);
    if (uses && !is_stated(&uses->unit) && battery_column(csv)->unit.of.kind == ENERGY)
        note_column(uses, entry,
                    "names no unit, and is read as kWh for one unit of distance, so this battery "
                    "lasts for %s",
                    ails_format_decimals(given->energy / given->consumption, 0, 2).text);
}

bool read_batteries(csv_input *csv)
{
    const sheet *fleet = &csv->fleet;
    const column *at = battery_column(csv);
    for (int role = FLEET_CONSUMPTION; !at && role <= FLEET_CHARGING_TIME; role++)
        if (column_of(fleet, role))
            return refuse_column(column_of(fleet, role), AILS_HEADER,
                                 "needs a column \"battery\" or \"electric range\"");
    if (!at)
        return true;
    column *powers = column_of(fleet, FLEET_POWER), *uses = column_of(fleet, FLEET_CONSUMPTION);
    derived *energy = derive(at, "vehicles_battery_energy", 1),
            *consumption = derive(uses ? uses : at, "vehicles_energy_per_distance", 1),
            *power = derive(powers ? powers : at, "vehicles_charging_power", 1);
    for (int entry = 0; energy && consumption && power && entry < fleet->count; entry++) {
        figures given;
        if (!read_figures(fleet, entry, &given))
            return false;
        if (!(given.energy > 0) && !(given.range > 0))
            continue;
        if (!complete_figures(csv, entry, &given))
            return false;
        note_bare_consumption(csv, entry, &given);
        energy->values[entry] = given.energy;
        consumption->values[entry] = given.consumption;
        power->values[entry] =
            fmin(given.power / times_an_hour(csv, powers), given.energy / given.charging_time);
    }
    return ails_builder_ok(csv->input->builder);
}

bool read_charger_powers(csv_input *csv)
{
    column *powers = column_of(&csv->stops, STOP_POWER);
    for (int place = 0; powers && place < csv->stops.count; place++)
        powers->values[place] /= times_an_hour(csv, powers);
    return !powers || battery_column(csv) ||
           refuse_column(powers, AILS_HEADER, "needs a column \"battery\" in the fleet");
}
