/* Memory that lasts until a command ends. When it runs out, the command says so and exits; a study
 * on disk is whole at every moment, so nothing is lost. */
#ifndef AILS_STUDY_POOL_H
#define AILS_STUDY_POOL_H

#include <ails/base.h>
#include <jansson.h>

typedef struct pool pool;

pool *pool_new(void);
void pool_free(pool *memory);

/* Zeroed. */
void *pool_array(pool *memory, size_t count, size_t size);

/* Makes room for one more item, in an array that began as NULL and grows one item at a time. */
void *pool_grow(pool *memory, void *items, int count, size_t size);

char *pool_text(pool *memory, const char *format, ...) AILS_PRINTF(2, 3);

/* A copy that is one line of valid UTF-8. Text that is not UTF-8 is taken as Latin-1. */
char *pool_readable(pool *memory, const char *text);

/* Takes over the reference, and returns it. */
json_t *pool_json(pool *memory, json_t *value);

#endif
