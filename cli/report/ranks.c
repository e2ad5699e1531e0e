#include "ranks.h"

#include <math.h>

static const study_run *first_feasible(const study *whole)
{
    for (const study_run *run = whole->runs; run < whole->runs + whole->run_count; run++)
        if (run->status == RUN_FEASIBLE)
            return run;
    return NULL;
}

bool ranks_differ(const study *whole)
{
    const study_run *first = first_feasible(whole);
    for (const study_run *run = first; run && run < whole->runs + whole->run_count; run++)
        if (run->status == RUN_FEASIBLE && !same_ranks(run, first))
            return true;
    return false;
}

const study_run *shared_ranks(const study *whole)
{
    const study_run *first = first_feasible(whole);
    return first && first->rank_count > 0 && !ranks_differ(whole) ? first : NULL;
}

double mean_objective(const study_run *runs, int count, const char *name)
{
    double sum = 0;
    int known = 0;
    for (int index = 0; index < count; index++) {
        double value = run_objective_value(&runs[index], name);
        sum += isnan(value) ? 0 : value;
        known += !isnan(value);
    }
    return known > 0 ? sum / known : NAN;
}

int rank_key_count(const study_run *model)
{
    return model->rank_count + 2;
}

double *rank_keys(pool *memory, const study_run *model, const study_run *runs, int count,
                  double gap)
{
    double *keys = pool_array(memory, (size_t)rank_key_count(model), sizeof *keys);
    for (int index = 0; index < count; index++)
        keys[0] += runs[index].status != RUN_FEASIBLE ? 1.0 / count : 0;
    for (int rank = 0; rank <= model->rank_count; rank++) {
        const char *name = rank < model->rank_count ? model->objectives[rank].name : TOTAL_COST;
        keys[1 + rank] = rank == model->cost_rank ? gap : mean_objective(runs, count, name);
    }
    return keys;
}

double keys_difference(const double *keys, const double *others, int count)
{
    for (int index = 0; index < count; index++) {
        double difference = round(1e8 * (keys[index] - others[index])) / 1e8;
        if (fabs(difference) > 0)
            return copysign(count - index + fabs(difference) / (1 + fabs(difference)), difference);
    }
    return 0;
}
