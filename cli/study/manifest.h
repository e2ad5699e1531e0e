/* study.json: what a study consists of. docs/study-folder.md describes the format. */
#ifndef AILS_STUDY_MANIFEST_H
#define AILS_STUDY_MANIFEST_H

#include "study.h"

/* Rises only for a change that older readers would misread; they ignore keys that they do not know.
 */
enum {
    STUDY_FORMAT = 1
};

/* Fills a study that has only its pool. It reads no runs. */
bool manifest_read(const char *folder, study *whole, ails_error *error);

/* Begins a study in the folder, or adds to the one that is there, and fills `whole` as above.
 * The setups and instances of `wanted` take the folders that the study has for them. */
bool manifest_extend(const char *folder, study *wanted, study *whole, ails_error *error);

/* Notes which of its setups a race has dropped. */
bool manifest_save_drops(const char *folder, const study *raced, ails_error *error);

#endif
