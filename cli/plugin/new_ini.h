/* The INI file that `ails plugin new` writes. */
#ifndef AILS_CLI_NEW_INI_H
#define AILS_CLI_NEW_INI_H

#include "original.h"

typedef struct base_preset {
    short_text name;
    ails_listing *used; /* its components, if the original is among them; else NULL */
} base_preset;

/* The preset to extend: one that runs a shipped original, "default" if possible; or else the home
 * of its kind. The caller frees the listing. */
base_preset find_base_preset(const original *from);

/* The new component takes the original's place and settings, if the preset has it. */
void write_new_ini(FILE *stream, const original *from, const base_preset *preset, const char *name);

#endif
