#include "record.h"

#include "cli/plan_files.h"
#include "files.h"
#include "machine.h"

#include <ails/text.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

const char *run_status_name(run_status status)
{
    static const char *const names[] = {"feasible", "infeasible", "failed"};
    return names[status];
}

study_run record_place(const char *folder, const study *whole, int setup, int instance, int seed)
{
    const char *stem =
        pool_text(whole->memory, "%s/runs/%s/%s/%d", folder, whole->setups[setup].folder,
                  whole->instances[instance].folder, seed);
    return (study_run){.setup = setup,
                       .instance = instance,
                       .seed = seed,
                       .stem = stem,
                       .message = "",
                       .version = whole->setups[setup].version,
                       .processor = "",
                       .compiler = ""};
}

static const char *record_path(pool *memory, const study_run *run)
{
    return pool_text(memory, "%s.json", run->stem);
}

bool record_exists(pool *memory, const study_run *run)
{
    return file_exists(record_path(memory, run));
}

void record_remove(pool *memory, const study_run *run)
{
    unlink(record_path(memory, run));
}

/* ---- Reading ---- */

static bool read_moments(pool *memory, const json_t *items, study_run *run)
{
    run->moment_count = (int)json_array_size(items);
    run->moments = pool_array(memory, json_array_size(items), sizeof *run->moments);
    for (int index = 0; index < run->moment_count; index++)
        if (json_unpack(json_array_get(items, (size_t)index), "[FF]", &run->moments[index].seconds,
                        &run->moments[index].best_cost) != 0)
            return false;
    return true;
}

static bool read_operators(pool *memory, json_t *items, study_run *run)
{
    run->operators = pool_array(memory, json_object_size(items), sizeof *run->operators);
    const char *name;
    json_t *item;
    json_object_foreach(items, name, item)
    {
        run_operator *used = &run->operators[run->operator_count++];
        used->name = pool_text(memory, "%s", name);
        if (json_unpack(item, "[FFFF]", &used->calls, &used->seconds, &used->successes,
                        &used->new_bests) != 0)
            return false;
        const json_t *own = json_array_get(item, 4);
        used->own_seconds = own ? json_number_value(own) : NAN;
    }
    return true;
}

static bool read_objectives(pool *memory, json_t *root, study_run *run)
{
    json_t *items = json_object_get(root, "objectives"), *value;
    double ranks, cost_rank;
    if (!items)
        return true;
    if (json_unpack(root, "{sF sF sF}", "rank_count", &ranks, "cost_rank", &cost_rank, TOTAL_COST,
                    &run->total_cost) != 0 ||
        cost_rank < 0 || cost_rank > ranks || ranks > (double)json_object_size(items))
        return false;
    run->rank_count = (int)ranks;
    run->cost_rank = (int)cost_rank;
    run->objectives = pool_array(memory, json_object_size(items), sizeof *run->objectives);
    const char *name;
    json_object_foreach(items, name, value)
    {
        run->objectives[run->objective_count++] =
            (run_objective){pool_readable(memory, name), json_number_value(value)};
    }
    return true;
}

static json_t *kept_texts(pool *memory, const json_t *root, const char *key)
{
    json_t *texts = json_object_get(root, key);
    return json_array_size(texts) > 0 ? pool_json(memory, json_incref(texts)) : NULL;
}

static bool read_fields(pool *memory, json_t *root, study_run *run)
{
    const char *status, *message = "";
    json_t *moments = NULL, *operators = NULL;
    run->cost = NAN;
    if (json_unpack(root, "{ss s?s s?F sF sF s?o s?o s?s s?s s?s}", "status", &status, "message",
                    &message, "cost", &run->cost, "seconds", &run->seconds, "iterations",
                    &run->iterations, "progress", &moments, "operators", &operators, "version",
                    &run->version, "processor", &run->processor, "compiler", &run->compiler) != 0)
        return false;
    run->message = pool_readable(memory, message);
    run->version = pool_readable(memory, run->version);
    run->processor = pool_readable(memory, run->processor);
    run->compiler = pool_readable(memory, run->compiler);
    run->idle = kept_texts(memory, root, "idle");
    run->notices = kept_texts(memory, root, "notices");
    run->status = RUN_FEASIBLE;
    while (run->status < RUN_FAILED && strcmp(status, run_status_name(run->status)) != 0)
        run->status++;
    return (run->status != RUN_FEASIBLE || run->cost >= 0) && read_moments(memory, moments, run) &&
           read_operators(memory, operators, run) && read_objectives(memory, root, run);
}

bool record_read(pool *memory, study_run *run)
{
    const char *path = record_path(memory, run);
    if (!file_exists(path))
        return false;
    json_t *root = json_load_file(path, JSON_DECODE_INT_AS_REAL, NULL);
    study_run filled = *run;
    bool whole = root && read_fields(memory, root, &filled);
    json_decref(root);
    if (whole)
        *run = filled;
    else
        fprintf(stderr, "ails: %s: cannot be read, so the run counts as not made\n", path);
    return whole;
}

/* The run with this number, counting by setup, instance and seed. */
static study_run nth_run(const char *folder, const study *whole, int number)
{
    int cell = number / whole->seed_count;
    return record_place(folder, whole, cell / whole->instance_count, cell % whole->instance_count,
                        whole->seeds[number % whole->seed_count]);
}

void record_read_all(const char *folder, study *whole)
{
    for (int number = 0; number < study_size(whole); number++) {
        study_run run = nth_run(folder, whole, number);
        if (!record_read(whole->memory, &run))
            continue;
        whole->runs = pool_grow(whole->memory, whole->runs, whole->run_count, sizeof run);
        whole->runs[whole->run_count++] = run;
    }
}

bool record_complete(const char *folder, const study *whole)
{
    for (int number = (int)study_size(whole) - 1; number >= 0; number--) {
        study_run run = nth_run(folder, whole, number);
        if (!record_exists(whole->memory, &run))
            return false;
    }
    return true;
}

/* ---- Writing ---- */

/* Keeps the improvements that a logarithmic time axis can tell apart, and the last. A better rank
 * may come at a higher cost. */
static void take_moments(pool *memory, study_run *run, const ails_result *result)
{
    run->moments = pool_array(memory, (size_t)result->trace_count + 1, sizeof *run->moments);
    run_moment last = {0, INFINITY};
    double final_cost =
        result->trace_count > 0 ? result->trace[result->trace_count - 1]->best_cost : NAN;
    for (int index = 0; index < result->trace_count; index++) {
        run_moment now = {result->trace[index]->seconds, result->trace[index]->best_cost};
        if (now.best_cost != last.best_cost && now.best_cost < INFINITY &&
            (now.seconds >= 1.05 * last.seconds || now.best_cost == final_cost))
            run->moments[run->moment_count++] = last = now;
    }
    if (run->moment_count == 0)
        run->moments[run->moment_count++] = (run_moment){result->seconds, result->cost};
}

static void take_objectives(pool *memory, study_run *run, const ails_result *result)
{
    run->objective_count = result->objective_count;
    run->rank_count = result->rank_count;
    run->cost_rank = result->cost_rank;
    run->total_cost = result->total_cost;
    run->objectives = pool_array(memory, (size_t)run->objective_count, sizeof *run->objectives);
    for (int index = 0; index < run->objective_count; index++)
        run->objectives[index] =
            (run_objective){result->objective_names[index], result->objective_values[index]};
}

void record_take_result(pool *memory, study_run *run, const ails_result *result)
{
    run->status = result->status == AILS_FEASIBLE ? RUN_FEASIBLE : RUN_INFEASIBLE;
    run->cost = result->cost;
    run->seconds = result->seconds;
    run->iterations = (double)result->iterations;
    if (run->status == RUN_FEASIBLE) {
        take_moments(memory, run, result);
        take_objectives(memory, run, result);
    } else if (result->fault_count > 0) {
        run->message = pool_readable(memory, result->faults[0]);
    }

    run->idle = pool_json(memory, json_array());
    run->operator_count = result->statistics_count;
    run->operators = pool_array(memory, (size_t)run->operator_count, sizeof *run->operators);
    for (int index = 0; index < run->operator_count; index++) {
        const ails_statistics *used = result->statistics[index];
        run->operators[index] =
            (run_operator){pool_text(memory, "%s.%s", ails_kind_name(used->kind), used->label),
                           (double)used->calls,
                           used->seconds,
                           (double)used->successes,
                           (double)used->new_bests,
                           used->own_seconds};
        if (used->idle)
            json_array_append_new(run->idle, json_string(run->operators[index].name));
    }
}

static double to_microseconds(double seconds)
{
    return round(seconds * 1e6) / 1e6;
}

static json_t *with_objectives(json_t *record, const study_run *run)
{
    if (run->objective_count == 0)
        return record;
    json_t *values = json_object();
    for (int index = 0; index < run->objective_count; index++)
        json_object_set_new(values, run->objectives[index].name,
                            json_real(run->objectives[index].value));
    json_object_set_new(record, "objectives", values);
    json_object_set_new(record, "rank_count", json_integer(run->rank_count));
    json_object_set_new(record, "cost_rank", json_integer(run->cost_rank));
    json_object_set_new(record, TOTAL_COST, json_real(run->total_cost));
    return record;
}

static json_t *describe(pool *memory, const study_run *run)
{
    json_t *moments = json_array(), *operators = json_object();
    for (int index = 0; index < run->moment_count; index++)
        json_array_append_new(moments,
                              json_pack("[ff]", to_microseconds(run->moments[index].seconds),
                                        run->moments[index].best_cost));
    for (int index = 0; index < run->operator_count; index++) {
        const run_operator *used = &run->operators[index];
        json_object_set_new(operators, used->name,
                            json_pack("[IfIIf]", (json_int_t)used->calls,
                                      to_microseconds(used->seconds), (json_int_t)used->successes,
                                      (json_int_t)used->new_bests,
                                      to_microseconds(used->own_seconds)));
    }
    bool feasible = run->status == RUN_FEASIBLE;
    return pool_json(
        memory,
        json_pack("{ss ss* so* sf sI so so ss ss ss sO* sO*}", "status",
                  run_status_name(run->status), "message", feasible ? NULL : run->message, "cost",
                  feasible ? json_real(run->cost) : NULL, "seconds", to_microseconds(run->seconds),
                  "iterations", (json_int_t)run->iterations, "progress", moments, "operators",
                  operators, "version", ails_version(), "processor", processor_name(memory),
                  "compiler", compiler_name(), "idle", run->idle, "notices", run->notices));
}

static void write_record(FILE *stream, const void *content)
{
    json_dumpf(content, stream, JSON_REAL_PRECISION(15));
    fputc('\n', stream);
}

/* `objectives` are as from study_objectives, or NULL. */
static void write_header(FILE *stream, json_t *objectives)
{
    fputs("setup,instance,variant,customers,seed,status,cost,seconds,iterations,message", stream);
    const char *name;
    json_t *unused;
    json_object_foreach(objectives, name, unused)
    {
        fputc(',', stream);
        ails_write_csv_text(stream, name);
    }
    fputc('\n', stream);
}

static void write_row(FILE *stream, const study *whole, const study_run *run, json_t *objectives)
{
    const study_instance *instance = &whole->instances[run->instance];
    const char *const names[] = {whole->setups[run->setup].name, instance->name, instance->variant};
    for (size_t index = 0; index < sizeof names / sizeof *names; index++) {
        ails_write_csv_text(stream, names[index]);
        fputc(',', stream);
    }
    fprintf(stream, "%d,%d,%s,%s,%.3f,%.0f,", instance->customers, run->seed,
            run_status_name(run->status),
            run->status == RUN_FEASIBLE ? ails_format_decimals(run->cost, 2, 6).text : "",
            run->seconds, run->iterations);
    ails_write_csv_text(stream, run->message);
    const char *name;
    json_t *unused;
    json_object_foreach(objectives, name, unused)
    {
        double value = run_objective_value(run, name);
        fprintf(stream, ",%s", isnan(value) ? "" : ails_format_decimals(value, 0, 6).text);
    }
    fputc('\n', stream);
}

static const char *table_path(pool *memory, const char *folder)
{
    return pool_text(memory, "%s/runs.csv", folder);
}

/* So that the table follows a study that is under way. */
static bool append_row(const char *folder, const study *whole, const study_run *run,
                       ails_error *error)
{
    const char *path = table_path(whole->memory, folder);
    bool is_new = !file_exists(path);
    FILE *stream = fopen(path, "a");
    if (stream) {
        if (is_new)
            write_header(stream, NULL);
        write_row(stream, whole, run, NULL);
    }
    return (stream && fclose(stream) == 0) ||
           ails_error_set(error, path, 0, "cannot write: %s", strerror(errno));
}

static bool save_locked(const char *folder, const study *whole, const study_run *run,
                        const ails_instance *instance, const ails_result *result, ails_error *error)
{
    pool *memory = whole->memory;
    if (!make_parents(memory, run->stem, error))
        return false;
    if (result && result->plan &&
        !save_result(pool_text(memory, "%s.sol", run->stem), "solution", NULL, instance, result,
                     error))
        return false;
    if (result && !save_result(pool_text(memory, "%s.csv", run->stem), "trace", NULL, instance,
                               result, error))
        return false;
    return save_file(record_path(memory, run), write_record,
                     with_objectives(describe(memory, run), run), error) &&
           append_row(folder, whole, run, error);
}

bool record_save(const char *folder, const study *whole, const study_run *run,
                 const ails_instance *instance, const ails_result *result, ails_error *error)
{
    int lock = lock_folder(whole->memory, folder, error);
    if (lock < 0)
        return false;
    bool done = record_exists(whole->memory, run) ||
                save_locked(folder, whole, run, instance, result, error);
    close(lock);
    return done;
}

static void write_table(FILE *stream, const void *content)
{
    const study *whole = content;
    json_t *objectives = study_objectives(whole);
    write_header(stream, objectives);
    for (int index = 0; index < whole->run_count; index++)
        write_row(stream, whole, &whole->runs[index], objectives);
}

bool record_save_table(const char *folder, const study *whole, ails_error *error)
{
    return save_file(table_path(whole->memory, folder), write_table, whole, error);
}
