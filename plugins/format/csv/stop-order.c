/* The columns about the order within a route, as far as their roles do not settle them. */
#include "csv.h"

static bool has_only_ticks(const column *at)
{
    for (int place = 0; place < at->from->count; place++)
        if (!is_absent(cell_at(at, place)) && !read_tick(cell_at(at, place), &(bool){0}))
            return false;
    return true;
}

/* A column "first stop" or "last stop" of yes and no. `word` is its like in "route position". */
static bool read_marks(const sheet *stops, int role, const char *word)
{
    column *at = column_of(stops, role);
    const column *positions = column_of(stops, STOP_POSITION);
    if (!at)
        return true;
    if (!has_only_ticks(at)) {
        at->role = NULL; /* such as a last name */
        return !at->chosen ||
               refuse_column(at, AILS_HEADER, "needs yes, no or a blank in each row");
    }
    if (positions)
        return refuse_column(at, AILS_HEADER, "and column \"%s\" both give the order",
                             positions->title);
    derived *marks = derive(at, stop_roles[STOP_POSITION].data, 1);
    for (int place = 0; marks && place < stops->count; place++) {
        bool marked;
        if (!read_tick(cell_at(at, place), &marked) || !marked)
            continue;
        if (!isnan(marks->values[place]))
            return refuse_column(at, place, ": a stop cannot be marked both first and last");
        marks->values[place] = 1 + find_word(&stop_roles[STOP_POSITION], word);
    }
    return marks != NULL;
}

/* Those who write "backhaul" for a pickup may well expect the rule of that name. */
static void note_backhauls(const csv_input *csv)
{
    for (column *at = csv->stops.columns; at < csv->stops.end; at++)
        for (int place = 0; holds(at, HOLDS_KIND) && place < csv->stops.count; place++)
            if (reads_as("backhaul", cell_at(at, place)))
                note_column(at, place,
                            ": a backhaul may come before a delivery, unless the fleet has a "
                            "column \"deliveries first\" that says yes");
}

bool read_stop_order(csv_input *csv)
{
    if (!column_of(&csv->fleet, FLEET_DELIVERIES_FIRST))
        note_backhauls(csv);
    return read_marks(&csv->stops, STOP_FIRST, "first") &&
           read_marks(&csv->stops, STOP_LAST, "last");
}
