/* Checking what a plugin declares, and copying it to this version's sizes. */
#ifndef AILS_CORE_DESCRIPTOR_H
#define AILS_CORE_DESCRIPTOR_H

#include <ails/format.h>

typedef struct hosted {
    ails_component component; /* its vtable is the one below; `parameters` is never NULL */
    union {
        ails_removal removal;
        ails_insertion insertion;
        ails_neighborhood neighborhood;
        ails_acceptance acceptance;
        ails_cost_model cost_model;
        ails_degree degree;
        ails_constraint constraint;
        ails_stage stage;
        ails_format format;
    } vtable;
    ails_kind kind;
    int parameter_count;
    const char *file;
} hosted;

/* Fills in a zeroed `copy`, or says what is wrong with the descriptor. */
bool adopt_descriptor(hosted *copy, const ails_component *declared, const char *file,
                      ails_error *error);

/* Whether a name is in a list that is ended by NULL, or is NULL. */
bool is_among(const char *const *names, const char *name);

/* NULL if it has none of that name. */
const ails_parameter *find_parameter(const ails_component *component, const char *name);

/* Whether it is made of lower-case letters, digits and hyphens, as names and aliases are. */
bool is_plain_name(const char *name);

#endif
