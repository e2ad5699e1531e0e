/* Reading and writing, through the format plugins on a configuration's search path. */
#include "formats.h"

#include "base/text.h"
#include "config/settings.h"
#include "host/host.h"

#include <string.h>

static const ails_read_options no_options = {.size = sizeof no_options};

/* A search for the format of `source`, or else for the one with `name` that can do a job. */
typedef struct inquiry {
    const ails_source *source;
    const char *name;
    size_t job;          /* the offset of a callback */
    ails_format format;  /* the best so far. Its code outlives the host. */
    const hosted *found; /* its component, while the host lasts */
    ails_match match;
} inquiry;

static bool judge(void *context, const hosted *offered)
{
    inquiry *search = context;
    const ails_format *format = offered->component.format;
    void (*callback)(void);
    memcpy(&callback, (const char *)format + search->job, sizeof callback);
    if (!callback || (search->name && strcmp(offered->component.name, search->name) != 0))
        return false;
    ails_match match = search->name ? AILS_SURE_MATCH : format->recognize(search->source);
    if (match > search->match) {
        search->match = match;
        search->format = *format;
        search->found = offered;
    }
    return match >= AILS_SURE_MATCH;
}

static void explain_absence(const inquiry *search, const plugin_host *host, ails_error *error)
{
    const char *problem = NULL;
    for (const plugin_file *file = host->files; file; file = file->next)
        problem = file->problem ? file->problem : problem;
    const ails_source *source = search->source;
    if (search->name)
        ails_error_set(error, NULL, 0, "no plugin %s the format \"%s\"",
                       search->job == offsetof(ails_format, write) ? "writes" : "reads",
                       search->name);
    else if (!source->text[strspn(source->text, " \t\n")])
        ails_error_set(error, source->file, 0, "the file is empty");
    else if (strncmp(source->text, "Route #", 7) == 0)
        ails_error_set(error, source->file, 0, "this is a solution, not an instance");
    else
        ails_error_set(
            error, source->file, 0,
            "the format is not recognised: it is not VRPLIB (no DIMENSION), a CSV table "
            "with headings such as id, x, y, demand, or another that `ails plugins format` lists");
    if (problem && error)
        ails_error_set(error, NULL, 0, "%s. It may be in %s", error->message, problem);
}

static bool find_format(const ails_config *config, inquiry *search, ails_error *error)
{
    /* Most files are in one of these, and then no other is loaded. */
    static const char *const usual[] = {"vrplib", "solomon", "csv", NULL};
    const char *const named[] = {search->name, NULL};
    plugin_host *host = host_for(config, error);
    bool searched =
        host && host_offer(host, AILS_FORMAT, search->name ? named : usual, judge, search, error);
    if (searched && !search->match)
        explain_absence(search, host, error);
    const ails_read_options *options = search->source ? search->source->options : &no_options;
    if (searched && search->match && options->reader)
        options->reader(options->context, search->found->component.name, search->found->file);
    host_free(host);
    return searched && search->match;
}

static void name_after_file(ails_builder *builder, const char *file)
{
    const char *slash = strrchr(file, '/');
    const char *name = slash ? slash + 1 : file;
    const char *dot = strrchr(name, '.');
    char stem[256];
    snprintf(stem, sizeof stem, "%.*s", (int)(dot ? (size_t)(dot - name) : strlen(name)), name);
    if (is_utf8(stem))
        ails_set_name(builder, stem);
}

static void notify(const ails_read_options *options, const ails_error *notice)
{
    if (*notice->message && options->notice)
        options->notice(options->context, notice->message);
}

static void apply_options(ails_builder *builder, const ails_source *source)
{
    const ails_read_options *options = source->options;
    const ails_instance *draft = ails_builder_draft(builder);
    ails_set_origin(builder, source->file, 0);
    if (!(options->speed >= 0 && options->speed <= AILS_MAX_MAGNITUDE))
        ails_builder_fail(builder, "the speed must be above 0");
    if (options->speed > 0)
        ails_add_data(builder, "speed", AILS_WHOLE, 1,
                      &(double){options->speed / (draft->clock ? 60 : 1)});
    if (options->rounding == AILS_ROUND_BY_FORMAT)
        return;
    ails_set_rounded(builder, options->rounding == AILS_ROUND_NEAREST);
    ails_set_truncated(builder, options->rounding == AILS_ROUND_DIMACS);
    if (draft->metric == AILS_EUCLIDEAN_CEILING || draft->metric == AILS_EUCLIDEAN_FLOOR)
        ails_set_metric(builder, AILS_EUCLIDEAN);
    ails_error notice = {""};
    if (!draft->rounded && (draft->metric == AILS_TSPLIB_GEO || draft->metric == AILS_TSPLIB_ATT))
        ails_error_set(&notice, source->file, 0,
                       "GEO and ATT distances are whole by definition, so they stay rounded");
    notify(options, &notice);
}

static ails_builder *fill_builder(const ails_format *format, const ails_source *source)
{
    const ails_read_options *options = source->options;
    ails_builder *builder = ails_builder_new();
    ails_set_origin(builder, source->file, 0);
    name_after_file(builder, source->file);
    if (!format->takes_tables && (options->fleet || options->matrix || options->durations))
        ails_builder_fail(builder,
                          "a separate fleet or matrix goes only with a CSV table of stops");
    if (!format->takes_tables && options->traffic)
        ails_builder_fail(builder, "a table of traffic goes only with a CSV table of stops");
    if (!format->takes_tables && options->columns && *options->columns)
        ails_builder_fail(builder, "--column goes only with a CSV table of stops");
    if (ails_builder_ok(builder))
        format->read(source, builder);
    if (ails_builder_ok(builder))
        apply_options(builder, source);
    return builder;
}

bool complete_options(const ails_read_options *options, ails_read_options *whole, ails_error *error)
{
    *whole = no_options;
    if (options &&
        (options->size < offsetof(ails_read_options, config) || options->size > sizeof *whole))
        return ails_error_set(error, NULL, 0,
                              "the options' `size` is not one that this library knows");
    if (options)
        memcpy(whole, options, options->size);
    return true;
}

ails_instance *read_instance(const char *path, const ails_read_options *options, ails_error *error)
{
    ails_error guess;
    ails_source source = {input_name(path), .options = options};
    if (!(source.text = ails_read_noted_text(path, &source.length, &guess, error)))
        return NULL;
    notify(options, &guess);
    inquiry search = {&source, options->format, offsetof(ails_format, recognize)};
    bool found = find_format(options->config, &search, error);
    ails_builder *builder = found ? fill_builder(&search.format, &source) : NULL;
    free(source.text);
    return found ? ails_build(builder, error) : NULL;
}

bool ails_inspect(FILE *stream, const char *path, const ails_read_options *options, bool json,
                  ails_error *error)
{
    ails_read_options whole;
    inquiry search = {.name = "inspection", .job = offsetof(ails_format, inspect)};
    return complete_options(options, &whole, error) && find_format(whole.config, &search, error) &&
           search.format.inspect(stream, path, &whole, json, error);
}

static const char *plan_format(const char *text, const ails_instance *instance)
{
    if (text[strspn(text, " \t\n")] != '{')
        return "solution";
    return instance->annex && strstr(text, "\"steps\"") ? "vroom" : "json";
}

ails_plan *read_plan(const char *path, ails_source source, const ails_instance *instance,
                     double *stated_cost, ails_error *error)
{
    source.file = input_name(path);
    if (!(source.text = ails_read_text(path, &source.length, error)))
        return NULL;
    inquiry search = {.name = plan_format(source.text, instance),
                      .job = offsetof(ails_format, read_plan)};
    double cost = NAN;
    ails_plan *plan = find_format(source.options->config, &search, error)
                          ? search.format.read_plan(&source, instance, &cost, error)
                          : NULL;
    if (stated_cost)
        *stated_cost = cost;
    free(source.text);
    return plan;
}

ails_plan *ails_read_plan(const char *path, const ails_instance *instance,
                          const ails_config *config, double *stated_cost, ails_error *error)
{
    ails_read_options options = {.size = sizeof options, .config = config};
    ails_source source = {.options = &options};
    return read_plan(path, source, instance, stated_cost, error);
}

ails_plan *ails_read_solution(const char *path, const ails_instance *instance, double *stated_cost,
                              ails_error *error)
{
    return ails_read_plan(path, instance, NULL, stated_cost, error);
}

ails_table *ails_read_table(const char *path, const char *names, ails_error *error)
{
    char *text = ails_read_text(path, NULL, error);
    inquiry search = {.name = "csv", .job = offsetof(ails_format, read_table)};
    ails_table *table = text && find_format(NULL, &search, error)
                            ? search.format.read_table(input_name(path), text, names, error)
                            : NULL;
    free(text);
    return table;
}

/* The plugin reads the generator's numbers as if they were a file. */
ails_instance *ails_generate(const ails_generator *generator, ails_error *error)
{
    if (generator->size != sizeof *generator) {
        ails_error_set(error, NULL, 0, "the generator's `size` is not one that this library knows");
        return NULL;
    }
    char recipe[64];
    snprintf(recipe, sizeof recipe, "%d %d %llu", generator->customers, generator->types,
             (unsigned long long)generator->seed);
    inquiry search = {.name = "generator", .job = offsetof(ails_format, read)};
    if (!find_format(NULL, &search, error))
        return NULL;
    ails_builder *builder = ails_builder_new();
    if (builder)
        search.format.read(&(ails_source){NULL, recipe, strlen(recipe), &no_options}, builder);
    return ails_build(builder, error);
}

bool ails_write(FILE *stream, const char *format, const ails_config *config,
                const ails_instance *instance, const ails_result *result, ails_error *error)
{
    inquiry search = {.name = format, .job = offsetof(ails_format, write)};
    return find_format(config, &search, error) &&
           search.format.write(stream, instance, result, error);
}

bool ails_write_error(FILE *stream, const char *format, const ails_config *config,
                      const ails_error *fault)
{
    inquiry search = {.name = format, .job = offsetof(ails_format, write_error)};
    return find_format(config, &search, NULL) && search.format.write_error(stream, fault);
}

bool ails_write_instance(FILE *stream, const ails_instance *instance, ails_error *error)
{
    return ails_write(stream, "vrplib", NULL, instance, NULL, error);
}

bool ails_write_solution(FILE *stream, const ails_instance *instance, const ails_plan *plan,
                         double cost, ails_error *error)
{
    ails_result result = {.plan = plan, .cost = cost};
    return ails_write(stream, "solution", NULL, instance, &result, error);
}

bool ails_write_json(FILE *stream, const ails_instance *instance, const ails_result *result,
                     ails_error *error)
{
    return ails_write(stream, "json", NULL, instance, result, error);
}

bool ails_write_route_sheet(FILE *stream, const ails_instance *instance, const ails_result *result,
                            ails_error *error)
{
    return ails_write(stream, "route-sheet", NULL, instance, result, error);
}

bool ails_write_svg(FILE *stream, const ails_instance *instance, const ails_result *result,
                    ails_error *error)
{
    return ails_write(stream, "svg", NULL, instance, result, error);
}

void ails_write_trace(FILE *stream, const ails_result *result)
{
    ails_write(stream, "trace", NULL, NULL, result, NULL);
}
