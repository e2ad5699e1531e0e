/* A result in words. */
#ifndef AILS_CLI_SUMMARY_H
#define AILS_CLI_SUMMARY_H

#include <ails/solve.h>
#include <stdio.h>

/* One line: its name, its size and how its distances are measured and rounded. */
void print_instance(FILE *stream, const ails_instance *instance);

/* The cost, and the vehicles by type. The result must have a plan. */
void print_plan(FILE *stream, const ails_instance *instance, const ails_result *result);

/* Why and when the search stopped. `own_rule` says that the user set no stop condition. */
void print_ending(FILE *stream, const ails_result *result, bool own_rule);

void print_statistics(FILE *stream, const ails_result *result);

#endif
