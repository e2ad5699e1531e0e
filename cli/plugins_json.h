/* Components as JSON, for tuners and other programs. docs/components.md describes it. */
#ifndef AILS_CLI_PLUGINS_JSON_H
#define AILS_CLI_PLUGINS_JSON_H

#include <ails/config.h>

/* False if memory runs out. */
bool print_components_as_json(const ails_listed *const *items, int count);

#endif
