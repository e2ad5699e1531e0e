/* What a study is run on and by, in words for its report. */
#ifndef AILS_STUDY_MACHINE_H
#define AILS_STUDY_MACHINE_H

#include "pool.h"

/* The model, or where the system gives none, the architecture. */
const char *processor_name(pool *memory);

/* The one that built the command, and so the library and the shipped plugins. */
const char *compiler_name(void);

/* As it would be typed into a POSIX shell. */
const char *command_line(pool *memory, char *const *argv, int count);

#endif
