/* Cordeau's format. Its head is: the problem type, the vehicles at each depot, n, and t, the number
 * of depots. Then come t rows of longest duration and capacity, and a row for each node: id, x, y,
 * service time, demand, visits, a count of choices, those choices, and perhaps a time window. */
#include "../common/reading/row-queue.h"

/* The problem types. Adding WINDOWS to one gives it time windows. */
enum {
    PLAIN,
    PERIODIC,
    MULTI_DEPOT,
    SITE_DEPENDENT,
    WINDOWS
};

/* The columns of a node. */
enum {
    ID,
    X,
    Y,
    SERVICE,
    DEMAND,
    VISITS,
    CHOICE_COUNT,
    FIRST_CHOICE
};

typedef struct problem {
    int vehicles, customers, depots;
    int first_depot; /* as a place: several depots follow the customers, and a single one leads */
    bool windows;
} problem;

static bool read_head(reader *input, const row *head, problem *found)
{
    const double *values = head->values;
    int type;
    if (!to_count(input, head->line, values[0], INT_MAX, "Cordeau's problem type", &type))
        return false;
    bool known = type < 2 * WINDOWS && head->count == 4;
    if (!known || type % WINDOWS == PERIODIC || type % WINDOWS == SITE_DEPENDENT)
        return fail_at(input, head->line,
                       "this is Cordeau's format with problem type %d%s; only its types 0, 2, 4 "
                       "and 6 are read: one depot or several, without or with time windows",
                       type,
                       !known                       ? ""
                       : type % WINDOWS == PERIODIC ? ", the periodic VRP"
                                                    : ", the site-dependent VRP");
    bool several = type % WINDOWS == MULTI_DEPOT;
    if (!to_vehicle_count(input, head->line, values[1], &found->vehicles) ||
        !to_count(input, head->line, values[2], AILS_MAX_CUSTOMERS, "the number of customers",
                  &found->customers) ||
        !to_count(input, head->line, values[3], several ? AILS_MAX_DEPOTS : 1,
                  "the number of depots", &found->depots))
        return false;
    found->first_depot = several ? found->customers : 0;
    found->windows = type >= WINDOWS;
    return found->depots > 0 || fail_at(input, head->line, "there is no depot");
}

/* A customer's choices are the depots that may serve it. Some files end the row at the demand. */
static bool check_node(reader *input, const problem *whole, const row *node, bool depot)
{
    if (node->count == VISITS && !whole->windows)
        return true;
    int choices = 0;
    if ((node->count > CHOICE_COUNT &&
         !to_count(input, node->line, node->values[CHOICE_COUNT], AILS_MAX_DEPOTS,
                   "the count of choices", &choices)) ||
        !check_width(
            input, node, FIRST_CHOICE + choices + 2 * whole->windows,
            whole->windows
                ? "id, x, y, service, demand, visits, a count, that many choices, opening, closing"
                : "id, x, y, service, demand, visits, a count, that many choices"))
        return false;
    if (!depot && node->values[VISITS] != 0 && node->values[VISITS] != 1)
        return fail_at(input, node->line, "the customer needs %s visits, but each gets one",
                       ails_format_number(node->values[VISITS]).text);
    return depot || choices == 0 || choices >= whole->depots ||
           fail_at(input, node->line,
                   "only %d of the %d depots may serve the customer, which is not read from "
                   "Cordeau's format",
                   choices, whole->depots);
}

static const row **add_nodes(reader *input, const problem *whole, row_queue *queue)
{
    int count = whole->customers + whole->depots;
    const row *first = take(input, queue, count, 0, "customers and depots");
    if (!first || !check_end(input, queue))
        return NULL;
    int base = lowest_id(first, count);
    const row **nodes = index_rows(input, first, count, base, count, "node");
    for (int i = 0; nodes && i < count; i++) {
        const double *values = nodes[i]->values;
        bool depot = i >= whole->first_depot && i < whole->first_depot + whole->depots;
        if (!check_node(input, whole, nodes[i], depot) ||
            !add_node(input, nodes[i]->line, base + i, NULL, values[DEMAND], depot))
            return NULL;
        ails_set_position(input->builder, i, values[X], values[Y]);
    }
    return nodes;
}

/* A duration of 0 is no limit. */
static bool add_fleet(reader *input, const problem *whole, const row *limits)
{
    double *durations = scratch(input, (size_t)whole->depots, sizeof *durations);
    bool limited = false;
    for (int i = 0; durations && i < whole->depots; i++) {
        if (!(limits[i].values[0] >= 0))
            return fail_at(input, limits[i].line, "the longest duration must be 0 or more");
        durations[i] = limits[i].values[0] > 0 ? limits[i].values[0] : INFINITY;
        limited |= isfinite(durations[i]);
        ails_vehicle_spec spec = {.capacity = limits[i].values[1],
                                  .rate = 1,
                                  .count = whole->vehicles,
                                  .depot = whole->first_depot + i};
        if (!add_type(input, limits[i].line, spec))
            return false;
    }
    return durations && (!limited || add_data(input, limits->line, "vehicles_max_duration",
                                              "the longest duration", AILS_PER_TYPE, 1, durations));
}

static bool add_times(reader *input, const problem *whole, const row **nodes)
{
    size_t count = (size_t)whole->customers + (size_t)whole->depots;
    double *service = scratch(input, count, sizeof *service);
    double *windows = scratch(input, 2 * count, sizeof *windows);
    if (!service || !windows)
        return false;
    bool served = false;
    for (size_t i = 0; i < count; i++) {
        service[i] = nodes[i]->values[SERVICE];
        served |= service[i] != 0;
        if (!whole->windows)
            continue;
        windows[2 * i] = nodes[i]->values[nodes[i]->count - 2];
        windows[2 * i + 1] = nodes[i]->values[nodes[i]->count - 1];
        if (!check_window(input, nodes[i]->line, windows[2 * i], windows[2 * i + 1]))
            return false;
    }
    long line = nodes[0]->line;
    return (!served ||
            add_data(input, line, "service_time", "the service time", AILS_PER_NODE, 1, service)) &&
           (!whole->windows ||
            add_data(input, line, "time_window", "the time window", AILS_PER_NODE, 2, windows));
}

static bool read_cordeau(reader *input)
{
    row_queue queue;
    problem whole = {0};
    if (!queue_rows(input, (cursor){input->text}, "Cordeau's format", &queue))
        return false;
    const row *head = take(input, &queue, 1, 0, "the header");
    if (!head || !read_head(input, head, &whole))
        return false;
    const row *limits = take(input, &queue, whole.depots, 2, "longest duration, capacity");
    const row **nodes = limits ? add_nodes(input, &whole, &queue) : NULL;
    return nodes && add_fleet(input, &whole, limits) && add_times(input, &whole, nodes);
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    reader input = open_rows(source, builder);
    if (read_cordeau(&input))
        add_speed(&input);
}

/* Prins's format begins alike, but its second row has four numbers. */
static ails_match recognize(const ails_source *source)
{
    int widths[2];
    measure_first_rows(source_text(source), widths);
    return (widths[0] == 4 || widths[0] == 5) && widths[1] == 2 ? AILS_SURE_MATCH : AILS_NO_MATCH;
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .sample = "2 1 2 2\n"
              "0 200\n"
              "0 200\n"
              "1 3 4 0 60 1 2 1 2\n"
              "2 6 8 0 150 1 2 1 2\n"
              "3 0 0 0 0 0 0\n"
              "4 9 9 0 0 0 0\n",
};

static const ails_component component = {
    .size = sizeof component,
    .name = "cordeau",
    .help = "Reads the instances of Cordeau with one depot or several, and perhaps time windows.",
    .format = &format,
};

AILS_PLUGIN(&component);
