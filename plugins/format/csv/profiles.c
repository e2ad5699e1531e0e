/* How each vehicle travels: at its speed, or by the matrices of the options or of its own row. */
#include "csv.h"

#include <stdlib.h>
#include <sys/stat.h>

enum {
    MOST_PROFILES = 32
};

/* A file's name counts from the fleet's folder. */
static own_matrix *open_own(csv_input *csv, int entry, const column *at, content wanted)
{
    const sheet *fleet = &csv->fleet;
    const char *cell = cell_at(at, entry), *table = csv->input->options->fleet;
    const char *slash = *cell == '/' ? NULL : strrchr(table, '/');
    const char *path =
        keep_text(fleet, "%.*s%s", slash ? (int)(slash + 1 - table) : 0, table, cell);
    own_matrix **link = &csv->own;
    while (*link && (!holds(&(*link)->table.body, wanted) || strcmp((*link)->path, path) != 0))
        link = &(*link)->next;
    if (*link)
        return *link;
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode)) {
        refuse_column(at, entry, ": there is no file %s", path);
        return NULL;
    }
    if (!(*link = scratch(csv->input, 1, sizeof **link)))
        return NULL;
    matrix *own = &(*link)->table;
    bool times = wanted == HOLDS_LAPSE;
    (*link)->path = path;
    return open_matrix(csv, path, times ? NULL : own, times ? own : NULL) ? *link : NULL;
}

/* Driving times serve as distances, so long as nothing is paid or limited by distance. */
static bool do_without_distances(csv_input *csv)
{
    const sheet *fleet = &csv->fleet;
    for (const column *at = fleet->columns; at < fleet->end; at++)
        for (int entry = 0;
             (holds(at, HOLDS_RATE) || holds(at, HOLDS_DISTANCE)) && entry < fleet->count; entry++)
            if (peek_number(at, entry) > 0)
                return refuse_column(at, entry,
                                     "needs distances, but there are only driving times");
    notify(csv->input, enter_row(&csv->durations.cells, 0),
           "there are no distances, so these driving times stand in for them");
    return csv->times_only = true;
}

bool open_matrices(csv_input *csv)
{
    const sheet *fleet = &csv->fleet;
    const ails_read_options *options = csv->input->options;
    /* A file with both gives the durations too, unless something else does. */
    bool timed = options->durations || options->speed != 0 || column_of(fleet, FLEET_SPEED);
    if ((options->matrix &&
         !open_matrix(csv, options->matrix, &csv->distances, timed ? NULL : &csv->durations)) ||
        (options->durations && !open_matrix(csv, options->durations, NULL, &csv->durations)) ||
        !(csv->own_of = scratch(csv->input, (size_t)fleet->count, sizeof *csv->own_of)))
        return false;
    bool placed = csv->distances.cells.table || csv->x;
    for (int entry = 0; entry < fleet->count; entry++)
        for (int kind = 0; kind < 2; kind++) {
            const column *at = column_of(fleet, FLEET_DISTANCES + kind);
            bool blank = is_absent(cell_at(at, entry));
            if (at && blank && kind == 0 && !placed)
                return refuse_column(at, entry,
                                     "is blank, and there are no positions and no --matrix");
            if (!blank && !(csv->own_of[entry][kind] =
                                open_own(csv, entry, at, kind ? HOLDS_LAPSE : HOLDS_DISTANCE)))
                return false;
        }
    /* Without positions, the first vehicle's distances stand in for the instance's. */
    return placed ||
           (csv->own_of[0][0] ? open_matrix(csv, csv->own_of[0][0]->path, &csv->distances, NULL)
                              : do_without_distances(csv));
}

/* One speed for all stays the instance's, so that a blank has it too. */
static bool read_speeds(csv_input *csv)
{
    sheet *fleet = &csv->fleet;
    const column *at = column_of(fleet, FLEET_SPEED);
    derived *speeds = at ? derive(at, "vehicles_speed", 1) : NULL;
    double common = NAN;
    bool uniform = true, blank = false;
    for (int entry = 0; speeds && entry < fleet->count; entry++) {
        double *speed = &speeds->values[entry];
        if (!role_amount(fleet, entry, FLEET_SPEED, NAN, speed))
            return false;
        if (csv->input->options->speed != 0 || csv->own_of[entry][1])
            *speed = NAN;
        if (*speed <= 0 || *speed > AILS_MAX_MAGNITUDE)
            return refuse_column(at, entry, "must be above 0");
        blank |= isnan(*speed);
        common = isnan(common) ? *speed : common;
        uniform &= isnan(*speed) || *speed == common;
        *speed /= csv->input->draft->clock ? 60 : 1;
    }
    uniform &= !(blank && csv->durations.cells.table);
    csv->input->speed = uniform && !isnan(common) ? common : 0;
    for (int entry = 0; speeds && entry < fleet->count; entry++) {
        if (!uniform && isnan(speeds->values[entry]) && !csv->durations.cells.table &&
            !csv->own_of[entry][1])
            return refuse_column(at, entry, "is blank, while the other vehicles' speeds differ");
        speeds->values[entry] = uniform ? NAN : speeds->values[entry];
    }
    return ails_builder_ok(csv->input->builder);
}

bool read_profiles(csv_input *csv)
{
    sheet *fleet = &csv->fleet;
    const column *at =
        column_of(fleet, column_of(fleet, FLEET_DISTANCES) ? FLEET_DISTANCES : FLEET_DURATIONS);
    derived *profiles = csv->own ? derive(at, "vehicles_profile", 1) : NULL;
    int first[MOST_PROFILES], count = 0; /* entry of each */
    for (int entry = 0; profiles && entry < fleet->count; entry++) {
        own_matrix *const *own = csv->own_of[entry];
        int k = 0;
        while (k < count &&
               (csv->own_of[first[k]][0] != own[0] || csv->own_of[first[k]][1] != own[1]))
            k++;
        if (!own[0] && !own[1])
            continue;
        if (k == MOST_PROFILES)
            return refuse_column(at, entry, "names more than %d pairs of matrices", MOST_PROFILES);
        if (k == count)
            first[count++] = entry;
        profiles->values[entry] = k + 1;
    }
    csv->profiles = profiles ? profiles->values : NULL;
    return read_speeds(csv);
}

/* ---- The numbers ---- */

/* The longest of the durations that have a road, and at least 1. */
static double longest_of(const csv_input *csv, const matrix *times, const double *values,
                         size_t count)
{
    double longest = 1;
    for (const double *at = values; at < values + count; at++)
        longest = *at > longest && *at < INFINITY ? *at : longest;
    if (csv->input->draft->clock && !is_stated(&times->body.unit) && longest > 8 * 60)
        notify(csv->input, 0,
               "the durations name no unit, and are read as minutes; for seconds, say so in a "
               "first line or in the corner");
    return longest;
}

/* Makes named data of the distances or the durations: the instance's at 0, and then each profile's.
 * As ails_set_matrix does for distances, it marks missing roads by a long but finite time. */
static bool add_named(csv_input *csv, bool times)
{
    matrix *tables[MOST_PROFILES + 1] = {times && csv->durations.cells.table ? &csv->durations
                                                                             : NULL};
    double *values[MOST_PROFILES + 1] = {0}, longest = 1;
    size_t count = (size_t)csv->stops.count * (size_t)csv->stops.count;
    for (int entry = 0; entry < csv->fleet.count; entry++)
        if (csv->own_of[entry][times])
            tables[(int)csv->profiles[entry]] = &csv->own_of[entry][times]->table;
    for (int k = 0; k <= MOST_PROFILES && ails_builder_ok(csv->input->builder); k++)
        if (tables[k] && (values[k] = read_entries(csv, tables[k])) && times)
            longest = fmax(longest, longest_of(csv, tables[k], values[k], count));
    const char *kind = times ? "duration" : "distance";
    double mark = 10 * ceil(longest);
    bool missing = false;
    for (int k = 0; k <= MOST_PROFILES; k++) {
        if (!values[k])
            continue;
        for (double *at = values[k]; times && at < values[k] + count; at++) {
            missing |= *at == INFINITY;
            *at = fmin(*at, mark);
        }
        enter_row(&tables[k]->cells, 0);
        add_data(csv->input, 0, k ? keep_text(&csv->fleet, "profile_%s_%d", kind, k) : kind,
                 keep_text(&csv->fleet, "the matrix of %ss", kind), AILS_PER_NODE_PAIR, 0,
                 values[k]);
        free(values[k]);
    }
    if (missing)
        add_data(csv->input, 0, "no_road_duration", "the missing roads", AILS_WHOLE, 1, &mark);
    return ails_builder_ok(csv->input->builder);
}

bool add_matrices(csv_input *csv)
{
    matrix *given = csv->times_only ? &csv->durations : &csv->distances;
    double *lengths = given->cells.table ? read_entries(csv, given) : NULL;
    if (lengths)
        ails_set_matrix(at_line(csv->input, 0), lengths);
    free(lengths);
    return add_named(csv, false) && add_named(csv, true);
}
