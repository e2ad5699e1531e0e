/* The near customers and the depots of a scan, gathered once for all neighborhoods. */
#include "search.h"

/* With more routes than this, only the last ones changed lend their depots to a scan. */
enum {
    DEPOT_LIMIT = 64
};

bool candidates_create(scan *s)
{
    ails_run *view = &s->run->view;
    size_t padded = (size_t)view->granularity + 3;
    s->view.candidates = s->candidates = ails_allocate(view, padded, sizeof *s->candidates);
    s->view.depots = s->depots = ails_allocate(view, DEPOT_LIMIT + 1, sizeof *s->depots);
    s->chosen = ails_allocate(view, padded, sizeof *s->chosen);
    return s->candidates && s->depots && s->chosen;
}

/* Which other routes can take part in a move with the scanned one. */
typedef struct partners {
    const ails_route *own;
    uint64_t first_stamp, stamps; /* their stamp is one of so many from the first on */
    bool violating;               /* may those that break a rule take part? */
    bool feasible, full;          /* the others? and among them those without room? */
} partners;

static inline bool is_partner(const partners *p, const ails_route *other)
{
    bool allowed =
        other->violation > 0 ? p->violating : p->feasible & (p->full | ails_has_room(other));
    return (other != p->own) & (other->stamp - p->first_stamp < p->stamps) & allowed;
}

static void list_depots(scan *s, const partners *p)
{
    const solution *working = &s->run->solution;
    const ails_solution *view = &working->view;
    bool few = view->route_count <= DEPOT_LIMIT;
    const ails_route *const *routes = few ? view->routes : view->changed;
    int last = (few ? view->route_count : view->changed_count) - 1;
    int count = 0;
    for (int empty = working->empty_count > 0; empty >= 0; empty--) {
        s->empty_depots = count;
        for (int i = last; i >= 0 && i > last - DEPOT_LIMIT; i--) {
            const ails_route *other = routes[i];
            s->depots[count] = (ails_candidate){other, other->stops, 0};
            count += other->open & ((other->size == 0) == empty) & is_partner(p, other);
        }
    }
    s->all_depots = count;
}

static int gather_depots(scan *s, const partners *p, bool anywhere)
{
    int customer = s->view.stop->node;
    const ails_run *r = &s->run->view;
    /* Depots count if they are as near as the farthest neighbor. */
    bool near =
        anywhere || r->granularity == ails_real_customers(r->instance) - 1 ||
        ails_distance(r->instance, customer, p->own->stops[0].node) <=
            ails_distance(r->instance, customer, ails_neighbors(r, customer)[r->granularity - 1]);
    if (!near && s->run->solution.empty_count == 0)
        return 0;
    struct depots_key key = {p->own, r->solution->clock, (uint64_t)r->solution->route_count,
                             p->first_stamp, p->stamps};
    const struct depots_key *known = &s->depots_key;
    if (key.own != known->own || key.clock != known->clock || key.routes != known->routes ||
        key.first_stamp != known->first_stamp || key.stamps != known->stamps) {
        list_depots(s, p);
        s->depots_key = key;
    }
    return near ? s->all_depots : s->empty_depots;
}

static partners partners_of(const scan *s, ails_scope scope, uint64_t since)
{
    const ails_route *own = s->view.route;
    uint64_t first = own->stamp > since ? 0 : since + 1;
    uint64_t end = scope == AILS_EARLIER ? own->stamp : UINT64_MAX;
    partners p = {own, first, end > first ? end - first : 0, true, true, true};
    if (s->view.goal == AILS_REPAIR) {
        /* Without constraints, a repair moves load from an overloaded route to one with room. */
        p.full = s->view.solution->constraint_count > 0;
        p.feasible = own->violation > 0 || (p.full && ails_is_violating(s->view.solution, own));
        p.violating = p.full || ails_has_room(own);
    }
    return p;
}

/* Makes candidates of the chosen customers. */
static inline void describe_candidates(scan *s, int count)
{
    const ails_route *const *route_of = s->view.solution->route_of;
    const int *position = s->view.solution->position;
    int *chosen = s->chosen;
    chosen[count] = chosen[count + 1] = chosen[count + 2] = chosen[0];
    for (int i = 0; i < count; i += 4) {
#pragma GCC unroll 4
        for (int k = i; k < i + 4; k++) {
            const ails_route *other = route_of[chosen[k]];
            int at = position[chosen[k]];
            s->candidates[k] = (ails_candidate){other, other->stops + at, at};
        }
    }
    s->view.candidate_count = count;
}

/* The commonest forms that is_partner takes. Callers pass a constant, so each gets its own loop. */
typedef enum test {
    OWN,
    ANY_OTHER,
    OLDER,
    WITH_ROOM,
    VIOLATING,
    PARTNER
} test;

AILS_INLINE bool passes(const partners *p, const ails_route *its, test t)
{
    const ails_route *other = its ? its : p->own; /* which is no partner */
    switch (t) {
    case OWN:
        return its == p->own;
    case ANY_OTHER:
        return other != p->own;
    case OLDER:
        return other->stamp < p->stamps;
    case WITH_ROOM:
        return ails_has_room(other);
    case VIOLATING:
        return other->violation > 0;
    default:
        return is_partner(p, other);
    }
}

/* Chooses among a customer's partners by their routes, and returns how many. No branch could
 * predict which. */
AILS_INLINE int choose(scan *s, int customer, const partners *p, test t)
{
    const ails_route *const *route_of = s->view.solution->route_of;
    const int *near = ails_partners(&s->run->view, customer);
    int *chosen = s->chosen;
    size_t count = 0;
#pragma GCC unroll 4
    for (size_t k = 0, end = (size_t)s->run->view.granularity; k < end; k++) {
        int v = near[k];
        bool wanted = passes(p, route_of[v], t);
        chosen[count] = v;
        count += wanted;
    }
    return (int)count;
}

void gather_between(scan *s, int customer, ails_scope scope, uint64_t since)
{
    partners p = partners_of(s, scope, since);
    bool improving = s->view.goal == AILS_IMPROVE, any_age = p.stamps == UINT64_MAX;
    int count = 0;
    if (improving && p.first_stamp == 0)
        count = any_age ? choose(s, customer, &p, ANY_OTHER) : choose(s, customer, &p, OLDER);
    else if (any_age && !p.violating)
        count = p.feasible ? choose(s, customer, &p, WITH_ROOM) : 0;
    else if (any_age && !p.feasible)
        count = choose(s, customer, &p, VIOLATING);
    else
        count = choose(s, customer, &p, PARTNER);
    describe_candidates(s, count);
    s->view.depot_count = gather_depots(s, &p, scope == AILS_ANYWHERE);
}

void gather_within(scan *s, int customer, uint64_t since)
{
    const ails_route *own = s->view.route;
    bool wanted = own->stamp > since &&
                  (s->view.goal == AILS_IMPROVE || ails_is_violating(s->view.solution, own));
    describe_candidates(s, wanted ? choose(s, customer, &(partners){own}, OWN) : 0);
    s->view.depot_count = 0;
}
