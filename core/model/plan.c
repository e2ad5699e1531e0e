#include <ails/plan.h>

#include <stdlib.h>
#include <string.h>

typedef struct stored_plan {
    ails_plan view;
    int *type, *first, *customers;
    int route_room, customer_room;
} stored_plan;

static bool resize(int **array, int count)
{
    int *grown = realloc(*array, (size_t)count * sizeof *grown);
    if (grown)
        *array = grown;
    return grown != NULL;
}

static bool reserve(stored_plan *plan, int routes, int customers)
{
    bool ok = true;
    if (routes >= plan->route_room) {
        ok = resize(&plan->type, 2 * routes + 8) && resize(&plan->first, 2 * routes + 8);
        plan->route_room = ok ? 2 * routes + 8 : plan->route_room;
    }
    if (ok && customers >= plan->customer_room) {
        ok = resize(&plan->customers, customers + customers / 2 + 8);
        plan->customer_room = ok ? customers + customers / 2 + 8 : plan->customer_room;
    }
    plan->view.type = plan->type;
    plan->view.first = plan->first;
    plan->view.customers = plan->customers;
    return ok;
}

ails_plan *ails_plan_new(void)
{
    stored_plan *plan = calloc(1, sizeof *plan);
    if (!plan)
        return NULL;
    if (!reserve(plan, 0, 0) || !plan->first) {
        ails_plan_free(&plan->view);
        return NULL;
    }
    plan->first[0] = 0;
    return &plan->view;
}

void ails_plan_free(ails_plan *plan)
{
    stored_plan *stored = (stored_plan *)plan;
    if (!stored)
        return;
    free(stored->type);
    free(stored->first);
    free(stored->customers);
    free(stored);
}

void ails_plan_clear(ails_plan *plan)
{
    plan->route_count = 0;
}

bool ails_plan_add_route(ails_plan *plan, int type, const int *customers, int count)
{
    stored_plan *stored = (stored_plan *)plan;
    if (count <= 0)
        return true;
    int route = plan->route_count;
    int used = plan->first[route];
    if (!reserve(stored, route + 1, used + count))
        return false;
    memcpy(stored->customers + used, customers, (size_t)count * sizeof *customers);
    stored->type[route] = type;
    stored->first[route + 1] = used + count;
    plan->route_count++;
    return true;
}

bool ails_plan_copy(ails_plan *to, const ails_plan *from)
{
    if (to == from)
        return true;
    ails_plan_clear(to);
    for (int r = 0; r < from->route_count; r++)
        if (!ails_plan_add_route(to, from->type[r], from->customers + from->first[r],
                                 from->first[r + 1] - from->first[r]))
            return false;
    return true;
}
