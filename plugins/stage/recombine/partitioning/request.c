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

/* A supplied stop is no row of the model, and alternatives share the row of the first. */
static bool put_route(message *m, const pool *p, int index, double ceiling)
{
    const int *first = p->customers + p->routes[index].first, *end = first + p->routes[index].size;
    route_header route = {0, list_offers(m->run->solution, p, index, ceiling, m->offers)};
    for (const int *stop = first; stop < end; stop++)
        route.size += !ails_is_supplied(m->run->instance, *stop);
    bool sent = put(m, &route, sizeof route);
    for (const int *stop = first; sent && stop < end; stop++)
        sent = ails_is_supplied(m->run->instance, *stop) ||
               put(m, &(int){ails_first_alternative(m->run, *stop)}, sizeof(int));
    return sent && put(m, m->offers, (size_t)route.offers * sizeof *m->offers);
}

/* What it costs that no route covers a customer's row. */
static double row_prize(const ails_run *run, int customer)
{
    return ails_first_alternative(run, customer) == customer ? run->prize[customer] : 0;
}

/* Leaving a customer out is a route of its own, on one more type that never runs out. */
static bool put_model(message *m, const pool *p, model_limits limits)
{
    const ails_solution *solution = m->run->solution;
    int n = ails_real_customers(solution->instance), types = solution->instance->type_count;
    int optional = 0;
    for (int c = 0; m->run->prize && c < n; c++)
        optional += row_prize(m->run, c) < INFINITY;
    model_header header = {limits, n, types + (optional > 0), p->count + optional,
                           (int)p->used + optional};
    bool sent = put(m, &header, sizeof header) &&
                put(m, solution->vehicles, (size_t)types * sizeof(int)) &&
                (optional == 0 || put(m, &n, sizeof n));
    for (int i = 0; sent && i < p->count; i++)
        sent = put_route(m, p, i, limits.cutoff);
    for (int c = 0, route = p->count; sent && optional > 0 && c < n; c++)
        sent =
            row_prize(m->run, c) == INFINITY ||
            (put(m, &(route_header){1, 1}, sizeof(route_header)) && put(m, &c, sizeof c) &&
             put(m, &(column_offer){{route++, types}, row_prize(m->run, c)}, sizeof(column_offer)));
    return sent && flush(m);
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
    int routes = 0;
    for (const column *c = chosen; c < chosen + *count; c++) {
        if (run->prize && c->type == run->instance->type_count)
            continue;
        if (c->route < 0 || c->route >= p->count || c->type < 0 ||
            c->type >= run->instance->type_count)
            return helper_distrust(h, run);
        chosen[routes++] = *c;
    }
    *count = routes;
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
