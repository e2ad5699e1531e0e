/* The formats that are rows of numbers in a fixed order: Taillard's, Prins's, that of Duhamel,
 * Lacomme and Prodhon, and Solomon's. */
#include "io/reader.h"

#include <string.h>

enum {
    NO_RANGE = 999999 /* what Prins's files give for no limit */
};

/* The rows that are still to be read. */
typedef struct row_queue {
    const row *next;
    int left;
    long last_line;
} row_queue;

static bool queue_rows(reader *input, cursor at, const char *format, row_queue *queue)
{
    rows all;
    skip_titles(&at);
    if (!read_rows(input, at, format, &all))
        return false;
    *queue = (row_queue){all.at, all.count, all.count ? all.at[all.count - 1].line : at.line};
    return true;
}

/* The next `count` rows, of `width` numbers each unless that is 0. */
static const row *take(reader *input, row_queue *queue, int count, int width, const char *what)
{
    if (count > queue->left) {
        fail_at(input, queue->last_line,
                "the file ends early: %d row%s of %s should follow, not %d", count,
                count == 1 ? "" : "s", what, queue->left);
        return NULL;
    }
    const row *first = queue->next;
    for (int i = 0; i < count && width; i++)
        if (!check_width(input, &first[i], width, what))
            return NULL;
    queue->next += count;
    queue->left -= count;
    return first;
}

static bool check_end(reader *input, const row_queue *queue)
{
    return queue->left == 0 ||
           fail_at(input, queue->next->line, "there are more rows than the header says");
}

/* Rows that begin with id, x, y and demand. The lowest id is the depot. */
static const row **add_numbered_nodes(reader *input, const row *first, int count)
{
    int base = lowest_id(first, count);
    const row **nodes = index_rows(input, first, count, base, count, "node");
    for (int i = 0; nodes && i < count; i++) {
        const double *values = nodes[i]->values;
        if (!add_node(input, nodes[i]->line, base + i, NULL, values[3], i == 0))
            return NULL;
        ails_set_position(input->builder, i, values[1], values[2]);
    }
    return nodes;
}

/* `values` are capacity, fixed cost and rate. */
static bool add_priced_type(reader *input, long line, const double *values, double count)
{
    ails_vehicle_spec spec = {
        .capacity = values[0], .fixed_cost = values[1], .rate = values[2], .depot = -1};
    return to_vehicle_count(input, line, count, &spec.count) && add_type(input, line, spec);
}

static bool take_count(reader *input, row_queue *queue, int limit, const char *what, int *count)
{
    const row *head = take(input, queue, 1, 1, what);
    return head && to_count(input, head->line, head->values[0], limit, what, count);
}

bool read_taillard(reader *input)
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
static bool read_road_matrix(reader *input, row_queue *queue, int nodes)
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
    input->builder->distances = kilometres;
    ails_set_metric(input->builder, AILS_MATRIX);
    return true;
}

static bool read_road_nodes(reader *input, row_queue *queue, int customers)
{
    int depot;
    if (customers >= AILS_MAX_MATRIX_PLACES)
        return fail_at(input, 0, "the limit for a matrix is %d places", AILS_MAX_MATRIX_PLACES);
    if (!take_count(input, queue, customers, "the depot's index", &depot) ||
        !read_road_matrix(input, queue, customers + 1))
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

bool read_prins(reader *input)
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

bool is_solomon(span text)
{
    cursor fleet, nodes;
    return find_solomon_parts(text, &fleet, &nodes);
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

bool read_solomon(reader *input)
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
