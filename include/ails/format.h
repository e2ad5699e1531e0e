/* Writing a format: a plugin that reads instances or plans, or writes them.
 *
 *     static const ails_format format = {
 *         .size = sizeof format, .recognize = recognize, .read = read_instance, .sample = "..."};
 *     static const ails_component component = {
 *         .size = sizeof component, .name = "my-format", .help = "What it holds.",
 *         .format = &format};
 *     AILS_PLUGIN(&component);
 *
 * No configuration lists a format: it is enough to be on the search path, as a file that is named
 * there, or in a folder or its format/ folder. It has no run, state or parameters, and any number
 * of threads may call it at once. */
#ifndef AILS_FORMAT_H
#define AILS_FORMAT_H

#include <ails/io.h>
#include <ails/plugin.h>
#include <ails/table.h>

/* A stop of a saved plan, with what planning again needs to know of it. Grows. */
typedef struct ails_saved_stop {
    int route;           /* from 0; -1 for a customer that is on none */
    int type;            /* of its route; -1 if the vehicle is gone */
    const char *vehicle; /* its name, or NULL */
    const char *label;
    int node; /* -1 if it is gone */

    /* NAN if the plan has no times. */
    double arrival, start, departure;
    double now; /* when the plan was made, if during the day; else 0 */

    double demand, collected; /* the goods that it gets from a depot, and that it leaves on board */
    double undelivered;       /* as the column of that name */
    bool served;              /* it is on no route because a vehicle that is gone has served it */

    /* With a route's first stop: when each of its breaks begins and ends. */
    const ails_window *breaks;
    int break_count;
} ails_saved_stop;

/* A file to read. Grows. */
typedef struct ails_source {
    const char *file; /* for messages */
    /* All of it, as from ails_read_text. A reader may change it, but `recognize` may not. */
    char *text;
    size_t length;
    const ails_read_options *options; /* never NULL, and with every member */
    /* For `read_plan`: the plan is one to continue from, so stops and vehicles that are gone get a
     * notice, and the rest is kept. */
    bool initial;
    /* Unless it is NULL, `read_plan` may tell it each route's stops in turn, from the depot to the
     * end, those that are gone included. What it is given lasts for the call. */
    void (*saved_stop)(void *context, const ails_saved_stop *stop);
    void *context;
} ails_source;

/* Formats are asked in the order of the search path. The first that is sure reads the file; if none
 * is, the first that finds it possible. */
typedef enum ails_match {
    AILS_NO_MATCH,
    AILS_POSSIBLE_MATCH, /* as for rows of numbers with nothing to tell them by */
    AILS_SURE_MATCH
} ails_match;

/* It needs `read`, `read_plan` or `write`. Grows. */
typedef struct ails_format {
    size_t size;
    /* Sees every file that no earlier format was sure of, so it should be quick. A damaged file of
     * this format is still a match, so that `read` can say what is wrong. */
    ails_match (*recognize)(const ails_source *source);
    /* Fills the builder, whose origin is the file, and reports faults to it. The host applies the
     * options' rounding and speed afterwards, so add the data "speed" only if theirs is 0. */
    void (*read)(const ails_source *source, ails_builder *builder);
    /* Optional. A small file that `read` accepts, for `ails plugin test`. */
    const char *sample;
    /* It reads the options' fleet, matrix and durations. Otherwise the host refuses them. */
    bool takes_tables;

    /* As ails_read_solution; `stated_cost` is not NULL, and arrives as NAN. */
    ails_plan *(*read_plan)(const ails_source *source, const ails_instance *instance,
                            double *stated_cost, ails_error *error);
    /* For ails_write. It must refuse a `result` that is NULL or has no plan, if it needs one. */
    bool (*write)(FILE *stream, const ails_instance *instance, const ails_result *result,
                  ails_error *error);
    /* For ails_read_table, which asks the format "csv". */
    ails_table *(*read_table)(const char *file, const char *text, const char *names,
                              ails_error *error);
    /* For ails_inspect, which asks the format "inspection". `options` has every member. */
    bool (*inspect)(FILE *stream, const char *path, const ails_read_options *options, bool json,
                    ails_error *error);
    /* For ails_write_error. Only a format whose clients expect an answer to every request has it.
     */
    bool (*write_error)(FILE *stream, const ails_error *fault);
} ails_format;

/* For `read`: keeps a text with the instance, in which the format's `write` finds what the input
 * said beyond numbers, such as descriptions to repeat. Nothing else reads it. */
AILS_API void ails_set_annex(ails_builder *builder, const char *text);

/* For `read`: routes that the input itself gives. A solve without an initial plan of its own begins
 * with them, and is refused if they break a rule. Nodes are numbered as instance.h says. */
AILS_API void ails_set_initial_plan(ails_builder *builder, const ails_plan *plan);

#endif
