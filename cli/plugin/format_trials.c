#include "format_trials.h"

#include <ails/format.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const ails_read_options no_options = {.size = sizeof no_options};

static const ails_format *format_of(const trial *test)
{
    return test->subject->component->format;
}

static trial_end fail(ails_error *reason, const char *cause)
{
    ails_error_set(reason, NULL, 0, "%s", cause);
    return TRIAL_FAILED;
}

/* Not through ails_output, which would wait for the disk each time. */
static bool save_text(const trial *test, const char *text, ails_error *error)
{
    FILE *file = fopen(test->instance_file, "we");
    if (file)
        fputs(text, file);
    return (file && fclose(file) == 0) ||
           ails_error_set(error, test->instance_file, 0, "cannot write: %s", strerror(errno));
}

/* Reads the instance file as the host would if there were no other format. */
static ails_instance *read_alone(const trial *test, ails_match *match, ails_error *error)
{
    const ails_format *format = format_of(test);
    ails_source source = {test->instance_file, .options = &no_options};
    *match = AILS_NO_MATCH;
    if (!(source.text = ails_read_text(source.file, &source.length, error)))
        return NULL;
    *match = format->recognize ? format->recognize(&source) : AILS_POSSIBLE_MATCH;
    ails_builder *builder = ails_builder_new();
    ails_set_origin(builder, source.file, 0);
    if (*match == AILS_NO_MATCH)
        ails_builder_fail(builder, "the format does not recognise it");
    if (ails_builder_ok(builder))
        format->read(&source, builder);
    free(source.text);
    return ails_build(builder, error);
}

static bool same_instance(const ails_instance *a, const ails_instance *b)
{
    bool same = a->customer_count == b->customer_count && a->node_count == b->node_count &&
                a->type_count == b->type_count;
    for (int node = 0; same && node < a->node_count; node++)
        same = a->demand[node] == b->demand[node] &&
               ails_distance(a, 0, node) == ails_distance(b, 0, node);
    for (int t = 0; same && t < a->type_count; t++) {
        const ails_vehicle_type *one = a->types[t], *other = b->types[t];
        same = one->capacity == other->capacity && one->fixed_cost == other->fixed_cost &&
               one->rate == other->rate && one->count == other->count;
    }
    return same;
}

trial_end read_format_file(const trial *test, ails_error *reason)
{
    if (!format_of(test)->read)
        return TRIAL_IDLE;
    ails_match match;
    ails_instance *first = read_alone(test, &match, reason);
    ails_instance *second = first ? read_alone(test, &match, reason) : NULL;
    trial_end end = second ? TRIAL_PASSED : TRIAL_FAILED;
    if (second && !same_instance(first, second)) {
        end = fail(reason, "a second reading gives another instance; keep nothing between calls");
    } else if (second && format_of(test)->recognize) {
        ails_read_options options = {.size = sizeof options, .config = test->config};
        ails_instance *hosted = ails_read_instance(test->instance_file, &options, NULL);
        if (!hosted || !same_instance(first, hosted))
            end = fail(reason, "another format takes the file; be sure of it in `recognize`");
        ails_instance_free(hosted);
    }
    ails_instance_free(first);
    ails_instance_free(second);
    return end;
}

static trial_end read_sample(const trial *test, ails_error *reason)
{
    if (!format_of(test)->sample)
        return TRIAL_IDLE;
    return save_text(test, format_of(test)->sample, reason) ? read_format_file(test, reason)
                                                            : TRIAL_REFUSED;
}

static trial_end read_other_samples(const trial *test, ails_error *reason)
{
    trial_end end = TRIAL_IDLE;
    for (int index = 0; format_of(test)->recognize && index < test->available->count; index++) {
        const ails_listed *other = test->available->items[index];
        const ails_format *format = other->component->format;
        if (!format || !format->recognize || !format->sample ||
            strcmp(other->label, test->subject->label) == 0)
            continue;
        if (!save_text(test, format->sample, reason))
            return TRIAL_REFUSED;
        ails_match match;
        ails_instance *instance = read_alone(test, &match, NULL);
        bool taken = match == AILS_SURE_MATCH && !instance;
        ails_instance_free(instance);
        if (taken)
            return fail(reason,
                        format_short("it is sure of a file in the format %s, and cannot read it",
                                     other->label)
                            .text);
        end = TRIAL_PASSED;
    }
    return end;
}

/* Tries the sample with the bytes from `begin` to `end` replaced. If `original` is given, the file
 * must be refused or mean the same. */
static trial_end read_damaged(const trial *test, size_t begin, size_t end, const char *replacement,
                              const ails_instance *original, ails_error *reason)
{
    const char *sample = format_of(test)->sample;
    char *text;
    if (asprintf(&text, "%.*s%s%s", (int)begin, sample, replacement, sample + end) < 0)
        return fail(reason, "out of memory");
    bool saved = save_text(test, text, reason);
    free(text);
    if (!saved)
        return TRIAL_REFUSED;
    ails_match match;
    ails_instance *instance = read_alone(test, &match, NULL);
    bool misread = instance && original && !same_instance(instance, original);
    ails_instance_free(instance);
    return misread ? fail(reason,
                          "a word in place of a number changes the instance, and is not refused")
                   : TRIAL_PASSED;
}

static trial_end damage_sample(const trial *test, ails_error *reason)
{
    enum {
        MOST_NUMBERS = 100
    };
    static const char *const odd[] = {"", "-1", "0", "2.5", "99999999999", "1e300"};
    const char *sample = format_of(test)->sample;
    if (!sample || !format_of(test)->read)
        return TRIAL_IDLE;
    ails_match match;
    ails_instance *original =
        save_text(test, sample, reason) ? read_alone(test, &match, reason) : NULL;
    trial_end end = original ? TRIAL_PASSED : TRIAL_REFUSED;
    size_t begin = strcspn(sample, "0123456789");
    for (int seen = 0; end == TRIAL_PASSED && sample[begin] && seen < MOST_NUMBERS; seen++) {
        size_t after = begin + strspn(sample + begin, "0123456789.");
        end = read_damaged(test, begin, after, "x", original, reason);
        for (size_t i = 0; end == TRIAL_PASSED && i < sizeof odd / sizeof *odd; i++)
            end = read_damaged(test, begin, after, odd[i], NULL, reason);
        if (end == TRIAL_PASSED)
            end = read_damaged(test, begin, strlen(sample), "", NULL, reason);
        begin = after + strcspn(sample + after, "0123456789");
    }
    ails_instance_free(original);
    return end;
}

/* The caller frees it. NULL on failure. */
static char *write_to_text(const trial *test, const ails_instance *instance,
                           const ails_result *result, ails_error *error)
{
    char *text = NULL;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    ails_error_set(error, NULL, 0, "it fails to write, and does not say why");
    bool written = stream && format_of(test)->write(stream, instance, result, error);
    if (stream && fclose(stream) == 0 && written)
        return text;
    free(text);
    return NULL;
}

static bool reads_back(const trial *test, char *text, const ails_instance *instance,
                       const ails_plan *plan, ails_error *reason)
{
    const ails_format *format = format_of(test);
    bool same = save_text(test, text, reason);
    ails_error_set(reason, NULL, 0, "it does not read back what it wrote");
    if (same && format->read_plan) {
        ails_source source = {test->instance_file, text, strlen(text), &no_options};
        ails_plan *copy = format->read_plan(&source, instance, &(double){NAN}, reason);
        same = same_plan(plan, copy);
        ails_plan_free(copy);
    } else if (same && format->read) {
        ails_match match;
        ails_instance *copy = read_alone(test, &match, reason);
        same = copy && same_instance(instance, copy);
        ails_instance_free(copy);
    }
    return same;
}

/* Frees the instance. */
static trial_end write_plan_of(const trial *test, ails_instance *instance, ails_error *reason)
{
    ails_result *result = instance ? ails_solve(instance, test->config, NULL, reason) : NULL;
    char *first = result ? write_to_text(test, instance, result, reason) : NULL;
    char *second = first ? write_to_text(test, instance, result, reason) : NULL;
    trial_end end = result ? TRIAL_FAILED : TRIAL_REFUSED;
    if (second && (!*first || strcmp(first, second) != 0))
        fail(reason, *first ? "a second writing gives another text" : "it writes nothing");
    else if (second && reads_back(test, first, instance, result->plan, reason))
        end = TRIAL_PASSED;
    /* It may refuse to write without a result, but must not crash. */
    if (end == TRIAL_PASSED)
        free(write_to_text(test, instance, NULL, NULL));
    free(first);
    free(second);
    ails_result_free(result);
    ails_instance_free(instance);
    return end;
}

/* A format for maps may refuse the plane, and one that answers requests all but its own. */
static trial_end write_result(const trial *test, ails_error *reason)
{
    static const specimen on_globe = {"on the globe", 12, .globe = true};
    if (!format_of(test)->write)
        return TRIAL_IDLE;
    ails_generator generator = {.size = sizeof generator, .customers = 12, .seed = test->seed};
    trial_end end = write_plan_of(test, ails_generate(&generator, reason), reason);
    if (end == TRIAL_FAILED && format_of(test)->write_error && format_of(test)->sample)
        return write_plan_of(test,
                             save_text(test, format_of(test)->sample, reason)
                                 ? read_alone(test, &(ails_match){AILS_NO_MATCH}, reason)
                                 : NULL,
                             reason);
    if (end != TRIAL_FAILED || !strstr(reason->message, "latitude"))
        return end;
    return write_plan_of(test, build_specimen(&on_globe, test->seed, NULL, NULL, reason), reason);
}

const format_trial format_trials[] = {
    {"reads its sample", read_sample},
    {"leaves the files of other formats alone", read_other_samples},
    {"copes with damaged samples", damage_sample},
    {"writes, and reads back what it can", write_result},
    {0},
};
