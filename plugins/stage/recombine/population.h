/* A subpopulation of a hybrid genetic search, whose plans are fit if they are cheap or unlike the
 * others (Vidal, Crainic, Gendreau, Lahrichi and Rei 2012). */
#ifndef AILS_PLUGINS_POPULATION_H
#define AILS_PLUGINS_POPULATION_H

#include <ails/plugin.h>

enum {
    MOST_CLOSEST = 32
};

typedef struct population {
    ails_pool *pool;
    int elite, closest;
    double *fitness;   /* by member; the lowest is the fittest */
    double *diversity; /* the mean distance to its closest */
    bool *clone;
    bool ranked;
} population;

static inline bool start_population(population *p, ails_run *run, int capacity, int elite,
                                    int closest)
{
    size_t room = (size_t)capacity;
    *p = (population){ails_pool_new(run, capacity),
                      elite,
                      closest,
                      ails_allocate(run, room, sizeof(double)),
                      ails_allocate(run, room, sizeof(double)),
                      ails_allocate(run, room, sizeof(bool))};
    return p->pool && p->fitness && p->diversity && p->clone;
}

static inline void measure_diversity(population *p, int index)
{
    double nearest[MOST_CLOSEST + 1], sum = 0;
    int count = 0;
    for (int other = 0; other < p->pool->count; other++) {
        if (other == index)
            continue;
        double distance =
            ails_pool_distance(p->pool, p->pool->members[index], p->pool->members[other]);
        int at = count;
        for (; at > 0 && nearest[at - 1] > distance; at--)
            nearest[at] = nearest[at - 1];
        nearest[at] = distance;
        count += count < p->closest;
    }
    for (int i = 0; i < count; i++)
        sum += nearest[i];
    p->diversity[index] = count ? sum / count : 0;
    p->clone[index] = count > 0 && nearest[0] == 0;
}

/* The rank by value, plus that by diversity at a weight that spares the elite. */
static inline void rank_by_fitness(population *p)
{
    int size = p->pool->count;
    for (int i = 0; i < size && !p->ranked; i++)
        measure_diversity(p, i);
    for (int i = 0; i < size && !p->ranked; i++) {
        int rank = 0;
        for (int k = 0; k < size; k++)
            rank +=
                p->diversity[k] > p->diversity[i] || (p->diversity[k] == p->diversity[i] && k < i);
        p->fitness[i] = (i + fmax(0, 1 - (double)p->elite / size) * rank) / fmax(1, size - 1);
    }
    p->ranked = true;
}

/* Clones go first, then the least fit, and never the cheapest. */
static inline void keep_fittest(population *p, int size)
{
    while (p->pool->count > size) {
        rank_by_fitness(p);
        int worst = 1;
        for (int i = 2; i < p->pool->count; i++)
            if (p->clone[i] != p->clone[worst] ? p->clone[i] : p->fitness[i] > p->fitness[worst])
                worst = i;
        ails_pool_remove(p->pool, p->pool->members[worst]);
        p->ranked = false;
    }
}

static inline void keep_cheapest(population *p, int size)
{
    while (p->pool->count > size)
        ails_pool_remove(p->pool, p->pool->members[p->pool->count - 1]);
    p->ranked = false;
}

/* Adds the working solution. A full population is cut down to its `survivors`. */
static inline void join_population(population *p, int survivors)
{
    ails_pool_add(p->pool);
    p->ranked = false;
    if (p->pool->count == p->pool->capacity)
        keep_fittest(p, survivors);
}

/* The fitter of two plans drawn from a pair of populations. */
static inline const ails_member *win_tournament(population both[2], ails_run *run)
{
    const ails_member *winner = NULL;
    double fittest = INFINITY;
    for (int draw = 0; draw < 2; draw++) {
        int at = ails_random_below(run, both[0].pool->count + both[1].pool->count);
        population *p = &both[at >= both[0].pool->count];
        at -= p == both ? 0 : both[0].pool->count;
        rank_by_fitness(p);
        winner = p->fitness[at] < fittest ? p->pool->members[at] : winner;
        fittest = fmin(fittest, p->fitness[at]);
    }
    return winner;
}

#endif
