/* ails plugin test: runs each component of a file through its trials, and reports in TAP. */
#include "format_trials.h"
#include "setups.h"
#include "trial.h"

#include <ails/io.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct session {
    const cli_arguments *arguments;
    ails_listing *available;
    short_text folder; /* holds the instances, and is kept if a test fails */
    trial trial;
    bool exercised; /* whether the present component has had anything to do */
    bool unmet;     /* whether a run with the present constraint has ended without a plan */
    bool insisting; /* such a run is a failure */
    int tests, status;
} session;

static short_text subject_title(const session *work)
{
    const ails_listed *subject = work->trial.subject;
    return format_short("%s %s", ails_kind_name(subject->kind), subject->label);
}

static short_text evidence_file(const session *work, const char *extension)
{
    const ails_listed *subject = work->trial.subject;
    return format_short("%s/%s-%s.%s", work->folder.text, ails_kind_name(subject->kind),
                        subject->label, extension);
}

/* Prints " WORD" as a shell would need it. */
static void print_word(const char *word)
{
    bool plain = !strpbrk(word, " \t\n'\"\\$`&|;<>()*?[]{}#~!");
    fputs(plain ? " " : " '", stdout);
    for (; *word; word++)
        printf("%s%c", *word == '\'' ? "'\\'" : "", *word);
    fputs(plain ? "" : "'", stdout);
}

static void print_repetition(const session *work, trial_end end)
{
    const trial *test = &work->trial;
    short_text ini = evidence_file(work, "ini");
    char *text = ails_config_text(test->config, NULL);
    ails_output *output = text ? ails_output_open(ini.text, NULL) : NULL;
    if (output) {
        fputs(text, output->stream);
        ails_output_close(output, NULL);
    }
    free(text);
    /* A search that differs on its second run in a process needs two runs to show it. */
    if (end == TRIAL_UNREPEATABLE) {
        printf("# repeat with: ails plugin test");
        print_word(test->plugin);
        printf(" --iterations %s --instance", ails_config_get(test->config, "stop.max-iterations"));
    } else {
        printf("# repeat with: ails solve --checked");
    }
    print_word(test->instance_file);
    printf(" -c");
    print_word(ini.text);
    printf(" --seed %llu\n", (unsigned long long)test->seed);
}

static bool refuse(session *work, const ails_error *error)
{
    printf("Bail out! %s\n", error->message);
    work->status = cli_fail("%s", error->message);
    return false;
}

static bool is_rule(const ails_listed *subject)
{
    const ails_objective *objective = subject->component->objective;
    return subject->kind == AILS_CONSTRAINT || (objective && objective->excess);
}

/* A plan for one or two customers, or one that may leave out most, does not show that a constraint
 * can be met. */
static bool is_telling(const trial *test)
{
    const specimen *kind = test->specimen;
    return !kind || !is_rule(test->subject) || (kind->customers > 2 && !kind->prizes);
}

/* Returns whether to go on with this component. */
static bool report(session *work, const char *title, const verdict *result)
{
    if (result->end == TRIAL_REFUSED)
        return refuse(work, &result->reason);
    bool failed = result->end < TRIAL_SKIPPED;
    printf("%sok %d - %s", failed ? "not " : "", ++work->tests, title);
    if (!failed && result->end != TRIAL_PASSED)
        printf(" # SKIP %s",
               result->end == TRIAL_IDLE ? "it was not called" : result->reason.message);
    putchar('\n');
    if (failed) {
        printf("# %s\n", result->reason.message);
        work->status = CLI_FAILURE;
    }
    work->exercised |= result->end == TRIAL_PASSED && is_telling(&work->trial);
    work->unmet |= result->end == TRIAL_UNMET;
    return !failed;
}

static bool run_trial(session *work, const test_setup *setup, const char *instance_title)
{
    ails_error error;
    ails_config *config = config_for_test(work->arguments, work->trial.subject, setup, &error);
    if (!config)
        return refuse(work, &error);
    work->trial.config = config;
    verdict result = in_child(setup->brief ? try_meeting : try_solving, &work->trial);
    if (setup->brief && result.end == TRIAL_PASSED) {
        ails_config_free(config);
        test_setup full = *setup;
        full.brief = false;
        return run_trial(work, &full, instance_title);
    }
    /* Checking takes as long as a short search, and a search that ran has shown as much. */
    if (result.end != TRIAL_PASSED && result.end != TRIAL_IDLE &&
        !ails_config_check(config, &error))
        result = (verdict){TRIAL_REFUSED, error};
    if (result.end == TRIAL_UNMET && work->insisting) {
        result.end = TRIAL_FAILED;
        ails_error_set(&result.reason, NULL, 0, "no plan meets it, here or on any %s: %s",
                       work->trial.specimen ? "instance with more than two customers to serve"
                                            : "other instance given",
                       result.reason.message);
    }
    const char *cost_model = ails_config_get(config, ails_kind_key(AILS_COST_MODEL));
    short_text title =
        format_short("%s: %s, %s, -c %s%s", subject_title(work).text, instance_title, cost_model,
                     setup->preset ? setup->preset : cli_text(work->arguments, "config"),
                     setup->frozen ? " with frozen routes" : "");
    bool passed = report(work, title.text, &result);
    if (!passed && result.end != TRIAL_REFUSED)
        print_repetition(work, result.end);
    ails_config_free(config);
    return passed;
}

static bool run_specimen(session *work, test_setup setup)
{
    const specimen *kind = work->trial.specimen;
    if (!kind->every_cost_model || setup.frozen || work->trial.subject->kind == AILS_COST_MODEL ||
        cli_has(work->arguments, "variant"))
        return run_trial(work, &setup, kind->title);
    for (int index = 0; index < work->available->count; index++) {
        setup.cost_model = work->available->items[index];
        if (setup.cost_model->kind == AILS_COST_MODEL && !run_trial(work, &setup, kind->title))
            return false;
    }
    return true;
}

static bool run_instances(session *work, const char *preset, bool frozen)
{
    trial *test = &work->trial;
    test_setup setup = {preset, .frozen = frozen, .brief = is_rule(test->subject)};
    setup.joins = !is_in_use(work->arguments, test->subject, &setup);
    test->specimen = NULL;
    for (int index = 0; (test->instance_file = cli_text_at(work->arguments, "instance", index));
         index++)
        if (!run_trial(work, &setup, test->instance_file))
            return false;
    if (cli_has(work->arguments, "instance"))
        return true;

    short_text file = evidence_file(work, "vrp");
    test->instance_file = file.text;
    bool passed = true;
    for (int index = 0; passed && specimens[index].title; index++) {
        test->specimen = &specimens[index];
        setup.at_front = index % 2;
        /* A subproblem of a tiny instance would be all of it. */
        if (!frozen || test->specimen->customers > 12)
            passed = run_specimen(work, setup);
    }
    if (passed || work->status == CLI_BAD_INPUT)
        unlink(file.text);
    test->instance_file = NULL;
    return passed;
}

/* Made-up data may leave a sound rule no plan on some instances. If it has had none on any, they
 * are run again, up to the first such instance, which then fails. */
static bool can_be_met(session *work, const char *preset)
{
    work->insisting = work->unmet && !work->exercised;
    bool passed = !work->insisting || run_instances(work, preset, false);
    work->insisting = false;
    return passed;
}

/* In the presets, other components would make up for an insertion that is of no use. */
static bool is_of_use(session *work)
{
    trial *test = &work->trial;
    ails_error error;
    ails_config *config = config_for_insertion(work->arguments, test->subject->label, &error);
    ails_config *reference = config ? config_for_insertion(work->arguments, NULL, &error) : NULL;
    short_text file = evidence_file(work, "vrp");
    test->config = config;
    test->reference = reference;
    test->specimen = &mixed_specimen;
    test->instance_file = file.text;
    verdict result = reference ? in_child(try_competing, test) : (verdict){TRIAL_REFUSED, error};
    short_text title = format_short("%s: finds a fair plan by itself, with %s",
                                    subject_title(work).text, mixed_specimen.title);
    bool passed = report(work, title.text, &result);
    if (passed || result.end == TRIAL_REFUSED)
        unlink(file.text);
    else
        print_repetition(work, result.end);
    test->instance_file = NULL;
    ails_config_free(config);
    ails_config_free(reference);
    return passed;
}

static bool run_presets(session *work)
{
    if (cli_has(work->arguments, "config"))
        return run_instances(work, NULL, false) && can_be_met(work, NULL);
    /* The default preset adds prices on violation. No crossover sees frozen routes. */
    ails_kind kind = work->trial.subject->kind;
    /* A user's instance may be too hard for the first preset, but the specimens are not. */
    bool own = cli_has(work->arguments, "instance");
    return run_instances(work, home_preset(kind), false) &&
           (own || can_be_met(work, home_preset(kind))) && run_instances(work, "default", false) &&
           can_be_met(work, "default") &&
           (kind == AILS_CROSSOVER || run_instances(work, "default", true)) &&
           (own || kind != AILS_INSERTION || is_of_use(work));
}

static bool run_format_trial(session *work, trial_body *body, const char *title)
{
    verdict result = in_child(body, &work->trial);
    return report(work, format_short("%s: %s", subject_title(work).text, title).text, &result);
}

static bool run_format_trials(session *work)
{
    trial *test = &work->trial;
    ails_error error;
    ails_config *config =
        config_for_test(work->arguments, test->subject, &(test_setup){PLAIN_PRESET}, &error);
    if (!config || !ails_config_check(config, &error)) {
        ails_config_free(config);
        return refuse(work, &error);
    }
    test->config = config;
    test->available = work->available;
    bool passed = true;
    for (int index = 0;
         passed && (test->instance_file = cli_text_at(work->arguments, "instance", index)); index++)
        passed = run_format_trial(work, read_format_file,
                                  format_short("reads %s", test->instance_file).text);
    short_text file = evidence_file(work, "txt");
    test->instance_file = file.text;
    for (const format_trial *next = format_trials; passed && next->title; next++)
        passed = run_format_trial(work, next->body, next->title);
    if (passed)
        unlink(file.text);
    else if (access(file.text, F_OK) == 0)
        printf("# the file is kept as %s\n", file.text);
    test->instance_file = NULL;
    ails_config_free(config);
    return passed;
}

/* It stops at a component's first failure, which is on the smallest instance that shows one. */
static void test_component(session *work, const ails_listed *subject)
{
    work->trial.subject = subject;
    work->exercised = work->unmet = false;
    bool passed = subject->kind == AILS_FORMAT ? run_format_trials(work) : run_presets(work);
    if (!passed)
        return;
    verdict result = {work->exercised ? TRIAL_PASSED : TRIAL_FAILED,
                      {"no run gave it anything to do; name an instance with its data by "
                       "--instance, or a configuration that calls it by -c"}};
    report(work, format_short("%s: was exercised", subject_title(work).text).text, &result);
}

static bool make_folder(session *work, ails_error *error)
{
    const char *temporary = getenv("TMPDIR");
    work->folder =
        format_short("%s/ails-test-XXXXXX", temporary && *temporary ? temporary : "/tmp");
    return mkdtemp(work->folder.text) ||
           ails_error_set(error, work->folder.text, 0, "cannot make the folder: %s",
                          strerror(errno));
}

static void test_file(session *work)
{
    ails_error error;
    ails_listing *own = ails_list_file(work->trial.plugin, &error);
    work->available = own ? list_with_examples(work->arguments, &error) : NULL;
    if (own && work->available && make_folder(work, &error)) {
        for (int index = 0; index < own->count && work->status != CLI_BAD_INPUT; index++)
            test_component(work, own->items[index]);
        rmdir(work->folder.text);
    } else {
        refuse(work, &error);
    }
    ails_listing_free(work->available);
    ails_listing_free(own);
}

static int run(const cli_arguments *arguments)
{
    session work = {.arguments = arguments,
                    .trial = {.plugin = arguments->operands[0],
                              .seed = (uint64_t)cli_number(arguments, "seed", 1),
                              .seconds = (unsigned)cli_number(arguments, "timeout", TIMEOUT)}};
    verdict loading = in_child(try_loading, &work.trial);
    if (report(&work, format_short("%s loads", work.trial.plugin).text, &loading))
        test_file(&work);
    if (work.status != CLI_BAD_INPUT)
        printf("1..%d\n", work.tests);
    return work.status;
}

static const cli_option options[] = {
    {"instance", 0, "FILE", "test on this instead of generated instances; may be repeated"},
    {"iterations", 0, "N", "in each run (150)", CLI_INTEGER, 1, 1e15},
    {"seed", 0, "N", "of the instances and the runs (1)", CLI_INTEGER, 0, 9e15},
    {"timeout", 0, "SECONDS", "after which a test counts as hung (20)", CLI_INTEGER, 1, 1e6},
    {0},
};

const cli_command plugin_test_command = {
    .name = "plugin test",
    .operands = "FILE.so",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Test a plugin against the contract of its kind",
    .details =
        "Runs each component in checked searches of small instances, in a child process, and\n"
        "reports in TAP. A failure comes with its instance and a command that repeats it.\n"
        "Without -c, it joins the presets \"" PLAIN_PRESET
        "\" and \"default\" in turn; a crossover, \"uhgs\"\n"
        "and \"default\". An insertion must also find a fair plan by itself.\n",
    .examples = "ails plugin test my-removal/my-removal.so\n"
                "ails plugin test my-rule/my-rule.so --instance with-its-data.vrp\n",
    .options = options,
    .shared = CLI_CONFIG_OPTIONS,
    .run = run,
};
