/* How soon the runs became good. Times are in the study's unit: seconds, or seconds per customer if
 * that was its budget. */
#ifndef AILS_REPORT_PACE_H
#define AILS_REPORT_PACE_H

#include "analysis.h"

bool pace_is_scaled(const analysis *found);

/* The seconds in the study's unit of time, on an instance. */
double pace_unit(const analysis *found, int instance);
const char *pace_unit_name(const analysis *found);

bool has_curve(const study_run *run);

/* Of the best solution so far, or of the first. The run must have a curve. */
double cost_at(const study_run *run, double seconds);

/* Of a setup's runs on the instances of its summary, ascending. */
double *times_to_target(const analysis *found, int setup, int *count);

/* The mean over a cell's runs of their mean gap over time, which counts as 10% at most and before
 * the first solution. NAN without runs. */
double primal_integral(const analysis *found, int setup, int instance);

/* Over the instances of a setup's summary; NAN without any. */
typedef struct setup_pace {
    double primal_integral;
    double share_at_target;
    double time_to_target;        /* the median; INFINITY if half of the runs never reached it */
    double iterations_per_second; /* of the runs that did not fail */
} setup_pace;

setup_pace pace_of(const analysis *found, int setup);

#endif
