/* The core's own sections, declared as a component declares its parameters. */
#ifndef AILS_CORE_KEYS_H
#define AILS_CORE_KEYS_H

#include <ails/plugin.h>

enum {
    PROBLEM_SECTION,
    SEARCH_SECTION,
    STOP_SECTION,
    SECTION_COUNT
};
extern const ails_component core_sections[SECTION_COUNT];

/* The parameters of those sections, in their order. */
typedef enum core_key {
    KEY_COST_MODEL,
    KEY_CONSTRAINTS,
    KEY_PROOFS,
    KEY_TIMETABLE,
    KEY_OBJECTIVE,
    KEY_TERMS,
    KEY_START,
    KEY_BEFORE,
    KEY_STAGES,
    KEY_AFTER,
    KEY_REMOVAL,
    KEY_INSERTION,
    KEY_NEIGHBORHOODS,
    KEY_DEGREE,
    KEY_ACCEPTANCE,
    KEY_CROSSOVER,
    KEY_PLACEMENT,
    KEY_NEIGHBORS,
    KEY_TIME_LIMIT,
    KEY_SECONDS_PER_CUSTOMER,
    KEY_MAX_ITERATIONS,
    KEY_ITERATIONS_PER_CUSTOMER,
    KEY_STALL_ITERATIONS,
    KEY_COUNT
} core_key;

/* The key that lists the components of a kind that a search uses. */
core_key key_of_kind(ails_kind kind);

#endif
