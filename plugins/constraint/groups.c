/* Generalized routing (Ghiani and Improta 2000): customers with the same number form a group, of
 * which exactly one is visited. A customer with a blank or 0 is visited as usual. */
#include "common/rules/rules.h"

#include <stdlib.h>

static const char GROUP[] = "mutually_exclusive_group";

typedef struct member {
    double group;
    int customer;
} member;

static int by_group(const void *left, const void *right)
{
    const member *a = left, *b = right;
    return a->group != b->group ? (a->group > b->group) - (a->group < b->group)
                                : a->customer - b->customer;
}

/* NAN where the instance gives none. */
static double value_of(const ails_data *data, int customer)
{
    return data && data->shape == AILS_PER_NODE ? data->values[(size_t)customer * data->columns]
                                                : NAN;
}

/* A group has the prize and the priority of its first member, so another would be lost. */
static bool check_shared(ails_run *run, const char *name, int customer, int first)
{
    const ails_data *data = ails_find_data(run->instance, name);
    double own = value_of(data, customer);
    return !(own > 0) || own == value_of(data, first) ||
           refuse(run, data, "differs between %s and %s, which are in one group",
                  ails_node_label(run->instance, first), ails_node_label(run->instance, customer));
}

static bool check_member(ails_run *run, int customer, int first)
{
    const ails_instance *instance = run->instance;
    if (!check_shared(run, "prize", customer, first) ||
        !check_shared(run, "priority", customer, first))
        return false;
    if (fabs(value_of(ails_find_data(instance, "shipment_end"), customer)) > 0)
        return refuse(run, ails_find_data(instance, GROUP),
                      "puts customer %s in a group, but an end of a shipment cannot be in one",
                      ails_node_label(instance, customer));
    return true;
}

static bool check_data(ails_run *run, const ails_data *data)
{
    const ails_instance *instance = run->instance;
    if (data->shape != AILS_PER_NODE || data->columns != 1)
        return refuse(run, data, "needs a group's number, or a blank, for each customer");
    for (int depot = instance->customer_count; depot < instance->node_count; depot++)
        if (fabs(data->values[depot]) > 0)
            return refuse(run, data, "puts depot %s in a group; only customers can be in one",
                          ails_node_label(instance, depot));
    return true;
}

/* Links the members of each group into a ring of alternatives; see run.h. */
static bool start(void *state, ails_run *run)
{
    (void)state;
    const ails_data *data = ails_find_data(run->instance, GROUP);
    member *members = ails_allocate(run, (size_t)run->instance->customer_count, sizeof *members);
    int *next = ails_allocate_customers(run), count = 0;
    if (!members || !next || !check_data(run, data))
        return false;
    for (int c = 0; c < run->instance->customer_count; c++) {
        next[c] = c;
        if (fabs(data->values[c]) > 0)
            members[count++] = (member){data->values[c], c};
    }
    qsort(members, (size_t)count, sizeof *members, by_group);
    for (int i = 1; i < count; i++) {
        if (members[i].group != members[i - 1].group)
            continue;
        int customer = members[i].customer, previous = members[i - 1].customer;
        int first = next[previous];
        if (!check_member(run, previous, first) || !check_member(run, customer, first))
            return false;
        next[previous] = customer;
        next[customer] = first;
        run->alternative = next;
    }
    return true;
}

/* No route can break this rule alone, so it has no callbacks. */
static const ails_constraint constraint = {.size = sizeof constraint};

static const ails_component component = {
    .size = sizeof component,
    .name = "groups",
    .help = "Of each group of alternative customers, exactly one is visited.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .claims = (const char *const[]){GROUP, NULL},
    .start = start,
};

AILS_PLUGIN(&component);
