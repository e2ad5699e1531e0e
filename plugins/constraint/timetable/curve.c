/* Comparing curves. They may jump, but seen along the diagonal they do not: a point's duration is
 * a continuous function of its start plus its time. */
#include "curve.h"

static double diagonal(point at)
{
    return at.start + at.time;
}

static double duration_of(point at)
{
    return at.time - at.start;
}

static point between(point first, point second, double share)
{
    return (point){first.start + share * (second.start - first.start),
                   first.time + share * (second.time - first.time)};
}

/* The curve's point at a diagonal, which lies before its point `next` and not before the last. */
static point point_at(const curve *c, int next, double wanted)
{
    if (next == 0)
        return (point){wanted - c->at->time, c->at->time};
    point last = c->at[next - 1];
    if (next == c->count)
        return (point){last.start, wanted - last.start};
    return between(last, c->at[next],
                   (wanted - diagonal(last)) / (diagonal(c->at[next]) - diagonal(last)));
}

static double next_diagonal(const curve *c, int next)
{
    return next < c->count ? diagonal(c->at[next]) : INFINITY;
}

/* Takes the place of the last point if that lies on the way. */
static void extend_curve(curve *c, point next)
{
    if (c->count > 1) {
        point first = c->at[c->count - 2], last = c->at[c->count - 1];
        double span = diagonal(next) - diagonal(first);
        double off = (duration_of(last) - duration_of(first)) * span -
                     (duration_of(next) - duration_of(first)) * (diagonal(last) - diagonal(first));
        c->count -= fabs(off) <= INSTANT / 1000 * span;
    }
    add_point(c, next);
}

/* Goes through the points of both in the order of their diagonals. */
static void merge_curves(const curve *a, const curve *b, curve *lower)
{
    begin_like(lower, a);
    lower->crowded |= b->crowded;
    point last = {0};
    double last_lead = 0;
    for (int i = 0, k = 0; i < a->count || k < b->count;) {
        double now = sooner(next_diagonal(a, i), next_diagonal(b, k));
        bool of_a = next_diagonal(a, i) == now, of_b = next_diagonal(b, k) == now;
        point on_a = of_a ? a->at[i++] : point_at(a, i, now);
        point on_b = of_b ? b->at[k++] : point_at(b, k, now);
        double lead = duration_of(on_b) - duration_of(on_a);
        lead = fabs(lead) > INSTANT ? lead : 0;
        if (lead * last_lead < 0)
            extend_curve(lower, between(last, on_a, last_lead / (last_lead - lead)));
        if (of_a && lead >= 0)
            extend_curve(lower, on_a);
        else if (of_b && lead <= 0)
            extend_curve(lower, on_b);
        last = on_a;
        last_lead = lead;
    }
}

void keep_lower(curve *best, const curve *other, curve *scratch)
{
    if (best->count == 0 || other->time_warp < best->time_warp - INSTANT) {
        copy_curve(best, other);
    } else if (other->time_warp <= best->time_warp + INSTANT) {
        merge_curves(best, other, scratch);
        copy_curve(best, scratch);
    }
}

point shortest_of(const curve *c)
{
    point best = *c->at;
    for (const point *at = c->at; at < c->at + c->count; at++)
        if (duration_of(*at) < duration_of(best) - ROUNDING)
            best = *at;
    return best;
}
