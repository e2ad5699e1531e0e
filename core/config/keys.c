#include "keys.h"

static const ails_parameter problem_keys[] = {
    {"cost-model", AILS_GROUP, .kind = AILS_COST_MODEL},
    {"constraints", AILS_GROUP, .kind = AILS_CONSTRAINT},
    {"proofs", AILS_GROUP, .initial = "fleet-size", .kind = AILS_CONSTRAINT},
    {"timetable", AILS_GROUP, .initial = "timetable", .kind = AILS_CONSTRAINT},
    {"objective", AILS_GROUP, .kind = AILS_OBJECTIVE},
    {"terms", AILS_GROUP, .initial = "depots", .kind = AILS_OBJECTIVE},
    {0},
};

static const ails_parameter search_keys[] = {
    {"start", AILS_GROUP, .kind = AILS_STAGE},
    {"before", AILS_GROUP, .kind = AILS_STAGE},
    {"stages", AILS_GROUP, .kind = AILS_STAGE},
    {"after", AILS_GROUP, .kind = AILS_STAGE},
    {"removal", AILS_GROUP, .kind = AILS_REMOVAL},
    {"insertion", AILS_GROUP, .kind = AILS_INSERTION},
    {"neighborhoods", AILS_GROUP, .kind = AILS_NEIGHBORHOOD},
    {"degree", AILS_GROUP, .kind = AILS_DEGREE},
    {"acceptance", AILS_GROUP, .kind = AILS_ACCEPTANCE},
    {"crossover", AILS_GROUP, .kind = AILS_CROSSOVER},
    {"placement", AILS_GROUP, .initial = "cheapest, keep-done", .kind = AILS_PLACEMENT},
    {"neighbors", AILS_INTEGER, .initial = "20", .min = 1, .max = 1000},
    {0},
};

static const ails_parameter stop_keys[] = {
    {"time-limit", AILS_REAL, .initial = "none", .max = INFINITY},
    {"seconds-per-customer", AILS_REAL, .initial = "none", .max = INFINITY},
    {"max-iterations", AILS_INTEGER, .initial = "none", .max = 1e18},
    {"iterations-per-customer", AILS_REAL, .initial = "none", .max = 1e12},
    {"stall-iterations", AILS_INTEGER, .initial = "none", .min = 1, .max = 1e18},
    {0},
};

static const char *const unweighted[] = {"cost-model", "constraints", "proofs",    "start",
                                         "before",     "stages",      "after",     "acceptance",
                                         "timetable",  "placement",   "objective", NULL};

const ails_component core_sections[SECTION_COUNT] = {
    {sizeof(ails_component), "problem", "", .parameters = problem_keys, .unweighted = unweighted},
    {sizeof(ails_component), "search", "", .parameters = search_keys, .unweighted = unweighted},
    {sizeof(ails_component), "stop", "", .parameters = stop_keys},
};

core_key key_of_kind(ails_kind kind)
{
    static const core_key keys[] = {[AILS_REMOVAL] = KEY_REMOVAL,
                                    [AILS_INSERTION] = KEY_INSERTION,
                                    [AILS_NEIGHBORHOOD] = KEY_NEIGHBORHOODS,
                                    [AILS_ACCEPTANCE] = KEY_ACCEPTANCE,
                                    [AILS_COST_MODEL] = KEY_COST_MODEL,
                                    [AILS_DEGREE] = KEY_DEGREE,
                                    [AILS_CONSTRAINT] = KEY_CONSTRAINTS,
                                    [AILS_STAGE] = KEY_STAGES,
                                    [AILS_CROSSOVER] = KEY_CROSSOVER,
                                    [AILS_PLACEMENT] = KEY_PLACEMENT,
                                    [AILS_OBJECTIVE] = KEY_OBJECTIVE};
    return keys[kind];
}
