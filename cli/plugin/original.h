/* The source that `ails plugin new` starts from: an example or a shipped plugin, with its helpers.
 */
#ifndef AILS_CLI_ORIGINAL_H
#define AILS_CLI_ORIGINAL_H

#include "plugin.h"

#include <stdio.h>

enum {
    MAX_SOURCE_FILES = 64
};

typedef struct source_file {
    char *path; /* absolute */
    char *text;
} source_file;

typedef struct original {
    ails_kind kind;
    const char *name;
    bool shipped;    /* or else it is an example */
    short_text root; /* the folder of all sources, which holds common/ */
    /* The first declares the component. The others are all that it includes and links. */
    source_file files[MAX_SOURCE_FILES];
    int count;
} original;

/* Fills in a zeroed original. Without a name it takes the usual example of the kind. */
bool original_read(original *from, ails_kind kind, const char *name, ails_error *error);
void original_free(original *from);

/* Where the copy of a helper goes within the new folder. */
const char *original_copy_path(const original *from, const char *path);

/* Writes the copy of a file, in which the component has this name. */
void original_write_copy(FILE *stream, const original *from, int file, const char *name);

/* Writes the text with every mention of the original renamed. */
void original_write_renamed(FILE *stream, const original *from, const char *text, const char *name);

#endif
