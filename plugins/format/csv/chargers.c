/* The stops at which electric vehicles can charge. */
#include "csv.h"

/* The column whose word for this stop's kind is one for a charger, or NULL. */
static column *called_charger(const csv_input *csv, int place)
{
    static const char words[] = "charger|ev_charger|fast_charger|dc_charger|ac_charger|"
                                "public_charger|charging|ev_charging|charge|charging_station|"
                                "ev_charging_station|charge_station|charging_point|charge_point|"
                                "chargepoint|recharge|recharging_station|station";
    for (column *at = csv->stops.columns; at < csv->stops.end; at++)
        if (holds(at, HOLDS_KIND) && reads_as(words, cell_at(at, place)))
            return at;
    return NULL;
}

/* Sets `*by` to the column that says that a stop has a charger, or to NULL. Its kind decides before
 * the column "charger", and that before its power. */
static bool find_charger(const csv_input *csv, int place, column **by)
{
    column *flags = column_of(&csv->stops, STOP_CHARGER),
           *powers = column_of(&csv->stops, STOP_POWER);
    const char *cell = cell_at(flags, place);
    bool yes = peek_number(powers, place) > 0;
    if (!is_absent(cell) && !read_tick(cell, &yes))
        return refuse_column(flags, place,
                             "says whether vehicles can charge, yes or no, not \"%s\"", cell);
    *by = is_customer(csv, place) ? NULL : called_charger(csv, place);
    if (!*by && yes)
        *by = is_absent(cell) ? powers : flags;
    return true;
}

/* The solver cannot keep some vehicles away from a charger, and must not seem to. */
static bool check_access(const csv_input *csv, int place)
{
    for (const column *at = csv->stops.columns; at < csv->stops.end; at++)
        if ((holds(at, HOLDS_VEHICLES) || has_role(at, STOP_SKILLS)) &&
            !says_any(cell_at(at, place)))
            return refuse_column(at, place,
                                 "restricts a charger, but every vehicle with a battery may use "
                                 "every charger; leave this cell blank");
    return true;
}

static bool add_charger(csv_input *csv, int place, column *by)
{
    if (is_customer(csv, place))
        return refuse_column(by, place,
                             "has a charger at a customer; give the charger a row of its own");
    derived *stations = derive(by, "charging_station", 1);
    if (!stations)
        return false;
    stations->values[place] = 1;
    if (is_depot(csv, place))
        return true;
    csv->kinds[place] = KIND_CHARGER;
    /* Where no stop has a demand, nothing else tells a customer from a charger. */
    if (column_of(&csv->stops, STOP_DEMAND)->missing &&
        (!holds(by, HOLDS_KIND) || reads_as("station", cell_at(by, place))))
        note_column(by, place, "makes this stop and its like chargers, which need no visit");
    return check_access(csv, place);
}

/* Without batteries, the table is read as if it knew no chargers. */
static void pass_over_chargers(const csv_input *csv)
{
    for (int place = 0; place < csv->stops.count; place++) {
        column *at = is_customer(csv, place) ? NULL : called_charger(csv, place);
        if (at && !reads_as("station", cell_at(at, place)))
            note_column(at, place,
                        ": \"%s\" is read as a customer, since the fleet has no column \"battery\" "
                        "or \"electric range\"",
                        cell_at(at, place));
    }
    column *flags = column_of(&csv->stops, STOP_CHARGER);
    if (flags && !flags->chosen)
        flags->role = NULL;
}

bool find_chargers(csv_input *csv)
{
    if (!battery_column(csv)) {
        pass_over_chargers(csv);
        return true;
    }
    for (int place = 0; place < csv->stops.count; place++) {
        column *by = NULL;
        if (!find_charger(csv, place, &by) || (by && !add_charger(csv, place, by)))
            return false;
    }
    return true;
}
