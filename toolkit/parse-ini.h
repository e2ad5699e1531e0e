#ifndef AILS_TOOLKIT_PARSE_INI_H
#define AILS_TOOLKIT_PARSE_INI_H

#include "config/settings.h"

/* Parses the text of an INI file, changing it, into settings that live in `memory`. */
bool parse_ini(char *text, const char *name, arena *memory, setting_list *list, ails_error *error);

#endif
