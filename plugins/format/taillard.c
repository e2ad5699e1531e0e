/* Taillard's format: n, the nodes, h, and the vehicle types. */
#include "../common/reading/row-queue.h"

static bool read_taillard(reader *input)
{
    row_queue queue;
    int customers, types;
    if (!queue_rows(input, (cursor){input->text}, "Taillard's format", &queue) ||
        !take_count(input, &queue, AILS_MAX_CUSTOMERS, "the number of customers", &customers))
        return false;
    const row *nodes = take(input, &queue, customers + 1, 4, "id, x, y, demand");
    if (!nodes || !add_numbered_nodes(input, nodes, customers + 1) ||
        !take_count(input, &queue, AILS_MAX_TYPES, "the number of vehicle types", &types))
        return false;
    const row *fleet =
        take(input, &queue, types, 5, "capacity, fixed cost, rate, least count, count");
    double *least = scratch(input, (size_t)types, sizeof *least);
    if (!fleet || !least)
        return false;
    long binding = 0;
    for (int t = types - 1; t >= 0; t--) {
        least[t] = fleet[t].values[3];
        binding = least[t] != 0 ? fleet[t].line : binding;
    }
    for (int t = 0; t < types; t++)
        if (!add_priced_type(input, fleet[t].line, fleet[t].values, fleet[t].values[4]))
            return false;
    return check_end(input, &queue) &&
           (!binding || add_data(input, binding, "vehicles_min_count", "a least count of vehicles",
                                 AILS_PER_TYPE, 1, least));
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    reader input = open_rows(source, builder);
    if (read_taillard(&input))
        add_speed(&input);
}

static ails_match recognize(const ails_source *source)
{
    int widths[2];
    measure_first_rows(source_text(source), widths);
    return widths[0] == 1 ? AILS_POSSIBLE_MATCH : AILS_NO_MATCH;
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .sample = "2\n"
              "0 0 0 0\n"
              "1 3 4 60\n"
              "2 6 8 150\n"
              "2\n"
              "100 20 1 0 2\n"
              "300 45 1.5 0 1\n",
};

static const ails_component component = {
    .size = sizeof component,
    .name = "taillard",
    .help = "Reads the mixed-fleet instances of Taillard.",
    .format = &format,
};

AILS_PLUGIN(&component);
