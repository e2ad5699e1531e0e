#include <ails/plan.h>

#include <stdlib.h>
#include <string.h>

/* The view's arrays are its own, and constant only to others. */
typedef struct stored_plan {
    ails_plan view;
    int type_room, first_room, customer_room;
} stored_plan;

/* Makes room for more than `count` in one of the view's arrays. */
static bool reserve(const int **array, int *room, int count)
{
    if (count < *room)
        return true;
    int *grown = reallocarray((int *)*array, (size_t)count + (size_t)count / 2 + 8, sizeof *grown);
    if (grown) {
        *array = grown;
        *room = count + count / 2 + 8;
    }
    return grown != NULL;
}

static bool reserve_all(stored_plan *plan, int routes, int customers)
{
    return reserve(&plan->view.type, &plan->type_room, routes) &&
           reserve(&plan->view.first, &plan->first_room, routes) &&
           reserve(&plan->view.customers, &plan->customer_room, customers);
}

ails_plan *ails_plan_new(void)
{
    stored_plan *plan = calloc(1, sizeof *plan);
    if (!plan || !reserve_all(plan, 0, 0)) {
        ails_plan_free((ails_plan *)plan);
        return NULL;
    }
    *(int *)plan->view.first = 0;
    return &plan->view;
}

void ails_plan_free(ails_plan *plan)
{
    if (!plan)
        return;
    free((int *)plan->type);
    free((int *)plan->first);
    free((int *)plan->customers);
    free(plan);
}

void ails_plan_clear(ails_plan *plan)
{
    plan->route_count = 0;
}

bool ails_plan_add_route(ails_plan *plan, int type, const int *customers, int count)
{
    if (count <= 0)
        return true;
    int route = plan->route_count;
    int used = plan->first[route];
    if (!reserve_all((stored_plan *)plan, route + 1, used + count))
        return false;
    memcpy((int *)plan->customers + used, customers, (size_t)count * sizeof *customers);
    ((int *)plan->type)[route] = type;
    ((int *)plan->first)[route + 1] = used + count;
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
