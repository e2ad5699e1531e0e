#include "manifest.h"

#include "files.h"

#include <limits.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

static const char *manifest_path(pool *memory, const char *folder)
{
    return pool_text(memory, "%s/study.json", folder);
}

static bool is_folder_name(const char *name)
{
    return *name && *name != '.' && !strchr(name, '/');
}

static bool holds_strings(json_t *object)
{
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) if (!json_is_string(value)) return false;
    return json_is_object(object);
}

static bool read_drop(json_t *item, study_drop *drop)
{
    return !item ||
           json_unpack(item, "{si si s?s si si}", "runs", &drop->runs, "failures", &drop->failures,
                       "behind", &drop->behind, "wins", &drop->wins, "losses", &drop->losses) == 0;
}

static bool read_setup(json_t *item, study *whole)
{
    study_setup setup = {.version = whole->version,
                         .later_code = pool_json(whole->memory, json_object())};
    if (json_unpack(item, "{ss ss ss so so so s?s s?o s?s}", "name", &setup.name, "folder",
                    &setup.folder, "base", &setup.base, "swept", &setup.swept, "settings",
                    &setup.settings, "code", &setup.code, "version", &setup.version, "later_code",
                    &setup.later_code, "lacks", &setup.lacks) != 0 ||
        !read_drop(json_object_get(item, "dropped"), &setup.drop))
        return false;
    setup.raced = json_is_true(json_object_get(item, "raced"));
    study_add_setup(whole, &setup);
    return is_folder_name(setup.folder) && holds_strings(setup.swept) &&
           holds_strings(json_object_get(setup.settings, "")) && holds_strings(setup.code) &&
           json_is_object(setup.later_code);
}

static bool read_instance(json_t *item, study *whole)
{
    study_instance instance = {.best_known = NAN};
    if (json_unpack(item, "{ss ss ss ss si s?F s?s s?s s?o}", "name", &instance.name, "variant",
                    &instance.variant, "folder", &instance.folder, "fingerprint",
                    &instance.fingerprint, "customers", &instance.customers, "best_known",
                    &instance.best_known, "round", &instance.round, "format", &instance.format,
                    "named_files", &instance.named_files) != 0)
        return false;
    study_add_instance(whole, &instance);
    return is_folder_name(instance.folder) && !(instance.best_known <= 0);
}

static bool read_seed(json_t *item, study *whole)
{
    json_int_t seed = json_integer_value(item);
    if (!json_is_integer(item) || seed < 0 || seed > INT_MAX ||
        (whole->seed_count > 0 && seed <= whole->seeds[whole->seed_count - 1]))
        return false;
    whole->seeds = pool_grow(whole->memory, whole->seeds, whole->seed_count, sizeof(int));
    whole->seeds[whole->seed_count++] = (int)seed;
    return true;
}

static bool read_each(const json_t *root, const char *key, bool (*read_item)(json_t *, study *),
                      study *whole, const char *path, ails_error *error)
{
    const json_t *items = json_object_get(root, key);
    for (size_t index = 0; index < json_array_size(items); index++)
        if (!read_item(json_array_get(items, index), whole))
            return ails_error_set(error, path, 0, "entry %zu of \"%s\" is damaged", index + 1, key);
    return json_array_size(items) > 0 || ails_error_set(error, path, 0, "it has no \"%s\"", key);
}

bool manifest_read(const char *folder, study *whole, ails_error *error)
{
    const char *path = manifest_path(whole->memory, folder);
    if (!file_exists(path))
        return ails_error_set(error, folder, 0, "not a study folder: it has no study.json");
    json_t *root = load_json(whole->memory, path, error);
    if (!root)
        return false;

    json_int_t format = json_integer_value(json_object_get(root, "format"));
    if (format > STUDY_FORMAT)
        return ails_error_set(error, path, 0,
                              "the study has format %lld, and this version reads up to %d; "
                              "use a newer ails",
                              (long long)format, STUDY_FORMAT);
    whole->version = json_string_value(json_object_get(root, "version"));
    whole->budget = json_object_get(root, "budget");
    whole->baseline = json_string_value(json_object_get(root, "baseline"));
    whole->commands = json_object_get(root, "commands");
    whole->target = json_object_get(root, "target");
    if (format < 1 || !whole->version || !json_is_object(whole->budget))
        return ails_error_set(error, path, 0, "it lacks a study's format, version or budget");
    return read_each(root, "setups", read_setup, whole, path, error) &&
           read_each(root, "instances", read_instance, whole, path, error) &&
           read_each(root, "seeds", read_seed, whole, path, error) &&
           (study_size(whole) <= MAX_STUDY_RUNS ||
            ails_error_set(error, path, 0, "it has more than %d runs", MAX_STUDY_RUNS));
}

static json_t *describe_drop(const study_setup *setup)
{
    const study_drop *drop = &setup->drop;
    return is_dropped(setup)
               ? json_pack("{si si ss* si si}", "runs", drop->runs, "failures", drop->failures,
                           "behind", drop->behind, "wins", drop->wins, "losses", drop->losses)
               : NULL;
}

static json_t *describe(const study *whole)
{
    json_t *setups = json_array(), *instances = json_array(), *seeds = json_array();
    for (int index = 0; index < whole->setup_count; index++) {
        const study_setup *setup = &whole->setups[index];
        json_array_append_new(
            setups,
            json_pack("{ss ss ss sO sO sO ss sO ss* so* so*}", "name", setup->name, "folder",
                      setup->folder, "base", setup->base, "swept", setup->swept, "settings",
                      setup->settings, "code", setup->code, "version", setup->version, "later_code",
                      setup->later_code, "lacks", setup->lacks, "raced",
                      setup->raced ? json_true() : NULL, "dropped", describe_drop(setup)));
    }
    for (int index = 0; index < whole->instance_count; index++) {
        const study_instance *instance = &whole->instances[index];
        /* json_real gives NULL for NAN, and "o*" then leaves the key out. */
        json_array_append_new(
            instances,
            json_pack("{ss ss ss ss si so* ss* ss* sO*}", "name", instance->name, "variant",
                      instance->variant, "folder", instance->folder, "fingerprint",
                      instance->fingerprint, "customers", instance->customers, "best_known",
                      json_real(instance->best_known), "round", instance->round, "format",
                      instance->format, "named_files", instance->named_files));
    }
    for (int index = 0; index < whole->seed_count; index++)
        json_array_append_new(seeds, json_integer(whole->seeds[index]));
    return pool_json(whole->memory,
                     json_pack("{si ss sO* sO ss* sO* so so so}", "format", STUDY_FORMAT, "version",
                               whole->version, "commands", whole->commands, "budget", whole->budget,
                               "baseline", whole->baseline, "target", whole->target, "seeds", seeds,
                               "setups", setups, "instances", instances));
}

/* A new study must not replace what was there before it. */
static bool check_vacant(pool *memory, const char *folder, ails_error *error)
{
    static const char *const names[] = {"runs",      "setups",    "runs.csv", "report.html",
                                        "table.csv", "table.tex", "plots",    "tables"};
    for (size_t index = 0; index < sizeof names / sizeof *names; index++)
        if (file_exists(pool_text(memory, "%s/%s", folder, names[index])))
            return ails_error_set(error, folder, 0,
                                  "it holds %s but no study.json; use another folder",
                                  names[index]);
    return true;
}

static bool extend_locked(const char *folder, const study *wanted, study *whole, ails_error *error)
{
    const char *path = manifest_path(whole->memory, folder);
    json_t *before = NULL;
    if (file_exists(path)) {
        if (!manifest_read(folder, whole, error))
            return false;
        before = pool_json(whole->memory, json_deep_copy(describe(whole)));
    } else if (!check_vacant(whole->memory, folder, error)) {
        return false;
    }
    if (!study_join(whole, wanted, CLASH_REFUSE, folder, error) ||
        !study_settle_baseline(whole, error))
        return false;
    const json_t *after = describe(whole);
    return json_equal(before, after) || save_file(path, write_json, after, error);
}

static void adopt_folders(study *wanted, const study *whole)
{
    for (int index = 0; index < wanted->setup_count; index++) {
        study_setup *setup = &wanted->setups[index];
        setup->folder = whole->setups[study_find_setup(whole, setup->name)].folder;
    }
    for (int index = 0; index < wanted->instance_count; index++) {
        study_instance *instance = &wanted->instances[index];
        instance->folder =
            whole->instances[study_find_instance(whole, instance->name, instance->variant)].folder;
    }
}

bool manifest_extend(const char *folder, study *wanted, study *whole, ails_error *error)
{
    if (!make_parents(whole->memory, manifest_path(whole->memory, folder), error))
        return false;
    int lock = lock_folder(whole->memory, folder, error);
    if (lock < 0)
        return false;
    bool done = extend_locked(folder, wanted, whole, error);
    close(lock);
    if (done)
        adopt_folders(wanted, whole);
    return done;
}

static bool save_drops_locked(const char *folder, const study *raced, study *whole,
                              ails_error *error)
{
    if (!manifest_read(folder, whole, error))
        return false;
    for (int index = 0; index < whole->setup_count; index++) {
        int known = study_find_setup(raced, whole->setups[index].name);
        if (known >= 0)
            whole->setups[index].drop = raced->setups[known].drop;
    }
    return save_file(manifest_path(whole->memory, folder), write_json, describe(whole), error);
}

bool manifest_save_drops(const char *folder, const study *raced, ails_error *error)
{
    study whole = {.memory = pool_new()};
    int lock = lock_folder(whole.memory, folder, error);
    bool done = lock >= 0 && save_drops_locked(folder, raced, &whole, error);
    if (lock >= 0)
        close(lock);
    pool_free(whole.memory);
    return done;
}
