/* Plans as JSON. */
#ifndef AILS_FORMAT_JSON_H
#define AILS_FORMAT_JSON_H

#include "../../common/reading/saved-plan.h"

#include <jansson.h>
#include <string.h>

/* Rises only when a member of the JSON changes its meaning or goes. */
enum {
    JSON_VERSION = 1
};

typedef struct saved_plan {
    plan_reader *input;
    const ails_instance *instance;
    const json_t *routes, *fleet, *left_out;
    double now; /* when it was made, if during the day; else 0 */
} saved_plan;

ails_plan *read_json_plan(const ails_source *source, const ails_instance *instance,
                          double *stated_cost, ails_error *error);

/* The node of each stop, route after route. The caller frees them. One that is neither a customer
 * nor a reload is reported as missing, and is -1. NULL after a fault. */
int *match_stops(const saved_plan *saved);

/* For the source's `saved_stop`. `nodes` are those of the route's stops, and `type` is -1 if its
 * vehicle is gone. */
void tell_route(const saved_plan *saved, int index, int type, const int *nodes);
bool tell_left_out(const saved_plan *saved);

/* For the next report: the line on which a member first has this text, or 0. Jansson keeps no
 * positions. */
static inline long line_of_member(const saved_plan *saved, const char *key, const char *text)
{
    char member[256];
    snprintf(member, sizeof member, "\"%s\": \"%s\"", key, text);
    const char *whole = saved->input->source->text;
    const char *found = shows_missing(saved->input) ? strstr(whole, member) : NULL;
    long line = found != NULL;
    for (const char *at = whole; found && at < found; at++)
        line += *at == '\n';
    return line;
}

static inline bool refuse_plan(const saved_plan *saved, const char *cause)
{
    return ails_error_set(saved->input->error, saved->input->source->file, 0, "%s", cause);
}

/* Whether two numbers agree in the 15 digits that are written. */
static inline bool same_figure(double a, double b)
{
    return fabs(a - b) <= 1e-14 * fabs(a);
}

#endif
