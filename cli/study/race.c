#include "race.h"

#include "fingerprint.h"
#include "manifest.h"
#include "meter.h"
#include "record.h"
#include "standings.h"

#include <stdlib.h>
#include <string.h>

typedef struct race_block {
    int instance, seed;
    const char *lot; /* drawn to order the blocks of a seed */
} race_block;

struct study_race {
    study_request *request;
    standings *standings;
    race_block *blocks;
    int block_count, judged;
    study_run *runs; /* of the next block, by setup */
    int known;       /* how many of those are read, or not needed */
};

static int by_lot(const void *left, const void *right)
{
    const race_block *one = left, *other = right;
    return one->seed != other->seed ? one->seed - other->seed : strcmp(one->lot, other->lot);
}

/* Lists are sorted by size or variant, and a race must not judge by their first rows alone. Hashing
 * twice keeps names that differ only in their last letter apart. */
static race_block block_at(const study *wanted, int instance, int seed)
{
    pool *memory = wanted->memory;
    const char *name = pool_text(memory, "%d %s", seed, wanted->instances[instance].folder);
    return (race_block){instance, seed, fingerprint_text(memory, fingerprint_text(memory, name))};
}

typedef struct queued_run {
    race_block block; /* first, for by_lot */
    int place;
    study_run run;
} queued_run;

static int by_block(const void *left, const void *right)
{
    int order = by_lot(left, right);
    return order ? order : ((const queued_run *)left)->place - ((const queued_run *)right)->place;
}

static void order_queue(const study *wanted, run_queue *queue)
{
    pool *scratch = pool_new();
    queued_run *items = pool_array(scratch, (size_t)queue->count, sizeof *items);
    for (int index = 0; index < queue->count; index++) {
        const study_run *run = &queue->runs[index];
        items[index] = (queued_run){block_at(wanted, run->instance, run->seed), index, *run};
    }
    qsort(items, (size_t)queue->count, sizeof *items, by_block);
    for (int index = 0; index < queue->count; index++)
        queue->runs[index] = items[index].run;
    pool_free(scratch);
}

study_race *race_begin(study_request *request, run_queue *queue, ails_error *error)
{
    study *wanted = &request->wanted;
    int instances = wanted->instance_count, count = instances * wanted->seed_count;
    study_race *race = pool_array(wanted->memory, 1, sizeof *race);
    *race = (study_race){request, standings_new(wanted),
                         pool_array(wanted->memory, (size_t)count, sizeof(race_block)), count};
    for (int index = 0; index < count; index++)
        race->blocks[index] = block_at(wanted, index % instances, wanted->seeds[index / instances]);
    qsort(race->blocks, (size_t)count, sizeof *race->blocks, by_lot);
    order_queue(wanted, queue);
    return race_advance(race, queue, 0, error) ? race : NULL;
}

/* Whether the next block has all the runs that it needs. */
static bool read_block(study_race *race)
{
    const study *wanted = &race->request->wanted;
    const race_block *block = &race->blocks[race->judged];
    if (!race->runs)
        race->runs = pool_array(wanted->memory, (size_t)wanted->setup_count, sizeof *race->runs);
    for (; race->known < wanted->setup_count; race->known++) {
        if (is_dropped(&wanted->setups[race->known]))
            continue;
        study_run *run = &race->runs[race->known];
        *run =
            record_place(race->request->folder, wanted, race->known, block->instance, block->seed);
        if (!record_read(wanted->memory, run))
            return false;
    }
    return true;
}

static void tell_of_drops(const study *wanted, int runs)
{
    meter_clear();
    for (const study_setup *setup = wanted->setups; setup < wanted->setups + wanted->setup_count;
         setup++)
        if (setup->drop.runs == runs)
            fprintf(stderr, "%s is dropped: %s.\n", setup->name,
                    drop_reason(wanted->memory, &setup->drop));
}

bool race_advance(study_race *race, run_queue *queue, int started, ails_error *error)
{
    const study *wanted = &race->request->wanted;
    bool dropped = false;
    /* After the last block, a drop would save nothing. */
    while (race->judged < race->block_count - 1 && !race_is_won(wanted) && read_block(race)) {
        race->judged++;
        if (standings_add_block(race->standings, race->runs)) {
            tell_of_drops(wanted, race->judged);
            dropped = true;
        }
        race->runs = NULL;
        race->known = 0;
    }
    if (!dropped)
        return true;
    int kept = started;
    for (int index = started, end = race_is_won(wanted) ? 0 : queue->count; index < end; index++)
        if (!is_dropped(&wanted->setups[queue->runs[index].setup]))
            queue->runs[kept++] = queue->runs[index];
    queue->count = kept;
    return manifest_save_drops(race->request->folder, wanted, error);
}
