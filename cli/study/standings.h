/* The rule of a race: which setups are clearly behind, or keep failing.
 *
 * The test is a bet. Each setup has a capital of 1, and in each block stakes a share of it on being
 * worse than the other setup that led before that block. If it is as good as any other, no bet
 * favours it, so by Ville's inequality the chance that its capital ever reaches 50 is at most 2%.
 * That holds for any number of setups and blocks, although the capital is looked at after each.
 */
#ifndef AILS_STUDY_STANDINGS_H
#define AILS_STUDY_STANDINGS_H

#include "study.h"

typedef struct standings standings;

/* It fills in the `drop` of the study's setups. */
standings *standings_new(study *raced);

/* Takes the runs on one instance with one seed, by setup, and keeps the pointer. Those of setups
 * that were dropped are not read. Returns whether it dropped another. */
bool standings_add_block(standings *race, const study_run *block);

#endif
