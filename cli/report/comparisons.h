/* The tests between the setups of an analysis, and what they decide. */
#ifndef AILS_REPORT_COMPARISONS_H
#define AILS_REPORT_COMPARISONS_H

#include "analysis.h"

#define SIGNIFICANCE 0.05

/* Fills in the comparisons. */
void compare_setups(analysis *found);

/* Forgets the baseline, and has a comparison for every pair of ranked setups, however many. */
void compare_every_pair(analysis *found);

/* The same comparison, seen from its rival. */
comparison comparison_turned(const comparison *pair);

/* What a setup is tested against: the baseline, or for one of an ablation that is also swept, the
 * setup that it lacks a component of. -1 for the baseline, and without one. */
int baseline_of(const analysis *found, int setup);

/* The same comparison, with its baseline as its leader whatever its mean. */
comparison from_baseline(const analysis *found, const comparison *pair);

/* Whether `setup` is `whole` less one component. */
bool is_ablation(const analysis *found, int setup, int whole);

/* The setup that the test shows to be better, or -1. */
int comparison_winner(const comparison *pair);

/* The least number of instances with which any test of this study could be significant. */
int instances_needed(const analysis *found);

enum {
    MOST_INSTANCES = 10000
};

/* What it would take to decide a comparison, four times in five. */
typedef struct comparison_reach {
    double difference; /* the least that these instances would show; NAN if they are too few */
    double instances;  /* that would show the difference found; INFINITY beyond MOST_INSTANCES */
} comparison_reach;

/* Both are NAN for a comparison that is decided, whose setups never differ, or of one instance. */
comparison_reach reach_of(const analysis *found, const comparison *pair);

bool never_differ(const comparison *pair);

/* The setup that the tests show to be better than every other ranked one, or -1. Without a baseline
 * only. */
int best_setup(const analysis *found);

#endif
