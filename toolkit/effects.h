#ifndef AILS_TOOLKIT_EFFECTS_H
#define AILS_TOOLKIT_EFFECTS_H

#include "config/resolver.h"

/* As setup_resolve. It also warns of the user's settings that have no effect, refuses those that
 * are surely slips, and marks the uses that the user tuned. */
search_setup *resolve_with_warnings(const ails_config *config, bool problem_only,
                                    ails_error *error);

#endif
