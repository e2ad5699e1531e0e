/* A column in which a stop names the one to which it is an alternative. */
#include "csv.h"

/* The stop that stands for a place's group so far. */
static int leader_of(const int *leader, int place)
{
    while (leader[place] != place)
        place = leader[place];
    return place;
}

bool read_alternatives(csv_input *csv)
{
    const sheet *stops = &csv->stops;
    const column *at = column_of(stops, STOP_ALTERNATIVE_TO),
                 *labels = column_of(stops, STOP_ONE_OF);
    if (!at)
        return true;
    if (labels)
        return refuse_column(at, AILS_HEADER, "and column \"%s\" both give groups", labels->title);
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
