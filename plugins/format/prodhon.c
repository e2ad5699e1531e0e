/* The location-routing format of Prins, Prodhon and Wolfler Calvo (2006): bare numbers, in which
 * each depot becomes an unlimited vehicle type. */
#include "../common/reading/row-queue.h"

/* Where costs are whole, a leg costs this many times its length, rounded up. The set's own note has
 * it cut down, but its published values are met only so. */
static const double WHOLE_SCALE = 100;

/* The parts of a file, in its order. Each row of those after `points` is one number. */
typedef struct parts {
    int customers, depots;
    const row *points; /* of the depots, and then of the customers */
    const row *vehicle_capacity, *depot_capacities, *demands, *opening_costs, *route_cost, *real;
} parts;

static bool take_parts(reader *input, row_queue *queue, parts *p)
{
    return take_count(input, queue, AILS_MAX_CUSTOMERS, "the number of customers", &p->customers) &&
           take_count(input, queue, AILS_MAX_DEPOTS, "the number of depots", &p->depots) &&
           (p->points = take(input, queue, p->depots + p->customers, 2, "x, y")) &&
           (p->vehicle_capacity = take(input, queue, 1, 1, "the vehicles' capacity")) &&
           (p->depot_capacities = take(input, queue, p->depots, 1, "a depot's capacity")) &&
           (p->demands = take(input, queue, p->customers, 1, "a demand")) &&
           (p->opening_costs = take(input, queue, p->depots, 1, "an opening cost")) &&
           (p->route_cost = take(input, queue, 1, 1, "the cost of a route")) &&
           (p->real = take(input, queue, 1, 1, "0 for whole costs or 1 for real ones")) &&
           check_end(input, queue);
}

static bool add_depot_data(reader *input, const parts *p, const row *first, const char *name,
                           const char *spelling)
{
    int places = p->depots + p->customers;
    double *values = scratch(input, (size_t)places, sizeof *values);
    for (int place = 0; values && place < places; place++) {
        values[place] = place < p->depots ? first[place].values[0] : NAN;
        if (values[place] < 0)
            return fail_at(input, first[place].line, "%s must be 0 or more", spelling);
    }
    return values && add_data(input, first->line, name, spelling, AILS_PER_NODE, 1, values);
}

static bool read_prodhon(reader *input)
{
    row_queue queue;
    parts p;
    if (!queue_rows(input, (cursor){input->text}, "Prodhon's format", &queue) ||
        !take_parts(input, &queue, &p))
        return false;
    bool whole = p.real->values[0] == 0;
    if (!whole && p.real->values[0] != 1)
        return fail_at(input, p.real->line,
                       "the last number is 0 for whole costs or 1 for real ones");
    double scale = whole ? WHOLE_SCALE : 1;
    ails_set_metric(input->builder, whole ? AILS_EUCLIDEAN_CEILING : AILS_EUCLIDEAN);
    for (int place = 0; place < p.depots + p.customers; place++) {
        const row *point = p.points + place;
        const row *demand = place < p.depots ? NULL : p.demands + (place - p.depots);
        if (!add_node(input, (demand ? demand : point)->line, place + 1, NULL,
                      demand ? demand->values[0] : 0, !demand))
            return false;
        ails_set_position(at_line(input, point->line), place, scale * point->values[0],
                          scale * point->values[1]);
    }
    ails_vehicle_spec spec = {.capacity = p.vehicle_capacity->values[0],
                              .fixed_cost = p.route_cost->values[0],
                              .rate = 1,
                              .count = AILS_UNLIMITED};
    for (spec.depot = 0; spec.depot < p.depots; spec.depot++)
        if (!add_type(input, p.vehicle_capacity->line, spec))
            return false;
    return add_depot_data(input, &p, p.depot_capacities, "depot_capacity", "a depot's capacity") &&
           add_depot_data(input, &p, p.opening_costs, "depot_opening_cost", "an opening cost");
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    reader input = open_rows(source, builder);
    if (read_prodhon(&input))
        add_speed(&input);
}

static ails_match recognize(const ails_source *source)
{
    int widths[2];
    measure_first_rows(source_text(source), widths);
    return widths[0] == 1 && widths[1] == 1 ? AILS_SURE_MATCH : AILS_NO_MATCH;
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .sample = "2\n2\n\n"
              "0 0\n9 9\n\n"
              "3 4\n6 8\n\n"
              "70\n\n"
              "100\n140\n\n"
              "60\n50\n\n"
              "900\n1200\n\n"
              "1000\n\n"
              "0\n",
};

static const ails_component component = {
    .size = sizeof component,
    .name = "prodhon",
    .help = "Reads the location-routing instances of Prins, Prodhon and Wolfler Calvo.",
    .format = &format,
};

AILS_PLUGIN(&component);
