#include "shard.h"

#include "files.h"
#include "record.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct study_block {
    int instance, seed;
    int first, runs; /* in a queue */
} study_block;

bool shard_read(const cli_arguments *arguments, study_shard *shard, ails_error *error)
{
    *shard = (study_shard){0, 1, cli_text(arguments, "remaining")};
    const char *text = cli_text(arguments, "shard");
    if (arguments->setups && cli_has(arguments, "slurm"))
        return ails_error_set(error, NULL, 0,
                              "--slurm needs setups that are presets or files, since its tasks "
                              "cannot reach this program's memory");
    if (cli_has(arguments, "race") && (text || cli_has(arguments, "slurm")))
        return ails_error_set(
            error, NULL, 0,
            "--race does not work with --%s, since it decides after each instance and seed which "
            "setups go on; run the race on one machine with --jobs, under Slurm as one job",
            text ? "shard" : "slurm");
    if (!text)
        return !shard->remaining || ails_error_set(error, NULL, 0, "--remaining needs --shard");
    if (cli_has(arguments, "slurm"))
        return ails_error_set(error, NULL, 0, "--slurm makes its own shards; leave out --shard");
    char *end;
    long number = strtol(text, &end, 10), count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || number < 1 || number > count || count > MAX_STUDY_RUNS)
        return ails_error_set(error, NULL, 0, "--shard %s: expected K/N, with K from 1 to N", text);
    shard->index = (int)number - 1;
    shard->count = (int)count;
    return true;
}

/* The setups take turns to go first, within a shard and across shards, so that none is favoured by
 * its place or is always the one that a cancelled job leaves undone. */
static void queue_block(const study_request *request, study_shard shard, int number,
                        study_block block, run_queue *queue)
{
    const study *wanted = &request->wanted;
    bool retry = cli_has(request->arguments, "retry-failed");
    int turn = number / shard.count + shard.index;
    for (int each = 0; each < wanted->setup_count; each++) {
        study_run place = record_place(request->folder, wanted, (turn + each) % wanted->setup_count,
                                       block.instance, block.seed);
        study_run recorded = place;
        bool existed = record_exists(wanted->memory, &place);
        if (existed && record_read(wanted->memory, &recorded) &&
            !(retry && recorded.status == RUN_FAILED)) {
            queue->finished++;
            continue;
        }
        if (existed)
            record_remove(wanted->memory, &place);
        queue->runs = pool_grow(wanted->memory, queue->runs, queue->count, sizeof place);
        queue->runs[queue->count++] = place;
    }
}

/* Seeds go outermost, so that half a study is already a fair comparison. */
static run_queue queue_from_all(const study_request *request, study_shard shard)
{
    const study *wanted = &request->wanted;
    int instances = wanted->instance_count;
    run_queue queue = {0};
    for (int number = shard.index; number < instances * wanted->seed_count; number += shard.count)
        queue_block(request, shard, number,
                    (study_block){number % instances, wanted->seeds[number / instances]}, &queue);
    return queue;
}

static int fullest_first(const void *left, const void *right)
{
    const study_block *one = left, *other = right;
    return one->runs != other->runs ? other->runs - one->runs : one->first - other->first;
}

/* Shards take the entries in turn, so this order gives them nearly equal numbers of runs. */
int shard_save_remaining(const study *wanted, const run_queue *queue, const char *path,
                         ails_error *error)
{
    study_block *blocks = pool_array(wanted->memory, (size_t)queue->count + 1, sizeof *blocks);
    int count = 0;
    for (int index = 0; index < queue->count; index++) {
        const study_run *run = &queue->runs[index];
        if (index == 0 || run->instance != run[-1].instance || run->seed != run[-1].seed)
            blocks[count++] = (study_block){run->instance, run->seed, index};
        blocks[count - 1].runs++;
    }
    qsort(blocks, (size_t)count, sizeof *blocks, fullest_first);
    json_t *entries = pool_json(wanted->memory, json_array());
    for (const study_block *block = blocks; block < blocks + count; block++)
        json_array_append_new(
            entries, json_pack("[si]", wanted->instances[block->instance].folder, block->seed));
    return save_file(path, write_json, entries, error) ? count : -1;
}

/* Shards start at different times. All go by what was unfinished when the first did. */
static bool ensure_remaining(const study_request *request, const char *path, ails_error *error)
{
    int lock = lock_folder(request->wanted.memory, request->folder, error);
    if (lock < 0)
        return false;
    bool done = file_exists(path);
    if (!done) {
        run_queue queue = queue_from_all(request, (study_shard){0, 1});
        done = shard_save_remaining(&request->wanted, &queue, path, error) >= 0;
    }
    close(lock);
    return done;
}

static bool read_block(const study *wanted, json_t *entry, study_block *block)
{
    const char *folder;
    if (json_unpack(entry, "[si]", &folder, &block->seed) != 0 || block->seed < wanted->seeds[0] ||
        block->seed > wanted->seeds[wanted->seed_count - 1])
        return false;
    for (block->instance = 0; block->instance < wanted->instance_count; block->instance++)
        if (strcmp(wanted->instances[block->instance].folder, folder) == 0)
            return true;
    return false;
}

bool shard_queue(const study_request *request, study_shard shard, run_queue *queue,
                 ails_error *error)
{
    const char *path = shard.remaining;
    *queue = path ? (run_queue){0} : queue_from_all(request, shard);
    if (!path)
        return true;
    json_t *entries = ensure_remaining(request, path, error)
                          ? load_json(request->wanted.memory, path, error)
                          : NULL;
    if (!entries)
        return false;
    if (!json_is_array(entries))
        return ails_error_set(error, path, 0, "not a list of remaining runs; name a new file");
    for (int number = shard.index; (size_t)number < json_array_size(entries);
         number += shard.count) {
        study_block block = {0};
        if (!read_block(&request->wanted, json_array_get(entries, (size_t)number), &block))
            return ails_error_set(error, path, 0,
                                  "entry %d is no instance and seed of this study; name a new file",
                                  number + 1);
        queue_block(request, shard, number, block, queue);
    }
    return true;
}
