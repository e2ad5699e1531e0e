/* The parts of a result, for JSON and GeoJSON. Like Jansson's constructors, these pass a lack of
 * memory on as NULL. */
#ifndef AILS_FORMAT_DESCRIBE_H
#define AILS_FORMAT_DESCRIBE_H

#include <ails/format.h>
#include <jansson.h>

json_t *number(double value);

/* For a message that was cut to its buffer, and so may end within a letter. */
json_t *message(const char *text);

const char *metric_name(const ails_instance *instance);

/* These two take over `value`, and free the container if they fail. */
json_t *with(json_t *object, const char *key, json_t *value);
json_t *append(json_t *array, json_t *value);

/* Adds those of the routes from `first` to before `end`, if there are any at all. */
json_t *with_surcharges(json_t *object, const ails_result *result, int first, int end);

/* `vehicle` may be NULL. */
json_t *describe_route(const ails_instance *instance, const ails_result *result, int route,
                       const char *vehicle);
json_t *describe_left_out(const ails_instance *instance, const ails_result *result);

/* Frees `root`. */
bool write_object(FILE *stream, json_t *root, ails_error *error);

#endif
