/* The undo log. A frame keeps a copy of each route from before its first change. */
#include "solution.h"

#include <string.h>

/* The sizes of what is kept of a route, in the order in which it is kept. */
typedef struct extent {
    size_t stops, reverse, rules;
} extent;

static inline extent extent_of(const solution *s, const route *r, int size)
{
    size_t count = (size_t)size + 2;
    return (extent){count * sizeof(ails_stop), r->reverse ? count * sizeof(double) : 0,
                    s->cache_size + 2 * (count - 1) * s->problem->summary_size};
}

/* Copies what a route keeps for its rules to the log, or back. Summaries are completed first, or a
 * route whose changes are always undone would never keep any. */
static void copy_rules(solution *s, route *r, char *log, bool saving)
{
    const rule *rules = rules_for(s->problem, r->view.type);
    size_t caches = s->cache_size;
    char *next = log + caches;
    for (const rule *k = rules; k < rules + s->problem->rule_count; k++)
        for (int tails = 0; k->joiner && tails < 2; tails++) {
            int customers = tails && k->joiner->forward_only ? 0 : r->view.size;
            char *own = summaries_of(s, r, k, tails, saving ? customers : -1);
            size_t bytes = (size_t)(customers + 1) * k->size;
            memcpy(saving ? next : own, saving ? own : next, bytes);
            next += bytes;
        }
    memcpy(saving ? log : (char *)r->caches, saving ? (char *)r->caches : log, caches);
}

static bool reserve(solution *s, frame *f, size_t bytes)
{
    if (f->count == f->room) {
        if (!grow_array(s, &f->saved, 2 * (size_t)f->room + 16, sizeof *f->saved))
            return false;
        f->room = 2 * f->room + 16;
    }
    if (f->used + bytes > f->size) {
        if (!grow_array(s, &f->bytes, 2 * (f->used + bytes), 1))
            return false;
        f->size = 2 * (f->used + bytes);
    }
    return true;
}

static bool save_in(solution *s, frame *f, route *r)
{
    bool open = r->view.open;
    extent e = open ? extent_of(s, r, r->view.size) : (extent){0};
    size_t total = e.stops + e.reverse + e.rules;
    if (!reserve(s, f, total))
        return false;
    f->routes[f->count] = r;
    f->saved[f->count++] = (saved_route){r->view, f->used};
    if (!open)
        return true;
    char *bytes = f->bytes + f->used;
    f->used += total;
    memcpy(bytes, r->stops, e.stops);
    if (r->reverse)
        memcpy(bytes + e.stops, r->reverse, e.reverse);
    if (e.rules)
        copy_rules(s, r, bytes + e.stops + e.reverse, true);
    return true;
}

bool route_save(solution *s, route *r)
{
    for (int level = 0; level <= s->depth; level++) {
        frame *f = &s->frames[level];
        if (r->saved_in[level] == f->id)
            continue;
        if (!save_in(s, f, r))
            return false;
        r->saved_in[level] = f->id;
        s->view.changed_count = s->frames[0].count;
    }
    return true;
}

void frame_begin(solution *s, frame *f)
{
    f->id = ++s->frames_begun;
    f->count = 0;
    f->used = 0;
    f->cost = s->view.cost;
    f->violation = s->view.violation;
    f->forgone = s->view.forgone;
    f->ranked = s->ranked;
    f->first_turn = s->turn_count = f == s->frames ? 0 : s->turn_count;
    f->violating_routes = s->view.violating_routes;
    f->used_routes = used_routes(s);
    if (s->tallies)
        memcpy(f->tallies, s->tallies, (size_t)s->problem->tally_count * sizeof *s->tallies);
    f->complete = s->view.unassigned_count == 0;
    f->reweighted = false;
    s->view.ruined_count = f == s->frames ? 0 : s->view.ruined_count;
    s->view.changed_count = s->frames[0].count;
}

static void restore(solution *s, route *r, const saved_route *saved, char *log)
{
    bool open = r->view.open;
    s->idle[r->view.type] += open;
    s->empty_count -= open && r->view.size == 0;
    if (open != saved->view.open)
        route_set_open(s, r, saved->view.open);
    r->view = saved->view;
    r->view.stops = r->stops;
    r->view.reverse = r->reverse;
    if (!saved->view.open)
        return;
    int size = r->view.size;
    s->idle[r->view.type]--;
    s->empty_count += size == 0;

    char *bytes = log + saved->offset;
    extent e = extent_of(s, r, size);
    memcpy(r->stops, bytes, e.stops);
    if (r->reverse)
        memcpy(r->reverse, bytes + e.stops, e.reverse);
    if (e.rules)
        copy_rules(s, r, bytes + e.stops + e.reverse, false);
    const ails_stop *stops = r->stops;
    route **route_of = s->route_of;
    int *position = s->position;
    for (int p = 1; p <= size; p++) {
        int node = stops[p].node;
        route_of[node] = r;
        position[node] = p;
    }
}

void frame_undo(solution *s, frame *f)
{
    if (!f->complete)
        for (int i = 0; i < f->count; i++)
            for (int p = 1; p <= f->routes[i]->view.size; p++)
                unassign(s, f->routes[i]->stops[p].node);
    if (s->turn_count > f->first_turn)
        undo_turns(s, f->first_turn);
    for (int i = 0; i < f->count; i++)
        restore(s, f->routes[i], &f->saved[i], f->bytes);
    for (int i = s->view.unassigned_count - 1; i >= 0; i--)
        if (s->route_of[s->unassigned[i]])
            assign(s, s->unassigned[i], s->route_of[s->unassigned[i]]);
    s->view.cost = f->cost;
    s->view.violation = f->violation;
    s->view.forgone = f->forgone;
    s->ranked = f->ranked;
    s->view.violating_routes = f->violating_routes;
    if (s->tallies)
        memcpy(s->tallies, f->tallies, (size_t)s->problem->tally_count * sizeof *s->tallies);
    s->view.clock++;
    if (f->reweighted)
        solution_reweigh(s);
}

void ails_begin_trial(ails_solution *view)
{
    solution *s = solution_of(view);
    if (s->depth + 1 == FRAME_LIMIT)
        ails_fail(s->run, "trials nest more than %d deep", FRAME_LIMIT - 1);
    else
        frame_begin(s, &s->frames[++s->depth]);
}

void ails_end_trial(ails_solution *view, bool keep)
{
    solution *s = solution_of(view);
    if (s->depth == 0) {
        ails_fail(s->run, "it ended a trial that had not begun");
        return;
    }
    if (!keep)
        frame_undo(s, &s->frames[s->depth]);
    s->depth--;
}

/* How many of a customer's two former edges it has lost, of those that it answers for: the one to
 * its successor, and the one from the depot. */
static int lost_edges(const solution *s, const ails_stop *old, bool first, bool *moved)
{
    const route *r = s->route_of[old->node];
    if (!r) {
        *moved = true;
        return 1 + first;
    }
    const ails_stop *now = r->stops + s->position[old->node];
    int straight_in = old[-1].node != now[-1].node;
    int straight_out = old[1].node != now[1].node;
    int turned_in = old[-1].node != now[1].node;
    int turned_out = old[1].node != now[-1].node;
    bool turned =
        s->view.instance->symmetric && turned_in + turned_out < straight_in + straight_out;
    int in = turned ? turned_in : straight_in;
    int out = turned ? turned_out : straight_out;
    *moved = in + out > 0;
    return out + (first && in);
}

ails_difference ails_compare_with_reference(const ails_solution *view, int *customers)
{
    const solution *s = solution_of(view);
    const frame *f = &s->frames[0];
    ails_difference difference = {0};
    int growth = 0;
    for (int i = 0; i < f->count; i++) {
        int old_size = f->saved[i].view.size;
        int size = f->routes[i]->view.size;
        growth += size + (size > 0) - old_size - (old_size > 0);
        for (int p = 1; p <= old_size; p++) {
            const ails_stop *old = (const ails_stop *)(void *)(f->bytes + f->saved[i].offset) + p;
            bool moved = false;
            difference.lost_edges += lost_edges(s, old, p == 1, &moved);
            if (moved && customers)
                customers[difference.customer_count] = old->node;
            difference.customer_count += moved;
        }
    }
    difference.new_edges = difference.lost_edges + growth;
    return difference;
}
