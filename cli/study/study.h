/* A study: every setup, run on every instance with every seed. */
#ifndef AILS_STUDY_STUDY_H
#define AILS_STUDY_STUDY_H

#include "cli/cli.h"
#include "run.h"

enum {
    MAX_STUDY_RUNS = 10000000
};

/* When and why a race dropped a setup. */
typedef struct study_drop {
    int runs;           /* that it had made; 0 if it was not dropped */
    int failures;       /* among those */
    const char *behind; /* the leader's name; NULL if it was dropped for failing */
    int wins, losses;   /* of its runs, against the leader's */
} study_drop;

typedef struct study_setup {
    const char *name;
    const char *folder; /* its name on disk */
    const char *base;   /* its name without the swept values */
    json_t *swept;      /* {"SECTION.KEY": value} */
    const char *lacks;  /* the component that --ablate took out of `base`, or NULL */
    json_t *settings; /* {variant: {"SECTION.KEY": value}}; the variant "" is the setup as given */
    json_t *code;     /* {name: fingerprint}, for the library and each component's plugin */
    const char *version; /* the release that those two are of */
    json_t *later_code;  /* {version: code}, for the other releases that went on with it */
    bool raced;
    study_drop drop;
} study_setup;

typedef struct study_instance {
    const char *name;
    const char *variant; /* "" leaves the cost model to the setup */
    const char *folder;
    const char *fingerprint; /* of its files and their rounding */
    /* Both are NULL in studies of releases before 1.2. */
    const char *format; /* that reads it */
    json_t
        *named_files; /* {name: fingerprint}, for further files that those name, such as matrices */
    const char *round; /* as --round spells it; NULL for the format's own rule */
    int customers;
    double best_known; /* or NAN */
} study_instance;

typedef struct study {
    pool *memory;
    const char *version; /* of the program that began it */
    json_t *budget;      /* {option: number}: the threads, and any stop conditions common to all */
    json_t *commands;    /* the command lines that began it or added to it */
    /* For the report; each may be NULL. */
    const char *baseline; /* a setup's name */
    json_t *target;       /* a gap */
    study_setup *setups;
    study_instance *instances;
    int *seeds;      /* ascending */
    study_run *runs; /* the finished ones, by setup, instance and seed */
    int setup_count, instance_count, seed_count, run_count;
} study;

/* Setups times instances times seeds. */
double study_size(const study *whole);

bool study_is_race(const study *whole);
/* Whether a race has one setup left, and has dropped another for being behind. It then ends. */
bool race_is_won(const study *whole);
bool is_dropped(const study_setup *setup);

/* Such as "3 of its 3 runs failed". */
const char *drop_reason(pool *memory, const study_drop *drop);

/* {name: true}, for each objective of any run in order and then TOTAL_COST; empty without any. */
json_t *study_objectives(const study *whole);

/* Such as "time-limit 5, threads 1". */
const char *study_budget_text(const study *whole);

/* The name, with the variant if there is one. */
const char *instance_title(pool *memory, const study_instance *instance);

/* A file name that is safe everywhere, and differs for different names. */
const char *folder_name(pool *memory, const char *name);

/* `name` for the first bearer, then "name (2)" and so on. */
const char *numbered_name(pool *memory, const char *name, int number);

/* Indices, or -1. */
int study_find_setup(const study *whole, const char *name);
int study_find_instance(const study *whole, const char *name, const char *variant);

/* Takes --baseline and --target, where they are given. */
void study_read_aims(study *whole, const cli_arguments *arguments);

/* clang-format off */
#define REPORT_OPTIONS \
    {"json", 0, NULL, "print the report as JSON"}, \
    {"baseline", 0, "SETUP", "test each other setup against this one alone"}, \
    {"target", 0, "GAP", "report the time to this gap, in percent; 1 by default", CLI_REAL, -100, 1e6}
/* clang-format on */

/* Gives the baseline its setup's name, if it is that of a file. False if it names none. */
bool study_settle_baseline(study *whole, ails_error *error);

int study_add_setup(study *whole, const study_setup *setup);
int study_add_instance(study *whole, const study_instance *instance);

/* The first difference between two {"SECTION.KEY": value}, in words; NULL if there is none. */
const char *settings_change(pool *memory, json_t *before, json_t *after);

/* Sets `error`, and returns false. */
bool refuse_changed_setup(const char *folder, const char *name, const char *change,
                          ails_error *error);

/* What to do with a setup or instance that has the name of another, but not its content. */
typedef enum study_clash {
    CLASH_REFUSE,
    CLASH_RENAME
} study_clash;

/* Adds the setups, instances, seeds and runs of `part` that `whole` lacks. They must share a pool.
 * `where` is the folder to blame in an error. */
bool study_join(study *whole, const study *part, study_clash clash, const char *where,
                ails_error *error);

#endif
