#include "standings.h"

#include <math.h>

/* Half of the capital is bet cautiously, which suits a small lag, and half boldly. */
enum {
    STAKES = 2
};
static const double stakes[STAKES] = {0.5, 1};
static const double DECISIVE_CAPITAL = 50;

enum {
    LEAST_FAILURES = 3
};

typedef struct contender {
    double capital[STAKES];
    double *sizes; /* of the differences that it has bet on */
    int size_count;
    double places;    /* summed over the blocks; the leader has the least */
    int failures;     /* its runs that failed */
    int own_failures; /* those of them in blocks where another setup did not fail */
} contender;

struct standings {
    study *raced;
    contender *contenders; /* by setup */
    const study_run **blocks;
    int block_count;
};

standings *standings_new(study *raced)
{
    standings *race = pool_array(raced->memory, 1, sizeof *race);
    race->raced = raced;
    race->contenders = pool_array(raced->memory, (size_t)raced->setup_count, sizeof(contender));
    for (int setup = 0; setup < raced->setup_count; setup++)
        for (int index = 0; index < STAKES; index++)
            race->contenders[setup].capital[index] = 1.0 / STAKES;
    return race;
}

static bool is_running(const standings *race, int setup)
{
    return !is_dropped(&race->raced->setups[setup]);
}

/* The best of the running setups other than `except`; -1 if there is none. */
static int leader_of(const standings *race, int except)
{
    int leader = -1;
    for (int setup = 0; setup < race->raced->setup_count; setup++)
        if (setup != except && is_running(race, setup) &&
            (leader < 0 || race->contenders[setup].places < race->contenders[leader].places))
            leader = setup;
    return leader;
}

/* As in a signed-rank test, a difference weighs by its rank among those so far, and always less
 * than 1. Between equal setups its size says nothing of its sign, so the bet stays fair. */
static void bet(pool *memory, contender *self, double difference)
{
    if (difference == 0)
        return;
    self->sizes = pool_grow(memory, self->sizes, self->size_count, sizeof *self->sizes);
    self->sizes[self->size_count++] = fabs(difference);
    int rank = 0;
    for (int index = 0; index < self->size_count; index++)
        rank += self->sizes[index] <= fabs(difference);
    double weight = copysign(sqrt(rank / (self->size_count + 1.0)), difference);
    for (int index = 0; index < STAKES; index++)
        self->capital[index] *= 1 + stakes[index] * weight;
}

static void score(standings *race, const study_run *block, int setup)
{
    int running = 0, working = 0, place = 0;
    for (int other = 0; other < race->raced->setup_count; other++) {
        if (!is_running(race, other))
            continue;
        double difference = run_difference(&block[setup], &block[other]);
        running++;
        working += block[other].status != RUN_FAILED;
        place += (difference > 0) - (difference < 0);
    }
    contender *self = &race->contenders[setup];
    self->places += (double)place / running;
    self->failures += block[setup].status == RUN_FAILED;
    self->own_failures += block[setup].status == RUN_FAILED && working > 0;
}

/* An instance that every setup fails on is held only against one that has never worked. */
static bool keeps_failing(const standings *race, const contender *self)
{
    int faults = self->failures == race->block_count ? self->failures : self->own_failures;
    return faults >= LEAST_FAILURES && 2 * faults > race->block_count;
}

/* A setup that mostly loses, but wins by so much that its mean is the better one, stays. */
static bool is_behind(const standings *race, int setup, int leader, study_drop *drop)
{
    double capital = 0, lag = 0;
    for (int index = 0; index < STAKES; index++)
        capital += race->contenders[setup].capital[index];
    if (setup == leader || capital < DECISIVE_CAPITAL)
        return false;
    for (int index = 0; index < race->block_count; index++) {
        double difference =
            run_difference(&race->blocks[index][setup], &race->blocks[index][leader]);
        drop->losses += difference > 0;
        drop->wins += difference < 0;
        lag += difference;
    }
    drop->behind = race->raced->setups[leader].name;
    return lag > 0;
}

bool standings_add_block(standings *race, const study_run *block)
{
    study *raced = race->raced;
    race->blocks =
        pool_grow(raced->memory, (void *)race->blocks, race->block_count, sizeof(study_run *));
    race->blocks[race->block_count++] = block;
    for (int setup = 0, rival; setup < raced->setup_count; setup++)
        if (is_running(race, setup) && (rival = leader_of(race, setup)) >= 0)
            bet(raced->memory, &race->contenders[setup],
                run_difference(&block[setup], &block[rival]));
    for (int setup = 0; setup < raced->setup_count; setup++)
        if (is_running(race, setup))
            score(race, block, setup);

    int leader = leader_of(race, -1);
    bool dropped = false;
    for (int setup = 0; setup < raced->setup_count; setup++) {
        const contender *self = &race->contenders[setup];
        study_drop drop = {.runs = race->block_count, .failures = self->failures};
        if (is_running(race, setup) &&
            (keeps_failing(race, self) || is_behind(race, setup, leader, &drop))) {
            raced->setups[setup].drop = drop;
            dropped = true;
        }
    }
    return dropped;
}
