/* The format of Prins, and that of Duhamel, Lacomme and Prodhon, which has the same head and then
 * a matrix of roads. */
#include "../common/reading/row-queue.h"

#include <string.h>

enum {
    NO_RANGE = 999999 /* what Prins's files give for no limit */
};

static bool read_prins_nodes(reader *input, row_queue *queue, int customers)
{
    const row *depot = take(input, queue, 1, 2, "the depot's x and y");
    const row *nodes = depot ? take(input, queue, customers, 3, "x, y, demand") : NULL;
    if (!nodes)
        return false;
    for (int i = 0; i <= customers; i++) {
        const row *node = depot + i;
        if (!add_node(input, node->line, i, NULL, i ? node->values[2] : 0, i == 0))
            return false;
        ails_set_position(input->builder, i, node->values[0], node->values[1]);
    }
    return check_end(input, queue);
}

/* Line breaks mean nothing within the matrix. */
static bool read_road_matrix(reader *input, row_queue *queue, int nodes, double **matrix)
{
    size_t count = (size_t)nodes * (size_t)nodes;
    const row *first = queue->next;
    size_t found = 0;
    while (found < count) {
        const row *next = take(input, queue, 1, 0, "the matrix");
        if (!next)
            return false;
        found += (size_t)next->count;
    }
    if (found > count || (queue->left && queue->next->count > 2))
        return fail_at(input, first->line, "the matrix does not have %d rows of %d numbers", nodes,
                       nodes);
    double *kilometres = scratch(input, count, sizeof *kilometres);
    if (!kilometres ||
        !check_distances(input, first, (int)(queue->next - first), (size_t)nodes + 1))
        return false;
    for (size_t i = 0; i < count; i++)
        kilometres[i] = first->values[i] / 1000;
    *matrix = kilometres;
    return true;
}

static bool read_road_nodes(reader *input, row_queue *queue, int customers)
{
    int depot;
    double *matrix = NULL;
    if (customers >= AILS_MAX_MATRIX_PLACES)
        return fail_at(input, 0, "the limit for a matrix is %d places", AILS_MAX_MATRIX_PLACES);
    if (!take_count(input, queue, customers, "the depot's index", &depot) ||
        !read_road_matrix(input, queue, customers + 1, &matrix))
        return false;
    const row *demands = take(input, queue, customers, 2, "id, demand");
    const row **nodes =
        demands ? index_rows(input, demands, customers, 0, customers + 1, "node") : NULL;
    if (!nodes)
        return false;
    if (nodes[depot])
        return fail_at(input, nodes[depot]->line, "node %d is the depot, not a customer", depot);
    for (int i = 0; i <= customers; i++)
        if (!add_node(input, nodes[i] ? nodes[i]->line : 0, i, NULL,
                      nodes[i] ? nodes[i]->values[1] : 0, i == depot))
            return false;
    ails_set_matrix(at_line(input, 0), matrix);
    if (queue->left)
        notify(input, queue->next->line,
               "%d surplus demand row%s left out: the header has %d customers", queue->left,
               queue->left == 1 ? " is" : "s are", customers);
    return take(input, queue, queue->left, 2, "id, demand") != NULL;
}

static bool add_range(reader *input, const row *head)
{
    double range = head->values[2];
    double service = head->values[3];
    if (!(range >= 0 && service >= 0))
        return fail_at(input, head->line, "the range and the service time must be 0 or more");
    if (range == 0 || range >= NO_RANGE)
        return true;
    return add_data(input, head->line, "distance", "the range", AILS_WHOLE, 1, &range) &&
           (service == 0 || add_data(input, head->line, "service_time", "the service time",
                                     AILS_WHOLE, 1, &service));
}

static bool read_prins(reader *input)
{
    row_queue queue;
    int customers, types;
    if (!queue_rows(input, (cursor){input->text}, "Prins's format", &queue))
        return false;
    /* Its last two numbers, a bound and the best known cost, are never read. */
    const row *head = take(input, &queue, 1, 0, "the header");
    if (!head ||
        !to_count(input, head->line, head->values[0], AILS_MAX_CUSTOMERS, "the number of customers",
                  &customers) ||
        !to_count(input, head->line, head->values[1], AILS_MAX_TYPES, "the number of vehicle types",
                  &types))
        return false;
    const row *fleet = take(input, &queue, types, 4, "count, capacity, fixed cost, rate");
    if (!fleet)
        return false;
    for (int t = 0; t < types; t++)
        if (!add_priced_type(input, fleet[t].line, fleet[t].values + 1, fleet[t].values[0]))
            return false;
    bool roads = queue.left && queue.next->count == 1;
    return (roads ? read_road_nodes : read_prins_nodes)(input, &queue, customers) &&
           add_range(input, head);
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    reader input = open_rows(source, builder);
    if (read_prins(&input))
        add_speed(&input);
}

static ails_match recognize(const ails_source *source)
{
    int widths[2];
    measure_first_rows(source_text(source), widths);
    if (widths[0] < 4 || widths[0] > 6)
        return AILS_NO_MATCH;
    /* Its comments name columns, and so look like the header of a table. */
    bool commented = strncmp(source->text + strspn(source->text, " \t\n"), "//", 2) == 0;
    return commented ? AILS_SURE_MATCH : AILS_POSSIBLE_MATCH;
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .sample = "2 2 999999 0\n"
              "2 100 20 1\n"
              "1 300 45 1.5\n"
              "0 0\n"
              "3 4 60\n"
              "6 8 150\n",
};

static const ails_component component = {
    .size = sizeof component,
    .name = "prins",
    .help = "Reads the mixed-fleet instances of Prins, and of Duhamel, Lacomme and Prodhon.",
    .format = &format,
};

AILS_PLUGIN(&component);
