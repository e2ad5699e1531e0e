/* The command as a module, command.so, which lies beside the folder of the shipped plugins. The
 * Python package loads it, so that a study's setups can hold operators that are in no file. It is
 * no public interface: the package and the module are of one release. */
#ifndef AILS_CLI_EMBED_H
#define AILS_CLI_EMBED_H

#include <ails/plugin.h>

/* A setup that the caller holds in memory. Each list is ended by NULL. */
typedef struct cli_setup {
    const char *name;            /* as -c gives it */
    const char *source;          /* a preset or an INI file */
    const char *const *settings; /* "SECTION.KEY=VALUE" */
    const ails_component *const *components;
    const char *const *code; /* by component: any text that changes when the component does */
} cli_setup;

/* Runs a command line and returns its exit status. `setups` is ended by NULL; only the program
 * `ails` gives no list at all. It prints, forks and takes signals, so call it in a process of its
 * own. */
AILS_API int ails_command(char **argv, const cli_setup *const *setups);

#endif
