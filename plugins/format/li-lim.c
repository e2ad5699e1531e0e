/* Li and Lim's format: one vehicle type, and shipments with time windows. */
#include "../common/reading/row-queue.h"
#include "../common/reading/shipment-rows.h"

enum {
    WIDTH = 3 + SHIPMENT_NUMBERS
};

static bool add_nodes(reader *input, const row *first, int count)
{
    int base = lowest_id(first, count);
    const row **nodes = index_rows(input, first, count, base, count, "node");
    for (int i = 0; nodes && i < count; i++) {
        if (!add_node(input, nodes[i]->line, base + i, NULL, plain_demand(nodes[i]), i == 0))
            return false;
        ails_set_position(input->builder, i, nodes[i]->values[1], nodes[i]->values[2]);
    }
    return nodes && add_shipment_rows(input, nodes, count, base, "the table of nodes");
}

static bool read_li_lim(reader *input)
{
    row_queue queue;
    if (!queue_rows(input, (cursor){input->text}, "Li and Lim's format", &queue))
        return false;
    const row *head = take(input, &queue, 1, 3, "number of vehicles, capacity, speed");
    if (!head ||
        !add_priced_type(input, head->line, (double[]){head->values[1], 0, 1}, head->values[0]))
        return false;
    /* Some published files have a speed of 0, and mean 1. */
    input->speed = head->values[2] == 1 ? 0 : head->values[2];
    int count = queue.left ? queue.left : 1;
    const row *first = take(input, &queue, count, WIDTH,
                            "id, x, y, demand, opening, closing, service, pickup, delivery");
    return first && add_nodes(input, first, count);
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    reader input = open_rows(source, builder);
    if (read_li_lim(&input))
        add_speed(&input);
}

static ails_match recognize(const ails_source *source)
{
    int widths[2];
    measure_first_rows(source_text(source), widths);
    return widths[0] == 3 && widths[1] == WIDTH ? AILS_SURE_MATCH : AILS_NO_MATCH;
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .sample = "2 200 1\n"
              "0 0 0 0 0 500 0 0 0\n"
              "1 3 4 60 10 90 5 0 2\n"
              "2 6 8 -60 0 200 5 1 0\n",
};

static const ails_component component = {
    .size = sizeof component,
    .name = "li-lim",
    .help = "Reads the instances with shipments of Li and Lim.",
    .format = &format,
};

AILS_PLUGIN(&component);
