/* The study that a command line asks for, with all that is needed to run it. */
#ifndef AILS_STUDY_REQUEST_H
#define AILS_STUDY_REQUEST_H

#include "cli/cli.h"
#include "configs.h"
#include "list.h"
#include "study.h"

#include <ails/io.h>

typedef struct study_request {
    const cli_arguments *arguments;
    const char *folder;
    study wanted;
    instance_list sources; /* by instance */
    ails_config *formats;  /* has the plugin folders of all setups, so that all read alike */
    json_t *readers;       /* {"format.NAME": path}, for the plugins that read the instances */
    int threads;
    const char **variants; /* the first is "" */
    int variant_count;
    study_config *configs; /* by setup, then variant */
    int config_count;
    json_t *known_files; /* {path: fingerprint}, for the code of all of them */
} study_request;

/* clang-format off */
#define REQUEST_OPTIONS \
    {"instances", 0, "LIST.csv", "a list of instances, with variants and best known costs"}, \
    {"instance-dir", 0, "FOLDER", "find the list's files here, by their names"}, \
    {"round", 0, "none|nearest|dimacs", "how to round distances, in place of each format's rule"}, \
    {"threads", 0, "N", "threads in each run; 1 by default", CLI_INTEGER, 1, 1024}
/* clang-format on */

/* Checks every setup and reads every instance. Free the request even if it fails. */
bool request_read(study_request *request, const cli_arguments *arguments, ails_error *error);
void request_free(study_request *request);

const study_config *request_config_for(const study_request *request, int setup,
                                       const char *variant);

/* NULL, with `error` set, on failure. */
ails_instance *request_load(const study_request *request, int instance, ails_error *error);

/* Whether the files that a run depends on are still as they were when the request was read. */
bool request_unchanged(const study_request *request, const study_run *run, ails_error *error);

/* For request.c: its two halves. The instances come first, as they bring the variants. */
bool request_read_instances(study_request *request, ails_error *error);
bool request_read_setups(study_request *request, ails_error *error);
const char *request_fingerprint(const study_request *request, int instance, ails_error *error);

#endif
