/* Screening four moves at once, without a branch. A screen is written once and compiled twice, for
 * AVX2 and for any processor. Both do the same arithmetic, and so pick the same moves. */
#ifndef AILS_PLUGINS_LANES_H
#define AILS_PLUGINS_LANES_H

#include <ails/plugin.h>

typedef double lanes __attribute__((vector_size(32)));
typedef int64_t lane_mask __attribute__((vector_size(32)));

#if defined(__x86_64__) && defined(__GNUC__)
#define WITH_AVX2 __attribute__((target("avx2")))
#define HAS_AVX2 __builtin_cpu_supports("avx2")
#else
#define WITH_AVX2
#define HAS_AVX2 0
#endif

/* Macros, since a function that takes or returns lanes has a different ABI with AVX. */
#define WHERE(mask, x) ((lanes)((lane_mask)(mask) & (lane_mask)(x)))
#define ABOVE_ZERO(x) WHERE((x) > 0, x)
#define PASSING(scan, change, violation)                                                           \
    ((lane_mask)((violation) <= (scan)->violation_limit) &                                         \
     (lane_mask)((change) < (scan)->base - (scan)->slope * (violation)))
#define ANY(mask) (((mask)[0] | (mask)[1] | (mask)[2] | (mask)[3]) != 0)

/* Whether the screens apply: a linear cost, and one depot with the same distance both ways. */
static inline bool is_plain(const ails_solution *solution)
{
    const ails_instance *instance = solution->instance;
    bool plain =
        solution->linear && instance->symmetric && instance->depot_count == 1 && instance->matrix;
    for (int t = 0; t < instance->type_count; t++)
        plain &= instance->types[t]->end == instance->types[t]->start;
    return plain;
}

AILS_INLINE const double *matrix_row(const ails_instance *instance, int node)
{
    return instance->matrix + (size_t)node * (size_t)instance->node_count;
}

#define SIMD_PARAMETER                                                                             \
    {                                                                                              \
        .name = "avx2", .type = AILS_BOOLEAN, .offset = offsetof(state, avx2), .initial = "true",  \
        .help = "use AVX2 where the processor has it; the moves are the same without"              \
    }

#endif
