/* Reading and writing instances and solutions; docs/formats.md describes the files. A path of "-"
 * is standard input or output. Nothing here depends on the locale. Each format is a plugin; see
 * format.h. */
#ifndef AILS_IO_H
#define AILS_IO_H

#include <ails/builder.h>
#include <ails/solve.h>
#include <stdio.h>

typedef enum ails_rounding {
    AILS_ROUND_BY_FORMAT, /* plain CVRP files round, all others do not */
    AILS_ROUND_NONE,
    AILS_ROUND_NEAREST,
    AILS_ROUND_DIMACS /* distances and driving times are cut down to one decimal */
} ails_rounding;

/* How a column of a table, or a whole matrix, was read. Grows. */
typedef struct ails_column {
    const char *file;
    const char *heading; /* empty for a matrix */
    /* As --column spells it, and the named data that it gives. Without either, it was passed over.
     */
    const char *role, *data;
    const char *unit;   /* as given, or NULL */
    const char *target; /* the unit in the instance, or NULL */
    double factor;      /* how many of those make one of `unit` */
} ails_column;

/* Zero is the default of every member but `size`. Grows. */
typedef struct ails_read_options {
    size_t size;
    ails_rounding rounding;
    /* The files that go with a CSV table of stops. It needs the first. */
    const char *fleet, *matrix, *durations;
    double speed; /* replaces the input's; per hour where that has clock times */
    /* Is told what the reader assumed or left out. */
    void (*notice)(void *context, const char *message);
    void *context;
    const ails_config *config; /* its plugin folders are searched for formats first */
    /* What columns of those tables mean, each as "HEADING=ROLE" or "HEADING=ignore"; ended by NULL.
     */
    const char *const *columns;
    /* Is told of each column, with `context`, even if the input is refused. What it is given lasts
     * for the call. */
    void (*column)(void *context, const ails_column *column);
    const char *format; /* reads the instance, whatever its content; NULL to recognise it */

    /* For planning again, as ails_replan says. */
    const char *initial; /* the file of an earlier plan */
    const char *now;     /* "10:00" where the instance has clock times, else a number */
    double move_cost; /* of a stop that changes its vehicle, unless the data "move_cost" has one */

    /* Is told, with `context`, which format reads the instance, and the file of its plugin. */
    void (*reader)(void *context, const char *format, const char *plugin);
    const char *traffic; /* a further table for CSV stops: factors on the speed, by time of day */
} ails_read_options;

/* Reads any known format, recognised by content. `options` may be NULL. Returns NULL, with `error`
 * set, on failure. Free the instance with ails_instance_free. */
AILS_API ails_instance *ails_read_instance(const char *path, const ails_read_options *options,
                                           ails_error *error);

/* Reads an instance and reports how, as `ails inspect` does, in text or JSON. The rules are those
 * of the options' `config`, or without one of the preset "default". Returns false, with `error`
 * set, if ails_solve would refuse the input; the report then has what was read until the fault. */
AILS_API bool ails_inspect(FILE *stream, const char *path, const ails_read_options *options,
                           bool json, ails_error *error);

/* Reads a VRPLIB solution, the output of ails_write_json or an answer in VROOM's form. Every index
 * of the plan is in range; ails_check finds all other faults. `stated_cost`, unless NULL, gets the
 * file's cost, or NAN. */
AILS_API ails_plan *ails_read_solution(const char *path, const ails_instance *instance,
                                       double *stated_cost, ails_error *error);

/* The same, where the plan may also have the stops that the plugins of `config` supply. */
AILS_API ails_plan *ails_read_plan(const char *path, const ails_instance *instance,
                                   const ails_config *config, double *stated_cost,
                                   ails_error *error);

/* The instance as it stands during the day of an earlier plan: that of `plan`, or if it is NULL of
 * the options' `initial`. ails_read_instance does the same with those options. Stops and vehicles
 * of that file that the instance no longer has are left out, with a notice.
 *
 * ails_solve then continues from that plan, and both it and ails_check keep what has been done or
 * begun by `now`, plan nothing before then, and honour the data "pinned" and "move_cost". Their
 * results list the changes. Only JSON has a plan's times and cancelled stops; other plans get their
 * times from the options' `config`, or the preset "default".
 *
 * Free it with ails_instance_free, before `instance`. NULL, with `error` set, on failure. */
AILS_API ails_instance *ails_replan(const ails_instance *instance, const ails_plan *plan,
                                    const ails_read_options *options, ails_error *error);

/* ---- Writers. They return false if they cannot produce the text. Whether it reached the file is
 * for the stream to say, as ails_output_close does. ---- */

/* In any format that has a writer, such as "svg". `config` is for its plugin folders, and may be
 * NULL; so may `result`, for a format that writes the instance alone. */
AILS_API bool ails_write(FILE *stream, const char *format, const ails_config *config,
                         const ails_instance *instance, const ails_result *result,
                         ails_error *error);

/* A failure, as the clients of a format such as "vroom" expect it in place of a result. False also
 * if the format has no such form. */
AILS_API bool ails_write_error(FILE *stream, const char *format, const ails_config *config,
                               const ails_error *fault);

/* As VRPLIB, which ails_read_instance reads back with the same nodes, types and named data. Labels
 * and the names of types are not kept. */
AILS_API bool ails_write_instance(FILE *stream, const ails_instance *instance, ails_error *error);

/* As a VRPLIB solution. */
AILS_API bool ails_write_solution(FILE *stream, const ails_instance *instance,
                                  const ails_plan *plan, double cost, ails_error *error);

/* These take the result of ails_solve or ails_check. All but the first need it to have a plan. */
AILS_API bool ails_write_json(FILE *stream, const ails_instance *instance,
                              const ails_result *result, ails_error *error);
AILS_API bool ails_write_route_sheet(FILE *stream, const ails_instance *instance,
                                     const ails_result *result, ails_error *error);
AILS_API bool ails_write_svg(FILE *stream, const ails_instance *instance, const ails_result *result,
                             ails_error *error);

/* The result's trace as CSV: seconds, iterations, cost, best_cost and a column for each gauge. */
AILS_API void ails_write_trace(FILE *stream, const ails_result *result);

/* ---- Files that are whole or absent ---- */

/* Grows. */
typedef struct ails_output {
    FILE *stream;
} ails_output;

/* Whether `path` could be written, leaving it untouched. `replaceable`, unless NULL, becomes false
 * for a device or pipe, where a second writing would add to the first. */
AILS_API bool ails_output_check(const char *path, bool *replaceable, ails_error *error);

/* Begins a file beside `path`, following links. Devices and pipes are written directly. */
AILS_API ails_output *ails_output_open(const char *path, ails_error *error);

/* Puts the file in place, atomically and on disk, and frees `output`. If any write failed it
 * returns false and leaves what was at the path. */
AILS_API bool ails_output_close(ails_output *output, ails_error *error);

/* Frees `output` and leaves what was at the path. */
AILS_API void ails_output_discard(ails_output *output);

#endif
