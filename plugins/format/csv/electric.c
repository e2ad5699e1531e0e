/* The columns about electric vehicles: batteries in the fleet, and chargers among the stops. */
#include "csv.h"

/* ---- Chargers ---- */

/* The fleet's column that says which vehicles are electric, or NULL. */
static column *battery_column(const csv_input *csv)
{
    column *energy = column_of(&csv->fleet, FLEET_BATTERY);
    return energy ? energy : column_of(&csv->fleet, FLEET_ELECTRIC_RANGE);
}

static bool is_called_charger(const csv_input *csv, int place, column **at)
{
    static const char words[] = "charger|ev_charger|fast_charger|charging|charge|charging_station|"
                                "charge_station|charging_point|charge_point|recharge|station";
    for (*at = csv->stops.columns; *at < csv->stops.end; ++*at)
        if (holds(*at, HOLDS_KIND) && reads_as(words, cell_at(*at, place)))
            return true;
    return false;
}

/* By its column "charger", or else by its power. `*at` is the column that decided. */
static bool has_charger(const csv_input *csv, int place, column **at, bool *yes)
{
    const char *cell = cell_at(*at = column_of(&csv->stops, STOP_CHARGER), place);
    if (!is_absent(cell))
        return (*yes = reads_as("x", cell)) || read_flag(cell, yes) ||
               refuse_column(*at, place, "says whether vehicles can charge, yes or no, not \"%s\"",
                             cell);
    *yes = peek_number(*at = column_of(&csv->stops, STOP_POWER), place) > 0;
    return true;
}

bool find_chargers(csv_input *csv)
{
    for (int place = 0; place < csv->stops.count; place++) {
        column *at;
        bool charger = is_called_charger(csv, place, &at) && !has_goods(csv, place);
        if (charger && !battery_column(csv) && !reads_as("station", cell_at(at, place)))
            note_column(at, place,
                        ": \"%s\" is read as a customer, since the fleet has no column \"battery\" "
                        "or \"electric range\"",
                        cell_at(at, place));
        if (!battery_column(csv))
            continue;
        if (!charger && !has_charger(csv, place, &at, &charger))
            return false;
        if (charger && has_goods(csv, place))
            return refuse_column(at, place,
                                 "has a charger at a customer; give the charger a row of its own");
        derived *stations = charger ? derive(at, "charging_station", 1) : NULL;
        if (charger && !stations)
            return false;
        if (charger) {
            stations->values[place] = 1;
            csv->kinds[place] = is_depot(csv, place) ? csv->kinds[place] : KIND_CHARGER;
        }
    }
    column *flags = column_of(&csv->stops, STOP_CHARGER);
    if (flags && !flags->chosen && !battery_column(csv))
        flags->role = NULL;
    return true;
}

/* ---- Batteries ---- */

/* What a column of powers is divided by: times are in minutes, and kilowatts go by the hour. */
static double times_an_hour(const csv_input *csv, column *powers)
{
    bool clock = csv->input->draft->clock, watts = powers && powers->unit.of.kind == POWER;
    if (watts && !clock)
        note_column(powers, AILS_HEADER, "is in %s, so times are taken to be minutes",
                    powers->unit.of.name);
    return clock || watts ? 60 : 1;
}

typedef struct battery_data {
    derived *energy, *consumption, *power;
} battery_data;

/* Beside a battery, "range" is how far one charge goes, and no limit on a route. */
static bool read_range(const sheet *fleet, int entry, bool electric, double *range)
{
    column *limits = column_of(fleet, FLEET_MAX_DISTANCE);
    if (!role_amount(fleet, entry, FLEET_ELECTRIC_RANGE, NAN, range))
        return false;
    if (isnan(*range) && electric && limits && says(limits, "range") &&
        !isnan(limits->values[entry])) {
        note_column(limits, entry,
                    "is read as how far a vehicle with a battery gets on one charge");
        *range = limits->values[entry];
        limits->values[entry] = NAN;
    }
    return true;
}

static bool read_battery(const csv_input *csv, int entry, const battery_data *data)
{
    const sheet *fleet = &csv->fleet;
    column *at = battery_column(csv), *powers = column_of(fleet, FLEET_POWER);
    double energy, consumption, range, power, time;
    if (!role_amount(fleet, entry, FLEET_BATTERY, NAN, &energy) ||
        !role_amount(fleet, entry, FLEET_CONSUMPTION, NAN, &consumption) ||
        !role_amount(fleet, entry, FLEET_POWER, NAN, &power) ||
        !role_amount(fleet, entry, FLEET_CHARGING_TIME, NAN, &time) ||
        !read_range(fleet, entry, energy > 0, &range))
        return false;
    if (energy < 0 || consumption < 0 || range < 0 || power < 0 || time < 0)
        return refuse_column(at, entry, ": no figure of a battery can be negative");
    if (!(energy > 0) && !(range > 0))
        return true;
    if (energy > 0 && range > 0 && consumption > 0 &&
        fabs(energy / consumption - range) > range / 100)
        return refuse_column(at, entry,
                             ": with this consumption it lasts for %s, but the range is %s; give "
                             "only one of the two",
                             ails_format_decimals(energy / consumption, 0, 1).text,
                             ails_format_decimals(range, 0, 1).text);
    /* A plain number can be a range by itself. */
    bool in_energy = at->unit.of.kind == ENERGY || power > 0 || column_of(&csv->stops, STOP_POWER);
    if (in_energy && (energy > 0) + (range > 0) + !isnan(consumption) < 2)
        return refuse_column(at, entry,
                             ": the vehicle needs two of battery, consumption and range");
    consumption = !isnan(consumption) ? consumption : energy > 0 && range > 0 ? energy / range : 1;
    data->energy->values[entry] = energy = energy > 0 ? energy : range * consumption;
    data->consumption->values[entry] = consumption;
    data->power->values[entry] = fmin(power / times_an_hour(csv, powers), energy / time);
    return true;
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
    battery_data data = {derive(at, "vehicles_battery_energy", 1),
                         derive(uses ? uses : at, "vehicles_energy_per_distance", 1),
                         derive(powers ? powers : at, "vehicles_charging_power", 1)};
    for (int entry = 0; data.energy && data.consumption && data.power && entry < fleet->count;
         entry++)
        if (!read_battery(csv, entry, &data))
            return false;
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
