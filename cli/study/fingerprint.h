/* Noticing that a file changed: 64-bit FNV-1a, as 16 hexadecimal digits. Studies store these. */
#ifndef AILS_STUDY_FINGERPRINT_H
#define AILS_STUDY_FINGERPRINT_H

#include "pool.h"

const char *fingerprint_text(pool *memory, const char *text);

/* NULL, with `error` set, unless it is a regular file that can be read. */
const char *fingerprint_file(pool *memory, const char *path, ails_error *error);

#endif
