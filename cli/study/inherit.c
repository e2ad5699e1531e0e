#include "inherit.h"

#include "files.h"
#include "manifest.h"
#include "record.h"

#include <stdlib.h>
#include <string.h>

static bool lies_in(ails_folder folder, const char *within, const char *path)
{
    char *top = ails_find_folder(folder);
    size_t length = top ? strlen(top) : 0;
    bool inside = top && strncmp(path, top, length) == 0 &&
                  strncmp(path + length, within, strlen(within)) == 0;
    free(top);
    return inside;
}

static bool is_foreign(const char *version)
{
    return strcmp(version, ails_version()) != 0;
}

/* ---- Settings ---- */

/* A variant that is new to the study replaces the cost model, and so its parameters. */
static json_t *recorded_settings(pool *memory, const study_setup *recorded, const char *variant)
{
    json_t *settings = json_object_get(recorded->settings, variant), *value;
    if (settings)
        return settings;
    settings = pool_json(memory, json_object());
    const char *key;
    json_object_foreach(json_object_get(recorded->settings, ""), key, value)
    {
        if (strncmp(key, "cost-model.", strlen("cost-model.")) != 0)
            json_object_set(settings, key, value);
    }
    json_object_set_new(settings, "problem.cost-model", json_string(variant));
    return settings;
}

/* Sets, for each of the keys, what the user's files and options say beyond the presets. */
static bool apply_own_settings(pool *memory, ails_config *config, json_t *keys,
                               const ails_config *asked, ails_error *error)
{
    ails_config *presets = ails_config_new();
    bool done = presets || ails_error_set(error, NULL, 0, "out of memory");
    const char *file, *key;
    /* A file is listed before the one that it extends, so the first preset brings the others. */
    int index = 0;
    while ((file = ails_config_file(asked, index)) && !lies_in(AILS_PRESET_FOLDER, "/", file))
        index++;
    const char *name = file ? strrchr(file, '/') + 1 : NULL;
    done = done &&
           (!name || ails_config_read(
                         presets, pool_text(memory, "%.*s", (int)strcspn(name, "."), name), error));
    json_t *value;
    json_object_foreach(keys, key, value)
    {
        const char *given = done ? ails_config_get(asked, key) : NULL;
        const char *usual = given ? ails_config_get(presets, key) : NULL;
        if (given && !(usual && strcmp(usual, given) == 0))
            done = ails_config_set(config, pool_text(memory, "%s=%s", key, given), error);
    }
    ails_config_free(presets);
    return done;
}

/* Two sections of the study may be one by now. A setting then reaches both, and was meant for the
 * one that it leaves as it was. */
static void undo_side_effects(json_t *kept, json_t *changed, const ails_config *asked)
{
    const char *key, *twin;
    json_t *value, *twin_value;
    json_object_foreach(kept, key, value)
    {
        const char *given = ails_config_get(asked, key);
        if (!given || json_equal(value, json_object_get(changed, key)))
            continue;
        json_object_foreach(kept, twin, twin_value)
        {
            if (ails_config_get(asked, twin) == given &&
                json_equal(twin_value, json_object_get(changed, twin)))
                json_object_set(changed, key, value);
        }
    }
}

/* Settings of the user's own that agree with the study change nothing when they are applied to it,
 * however they are spelt. */
static bool check_own_settings(study_request *request, const study_setup *recorded,
                               const study_config *kept, const study_config *asked,
                               ails_error *error)
{
    pool *memory = request->wanted.memory;
    ails_error cause;
    study_config changed = config_restore(memory, kept->settings, asked, &cause);
    const char *change = cause.message;
    if (changed.config &&
        apply_own_settings(memory, changed.config, kept->settings, asked->config, &cause) &&
        config_examine(memory, &changed, request->known_files, &cause)) {
        undo_side_effects(kept->settings, changed.settings, asked->config);
        change = settings_change(memory, kept->settings, changed.settings);
    }
    config_close(&changed);
    return !change || refuse_changed_setup(request->folder, recorded->name, change, error);
}

static void tell_of(const study_request *request, const study_setup *recorded, json_t *kept,
                    const json_t *asked)
{
    fprintf(stderr,
            "ails: note: ails %s began setup %s, and ails %s goes on with the settings in "
            "%s/setups/%s.ini.\n",
            recorded->version, recorded->name, ails_version(), request->folder, recorded->folder);
    const char *key;
    json_t *value;
    json_object_foreach(kept, key, value)
    {
        const json_t *present = json_object_get(asked, key);
        if (present && !json_equal(present, value))
            fprintf(stderr, "  %s stays \"%s\"; a new study would have \"%s\"\n", key,
                    json_string_value(value), json_string_value(present));
    }
}

/* ---- Setups ---- */

/* The library and its plugins change with the release. Any other plugin must be as it was. */
static void note_code(pool *memory, study_setup *setup, const study_config *kept)
{
    json_object_update(json_object_get(setup->later_code, ails_version()), kept->code);
    const char *name;
    json_t *fingerprint;
    json_object_foreach(kept->code, name, fingerprint)
    {
        const char *path = json_string_value(json_object_get(kept->paths, name));
        const char *kind_folder = pool_text(memory, "/%.*s/", (int)strcspn(name, "."), name);
        if (strcmp(name, "libails") != 0 &&
            !(path && lies_in(AILS_PLUGIN_FOLDER, kind_folder, path)))
            json_object_set(setup->code, name, fingerprint);
    }
}

static bool inherit_variant(study_request *request, int index, int variant,
                            const study_setup *recorded, ails_error *error)
{
    pool *memory = request->wanted.memory;
    study_setup *setup = &request->wanted.setups[index];
    study_config *asked = &request->configs[index * request->variant_count + variant];
    json_t *settings = recorded_settings(memory, recorded, request->variants[variant]);
    ails_error cause;
    study_config kept = config_restore(memory, settings, asked, &cause);
    bool done = (kept.config && config_examine(memory, &kept, request->known_files, &cause)) ||
                refuse_changed_setup(request->folder, setup->name, cause.message, error);
    if (done && check_own_settings(request, recorded, &kept, asked, error)) {
        if (variant == 0)
            tell_of(request, recorded, kept.settings, asked->settings);
        json_object_set(setup->settings, request->variants[variant], settings);
        note_code(memory, setup, &kept);
        config_close(asked);
        *asked = kept;
        return true;
    }
    config_close(&kept);
    return false;
}

static bool inherit_setup(study_request *request, int index, const study_setup *recorded,
                          ails_error *error)
{
    pool *memory = request->wanted.memory;
    study_setup *setup = &request->wanted.setups[index];
    setup->version = recorded->version;
    setup->code = pool_json(memory, json_copy(recorded->code));
    json_object_set_new(setup->later_code, ails_version(), json_object());
    for (int variant = 0; variant < request->variant_count; variant++)
        if (!inherit_variant(request, index, variant, recorded, error))
            return false;
    return true;
}

/* ---- Instances ---- */

/* Whether a run's plan is still feasible, at its cost. True too where that cannot be known. */
static bool still_holds(const study_request *request, int index, const study_setup *setup,
                        const study_run *run, const char *path)
{
    pool *memory = request->wanted.memory;
    json_t *settings = recorded_settings(memory, setup, request->wanted.instances[index].variant);
    ails_config *config = config_restore(memory, settings, request->configs, NULL).config;
    ails_instance *instance =
        config && ails_config_check(config, NULL) ? request_load(request, index, NULL) : NULL;
    ails_plan *plan = instance ? ails_read_plan(path, instance, config, NULL, NULL) : NULL;
    ails_result *result = plan ? ails_check(instance, config, plan, NULL) : NULL;
    bool holds = !instance || (result && result->status == AILS_FEASIBLE &&
                               fabs(result->cost - run->cost) <= 1e-9 * run->cost);
    ails_result_free(result);
    ails_plan_free(plan);
    ails_instance_free(instance);
    ails_config_free(config);
    return holds;
}

/* The same file can be another problem to a reader that has learnt more, such as its units. */
static bool check_reading(const study_request *request, int index, const study *recorded,
                          ails_error *error)
{
    const study_instance *instance = &request->wanted.instances[index];
    int known = study_find_instance(recorded, instance->name, instance->variant);
    if (known < 0 || strcmp(recorded->instances[known].fingerprint, instance->fingerprint) != 0)
        return true;
    for (int number = 0; number < recorded->setup_count * recorded->seed_count; number++) {
        int setup = number % recorded->setup_count;
        if (!is_foreign(recorded->setups[setup].version))
            continue;
        study_run run = record_place(request->folder, recorded, setup, known,
                                     recorded->seeds[number / recorded->setup_count]);
        const char *path = pool_text(recorded->memory, "%s.sol", run.stem);
        if (file_exists(path) && record_read(recorded->memory, &run) &&
            run.status == RUN_FEASIBLE && is_foreign(run.version))
            return still_holds(request, index, &recorded->setups[setup], &run, path) ||
                   ails_error_set(error, path, 0,
                                  "this plan of ails %s does not check at its cost, so ails %s "
                                  "reads instance %s as another problem; use another folder",
                                  run.version, ails_version(), instance->name);
    }
    return true;
}

bool inherit_setups(study_request *request, ails_error *error)
{
    const study *wanted = &request->wanted;
    study recorded = {.memory = wanted->memory};
    /* What is wrong with the folder or the budget is found, and said, when the request joins it. */
    if (!manifest_read(request->folder, &recorded, NULL) ||
        !json_equal(recorded.budget, wanted->budget))
        return true;
    for (int index = 0; index < wanted->instance_count; index++)
        if (!check_reading(request, index, &recorded, error))
            return false;
    for (int index = 0; index < wanted->setup_count; index++) {
        int known = study_find_setup(&recorded, wanted->setups[index].name);
        if (known >= 0 && is_foreign(recorded.setups[known].version) &&
            !inherit_setup(request, index, &recorded.setups[known], error))
            return false;
    }
    return true;
}
