/* The options that describe a configuration. */
#include "parser.h"

#include <stdio.h>
#include <stdlib.h>

const cli_option cli_plugin_options[] = {
    {"plugin-dir", 0, "FOLDER", "look for plugins here first; may be repeated"},
    {0},
};

const cli_option cli_config_options[] = {
    {"config", 'c', "PRESET|FILE", "a preset or an INI file; without it, the preset \"default\""},
    {"set", 0, "SECTION.KEY=VALUE", "change one setting; += and -= edit a list; may be repeated"},
    {"variant", 0, "NAME", "the cost model; `ails plugins cost-model` lists them"},
    {"objective", 0, "NAME", "what comes before the cost, as vehicles; a list gives several ranks"},
    {"term", 0, "NAME*WEIGHT", "add an objective to the cost; may be repeated"},
    {0},
};

/* Each is named after its key in [stop]. */
const cli_option cli_stop_options[] = {
    {"time-limit", 0, "SECONDS", "stop after this time", CLI_REAL, 0, INFINITY},
    {"seconds-per-customer", 0, "S", "stop after S seconds for each customer", CLI_REAL, 0,
     INFINITY},
    {"max-iterations", 0, "N", "stop after N iterations", CLI_INTEGER, 0, INFINITY},
    {"iterations-per-customer", 0, "N", "stop after N iterations for each customer", CLI_REAL, 0,
     INFINITY},
    {"stall-iterations", 0, "N", "stop after N iterations without a new best", CLI_INTEGER, 1,
     INFINITY},
    {0},
};

typedef bool config_step(ails_config *config, const char *text, ails_error *error);

static bool apply_each(const cli_arguments *arguments, const char *name, config_step *step,
                       ails_config *config, ails_error *error)
{
    const char *text;
    for (int index = 0; (text = cli_text_at(arguments, name, index)); index++)
        if (!step(config, text, error))
            return false;
    return true;
}

/* Does nothing without a value. */
static bool set_key(ails_config *config, const char *section, const char *key, const char *value,
                    ails_error *error)
{
    if (!value)
        return true;
    char *assignment;
    if (asprintf(&assignment, "%s.%s=%s", section, key, value) < 0)
        return ails_error_set(error, NULL, 0, "out of memory");
    bool done = ails_config_set(config, assignment, error);
    free(assignment);
    return done;
}

bool cli_add_components(ails_config *config, const cli_setup *setup, ails_error *error)
{
    for (int index = 0; setup && setup->components[index]; index++)
        if (!ails_config_add_component(config, setup->components[index], error))
            return false;
    return true;
}

static bool read_source(const cli_arguments *arguments, const char *source, ails_config *config,
                        ails_error *error)
{
    const cli_setup *setup = cli_find_setup(arguments, source);
    bool done = ails_config_read(config, setup ? setup->source : source, error);
    for (int index = 0; done && setup && setup->settings[index]; index++)
        done = ails_config_set(config, setup->settings[index], error);
    return done;
}

/* Adds each value of an option to a list of [problem]. */
static bool add_each(const cli_arguments *arguments, const char *name, const char *key,
                     ails_config *config, ails_error *error)
{
    const char *text;
    for (int index = 0; (text = cli_text_at(arguments, name, index)); index++)
        if (!set_key(config, "problem", key, text, error))
            return false;
    return true;
}

static bool read_sources(const cli_arguments *arguments, const char *source, ails_config *config,
                         ails_error *error)
{
    if (source || !cli_has(arguments, "config"))
        return read_source(arguments, source ? source : "default", config, error);
    for (int index = 0; (source = cli_text_at(arguments, "config", index)); index++)
        if (!read_source(arguments, source, config, error))
            return false;
    return true;
}

static bool replace_stop(const cli_arguments *arguments, ails_config *config, ails_error *error)
{
    bool cleared = false;
    for (const cli_option *option = cli_stop_options; option->name; option++) {
        const char *value = cli_text(arguments, option->name);
        if (value && !cleared) {
            ails_config_clear_stop(config);
            cleared = true;
        }
        if (!set_key(config, "stop", option->name, value, error))
            return false;
    }
    return true;
}

ails_config *cli_config(const cli_arguments *arguments, const char *source, ails_error *error)
{
    ails_config *config = ails_config_new();
    if (!config) {
        ails_error_set(error, NULL, 0, "out of memory");
        return NULL;
    }
    if (apply_each(arguments, "plugin-dir", ails_config_add_plugins, config, error) &&
        (!source || cli_add_components(config, cli_find_setup(arguments, source), error)) &&
        read_sources(arguments, source, config, error) &&
        set_key(config, "problem", "cost-model", cli_text(arguments, "variant"), error) &&
        set_key(config, "problem", "objective", cli_text(arguments, "objective") ? "" : NULL,
                error) &&
        add_each(arguments, "objective", "objective+", config, error) &&
        add_each(arguments, "term", "terms+", config, error) &&
        replace_stop(arguments, config, error) &&
        apply_each(arguments, "set", ails_config_set, config, error) &&
        (!cli_has(arguments, "drop") ||
         ails_config_set(config, "problem.constraints+=drop", error)))
        return config;
    ails_config_free(config);
    return NULL;
}
