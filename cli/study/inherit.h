/* Going on with a study that another release began. Presets and defaults move between releases, so
 * a name no longer says what was run; the settings that the study recorded do. */
#ifndef AILS_STUDY_INHERIT_H
#define AILS_STUDY_INHERIT_H

#include "request.h"

/* Gives each setup of the request that another release began in its folder the recorded settings,
 * and says so on standard error. False if the user's own settings contradict them, or if this
 * release does not read an instance as the other did. */
bool inherit_setups(study_request *request, ails_error *error);

#endif
