#include "setups.h"

#include <ails/text.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    ITERATIONS = 150,
    BRIEF_ITERATIONS = 10,
    COMPETING_ITERATIONS = 1000
};

static ails_config *config_with_plugin(const cli_arguments *arguments, const char *preset,
                                       ails_error *error)
{
    /* As if it were the first --plugin-dir, so that no other file's component is tested instead. */
    static const cli_option plugin_dir = {"plugin-dir"};
    cli_arguments extended = *arguments;
    size_t count = (size_t)arguments->given_count;
    extended.given = malloc((count + 1) * sizeof *extended.given);
    if (!extended.given) {
        ails_error_set(error, NULL, 0, "out of memory");
        return NULL;
    }
    extended.given[0] = (cli_given){&plugin_dir, arguments->operands[0], 0};
    memcpy(extended.given + 1, arguments->given, count * sizeof *extended.given);
    extended.given_count++;
    ails_config *config = cli_config(&extended, preset, error);
    free(extended.given);
    return config;
}

ails_listing *list_with_examples(const cli_arguments *arguments, ails_error *error)
{
    ails_config *config = config_with_plugin(arguments, NULL, error);
    if (!config)
        return NULL;
    /* An installation may do without them. */
    short_text examples = format_short("%s/examples", library_folder(AILS_PLUGIN_FOLDER).text);
    ails_config_add_plugins(config, examples.text, NULL);
    ails_listing *listing = ails_list_available(config, error);
    ails_config_free(config);
    return listing;
}

static bool set_key(ails_config *config, const char *key, const char *value, ails_error *error)
{
    return ails_config_set(config, format_short("%s=%s", key, value).text, error);
}

/* A stage that runs other stages needs some to run, and so for crossovers. */
static bool fill_stage_groups(ails_config *config, const ails_listed *subject, ails_error *error)
{
    const char *given = ails_config_get(config, ails_kind_key(AILS_STAGE));
    short_text stages = format_short("%s", given ? given : "");
    for (int index = 0; subject->component->parameters[index].name; index++) {
        const ails_parameter *parameter = &subject->component->parameters[index];
        short_text key = format_short("stage.%s.%s", subject->label, parameter->name);
        if (parameter->type == AILS_GROUP && parameter->kind == AILS_STAGE &&
            !*subject->values[index] && !ails_config_get(config, key.text) &&
            !set_key(config, key.text, stages.text, error))
            return false;
        if (parameter->type == AILS_GROUP && parameter->kind == AILS_CROSSOVER &&
            !ails_config_get(config, ails_kind_key(AILS_CROSSOVER)) &&
            !set_key(config, ails_kind_key(AILS_CROSSOVER), "order, route-exchange", error))
            return false;
    }
    return true;
}

static bool enlist(ails_config *config, const ails_listed *subject, bool at_front,
                   ails_error *error)
{
    if (subject->kind == AILS_PLACEMENT || subject->kind == AILS_OBJECTIVE)
        return set_key(config, format_short("%s+", key_to_join(subject->kind, at_front)).text,
                       subject->label, error);
    if (subject->kind == AILS_STAGE && !fill_stage_groups(config, subject, error))
        return false;
    bool controls = subject->kind == AILS_STAGE && subject->component->stage->role == AILS_CONTROL;
    const char *key = controls ? ails_kind_key(AILS_STAGE) : key_to_join(subject->kind, at_front);
    char *list = list_with(config, key, subject->kind, subject->label, at_front);
    bool done =
        list ? set_key(config, key, list, error) : ails_error_set(error, NULL, 0, "out of memory");
    free(list);
    return done;
}

/* Makes the preset "default" search only small subproblems, which a short run would not reach. */
static bool freeze_routes(ails_config *config, ails_error *error)
{
    return set_key(config, "search.stages", "subproblems", error) &&
           set_key(config, "stage.subproblems.customers", "4", error) &&
           set_key(config, "stage.subproblems.least-routes", "2", error) &&
           set_key(config, "stage.subproblems.length", "1", error);
}

/* Makes a preset cross plans within a short run. */
static bool hasten_crossing(ails_config *config, const char *preset, ails_error *error)
{
    if (strcmp(preset, "default") != 0)
        return set_key(config, "stage.genetic.mu", "1", error);
    return set_key(config, "stage.parts:main.needs", "1e-9", error) &&
           set_key(config, "stage.parts:main.stages", "search:fresh, breed, search:fresh, breed*8",
                   error) &&
           set_key(config, "stage.breed.length", "0.2", error);
}

static bool set_cost_model(ails_config *config, const ails_listed *model, ails_error *error)
{
    return !model || (ails_config_add_plugins(config, model->file, error) &&
                      set_key(config, ails_kind_key(AILS_COST_MODEL), model->label, error));
}

/* Without a feasible plan an iteration is slow, so a brief run also ends well before the timeout. A
 * user's own instance may need all the iterations to come to one. */
static bool set_stop(ails_config *config, const cli_arguments *arguments, bool brief,
                     ails_error *error)
{
    double iterations = cli_number(arguments, "iterations", ITERATIONS);
    if (brief && !cli_has(arguments, "instance"))
        iterations = fmin(iterations, BRIEF_ITERATIONS);
    double seconds = cli_number(arguments, "timeout", TIMEOUT) / 4;
    ails_config_clear_stop(config);
    return set_key(config, "stop.max-iterations", format_short("%.0f", iterations).text, error) &&
           (!brief || set_key(config, "stop.time-limit", ails_format_number(seconds).text, error));
}

ails_config *config_for_test(const cli_arguments *arguments, const ails_listed *subject,
                             const test_setup *setup, ails_error *error)
{
    ails_config *config = config_with_plugin(arguments, setup->preset, error);
    if (!config)
        return NULL;
    if (set_stop(config, arguments, setup->brief, error) &&
        (!setup->frozen || freeze_routes(config, error)) &&
        (subject->kind != AILS_CROSSOVER || !setup->preset ||
         hasten_crossing(config, setup->preset, error)) &&
        set_cost_model(config, setup->cost_model, error) &&
        (!setup->joins || enlist(config, subject, setup->at_front, error)))
        return config;
    ails_config_free(config);
    return NULL;
}

bool is_in_use(const cli_arguments *arguments, const ails_listed *subject, const test_setup *setup)
{
    ails_config *config = config_for_test(arguments, subject, setup, NULL);
    ails_listing *used = config ? ails_list_used(config, NULL) : NULL;
    bool found = false;
    for (int index = 0; used && index < used->count && !found; index++)
        found = used->items[index]->kind == subject->kind &&
                strcmp(used->items[index]->component->name, subject->label) == 0;
    ails_listing_free(used);
    ails_config_free(config);
    return found;
}

ails_config *config_for_insertion(const cli_arguments *arguments, const char *insertion,
                                  ails_error *error)
{
    ails_config *config = config_with_plugin(arguments, "sisr", error);
    if (!config)
        return NULL;
    ails_config_clear_stop(config);
    short_text iterations = format_short("%d", COMPETING_ITERATIONS);
    if (set_key(config, "stop.max-iterations", iterations.text, error) &&
        set_key(config, "stage.random-insertion.insertion", "", error) &&
        (!insertion || set_key(config, "search.insertion", insertion, error)))
        return config;
    ails_config_free(config);
    return NULL;
}
