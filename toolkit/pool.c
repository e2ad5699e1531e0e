/* Pools of plans, and the distances between their members. */
#include <ails/builder.h>
#include <ails/pool.h>
#include <string.h>

typedef struct member {
    ails_member view;
    ails_plan plan;
    int *numbers;      /* all its arrays */
    double *distances; /* to each other member, by `slot`; negative until it is known */
    int slot;
} member;

typedef struct pool {
    ails_pool view;
    ails_run *run;
    member **members; /* those past the count are spare, or NULL */
} pool;

enum {
    ARRAYS = 6
};

ails_pool *ails_pool_new(ails_run *run, int capacity)
{
    pool *p = ails_allocate(run, 1, sizeof *p);
    member **members = ails_allocate(run, (size_t)(capacity > 0 ? capacity : 0), sizeof(member *));
    if (!p || !members)
        return NULL;
    *p = (pool){{(const ails_member *const *)members, 0, capacity}, run, members};
    return &p->view;
}

static member *spare_member(pool *p)
{
    int slot = p->view.count;
    if (p->members[slot])
        return p->members[slot];
    size_t room = (size_t)p->run->instance->customer_count + 1;
    member *m = ails_allocate(p->run, 1, sizeof *m);
    int *numbers = ails_allocate(p->run, room, ARRAYS * sizeof(int));
    double *distances = ails_allocate(p->run, (size_t)p->view.capacity, sizeof(double));
    if (!m || !numbers || !distances)
        return NULL;
    *m = (member){.numbers = numbers, .distances = distances, .slot = slot};
    return p->members[slot] = m;
}

/* Supplied stops at one depot are all alike. */
static int shown(const ails_instance *instance, int node)
{
    return ails_is_supplied(instance, node)
               ? ails_place_node(instance, ails_node_place(instance, node))
               : node;
}

static void copy_solution(member *m, const ails_solution *working)
{
    size_t room = (size_t)working->instance->customer_count + 1;
    int *type = m->numbers, *first = type + room, *customers = first + room;
    int *route_of = customers + room, *previous = route_of + room, *next = previous + room;
    const ails_instance *instance = working->instance;
    int routes = 0;
    for (int i = 0; i < working->left_out_count; i++)
        route_of[working->left_out[i]] = previous[working->left_out[i]] =
            next[working->left_out[i]] = -1;
    for (int i = 0; i < working->route_count; i++) {
        const ails_route *r = working->routes[i];
        if (r->size == 0)
            continue;
        for (int at = 1; at <= r->size; at++) {
            int customer = customers[first[routes] + at - 1] = r->stops[at].node;
            bool supplied = ails_is_supplied(instance, customer);
            route_of[customer] = supplied ? -1 : routes;
            previous[customer] = supplied ? -1 : shown(instance, r->stops[at - 1].node);
            next[customer] = supplied ? -1 : shown(instance, r->stops[at + 1].node);
        }
        type[routes] = r->type;
        first[routes + 1] = first[routes] + r->size;
        routes++;
    }
    m->plan = (ails_plan){routes, type, first, customers};
    m->view = (ails_member){&m->plan, working->cost, working->violation, route_of, previous, next};
}

static double value_of(const member *m, double price)
{
    return m->view.cost + price * m->view.violation;
}

const ails_member *ails_pool_add(ails_pool *view)
{
    pool *p = (pool *)view;
    const ails_solution *working = p->run->solution;
    if (view->count >= view->capacity || working->unassigned_count > 0 || working->focused) {
        ails_fail(p->run, "it added to a pool that is full, or a solution that is not whole");
        return NULL;
    }
    member *added = spare_member(p);
    if (!added)
        return NULL;
    copy_solution(added, working);
    view->count++;
    for (int i = 0; i < view->count; i++) {
        member *m = p->members[i];
        m->distances[added->slot] = added->distances[m->slot] = -1;
        int at = i;
        for (; at > 0 && value_of(p->members[at - 1], working->price) > value_of(m, working->price);
             at--)
            p->members[at] = p->members[at - 1];
        p->members[at] = m;
    }
    return &added->view;
}

void ails_pool_remove(ails_pool *view, const ails_member *gone)
{
    pool *p = (pool *)view;
    int at = 0;
    while (at < view->count && view->members[at] != gone)
        at++;
    if (at == view->count) {
        ails_fail(p->run, "it removed a plan from a pool that does not hold it");
        return;
    }
    member *spare = p->members[at];
    view->count--;
    memmove(p->members + at, p->members + at + 1, (size_t)(view->count - at) * sizeof(member *));
    p->members[view->count] = spare;
}

double ails_pool_distance(ails_pool *view, const ails_member *a, const ails_member *b)
{
    member *one = (member *)a, *other = (member *)b;
    if (one->distances[other->slot] >= 0)
        return one->distances[other->slot];
    int n = ails_real_customers(((pool *)view)->run->instance);
    int broken = 0;
    for (int c = 0; c < n; c++) {
        int straight = (a->previous[c] != b->previous[c]) + (a->next[c] != b->next[c]);
        int turned = (a->previous[c] != b->next[c]) + (a->next[c] != b->previous[c]);
        broken += straight < turned ? straight : turned;
    }
    return one->distances[other->slot] = other->distances[one->slot] = broken / (2.0 * n);
}
