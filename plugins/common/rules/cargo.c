#include "cargo.h"

#include <string.h>

const char *const cargo_columns[] = {"unloaded", "loaded", "aboard", NULL};

static double *read_goods(ails_run *run, const char *name)
{
    const ails_instance *instance = run->instance;
    double *amounts = read_amounts(run, name, AILS_PER_NODE, 0);
    for (int depot = instance->customer_count; amounts && depot < instance->node_count; depot++)
        if (amounts[depot] != 0) {
            refuse(run, ails_find_data(instance, name), "of depot %s must be 0",
                   ails_node_label(instance, depot));
            return NULL;
        }
    return amounts;
}

bool start_dimension(load_dimension *self, ails_run *run, const char *quantity)
{
    const ails_instance *instance = run->instance;
    bool demand = strcmp(quantity, "demand") == 0;
    ails_error collected, shipped;
    ails_error_set(&collected, NULL, 0, demand ? "pickup" : "pickup_%s", quantity);
    ails_error_set(&shipped, NULL, 0, "shipment_%s", quantity);
    const ails_data *shipments = ails_find_data(instance, shipped.message);
    if (shipments && !ails_find_data(instance, "shipment_end"))
        return refuse(run, shipments, "needs shipment_end, to pair its pickups and deliveries");
    *self = (load_dimension){instance,
                             quantity,
                             demand ? instance->demand : read_goods(run, quantity),
                             read_goods(run, collected.message),
                             read_signed(run, shipped.message),
                             !shipments && !ails_find_data(instance, collected.message)};
    return self->delivered && self->collected && self->shipped;
}

bool is_too_large(const load_dimension *self, const char *noun, double limit, double tolerance,
                  int customer, char *text, size_t room)
{
    double needed = fmax(self->delivered[customer] + fmax(-self->shipped[customer], 0),
                         self->collected[customer] + fmax(self->shipped[customer], 0));
    if (needed <= limit + fmax(tolerance, AILS_VIOLATION_ROUNDING * needed))
        return false;
    (void)snprintf(text, room, "it has %s%s, but the vehicle holds %s", *noun ? noun : "a load of ",
                   ails_format_amount(self->instance, self->quantity, needed).text,
                   ails_format_amount(self->instance, self->quantity, limit).text);
    return true;
}

/* The deliveries of the trip that leaves from a stop. */
static double trip_load(const load_dimension *self, const int *nodes, int count, int stop)
{
    double load = 0;
    while (++stop < count && !is_at_depot(self->instance, nodes[stop]))
        load += self->delivered[nodes[stop]];
    return load;
}

/* Follows a route a stop at a time. */
typedef struct voyage {
    double ordinary, shipped;
} voyage;

static double leave_stop(const load_dimension *self, voyage *now, const int *nodes, int count,
                         int stop)
{
    int node = nodes[stop];
    now->shipped += self->shipped[node];
    if (is_at_depot(self->instance, node))
        now->ordinary = trip_load(self, nodes, count, stop);
    else
        now->ordinary += self->collected[node] - self->delivered[node];
    return now->ordinary + now->shipped;
}

void explain_overloads(const load_dimension *self, const char *noun, double limit, const int *nodes,
                       int count, char *text, size_t room)
{
    const ails_instance *instance = self->instance;
    voyage now = {0};
    double peak = 0;
    for (int stop = 0, worst = 0, trip = 1; stop + 1 < count; stop++) {
        double aboard = leave_stop(self, &now, nodes, count, stop);
        worst = aboard > peak ? nodes[stop] : worst;
        peak = fmax(peak, aboard);
        if (!is_at_depot(instance, nodes[stop + 1]))
            continue;
        ails_error where = {""};
        if (peak > limit && !is_at_depot(instance, worst))
            ails_error_set(&where, NULL, 0, " after customer %s", ails_node_label(instance, worst));
        else if (instance->reload_count > 0)
            ails_error_set(&where, NULL, 0, " on trip %d", trip);
        if (peak > limit * (1 + AILS_ROUTE_ROUNDING))
            add_line(text, room, "carries %s%s%s, but the vehicle holds %s", noun,
                     ails_format_amount(instance, self->quantity, peak).text, where.message,
                     ails_format_amount(instance, self->quantity, limit).text);
        peak = 0;
        trip++;
    }
}

void describe_cargo(const load_dimension *self, const int *nodes, int count, double *values)
{
    voyage now = {0};
    for (int stop = 0; stop < count; stop++, values += 3) {
        int node = nodes[stop];
        bool depot = is_at_depot(self->instance, node);
        values[0] = depot ? now.ordinary : self->delivered[node] + fmax(-self->shipped[node], 0);
        values[2] = leave_stop(self, &now, nodes, count, stop);
        values[1] = depot ? now.ordinary : self->collected[node] + fmax(self->shipped[node], 0);
    }
}
