/* Naming the plugin in which a checked run crashes. */
#ifndef AILS_CLI_CRASH_H
#define AILS_CLI_CRASH_H

#include <ails/config.h>

/* From now on a crash in the configuration's components prints their names, and then takes its
 * course. */
void name_crashes(const ails_config *config);

#endif
