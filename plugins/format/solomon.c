/* Solomon's format: one vehicle type, and customers with time windows. */
#include "../common/reading/row-queue.h"

#include <string.h>

/* Finds the line "VEHICLE" and, soon after, the one that begins with "CUST". */
static bool find_solomon_parts(span text, cursor *fleet, cursor *nodes)
{
    enum {
        HEAD_LINES = 20
    };
    cursor at = {text};
    span line;
    bool vehicles = false;
    for (int i = 0; i < HEAD_LINES && next_line(&at, &line); i++) {
        plain_name name = to_plain_name(line);
        if (!vehicles && is_listed("vehicle|vehicles", name.text)) {
            vehicles = true;
            *fleet = at;
        } else if (vehicles && strncmp(name.text, "cust", 4) == 0) {
            fleet->rest.end = line.begin;
            *nodes = at;
            return true;
        }
    }
    return false;
}

static ails_match recognize(const ails_source *source)
{
    cursor fleet, nodes;
    return find_solomon_parts(source_text(source), &fleet, &nodes) ? AILS_SURE_MATCH
                                                                   : AILS_NO_MATCH;
}

static bool add_solomon_times(reader *input, const row **nodes, int count)
{
    double *windows = scratch(input, 2 * (size_t)count, sizeof *windows);
    double *service = scratch(input, (size_t)count, sizeof *service);
    if (!windows || !service)
        return false;
    for (size_t i = 0; i < (size_t)count; i++) {
        windows[2 * i] = nodes[i]->values[4];
        windows[2 * i + 1] = nodes[i]->values[5];
        service[i] = nodes[i]->values[6];
        if (!check_window(input, nodes[i]->line, windows[2 * i], windows[2 * i + 1]))
            return false;
    }
    long line = nodes[0]->line;
    return add_data(input, line, "time_window", "READY TIME", AILS_PER_NODE, 2, windows) &&
           add_data(input, line, "service_time", "SERVICE TIME", AILS_PER_NODE, 1, service);
}

static bool read_solomon(reader *input)
{
    cursor fleet_text, node_text;
    row_queue fleet, queue;
    if (!find_solomon_parts(input->text, &fleet_text, &node_text) ||
        !queue_rows(input, fleet_text, "VEHICLE", &fleet) ||
        !queue_rows(input, node_text, "CUSTOMER", &queue))
        return false;
    const row *type = take(input, &fleet, 1, 2, "number of vehicles, capacity");
    if (!type || !check_end(input, &fleet) ||
        !add_priced_type(input, type->line, (double[]){type->values[1], 0, 1}, type->values[0]))
        return false;
    int count = queue.left ? queue.left : 1;
    const row *first = take(input, &queue, count, 7, "id, x, y, demand, ready, due, service");
    const row **nodes = first ? add_numbered_nodes(input, first, count) : NULL;
    return nodes && add_solomon_times(input, nodes, count);
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    reader input = open_rows(source, builder);
    if (read_solomon(&input))
        add_speed(&input);
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .sample = "VEHICLE\n"
              "2 200\n"
              "CUSTOMER\n"
              "0 0 0 0 0 500 0\n"
              "1 3 4 60 10 90 5\n"
              "2 6 8 150 0 200 5\n",
};

static const ails_component component = {
    .size = sizeof component,
    .name = "solomon",
    .help = "Reads the instances with time windows of Solomon, and of Gehring and Homberger.",
    .format = &format,
};

AILS_PLUGIN(&component);
