#include "run.h"

#include <math.h>
#include <string.h>

double run_objective_value(const study_run *run, const char *name)
{
    if (run->status == RUN_FEASIBLE && strcmp(name, TOTAL_COST) == 0)
        return run->objective_count > 0 ? run->total_cost : run->cost;
    for (int index = 0; index < run->objective_count; index++)
        if (strcmp(run->objectives[index].name, name) == 0)
            return run->objectives[index].value;
    return NAN;
}

bool same_ranks(const study_run *run, const study_run *other)
{
    bool same = run->rank_count == other->rank_count;
    for (int rank = 0; same && rank < run->rank_count; rank++)
        same = strcmp(run->objectives[rank].name, other->objectives[rank].name) == 0;
    return same;
}

/* One plan summed in two orders must tie with itself. */
static double relative_difference(double value, double other)
{
    double difference = (value - other) / fmax(fabs(value), fabs(other));
    return fabs(difference) > 1e-10 ? difference : 0;
}

double run_difference(const study_run *run, const study_run *other)
{
    /* No relative difference is above 1, so each rank outweighs any of those after it. */
    int unsolved = (run->status != RUN_FEASIBLE) - (other->status != RUN_FEASIBLE);
    if (run->status != RUN_FEASIBLE || other->status != RUN_FEASIBLE)
        return unsolved * (1 + fmax(run->rank_count, other->rank_count));
    if (run->rank_count == 0 || !same_ranks(run, other))
        return relative_difference(run->cost, other->cost);
    for (int rank = 0; rank < run->rank_count; rank++) {
        double difference =
            relative_difference(run->objectives[rank].value, other->objectives[rank].value);
        if (difference != 0)
            return difference + copysign(run->rank_count - rank, difference);
    }
    return relative_difference(run->total_cost, other->total_cost);
}
