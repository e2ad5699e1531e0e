/* Pricing the moves with four candidates at once, without a branch. A neighborhood keeps its best
 * move to itself and offers only that one. Such a loop is written once and compiled twice, for AVX2
 * and for any processor; both do the same arithmetic, and so pick the same moves. */
#ifndef AILS_PLUGINS_LANES_H
#define AILS_PLUGINS_LANES_H

#include <ails/plugin.h>

enum {
    LANES = 4
};

typedef double lanes __attribute__((vector_size(32)));
typedef int64_t lane_mask __attribute__((vector_size(32)));

typedef double half_lanes __attribute__((vector_size(16)));

#if defined(__x86_64__) && defined(__GNUC__)
#define WITH_AVX2 __attribute__((target("avx2")))
#define HAS_AVX2 (__builtin_cpu_supports("avx2") != 0)
#else
#define WITH_AVX2
#define HAS_AVX2 false
#endif

/* These are macros because lanes cross a function call differently with AVX and without. */
#define WHERE(mask, x) ((lanes)((lane_mask)(mask) & (lane_mask)(x)))
#define ABOVE_ZERO(x) WHERE((x) > 0, x)
#define ANY(mask) any_lane((lane_mask[]){(lane_mask)(mask)})
/* Of each lane's candidate: a member of its route, or of the stop `at` places from it; and that
 * stop's entry in a table by node. */
#define OF_ROUTE(c, member)                                                                        \
    ((lanes){(c)[0].route->member, (c)[1].route->member, (c)[2].route->member,                     \
             (c)[3].route->member})
#define OF_STOP(c, at, member)                                                                     \
    ((lanes){(c)[0].stop[at].member, (c)[1].stop[at].member, (c)[2].stop[at].member,               \
             (c)[3].stop[at].member})
#define BY_NODE(c, at, table)                                                                      \
    ((lanes){(table)[(c)[0].stop[at].node], (table)[(c)[1].stop[at].node],                         \
             (table)[(c)[2].stop[at].node], (table)[(c)[3].stop[at].node]})
#define PASSING(best, change, violation)                                                           \
    ((lane_mask)((violation) <= (best).limit) &                                                    \
     (lane_mask)((change) < (best).screen.base - (best).screen.slope * (violation)))

AILS_INLINE bool any_lane(const lane_mask *mask)
{
#if defined(__x86_64__) && defined(__GNUC__)
    typedef int64_t half_mask __attribute__((vector_size(16)));
    half_mask both = (half_mask){(*mask)[0], (*mask)[1]} | (half_mask){(*mask)[2], (*mask)[3]};
    return __builtin_ia32_movmskpd((half_lanes)both) != 0;
#else
    return ((*mask)[0] | (*mask)[1] | (*mask)[2] | (*mask)[3]) != 0;
#endif
}

/* The best move so far, and the screen that it sets for the others. */
typedef struct incumbent {
    const ails_scan *scan;
    double limit; /* on the change in violation */
    ails_screen screen;
    const ails_candidate *candidate; /* NULL at first */
    int variant;
    double change;
} incumbent;

AILS_INLINE incumbent no_incumbent(const ails_scan *scan)
{
    return (incumbent){scan, scan->violation_limit, {scan->base, scan->slope}};
}

AILS_INLINE void consider(incumbent *best, const ails_candidate *c, int variant,
                          const lanes *changes, const lanes *violations)
{
    lane_mask passing = PASSING(*best, *changes, *violations);
    if (__builtin_expect(!ANY(passing), 1))
        return;
    for (int lane = 0; lane < LANES; lane++) {
        double change = (*changes)[lane];
        double violation = (*violations)[lane];
        if (!passing[lane] || change >= best->screen.base - best->screen.slope * violation)
            continue;
        best->screen = ails_screen_below(best->scan, ails_score(best->scan, change, violation));
        best->candidate = c + lane;
        best->variant = variant;
        best->change = change;
    }
}

AILS_INLINE const double *matrix_row(const ails_instance *instance, int node)
{
    return instance->matrix + (size_t)node * (size_t)instance->node_count;
}

/* The state of a neighborhood that uses lanes begins with this. */
typedef struct lane_state {
    bool avx2;
    /* Lanes need a linear cost, no constraints, and a symmetric matrix with one depot. */
    bool usable;
} lane_state;

static inline bool start_lanes(void *opaque, ails_run *run)
{
    lane_state *s = opaque;
    const ails_instance *instance = run->instance;
    s->avx2 &= HAS_AVX2;
    s->usable = run->solution->linear && run->solution->constraint_count == 0 && instance->matrix &&
                instance->symmetric && instance->depot_count == 1;
    for (int t = 0; t < instance->type_count; t++)
        s->usable &= instance->types[t]->end == instance->types[t]->start;
    return true;
}

#define AVX2_PARAMETER                                                                             \
    {                                                                                              \
        .name = "avx2", .type = AILS_BOOLEAN, .offset = offsetof(lane_state, avx2),                \
        .initial = "true",                                                                         \
        .help = "use AVX2 where the processor has it; the moves are the same without"              \
    }

#endif
