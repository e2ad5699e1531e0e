#include "shipment-rows.h"

enum {
    DEMAND,
    OPENS,
    CLOSES,
    SERVICE,
    PICKUP,
    DELIVERY
};

static const double *numbers_of(const row *node)
{
    return node->values + node->count - SHIPMENT_NUMBERS;
}

double plain_demand(const row *node)
{
    const double *own = numbers_of(node);
    return own[PICKUP] == 0 && own[DELIVERY] == 0 ? own[DEMAND] : 0;
}

/* Sets `id` to the place of the shipment's pickup plus 1, below 0 for its delivery. */
static bool find_shipment(reader *input, const row *const *nodes, int count, int base, int place,
                          double *id)
{
    const double *own = numbers_of(nodes[place]);
    long line = nodes[place]->line;
    bool delivers = own[PICKUP] != 0;
    const char *kind = delivers ? "pickup" : "delivery";
    double named = own[delivers ? PICKUP : DELIVERY], other = named - base;
    if (named == 0)
        return true;
    if ((delivers && own[DELIVERY] != 0) || ails_place_at(input->draft, place)->depot)
        return fail_at(input, line, "node %d is a depot, or both a pickup and a delivery",
                       base + place);
    if (!(other >= 0 && other < count) || other != floor(other))
        return fail_at(input, line, "the %s of node %d is node %s, which does not exist", kind,
                       base + place, ails_format_number(named).text);
    const double *theirs = numbers_of(nodes[(int)other]);
    if (theirs[delivers ? DELIVERY : PICKUP] != base + place)
        return fail_at(input, line, "node %d has no %s: node %d does not name it in turn",
                       base + place, kind, (int)named);
    if (own[DEMAND] != -theirs[DEMAND] || (delivers ? own[DEMAND] > 0 : own[DEMAND] < 0))
        return fail_at(input, line,
                       "the demand of a delivery must be as far below 0 as that of its pickup is "
                       "above, but nodes %d and %d have %s and %s",
                       base + place, (int)named, ails_format_number(own[DEMAND]).text,
                       ails_format_number(theirs[DEMAND]).text);
    *id = delivers ? -(other + 1) : place + 1;
    return true;
}

bool add_shipment_rows(reader *input, const row *const *nodes, int count, int base,
                       const char *spelling)
{
    size_t size = (size_t)count;
    double *windows = scratch(input, 5 * size, sizeof *windows);
    if (!windows)
        return false;
    double *service = windows + 2 * size, *ids = service + size, *amounts = ids + size;
    for (size_t i = 0; i < size; i++) {
        const double *own = numbers_of(nodes[i]);
        windows[2 * i] = own[OPENS];
        windows[2 * i + 1] = own[CLOSES];
        service[i] = own[SERVICE];
        amounts[i] = own[DEMAND] - plain_demand(nodes[i]);
        if (!check_window(input, nodes[i]->line, own[OPENS], own[CLOSES]) ||
            !find_shipment(input, nodes, count, base, (int)i, &ids[i]))
            return false;
    }
    long line = nodes[0]->line;
    return add_data(input, line, "time_window", spelling, AILS_PER_NODE, 2, windows) &&
           add_data(input, line, "service_time", spelling, AILS_PER_NODE, 1, service) &&
           add_data(input, line, "shipment_end", spelling, AILS_PER_NODE, 1, ids) &&
           add_data(input, line, "shipment_demand", spelling, AILS_PER_NODE, 1, amounts);
}
