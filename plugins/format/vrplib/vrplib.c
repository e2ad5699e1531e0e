/* The nodes, distances and named data of a VRPLIB file. */
#include "vrplib.h"

#include "../../common/reading/shipment-rows.h"
#include "write.h"

#include <string.h>

static bool read_dimension(vrplib *file, const rows *listed)
{
    entry *dimension = find_entry(file, "dimension");
    double number = listed->count;
    long line = dimension ? dimension->line : 0;
    if ((dimension && !entry_number(file, dimension, &number)) ||
        !to_count(file->input, line, number, AILS_MAX_CUSTOMERS + AILS_MAX_DEPOTS, "DIMENSION",
                  &file->dimension))
        return false;
    if (file->dimension == 0)
        return fail_at(file->input, line, "DIMENSION counts the depot, so it is at least 1");
    file->base = lowest_id(listed->at, listed->count);
    if (listed->count < file->dimension && file->base > 1)
        file->base = 1;
    return true;
}

/* A section's rows by place. It may leave out `spare` nodes. */
static const row **node_rows(vrplib *file, entry *section, int width, const char *what, int spare)
{
    const rows *numbers = entry_rows(file, section);
    if (!numbers)
        return NULL;
    if (numbers->count + spare < file->dimension ||
        (!file->ended && numbers->count && numbers->at[numbers->count - 1].count < width)) {
        fail_lacking(file, section, "%s has rows for %d of the %d nodes", section->spelling,
                     numbers->count - (numbers->count >= file->dimension), file->dimension);
        return NULL;
    }
    for (int i = 0; i < numbers->count; i++)
        if (!check_width(file->input, &numbers->at[i], width, what))
            return NULL;
    return index_rows(file->input, numbers->at, numbers->count, file->base, file->dimension,
                      "node");
}

/* Rows of demands or pickups, with a number for each measure. Those of depots may be absent. */
static const row **load_rows(vrplib *file, entry *section)
{
    return node_rows(file, section, 1 + file->measures,
                     file->measures > 1 ? "id, then each measure of load" : "id, demand",
                     AILS_MAX_DEPOTS);
}

/* A row of another width than most is a slip, and no measure. */
static bool count_measures(vrplib *file, entry *section)
{
    const rows *numbers = entry_rows(file, section);
    int width = numbers && numbers->count ? (int)numbers->value_count / numbers->count : 0;
    bool wider = width && 2 * ((int)numbers->value_count % numbers->count) > numbers->count;
    file->measures = (int)fmax(1, width + wider - 1);
    return numbers != NULL;
}

/* Adds the measures from `first` on as named data: "pickup", and NAME_2 and so on. */
static bool add_measures(vrplib *file, const entry *section, const row **nodes, const char *name,
                         int first)
{
    double *values = scratch(file->input, (size_t)file->dimension, sizeof *values);
    for (int measure = first; values && measure < file->measures; measure++) {
        for (int place = 0; place < file->dimension; place++)
            values[place] = nodes[place] ? nodes[place]->values[1 + measure] : 0;
        char numbered[NAME_ROOM];
        snprintf(numbered, sizeof numbered, "%s_%d", name, measure + 1);
        if (!add_data(file->input, section->line, measure ? numbered : "pickup", section->spelling,
                      AILS_PER_NODE, 1, values))
            return false;
    }
    return values != NULL;
}

static bool read_pickups(vrplib *file, entry *section)
{
    const row **nodes = load_rows(file, section);
    for (int place = 0; nodes && place < file->dimension; place++)
        if (!nodes[place] && !ails_place_at(file->input->draft, place)->depot)
            return fail_lacking(file, section, "%s has no row for node %d", section->spelling,
                                file->base + place);
    return nodes && add_measures(file, section, nodes, "pickup_demand", 0);
}

/* Marks the nodes that a section names, in its columns from `first_column` on. */
static bool mark_nodes(vrplib *file, entry *section, int first_column, bool *marked, int *count)
{
    const rows *numbers = entry_rows(file, section);
    if (!numbers)
        return false;
    bool closed = false;
    for (const row *at = numbers->at; at < numbers->at + numbers->count; at++)
        for (int i = first_column; i < at->count; i++) {
            int place;
            if (closed)
                return fail_at(file->input, at->line, "%s goes on after its -1", section->spelling);
            closed = at->values[i] == -1;
            if (closed)
                continue;
            if (!to_place(file, at->line, at->values[i], &place))
                return false;
            *count += !marked[place];
            marked[place] = true;
        }
    return true;
}

static bool *find_depots(vrplib *file, const double *demands)
{
    bool *depot = scratch(file->input, (size_t)file->dimension, sizeof *depot);
    entry *listed = find_entry(file, "depot");
    entry *section = listed ? listed : find_entry(file, "vehicles_depot");
    int count = 0;
    if (!depot ||
        (section && !mark_nodes(file, section, !listed && section->section, depot, &count)))
        return NULL;
    /* Some published files number nodes from 0, yet call the first one 1 here. */
    if (count == 1 && file->base == 0 && !depot[0] && depot[1] && demands[1] > 0 &&
        demands[0] == 0) {
        depot[1] = false;
        count = 0;
    }
    depot[0] |= count == 0;
    return depot;
}

/* `section` has the rows in `loads`. It is NULL if there are none. */
static bool add_nodes(vrplib *file, const entry *section, const row **loads, const double *demands,
                      const row **points)
{
    const bool *depot = find_depots(file, demands);
    for (int i = 0; depot && i < file->dimension; i++) {
        if (section && !loads[i] && !depot[i])
            return fail_lacking(file, section, "%s has no row for node %d", section->spelling,
                                file->base + i);
        if (!add_node(file->input,
                      loads[i]  ? loads[i]->line
                      : section ? section->line
                                : 0,
                      file->base + i, NULL, demands[i], depot[i]))
            return false;
        if (points)
            ails_set_position(at_line(file->input, points[i]->line), i, points[i]->values[1],
                              points[i]->values[2]);
    }
    return ails_builder_ok(file->input->builder);
}

/* In the files of LKH, the section has the ids of the backhauls, and then -1. */
static bool lists_backhauls(vrplib *file, entry *section)
{
    const rows *numbers = file->backhauls ? entry_rows(file, section) : NULL;
    return numbers && numbers->value_count > 0 && numbers->values[numbers->value_count - 1] == -1;
}

/* Moves the demands of the backhauls to `*collected`, which stays NULL if there are none. They are
 * those that `listed` names, which may be NULL, and those below 0. */
static bool take_backhauls(vrplib *file, entry *listed, double *demands, double **collected)
{
    bool *named = scratch(file->input, (size_t)file->dimension, sizeof *named);
    double *amounts = scratch(file->input, (size_t)file->dimension, sizeof *amounts);
    if (!named || !amounts || (listed && !mark_nodes(file, listed, 0, named, &(int){0})))
        return false;
    for (int i = 0; i < file->dimension; i++)
        if (named[i] || demands[i] < 0) {
            amounts[i] = fabs(demands[i]);
            demands[i] = 0;
            *collected = amounts;
        }
    return !*collected || file->measures == 1 ||
           fail_at(file->input, listed ? listed->line : 0,
                   "with several measures of load, BACKHAUL_SECTION needs a row for each node");
}

static bool read_unloaded_nodes(vrplib *file, entry *positions)
{
    static const rows none;
    if (!positions && !find_entry(file, "dimension"))
        return fail_lacking(file, NULL, "there is no DIMENSION");
    const rows *listed = positions ? entry_rows(file, positions) : &none;
    if (!listed || !read_dimension(file, listed))
        return false;
    file->base = positions ? file->base : 1;
    const row **points = positions ? node_rows(file, positions, 3, "id, x, y", 0) : NULL;
    const row **loads = scratch(file->input, (size_t)file->dimension, sizeof(const row *));
    const double *demands = scratch(file->input, (size_t)file->dimension, sizeof *demands);
    return loads && demands && (points || !positions) &&
           add_nodes(file, NULL, loads, demands, points);
}

static bool read_nodes(vrplib *file, entry *positions)
{
    entry *deliveries = find_entry(file, "demand|linehaul");
    entry *shipments = deliveries ? NULL : find_entry(file, "pickup_and_delivery");
    entry *pickups = find_entry(file, "backhaul");
    entry *backhauls = deliveries && pickups && lists_backhauls(file, pickups) ? pickups : NULL;
    entry *section = deliveries ? deliveries : shipments ? shipments : pickups;
    if (!section)
        return fail_lacking(file, NULL, "there is no DEMAND_SECTION");
    const rows *listed = entry_rows(file, positions ? positions : section);
    if (!listed || !read_dimension(file, listed) || (!shipments && !count_measures(file, section)))
        return false;
    const row **points = positions ? node_rows(file, positions, 3, "id, x, y", 0) : NULL;
    const row **loads =
        shipments ? node_rows(file, section, 1 + SHIPMENT_NUMBERS,
                              "id, demand, opening, closing, service, pickup, delivery", 0)
                  : load_rows(file, section);
    double *demands = loads ? scratch(file->input, (size_t)file->dimension, sizeof *demands) : NULL;
    for (int i = 0; demands && section != pickups && i < file->dimension; i++)
        demands[i] = !loads[i] ? 0 : shipments ? plain_demand(loads[i]) : loads[i]->values[1];
    file->mixed |= shipments != NULL;
    double *collected = NULL;
    if (demands && deliveries && file->backhauls && (backhauls || !pickups) &&
        !take_backhauls(file, backhauls, demands, &collected))
        return false;
    return demands && add_nodes(file, section, loads, demands, points) &&
           (!collected || add_data(file->input, section->line, "pickup", section->spelling,
                                   AILS_PER_NODE, 1, collected)) &&
           (!deliveries || add_measures(file, deliveries, loads, "demand", 1)) &&
           (!pickups || backhauls ||
            (find_entry(file, "backhaul|pickup") && read_pickups(file, pickups))) &&
           (!shipments ||
            add_shipment_rows(file->input, loads, file->dimension, file->base, section->spelling));
}

static bool read_metric(vrplib *file, const entry *matrix, ails_metric *metric)
{
    static const char *const names[] = {METRIC_NAMES};
    const entry *type = find_entry(file, "edge_weight_type");
    *metric = matrix ? AILS_MATRIX : AILS_EUCLIDEAN;
    if (!type)
        return true;
    plain_name name = to_plain_name(type->value);
    bool exact = is_listed("exact_2d|float_2d", name.text);
    file->mixed |= exact;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (exact || is_listed(to_plain_name(whole_span(names[i])).text, name.text)) {
            *metric = (ails_metric)i;
            return !matrix || *metric == AILS_MATRIX ||
                   fail_at(file->input, matrix->line,
                           "%s needs EDGE_WEIGHT_TYPE : EXPLICIT, not %.*s", matrix->spelling,
                           SHOWN(type->value));
        }
    return fail_at(file->input, type->line,
                   "%s %.*s is not supported; use EUC_2D, CEIL_2D, FLOOR_2D, MAN_2D, GEO, ATT, "
                   "GREAT_CIRCLE or EXPLICIT",
                   type->spelling, SHOWN(type->value));
}

static bool read_geometry(vrplib *file)
{
    entry *matrix = find_entry(file, "edge_weight");
    const entry *format = find_entry(file, "edge_weight_format");
    entry *positions = find_entry(file, "node_coord");
    entry *display = find_entry(file, "display_data");
    ails_metric metric;
    if (!read_metric(file, matrix, &metric))
        return false;
    bool explicit = metric == AILS_MATRIX;
    if (!(explicit ? matrix : positions))
        return fail_lacking(file, NULL, "there is no %s",
                            explicit ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION");
    if (!(file->unloaded ? read_unloaded_nodes : read_nodes)(file, positions ? positions : display))
        return false;
    ails_builder *builder = file->input->builder;
    ails_set_metric(builder, metric);
    if (explicit)
        ails_set_matrix(builder, read_vrplib_matrix(file, matrix, format));
    return ails_builder_ok(builder);
}

static bool read_node_data(vrplib *file, entry *section, const rows *numbers)
{
    reader *input = file->input;
    bool windows = is_listed("time_window", section->name.text);
    bool of_depots = is_listed("depot_opening_cost|depot_capacity", section->name.text);
    double scale = is_listed("prize|depot_opening_cost", section->name.text) ? file->cost_scale : 1;
    int columns = windows ? 2 : numbers->at[0].count - 1;
    const row **nodes = node_rows(
        file, section, columns + 1, windows ? "id, opening, closing" : "as in the first row",
        of_depots ? input->draft->customer_count : input->draft->depot_count);
    double *values =
        nodes ? scratch(input, (size_t)file->dimension * (size_t)columns, sizeof *values) : NULL;
    if (!values)
        return false;
    for (int i = 0; i < file->dimension; i++) {
        if (!nodes[i] && ails_place_at(input->draft, i)->depot == of_depots)
            return fail_lacking(file, section, "%s has no row for node %d", section->spelling,
                                file->base + i);
        double *target = values + (size_t)i * (size_t)columns;
        for (int column = 0; column < columns; column++)
            target[column] = nodes[i] ? nodes[i]->values[column + 1] / scale : NAN;
        if (windows && nodes[i] && !check_window(input, nodes[i]->line, target[0], target[1]))
            return false;
    }
    return add_data(input, section->line, section->name.text, section->spelling, AILS_PER_NODE,
                    columns, values);
}

/* A matrix has no ids, so its rows are no shorter for them, and begin with its diagonal's 0. */
static bool is_matrix(const vrplib *file, const entry *section, const rows *numbers)
{
    size_t size = (size_t)file->dimension;
    if (strstr(section->name.text, "profile_d") == section->name.text)
        return true;
    if (is_known_entry(section->name.text))
        return is_listed("duration", section->name.text);
    return numbers->value_count == size * size && numbers->values[0] == 0 &&
           numbers->values[size * size - 1] == 0 && (file->base > 0 || size > 3);
}

/* Each row has a group's number, and then its nodes. The data numbers the groups by their rows. */
static bool read_groups(vrplib *file, const entry *section, const rows *groups)
{
    double *group_of = scratch(file->input, (size_t)file->dimension, sizeof *group_of);
    for (int group = 1; group_of && group <= groups->count; group++) {
        const row *at = &groups->at[group - 1];
        int count = at->count - (at->values[at->count - 1] == -1), place;
        if (count == 1)
            return fail_at(file->input, at->line,
                           "group %g is empty: one of its nodes must be visited, but it has none",
                           at->values[0]);
        if (group > 1 && at->values[0] == at[-1].values[0])
            return fail_at(file->input, at->line, "group %g has a second row; give it only one",
                           at->values[0]);
        for (int i = 1; i < count; i++) {
            if (!to_place(file, at->line, at->values[i], &place))
                return false;
            if (group_of[place] > 0 && group_of[place] < group)
                return fail_at(file->input, at->line,
                               "node %g is in the group on line %ld too; groups must not overlap",
                               at->values[i], groups->at[(int)group_of[place] - 1].line);
            if (ails_place_at(file->input->draft, place)->depot)
                return fail_at(file->input, at->line,
                               "node %g is a depot, and cannot be in a group", at->values[i]);
            group_of[place] = group;
        }
    }
    return group_of && add_data(file->input, section->line, GROUP_DATA, section->spelling,
                                AILS_PER_NODE, 1, group_of);
}

static bool read_named_data(vrplib *file, entry *found)
{
    reader *input = file->input;
    const char *name = found->name.text;
    if (!found->section && is_letter(*found->value.begin) && !is_known_entry(name) &&
        !read_special(found->value, &(double){0}))
        return fail_at(input, found->line,
                       "%s is not a known keyword, and may change the problem; "
                       "if it only describes the file, make it a COMMENT",
                       found->spelling);
    if (is_listed("speed", name))
        return entry_number(file, found, &input->speed) &&
               (input->speed > 0 || fail_at(input, found->line, "the speed must be above 0"));
    const rows *numbers = entry_rows(file, found);
    if (!numbers)
        return false;
    if (is_listed(GROUP_DATA, name))
        return read_groups(file, found, numbers);
    if (numbers->count == 0)
        return fail_lacking(file, found, "%s has no values", found->spelling);
    /* CVRPLIB writes DISTANCE : 0 for no limit. */
    if (is_listed("distance|service_time", name) && numbers->value_count == 1 &&
        numbers->values[0] == 0)
        return true;
    if (!found->section)
        return add_data(input, found->line, name, found->spelling, AILS_WHOLE,
                        (int)numbers->value_count, numbers->values);
    if (!is_matrix(file, found, numbers))
        return read_node_data(file, found, numbers);
    const double *matrix = read_vrplib_matrix(file, found, NULL);
    return matrix &&
           add_data(input, found->line, name, found->spelling, AILS_PER_NODE_PAIR, 0, matrix);
}

static bool read_cost_scale(vrplib *file)
{
    entry *scale = find_entry(file, "cost_scale");
    return !scale || (entry_number(file, scale, &file->cost_scale) &&
                      ((file->cost_scale > 0 && isfinite(file->cost_scale)) ||
                       fail_at(file->input, scale->line, "%s must be above 0", scale->spelling)));
}

static void read_name(vrplib *file, const entry *name)
{
    size_t length = span_length(name->value);
    char *text = scratch(file->input, length + 1, 1);
    if (text && length)
        ails_set_name(file->input->builder, memcpy(text, name->value.begin, length));
}

static bool read_vrplib(reader *input)
{
    vrplib *file = scratch(input, 1, sizeof *file);
    if (!file)
        return false;
    file->input = input;
    file->measures = 1;
    file->cost_scale = 1;
    if (!split_entries(file))
        return false;
    const entry *name = find_entry(file, "name");
    const entry *type = find_entry(file, "type");
    const entry *rounding = find_entry(file, "rounding");
    if (name)
        read_name(file, name);
    if (!begin_type(file, type) || !read_cost_scale(file) || !read_geometry(file) ||
        !read_vrplib_fleet(file))
        return false;
    for (entry *at = file->entries; at < file->entries + file->entry_count; at++)
        if (!at->used && !read_named_data(file, at))
            return false;
    if ((type && !check_type(file, type)) || !read_vrplib_rounding(file, rounding))
        return false;
    if (!file->ended)
        notify(input, file->last_line, "there is no EOF line; check that the file is complete");
    return true;
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    reader input = open_rows(source, builder);
    if (read_vrplib(&input))
        add_speed(&input);
}

static ails_match recognize(const ails_source *source)
{
    return is_vrplib(source_text(source)) ? AILS_SURE_MATCH : AILS_NO_MATCH;
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .sample = "DIMENSION : 3\n"
              "CAPACITY : 200\n"
              "NODE_COORD_SECTION\n"
              "1 0 0\n"
              "2 3 4\n"
              "3 6 8\n"
              "DEMAND_SECTION\n"
              "1 0\n"
              "2 60\n"
              "3 150\n"
              "EOF\n",
    .write = write_vrplib,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "vrplib",
    .help = "Reads VRPLIB instances in all their dialects, and writes them with vehicle kinds.",
    .format = &format,
};

AILS_PLUGIN(&component);
