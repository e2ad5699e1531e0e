/* The format `csv`: the tables that a dispatcher keeps. */
#include "csv.h"

#include <ails/plugin.h>
#include <stdlib.h>

static ails_match recognize(const ails_source *source)
{
    reader input = {.options = source->options};
    sheet stops = {&input, "stops", stop_roles};
    bool headed = count_headings(source->text, is_known_heading, &stops) >= 2;
    /* Without a fleet it could only refuse the file, so a format that is sure goes first. */
    if (headed && source->options->fleet)
        return AILS_SURE_MATCH;
    return headed || source->options->fleet ? AILS_POSSIBLE_MATCH : AILS_NO_MATCH;
}

static bool open_tables(csv_input *csv)
{
    reader *input = csv->input;
    if (!open_sheet(&csv->stops, input->text.begin))
        return false;
    if (!input->options->fleet)
        return fail_at(input, 0, "a table of stops needs a table of vehicles (--fleet)");
    char *text = load_text(input, input->options->fleet);
    bool opened = text && open_sheet(&csv->fleet, text);
    free(text);
    return opened && check_choices(&csv->stops, &csv->fleet) && find_positions(csv) &&
           index_stops(csv) && index_fleet(csv) && open_traffic(csv);
}

/* After this, every column has its role and its unit. */
static bool settle_columns(csv_input *csv)
{
    if (!find_breaks(&csv->fleet))
        return false;
    find_numbered_windows(&csv->stops);
    confirm_roles(csv, &csv->fleet);
    if (!find_stays(csv) || !find_matches(csv))
        return false;
    confirm_roles(csv, &csv->stops);
    return read_kinds(csv) && find_shipments(csv) && pair_measures(csv) && open_matrices(csv) &&
           settle_units(csv);
}

static bool read_day(csv_input *csv)
{
    return read_times(csv) && read_breaks(&csv->fleet) && read_stays(csv) && read_traffic(csv);
}

static bool read_fleet(csv_input *csv)
{
    return read_vehicles(csv) && read_role_data(&csv->fleet) && read_overtime(&csv->fleet) &&
           read_batteries(csv) && read_profiles(csv) && read_trips(csv) &&
           read_other_columns(csv, &csv->fleet) && read_access(csv) && read_skills(csv) &&
           read_day(csv) && add_types(csv) && add_traffic_periods(csv);
}

static bool read_rules_of_stops(csv_input *csv)
{
    return add_windows(&csv->stops) && read_goods(csv) && read_stop_order(csv) &&
           read_role_data(&csv->stops) && read_alternatives(csv) && read_charger_powers(csv) &&
           read_other_columns(csv, &csv->stops) &&
           add_column_data(&csv->stops, AILS_PER_NODE, NULL, csv->stops.count);
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    reader input = open_reader(source, builder);
    csv_input csv = {&input,
                     {&input, "stops", stop_roles},
                     {&input, "fleet", fleet_roles},
                     {&input, "traffic", traffic_roles}};
    bool good = open_tables(&csv) && settle_columns(&csv) && add_stops(&csv) && read_fleet(&csv) &&
                read_rules_of_stops(&csv) && add_matrices(&csv);
    input.file = source->file;
    if (good)
        add_speed(&input);
    at_line(&input, 0); /* the names of the other files go with their tables */
    close_sheet(&csv.stops);
    close_sheet(&csv.fleet);
    close_sheet(&csv.traffic);
    close_sheet(&csv.distances.cells);
    close_sheet(&csv.durations.cells);
    for (own_matrix *own = csv.own; own; own = own->next)
        close_sheet(&own->table.cells);
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .takes_tables = true,
    .read_table = split_table,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "csv",
    .help = "Reads a table of stops, with a table of vehicles and perhaps matrices.",
    .format = &format,
};

AILS_PLUGIN(&component);
