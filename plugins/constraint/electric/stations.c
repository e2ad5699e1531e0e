/* The stations that make a route shortest, for a fixed order of its customers (Hiermann and others
 * 2016). There is a label for each way of having come so far that no other way dominates. It knows
 * the battery and the hard windows; the placement checks all other rules. */
#include "battery.h"

enum {
    MOST_LABELS = 8,      /* at a customer */
    MOST_UNDERWAY = 2048, /* labels at the stations of one leg */
    MOST_CANDIDATES = 7,  /* stations for one leg */
    CACHED_LEGS = 1 << 13,
    LONE_ROUTE = 4 /* a route of no more nodes, which has no plan otherwise, tries all stations */
};

/* A charge, and through `previous` those before it. */
typedef struct charge {
    int station, after; /* the position of the node that it follows */
    int previous;       /* or -1 */
} charge;

typedef struct label {
    journey now;
    double distance;
    int node, last_charge;
} label;

/* The stations that are worth a detour on a leg, the least detour first. */
typedef struct candidates {
    int from, to, type;
    int stations[MOST_CANDIDATES + 1]; /* ended by -1 */
} candidates;

/* A node of the route. */
typedef struct waypoint {
    int node;
    step way;     /* to it; its window closes when a later one could no longer be met */
    double ahead; /* the distance from it to the end */
} waypoint;

typedef struct planner {
    ails_stop_planner view;
    const battery *batteries;
    candidates *cache;
    double stop_length; /* tiny, so that of two equal ways the one with fewer stops wins */

    /* Of the present call. */
    const battery *battery;
    double limit; /* a route of this length is of no use */
    waypoint *route;
    int count;
    charge *charges;
    int charge_count, charge_room;
    label *underway;                /* on the present leg */
    label arrived[MOST_LABELS + 1]; /* at its end, the shortest first */
    int arrived_count;
    int *planned;
} planner;

/* Whether the planner chooses this stop. Reloads stay where they are, even if they charge. */
static bool is_station(const battery *b, int node)
{
    const ails_instance *instance = b->run->instance;
    return ails_is_supplied(instance, node) && !ails_is_reload(instance, node);
}

/* ---- The stations of a leg ---- */

static double way_over(const battery *b, int from, int station, int to)
{
    return distance_for(b, from, station) + distance_for(b, station, to);
}

static bool is_as_good(const battery *b, int from, int to, int one, int other)
{
    ails_window own = hard_window(b, one), theirs = hard_window(b, other);
    return distance_for(b, from, one) <= distance_for(b, from, other) &&
           distance_for(b, one, to) <= distance_for(b, other, to) &&
           b->pace[one] <= b->pace[other] && own.opens <= theirs.opens &&
           own.closes >= theirs.closes;
}

/* The station with the least detour of those that no listed one is as good as; or -1. */
static int next_candidate(const battery *b, int from, int to, const int *listed, int count)
{
    int best = -1;
    double least = INFINITY;
    for (const int *station = b->run->supplied[b->type]; *station >= 0; station++) {
        double way = way_over(b, from, *station, to);
        bool wanted = way < least && is_station(b, *station) && charges_at(b, *station);
        for (int i = 0; wanted && i < count; i++)
            wanted = !is_as_good(b, from, to, listed[i], *station);
        best = wanted ? *station : best;
        least = wanted ? way : least;
    }
    return best;
}

static const int *stations_between(const planner *p, int from, int to)
{
    const battery *b = p->battery;
    unsigned key = ((unsigned)from * 40503U + (unsigned)to) * 2654435761U + (unsigned)b->type * 97U;
    candidates *known = &p->cache[(key >> 16 ^ key) % CACHED_LEGS];
    if (known->from == from && known->to == to && known->type == b->type)
        return known->stations;
    *known = (candidates){from, to, b->type};
    int count = 0;
    while (count < MOST_CANDIDATES &&
           (known->stations[count] = next_candidate(b, from, to, known->stations, count)) >= 0)
        count++;
    known->stations[count] = -1;
    return known->stations;
}

/* ---- Labels ---- */

AILS_INLINE bool dominates(const label *a, const label *b)
{
    return (a->distance <= b->distance) & (a->now.time <= b->now.time) &
           (a->now.energy >= b->now.energy) &
           (a->now.energy + a->now.spare >= b->now.energy + b->now.spare);
}

/* False if the vehicle runs empty, or is late. */
AILS_INLINE bool extend(label *l, const step *way, int node)
{
    if (way->distance > l->now.energy + l->now.spare)
        return false;
    take_step(&l->now, way);
    l->distance += way->distance;
    l->node = node;
    return l->now.time <= way->window.closes + AILS_VIOLATION_ROUNDING;
}

/* Adds a label at the end of the leg. When there is no room, the second longest is dropped, since
 * the longest has the most energy or time left. */
static void arrive(planner *p, const label *fresh)
{
    label *labels = p->arrived;
    int count = 0;
    for (int i = 0; i < p->arrived_count; i++)
        if (dominates(&labels[i], fresh))
            return;
    for (int i = 0; i < p->arrived_count; i++)
        if (!dominates(fresh, &labels[i]))
            labels[count++] = labels[i];
    int at = count++;
    for (; at > 0 && labels[at - 1].distance > fresh->distance; at--)
        labels[at] = labels[at - 1];
    labels[at] = *fresh;
    if (count > MOST_LABELS)
        labels[MOST_LABELS - 1] = labels[MOST_LABELS];
    p->arrived_count = count > MOST_LABELS ? MOST_LABELS : count;
}

/* Takes a label to a station on the leg to position `next`. Returns how many are then under way. */
static int charge_at(planner *p, label l, int station, int next, int count)
{
    step way = step_to(p->battery, l.node, station);
    if (count == MOST_UNDERWAY || p->charge_count == p->charge_room || !extend(&l, &way, station))
        return count;
    plug_in(&l.now, p->battery, station);
    l.distance += p->stop_length;
    if (l.now.time > p->route[next].way.window.closes + AILS_VIOLATION_ROUNDING)
        return count;
    for (int i = 0; i < count; i++)
        if (p->underway[i].node == station && dominates(&p->underway[i], &l))
            return count;
    p->charges[p->charge_count] = (charge){station, next - 1, l.last_charge};
    l.last_charge = p->charge_count++;
    p->underway[count] = l;
    return count + 1;
}

/* Takes a label to each station that is not too far out of its way to position `next`. Returns how
 * many are then under way. */
static int visit_stations(planner *p, const label *l, int next, bool thorough, int count)
{
    const battery *b = p->battery;
    const waypoint *to = &p->route[next];
    const int *station =
        thorough ? b->run->supplied[b->type] : stations_between(p, to[-1].node, to->node);
    bool sorted = !thorough && l->node == to[-1].node;
    for (double room = p->limit - l->distance - to->ahead; *station >= 0; station++) {
        bool near = way_over(b, l->node, *station, to->node) < room;
        if (!near && sorted)
            break;
        if (near && *station != l->node && is_station(b, *station) && charges_at(b, *station))
            count = charge_at(p, *l, *station, next, count);
    }
    return count;
}

/* Takes the labels that have arrived on to position `next`, directly or over stations. */
static void drive_leg(planner *p, int next, bool thorough)
{
    const battery *b = p->battery;
    const waypoint *to = &p->route[next];
    int count = p->arrived_count, direct = count;
    for (int i = 0; i < count; i++)
        p->underway[i] = p->arrived[i];
    p->arrived_count = 0;
    for (int i = 0; i < count; i++) {
        label l = p->underway[i];
        step way = i < direct ? to->way : step_to(b, l.node, to->node);
        way.window = to->way.window;
        /* A second station in a row seldom pays, unless the next customer is still far. */
        bool may_stop = i < direct || thorough || way.distance > b->range / 2;
        if (may_stop && l.now.energy < way.distance + to->ahead)
            count = visit_stations(p, &l, next, thorough, count);
        if (!extend(&l, &way, to->node))
            continue;
        if (charges_at(b, to->node) && next + 1 < p->count)
            plug_in(&l.now, b, to->node);
        arrive(p, &l);
    }
}

/* Whether a way is short enough. If `thorough`, every leg tries all stations, in any number. */
static bool find_labels(planner *p, bool thorough)
{
    const waypoint *start = p->route;
    p->arrived[0] = (label){{start->way.window.opens, p->battery->range}, 0, start->node, -1};
    p->arrived_count = 1;
    p->charge_count = 0;
    for (int next = 1; next < p->count && p->arrived_count > 0; next++)
        drive_leg(p, next, thorough);
    return p->arrived_count > 0 && p->arrived->distance < p->limit;
}

/* ---- The route ---- */

/* Lists the route without its stations. False if it is late even so. */
static bool list_waypoints(planner *p, const ails_itinerary *given)
{
    const battery *b = p->battery;
    waypoint *last = p->route;
    *last = (waypoint){given->nodes[0], {.window = hard_window(b, given->nodes[0])}};
    for (const int *node = given->nodes + 1; node < given->nodes + given->count; node++)
        if (!is_station(b, *node)) {
            last[1] = (waypoint){*node, step_to(b, last->node, *node)};
            last++;
        }
    p->count = (int)(last - p->route) + 1;
    for (waypoint *at = last; at > p->route; at--) {
        ails_window *before = &at[-1].way.window;
        at[-1].ahead = at->ahead + at->way.distance;
        before->closes = sooner(before->closes, at->way.window.closes - at->way.time);
        if (before->closes + AILS_VIOLATION_ROUNDING < before->opens)
            return false;
    }
    return true;
}

/* Writes the shortest label's route, from its end backwards. */
static ails_itinerary write_route(const planner *p)
{
    int count = p->count;
    for (int i = p->arrived->last_charge; i >= 0; i = p->charges[i].previous)
        count++;
    int *node = p->planned + count;
    for (int at = p->count - 1, i = p->arrived->last_charge; at >= 0; at--) {
        for (; i >= 0 && p->charges[i].after == at; i = p->charges[i].previous)
            *--node = p->charges[i].station;
        *--node = p->route[at].node;
    }
    return (ails_itinerary){p->planned, count};
}

static double plan(void *state, int type, const ails_itinerary *given, double limit,
                   ails_itinerary *planned)
{
    planner *p = state;
    p->battery = &p->batteries[type];
    double present = 0;
    for (int i = 1; i < given->count; i++)
        present += distance_for(p->battery, given->nodes[i - 1], given->nodes[i]) +
                   (is_station(p->battery, given->nodes[i]) ? p->stop_length : 0);
    p->limit = present + limit;
    if (!list_waypoints(p, given) || p->route->ahead >= p->limit ||
        !(find_labels(p, false) || (p->count <= LONE_ROUTE && find_labels(p, true))))
        return INFINITY;
    *planned = write_route(p);
    return p->arrived->distance - present;
}

const ails_stop_planner *make_station_planner(ails_run *run, const battery *batteries)
{
    int nodes = (int)most_nodes(run->instance), charges = 64 * nodes + MOST_UNDERWAY;
    planner *p = ails_allocate(run, 1, sizeof *p);
    if (!p)
        return NULL;
    *p = (planner){{sizeof p->view, p, plan},
                   batteries,
                   ails_allocate(run, CACHED_LEGS, sizeof(candidates)),
                   AILS_LEAST_GAIN * longest_round_trip(run->instance),
                   .route = ails_allocate(run, (size_t)nodes, sizeof(waypoint)),
                   .charges = ails_allocate(run, (size_t)charges, sizeof(charge)),
                   .charge_room = charges,
                   .underway = ails_allocate(run, MOST_UNDERWAY, sizeof(label)),
                   .planned = ails_allocate(run, (size_t)nodes + (size_t)charges, sizeof(int))};
    return p->cache && p->route && p->charges && p->underway && p->planned ? &p->view : NULL;
}
