/* The parameters of a setup, as irace 3.5 and irace 4 both read them. */
#ifndef AILS_STUDY_SPACE_H
#define AILS_STUDY_SPACE_H

#include "files.h"

#include <ails/config.h>

typedef struct tuned_parameter {
    const ails_parameter *declared;
    const char *key;     /* "KIND.LABEL.NAME" */
    const char *name;    /* irace's */
    const char *present; /* its value in the setup */
    double low, high;    /* of a number; it stays as it is unless low < high */
} tuned_parameter;

typedef struct tuned_pair {
    int lesser, greater;
} tuned_pair;

typedef struct parameter_space {
    pool *memory;
    tuned_parameter *parameters;
    tuned_pair *pairs; /* that must stay in order */
    int count, pair_count;
    int free_count; /* the parameters with more than one value */
} parameter_space;

parameter_space space_of(pool *memory, const ails_listing *used);

/* These take a parameter_space. The first writes irace's parameter file; the second, the part of a
 * scenario that keeps the pairs in order. */
file_writer space_write_parameters, space_write_repair;

#endif
