/* What the core knows of text beyond the public header. */
#ifndef AILS_CORE_TEXT_H
#define AILS_CORE_TEXT_H

#include <ails/text.h>

bool is_utf8(const char *text);

#endif
