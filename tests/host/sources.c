/* Components that come from memory, and from a file that changes while the process runs. */
#include "../support/tap.h"
#include "../support/trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int calls;

static int choose(void *state, ails_run *run, int degree, int *customers)
{
    (void)state, (void)degree;
    calls++;
    customers[0] = ails_random_customer(run);
    return 1;
}

static void test_memory(void)
{
    static const ails_removal removal = {.size = sizeof removal, .choose = choose};
    static const ails_component mine = {sizeof mine, "random", "Mine.", AILS_ALL_FEATURES,
                                        &removal};
    static const ails_component lame = {sizeof lame, "lame"};
    ails_error error;
    sample *problem = sample_new(1, 10, 0, &sample_models[2]);
    ails_config *config = trial_config_for(problem, "sisr", 30);
    tap_ok(ails_config_add_component(config, &mine, &error), "a component is added from memory");
    tap_ok(!ails_config_add_component(config, &mine, &error), "but not twice");
    tap_contains(error.message, "removal \"random\" twice", "which is refused by name");
    tap_ok(!ails_config_add_component(config, &lame, &error), "nor is one without a vtable");
    tap_contains(error.message, "(memory): \"lame\"", "which is named too");
    trial_set(config, "search.removal=random");
    ails_listing *listing = ails_list_available(config, &error);
    int listed = 0;
    for (int i = 0; listing && i < listing->count; i++)
        if (strcmp(listing->items[i]->label, "random") == 0)
            listed += strcmp(listing->items[i]->file, "(memory)") == 0 ? 1 : 100;
    ails_listing_free(listing);
    tap_equal(listed, 1, "it is listed, and hides the shipped one of its name");
    ails_result_free(trial_solve(problem->instance, config, (ails_options){0}));
    tap_ok(calls >= 30, "and it runs");
    sample_free(problem);
}

static void copy_plugin(const char *name, const char *path)
{
    char source[PATH_MAX], bytes[4096];
    (void)snprintf(source, sizeof source, BUILD_DIR "/plugins/removal/%s.so", name);
    FILE *from = fopen(source, "rb"), *to = fopen(path, "wb");
    if (!from || !to)
        tap_bail("cannot copy %s", source);
    for (size_t count; (count = fread(bytes, 1, sizeof bytes, from)) > 0;)
        (void)fwrite(bytes, 1, count, to);
    (void)fclose(from);
    (void)fclose(to);
}

/* The name of the file's component, or else why there is none. */
static ails_error load(const char *path)
{
    ails_error answer;
    ails_listing *listing = ails_list_file(path, &answer);
    if (listing)
        ails_error_set(&answer, NULL, 0, "holds %s", listing->items[0]->label);
    ails_listing_free(listing);
    return answer;
}

static void test_changed_file(void)
{
    static const char *const builds[] = {"worst", "route", "sequence"};
    char path[64];
    (void)snprintf(path, sizeof path, "./changing-%d.so", (int)getpid());
    for (int i = 0; i < 3; i++) {
        unlink(path);
        copy_plugin(builds[i], path);
        tap_contains(load(path).message, builds[i], "build %d at one path is loaded", i + 1);
        tap_contains(load(path).message, builds[i], "and found again");
    }
    FILE *file = fopen(path, "ab");
    tap_ok(file && fputc(0, file) == 0 && fclose(file) == 0,
           "then the file is written to in place");
    ails_error refusal = load(path);
    tap_contains(refusal.message, "was overwritten", "and is refused");
    tap_contains(refusal.message, path, "by name");
    unlink(path);
}

int main(void)
{
    test_memory();
    test_changed_file();
    return tap_done();
}
