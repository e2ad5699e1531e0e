/* Groups of alternatives: stops with one label, or stops that name each other. */
#include "csv.h"

/* ---- Labels ---- */

/* Whether a cell is the id or name of a customer that does not have that label itself. A number is
 * likely to be that by chance. */
static bool names_outsider(const csv_input *csv, const column *at, const char *cell)
{
    int other = is_bare_number(cell) ? -1 : find_stop(csv, cell);
    return other >= 0 && !is_depot(csv, other) && strcmp(cell_at(at, other), cell) != 0;
}

/* A misread label would silently take stops off the plan, or leave them all on it. */
static bool check_labels(const csv_input *csv, column *at)
{
    lookup labels;
    bool labelled = false, shared = false;
    if (!index_column(at, &labels))
        return false;
    for (int place = 0; place < csv->stops.count; place++) {
        const char *cell = cell_at(at, place);
        if (reads_as("0|no|false", cell))
            at->values[place] = NAN;
        if (isnan(at->values[place]))
            continue;
        if (reads_as("yes|true", cell))
            return refuse_column(
                at, place,
                ": \"%s\" does not say which stops are alternatives; give those of "
                "each order a label of their own",
                cell);
        if (names_outsider(csv, at, cell))
            return refuse_column(at, place,
                                 ": \"%s\" is a stop without that label; give it the label too, or "
                                 "add --column '%s=alternative to'",
                                 cell, at->title);
        labelled = true;
        shared |= lookup_find(&labels, whole_span(cell)).count > 1;
    }
    if (labelled && !shared)
        note_column(at, AILS_HEADER, "has no label twice, so every stop is visited");
    return true;
}

/* ---- Stops that name each other ---- */

/* The stop that stands for a place's group so far. */
static int leader_of(const int *leader, int place)
{
    while (leader[place] != place)
        place = leader[place];
    return place;
}

static bool join_named(const csv_input *csv, const column *at)
{
    const sheet *stops = &csv->stops;
    int *leader = scratch(csv->input, (size_t)stops->count, sizeof *leader);
    derived *groups = derive(at, stop_roles[STOP_ONE_OF].data, 1);
    if (!leader || !groups)
        return false;
    for (int place = 0; place < stops->count; place++)
        leader[place] = place;
    for (int place = 0; place < stops->count; place++) {
        const char *cell = cell_at(at, place);
        int other = find_stop(csv, cell);
        if (other < 0 && is_absent(cell))
            continue;
        if (other < 0)
            return refuse_column(at, place, ": \"%s\" is not the id or name of one stop", cell);
        if (is_depot(csv, place) || is_depot(csv, other))
            return refuse_column(at, place, ": a depot cannot be in a group of alternatives");
        leader[leader_of(leader, place)] = leader_of(leader, other);
        groups->values[place] = groups->values[other] = 0;
    }
    for (int place = 0; place < stops->count; place++)
        groups->values[place] += 1 + leader_of(leader, place); /* the others stay NAN */
    return true;
}

bool read_alternatives(csv_input *csv)
{
    column *named = column_of(&csv->stops, STOP_ALTERNATIVE_TO),
           *labels = column_of(&csv->stops, STOP_ONE_OF);
    if (named && labels)
        return refuse_column(named, AILS_HEADER, "and column \"%s\" both give groups",
                             labels->title);
    return named ? join_named(csv, named) : !labels || check_labels(csv, labels);
}
