/* Writing into a study's folder, which other processes may share. */
#ifndef AILS_STUDY_FILES_H
#define AILS_STUDY_FILES_H

#include "pool.h"

typedef void file_writer(FILE *stream, const void *content);

/* Writers for a string and for a json_t. */
file_writer write_string, write_json;

/* The file is whole afterwards, or as it was. */
bool save_file(const char *path, file_writer *writer, const void *content, ails_error *error);

/* The pool owns it. NULL, with `error` set, on failure. */
json_t *load_json(pool *memory, const char *path, ails_error *error);

bool file_exists(const char *path);

/* The name of a file without its folder and ending. */
const char *file_title(pool *memory, const char *path);

/* Makes the folder that holds `path`, and those above it. */
bool make_parents(pool *memory, const char *path, ails_error *error);

/* Waits for the other processes that write to the folder. Closing the descriptor lets them go on.
 * Returns -1, with `error` set, on failure. */
int lock_folder(pool *memory, const char *folder, ails_error *error);

/* One word for a POSIX shell, after a space. */
void write_shell_word(FILE *stream, const char *word);

/* Where this program is. NULL, with `error` set, on failure. */
const char *own_program(pool *memory, ails_error *error);

/* NULL, with `error` set, if there is no such file. */
const char *absolute_path(pool *memory, const char *path, ails_error *error);

#endif
