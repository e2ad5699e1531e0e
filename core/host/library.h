/* Opening one plugin file. */
#ifndef AILS_CORE_LIBRARY_H
#define AILS_CORE_LIBRARY_H

#include <ails/plugin.h>

/* `path` must hold a slash, or dlopen would search for it. The code stays mapped for the life of
 * the process, so that nothing that points into it can dangle. NULL, with `error` set, unless the
 * file is a plugin that this host can run. */
const ails_plugin *open_plugin(const char *path, ails_error *error);

#endif
