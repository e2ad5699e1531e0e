/* The instances that a command line asks for. */
#include "request.h"

#include "cli/plan_files.h"
#include "files.h"
#include "fingerprint.h"
#include "locate.h"

#include <string.h>

/* Of a row that settle_rounding has passed. */
static ails_rounding rounding_of(const list_entry *source)
{
    ails_rounding rounding = AILS_ROUND_BY_FORMAT;
    parse_rounding(source->round, "", &rounding, NULL);
    return rounding;
}

const char *request_fingerprint(const study_request *request, int instance, ails_error *error)
{
    pool *memory = request->wanted.memory;
    const list_entry *source = &request->sources.entries[instance];
    const char *const paths[] = {source->path, source->fleet, source->matrix, source->durations,
                                 source->traffic};
    const char *parts = pool_text(memory, "%d", (int)rounding_of(source));
    /* Without traffic, the fingerprint stays that of earlier releases. */
    for (size_t index = 0; index < sizeof paths / sizeof *paths - !source->traffic; index++) {
        const char *part = paths[index] ? fingerprint_file(memory, paths[index], error) : "";
        if (!part)
            return NULL;
        parts = pool_text(memory, "%s,%s", parts, part);
    }
    return fingerprint_text(memory, parts);
}

static ails_read_options read_options(const study_request *request, int instance)
{
    const list_entry *source = &request->sources.entries[instance];
    return (ails_read_options){.size = sizeof(ails_read_options),
                               .rounding = rounding_of(source),
                               .fleet = source->fleet,
                               .matrix = source->matrix,
                               .durations = source->durations,
                               .traffic = source->traffic,
                               .config = request->formats};
}

ails_instance *request_load(const study_request *request, int instance, ails_error *error)
{
    ails_read_options options = read_options(request, instance);
    return ails_read_instance(request->sources.entries[instance].path, &options, error);
}

/* What the reading of an instance is found to depend on. */
typedef struct reading {
    study_request *request;
    list_entry *source;
    study_instance *instance;
} reading;

static void note_format(void *context, const char *name, const char *plugin)
{
    const reading *found = context;
    pool *memory = found->request->wanted.memory;
    found->instance->format = pool_readable(memory, name);
    json_object_set_new(found->request->readers,
                        pool_text(memory, "format.%s", found->instance->format),
                        json_string_nocheck(plugin));
}

static bool is_same_path(const char *path, const char *other)
{
    return other && strcmp(path, other) == 0;
}

/* A file is known by its path from the fleet's folder, which holds wherever the inputs are moved.
 */
static void note_file(void *context, const ails_column *column)
{
    const reading *found = context;
    const list_entry *source = found->source;
    const char *path = column->file, *table = source->fleet ? source->fleet : source->path;
    if (!path || is_same_path(path, source->path) || is_same_path(path, source->fleet) ||
        is_same_path(path, source->matrix) || is_same_path(path, source->durations) ||
        is_same_path(path, source->traffic))
        return;
    const char *slash = strrchr(table, '/');
    size_t folder = slash ? (size_t)(slash + 1 - table) : 0;
    const char *name = strncmp(path, table, folder) == 0 ? path + folder : path;
    json_object_set_new(source->named_paths, pool_readable(found->request->wanted.memory, name),
                        json_string_nocheck(path));
}

static bool fingerprint_named_files(pool *memory, const list_entry *source,
                                    study_instance *instance, ails_error *error)
{
    instance->named_files = pool_json(memory, json_object());
    const char *name;
    json_t *path;
    json_object_foreach(source->named_paths, name, path)
    {
        const char *fingerprint = fingerprint_file(memory, json_string_value(path), error);
        if (!fingerprint)
            return false;
        json_object_set_new(instance->named_files, name, json_string(fingerprint));
    }
    return true;
}

/* Reads the instance once, so that a broken file stops the study before it begins. */
static bool examine_instance(study_request *request, int index, study_instance *examined,
                             ails_error *error)
{
    ails_read_options options = read_options(request, index);
    list_entry *source = &request->sources.entries[index], *first = request->sources.entries;
    while (first < source && (first->fleet || strcmp(first->path, source->path) != 0))
        first++;
    /* A file that is listed under several variants has its say once. */
    options.notice = first == source ? print_notice : NULL;
    options.reader = note_format;
    options.column = note_file;
    options.context = &(reading){request, source, examined};
    source->named_paths = pool_json(request->wanted.memory, json_object());
    ails_instance *instance = ails_read_instance(source->path, &options, error);
    if (!instance)
        return false;
    examined->customers = instance->customer_count;
    ails_instance_free(instance);
    return fingerprint_named_files(request->wanted.memory, source, examined, error);
}

static void add_variant(study_request *request, const char *variant)
{
    for (int index = 0; index < request->variant_count; index++)
        if (strcmp(request->variants[index], variant) == 0)
            return;
    request->variants = pool_grow(request->wanted.memory, request->variants, request->variant_count,
                                  sizeof variant);
    request->variants[request->variant_count++] = variant;
}

static bool name_instance(const study *wanted, const char *path, study_instance *instance,
                          ails_error *error)
{
    const char *title = file_title(wanted->memory, path);
    for (int number = 1;; number++) {
        instance->name = numbered_name(wanted->memory, title, number);
        int namesake = study_find_instance(wanted, instance->name, instance->variant);
        if (namesake < 0)
            break;
        if (strcmp(wanted->instances[namesake].fingerprint, instance->fingerprint) == 0)
            return ails_error_set(error, path, 0, "it is given twice, and would count double");
    }
    instance->folder = folder_name(wanted->memory, instance->name);
    if (*instance->variant)
        instance->folder = pool_text(wanted->memory, "%s+%s", instance->folder,
                                     folder_name(wanted->memory, instance->variant));
    return true;
}

/* --round replaces the list's rule, for which the best known cost holds. */
static bool settle_rounding(const cli_arguments *arguments, list_entry *source, ails_error *error)
{
    ails_rounding listed = AILS_ROUND_BY_FORMAT;
    if (!parse_rounding(source->round, "the column \"round\"", &listed, error))
        return false;
    ails_rounding rounding = listed;
    if (!read_rounding(arguments, &rounding, error))
        return false;
    if (source->round && rounding != listed) {
        ails_error notice;
        ails_error_set(&notice, source->list, source->line,
                       "--round %s replaces the list's %s, so its best known cost may not hold",
                       rounding_name(rounding), rounding_name(listed));
        print_notice(NULL, notice.message);
    }
    source->round = rounding_name(rounding);
    return true;
}

static bool add_instance(study_request *request, int index, ails_error *error)
{
    list_entry *source = &request->sources.entries[index];
    if (!settle_rounding(request->arguments, source, error))
        return false;
    const char *variant = cli_text(request->arguments, "variant");
    if (variant && source->variant && strcmp(variant, source->variant) != 0)
        return ails_error_set(error, NULL, 0, "the list says %s, but --variant says %s",
                              source->variant, variant);
    if (source->variant)
        variant = source->variant;
    study_instance instance = {.variant =
                                   variant ? pool_readable(request->wanted.memory, variant) : "",
                               .fingerprint = request_fingerprint(request, index, error),
                               .round = source->round,
                               .best_known = source->best_known};
    if (!instance.fingerprint || !examine_instance(request, index, &instance, error) ||
        !name_instance(&request->wanted, source->path, &instance, error))
        return false;
    study_add_instance(&request->wanted, &instance);
    add_variant(request, instance.variant);
    return true;
}

static bool gather_sources(study_request *request, ails_error *error)
{
    const cli_arguments *arguments = request->arguments;
    for (int index = 0; index < arguments->operand_count; index++)
        list_add(request->wanted.memory, &request->sources,
                 &(list_entry){.path = arguments->operands[index], .best_known = NAN});
    const char *list;
    for (int index = 0; (list = cli_text_at(arguments, "instances", index)); index++)
        if (!list_read(request->wanted.memory, list, &request->sources, error))
            return false;
    const char *folder = cli_text(arguments, "instance-dir");
    if (folder && !locate_instances(request->wanted.memory, folder, &request->sources, error))
        return false;
    return request->sources.count > 0 ||
           ails_error_set(error, NULL, 0, "name instance files, or a list with --instances");
}

bool request_read_instances(study_request *request, ails_error *error)
{
    if (!read_rounding(request->arguments, &(ails_rounding){0}, error) ||
        !gather_sources(request, error) ||
        !(request->formats = cli_config(request->arguments, NULL, error)))
        return false;
    request->readers = pool_json(request->wanted.memory, json_object());
    add_variant(request, "");
    for (int index = 0; index < request->sources.count; index++) {
        const list_entry *source = &request->sources.entries[index];
        ails_error cause;
        if (!add_instance(request, index, &cause))
            return ails_error_set(error, source->list, source->line, "%s", cause.message);
    }
    return true;
}
