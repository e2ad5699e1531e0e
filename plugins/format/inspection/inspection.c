/* The format `inspection`: reads an instance, and reports how it was read. */
#include "inspection.h"

#include <ails/config.h>
#include <string.h>

/* What the reader tells. The caller's own callbacks hear it too. */
typedef struct listener {
    const ails_read_options *options;
    json_t *columns, *notes;
} listener;

static json_t *text_or_null(const char *text)
{
    return text ? message(text) : json_null();
}

static void hear_notice(void *context, const char *notice)
{
    listener *self = context;
    self->notes = append(self->notes, message(notice));
    if (self->options->notice)
        self->options->notice(self->options->context, notice);
}

static void hear_column(void *context, const ails_column *column)
{
    listener *self = context;
    self->columns =
        append(self->columns,
               json_pack("{so so so so so so so sb}", "file", message(column->file), "heading",
                         message(column->heading), "role", text_or_null(column->role), "data",
                         text_or_null(column->data), "unit", text_or_null(column->unit), "kept_in",
                         text_or_null(column->target), "factor", number(column->factor), "used",
                         column->role || column->data));
    if (self->options->column)
        self->options->column(self->options->context, column);
}

static bool claims(const ails_component *component, const char *name)
{
    for (const char *const *claim = component->claims; claim && *claim; claim++) {
        size_t stem = strcspn(*claim, "*");
        if (strncmp(*claim, name, stem) == 0 && ((*claim)[stem] || !name[stem]))
            return true;
    }
    return false;
}

/* A constraint is awake if the instance has data that it claims, or if it needs none. */
static json_t *describe_rules(const ails_listing *used, const ails_instance *instance)
{
    json_t *rules = json_array();
    for (int i = 0; used && i < used->count; i++) {
        const ails_component *component = used->items[i]->component;
        json_t *names = json_array();
        const ails_data *data;
        for (int k = 0; (data = ails_data_at(instance, k)); k++)
            if (claims(component, data->name))
                names = append(names, json_string(data->name));
        bool needs_data = component->claims && *component->claims;
        if (!names || json_array_size(names) > 0 ||
            (used->items[i]->kind == AILS_CONSTRAINT && !needs_data))
            rules =
                append(rules, json_pack("{ss sO}", "name", used->items[i]->label, "data", names));
        json_decref(names);
    }
    return rules;
}

/* Checking a plan without routes starts every rule, which refuses what it cannot honour. */
static json_t *with_problem(json_t *report, const ails_instance *instance,
                            const ails_config *config, ails_error *fault)
{
    ails_plan *plan = ails_plan_new();
    ails_result *result = plan ? ails_check(instance, config, plan, fault) : NULL;
    ails_listing *used = ails_list_used(config, NULL);
    report = with_contents(report, instance, result ? result->vehicles : NULL);
    report = with(report, "cost_model", text_or_null(result ? result->cost_model : NULL));
    report = with(report, "rules", describe_rules(used, instance));
    if (!plan)
        ails_error_set(fault, NULL, 0, "out of memory");
    ails_listing_free(used);
    ails_result_free(result);
    ails_plan_free(plan);
    return report;
}

/* Frees `report`. */
static bool write_text(FILE *stream, json_t *report, const ails_instance *instance,
                       ails_error *error)
{
    if (!report)
        return ails_error_set(error, NULL, 0, "out of memory");
    print_report(stream, report, instance);
    json_decref(report);
    return true;
}

static bool inspect_with(FILE *stream, const char *path, const ails_read_options *options,
                         const ails_config *config, bool json, ails_error *error)
{
    listener heard = {options, json_array(), json_array()};
    ails_read_options own = *options;
    own.notice = hear_notice;
    own.column = hear_column;
    own.context = &heard;
    ails_error fault = {""};
    ails_instance *instance = ails_read_instance(path, &own, &fault);
    json_t *report = json_pack("{ss si so so}", "format", "ails-inspection", "version", 1,
                               "columns", heard.columns, "notes", heard.notes);
    if (instance)
        report = with_problem(report, instance, config, &fault);
    report = with(report, "error", text_or_null(*fault.message ? fault.message : NULL));
    bool written =
        json ? write_object(stream, report, error) : write_text(stream, report, instance, error);
    ails_instance_free(instance);
    return written && (!*fault.message || ails_error_set(error, NULL, 0, "%s", fault.message));
}

static bool inspect(FILE *stream, const char *path, const ails_read_options *options, bool json,
                    ails_error *error)
{
    if (options->config)
        return inspect_with(stream, path, options, options->config, json, error);
    ails_config *usual = ails_config_new();
    bool done = usual ? ails_config_read(usual, "default", error) &&
                            inspect_with(stream, path, options, usual, json, error)
                      : ails_error_set(error, NULL, 0, "out of memory");
    ails_config_free(usual);
    return done;
}

/* An instance that is already built has no columns to tell of. */
static bool write_contents(FILE *stream, const ails_instance *instance, const ails_result *result,
                           ails_error *error)
{
    return write_text(stream,
                      with_contents(json_object(), instance, result ? result->vehicles : NULL),
                      instance, error);
}

static const ails_format format = {
    .size = sizeof format,
    .write = write_contents,
    .inspect = inspect,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "inspection",
    .help = "Reports how an instance was read, for `ails inspect`.",
    .format = &format,
};

AILS_PLUGIN(&component);
