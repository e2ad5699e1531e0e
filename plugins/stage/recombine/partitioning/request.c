#include "request.h"

#include <stdlib.h>
#include <string.h>

/* Cbc's time limit is not a hard one; it is ended at this multiple. */
static const double overrun = 1.3;

/* The model is sent as it is made, so that it never takes up the host's memory. */
typedef struct message {
    helper *helper;
    ails_run *run;
    size_t used;
    char bytes[1 << 14];
    column_offer offers[]; /* room for one of each type */
} message;

static bool flush(message *m)
{
    size_t size = m->used;
    m->used = 0;
    return helper_send(m->helper, m->run, m->bytes, size);
}

static bool put(message *m, const void *bytes, size_t size)
{
    if (size > sizeof m->bytes - m->used && !flush(m))
        return false;
    if (size > sizeof m->bytes)
        return helper_send(m->helper, m->run, bytes, size);
    memcpy(m->bytes + m->used, bytes, size);
    m->used += size;
    return true;
}

/* A type is of no use to a route if one that never runs out costs less. */
static int list_offers(const ails_solution *solution, const pool *p, int index, double ceiling,
                       column_offer *offers)
{
    const pooled_route *route = &p->routes[index];
    int suited = 0;
    for (int type = 0; type < solution->instance->type_count; type++) {
        if (!pool_suits(solution, route, type))
            continue;
        double cost = ails_route_cost(solution, type, route->distance, route->load, route->size) +
                      route->surcharge;
        offers[suited++] = (column_offer){{index, type}, cost};
        if (solution->vehicles[type] >= solution->instance->customer_count)
            ceiling = fmin(ceiling, cost);
    }
    int count = 0;
    for (int i = 0; i < suited; i++)
        if (offers[i].cost <= ceiling)
            offers[count++] = offers[i];
    return count;
}

static bool put_model(message *m, const pool *p, model_limits limits)
{
    const ails_solution *solution = m->run->solution;
    model_header header = {limits, solution->instance->customer_count,
                           solution->instance->type_count, p->count, (int)p->used};
    if (!put(m, &header, sizeof header) ||
        !put(m, solution->vehicles, (size_t)header.types * sizeof(int)))
        return false;
    for (int i = 0; i < p->count; i++) {
        route_header route = {p->routes[i].size,
                              list_offers(solution, p, i, limits.cutoff, m->offers)};
        if (!put(m, &route, sizeof route) ||
            !put(m, p->customers + p->routes[i].first, (size_t)route.size * sizeof(int)) ||
            !put(m, m->offers, (size_t)route.offers * sizeof *m->offers))
            return false;
    }
    return flush(m);
}

static bool send_model(helper *h, ails_run *run, const pool *p, model_limits limits)
{
    message *m = calloc(1, sizeof *m + (size_t)run->instance->type_count * sizeof *m->offers);
    if (!m)
        return ails_fail(run, "out of memory");
    m->helper = h;
    m->run = run;
    bool sent = put_model(m, p, limits);
    free(m);
    return sent;
}

static bool receive_plan(helper *h, ails_run *run, const pool *p, column *chosen, int *count)
{
    if (!helper_receive(h, run, count, sizeof *count))
        return false;
    if (*count < 0 || *count > run->instance->customer_count)
        return helper_distrust(h, run);
    if (!helper_receive(h, run, chosen, (size_t)*count * sizeof *chosen))
        return false;
    for (const column *c = chosen; c < chosen + *count; c++)
        if (c->route < 0 || c->route >= p->count || c->type < 0 ||
            c->type >= run->instance->type_count)
            return helper_distrust(h, run);
    return true;
}

int request_plan(helper *h, ails_run *run, const pool *p, model_limits limits, column *chosen)
{
    double before = ails_seconds_left(run);
    if (!helper_begin(h, run, overrun * limits.seconds))
        return 0;
    if (limits.seconds < INFINITY)
        limits.seconds -= before - ails_seconds_left(run);
    int count = 0;
    return limits.seconds > 0 && send_model(h, run, p, limits) &&
                   receive_plan(h, run, p, chosen, &count)
               ? count
               : 0;
}
