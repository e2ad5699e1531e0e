/* Planning again, shared by the files of this folder.
 *
 * A plan knows only the types of its vehicles, but a day under way depends on which vehicle is
 * which. So the search is given another instance, in which such a vehicle is a type of its own, and
 * named data tells the constraint `replan` what it has done. The user's instance and result keep
 * the usual types. */
#ifndef AILS_TOOLKIT_REPLAN_H
#define AILS_TOOLKIT_REPLAN_H

#include "model/model.h"

#include <ails/format.h>

/* A route of the earlier plan. */
typedef struct earlier_route {
    int number;  /* from 1, as that plan counts */
    int type;    /* -1 if its vehicle is gone */
    int vehicle; /* among the instance's, or -1 */
    const char *name;

    /* From the depot to the end, which an open route has too; without the cancelled stops. */
    ails_saved_stop *stops;
    int count;
    int kept;           /* how many of them are done or begun; 0 if it has not left */
    double resume;      /* if a stop before the last of those is gone: when it gets there */
    bool diverted;      /* it is at such a stop, or on its way there */
    double undelivered; /* goods on board that belong to no stop any more */
    const ails_window *breaks;
    int break_count;

    int own_type; /* in the instance of the search; -1 if its usual type will do */
} earlier_route;

/* What ails_replan adds to an instance. All of it is in the instance's memory. */
typedef struct replanning {
    /* With no time, price or pin, the plan is only a place to begin, and nothing else is set. */
    const ails_plan *plain;

    double now, move_cost;
    earlier_route *routes;
    int route_count, own_type_count;
    int *route_of; /* by customer: its earlier route, or -1 */
    bool *known;   /* by customer: the earlier plan has it, if only as left out */
    bool *served;  /* by customer: by a vehicle that is gone */
    string_list cancelled;
} replanning;

/* A solve or a check, as in toolkit/solve.c. */
typedef ails_result *execution(const ails_instance *instance, const ails_config *config,
                               const ails_options *options, const ails_plan *plan,
                               ails_error *error);

/* ---- now.c ---- */

bool parse_now(const ails_instance *instance, const char *text, double *now, ails_error *error);

/* In a plan that runs through a night, 01:00 is that of the second day. Returns the time meant. */
double move_into_night(const ails_instance *instance, const ails_saved_stop *stops, int count,
                       double now, const ails_read_options *options);

/* ---- progress.c ---- */

/* Works out what each vehicle has done by now, and tells the user. `vehicles` is by type. */
void find_progress(ails_builder *model, replanning *day, const int *vehicles,
                   const ails_read_options *options);

/* A list of labels for a message, which ends with a count if there are many. */
typedef struct label_list {
    ails_error text;
    int count;
} label_list;

void list_label(label_list *list, const char *format, ...) AILS_PRINTF(2, 3);
const char *finish_labels(label_list *list);

/* ---- split.c ---- */

/* A copy that shares all arrays with the instance, and has memory of its own for additions. NULL if
 * memory runs out. */
ails_builder *borrow_instance(const ails_instance *instance);

/* Adds named data, or replaces it, and returns its values, all NAN. NULL after a fault. */
double *new_data(ails_builder *model, const char *name, ails_data_shape shape, int columns);

/* The instance of the search. Free it with ails_instance_free. NULL on failure. */
ails_instance *split_fleet(const ails_instance *instance, ails_error *error);

/* The user's type for one of that instance. */
int usual_type(const ails_instance *instance, int type);

/* Sets earlier[route] to the earlier route whose vehicle drives it, or -1. The plan may have the
 * types of either instance; if `all`, its usual types may also stand for those of their own. False
 * if memory runs out. */
bool match_vehicles(const ails_instance *instance, const ails_plan *plan, bool all, int *earlier);

/* ---- outcome.c ---- */

/* -1 if the result has no such column. */
int column_named(const ails_result *result, const char *name);

ails_result *execute_again(execution *execute, const ails_instance *instance,
                           const ails_config *config, const ails_options *options,
                           const ails_plan *plan, ails_error *error);

/* ---- changes.c ---- */

/* `earlier` is by route of the result, as from match_vehicles. */
void list_changes(const ails_instance *instance, const int *earlier, ails_result *result);

#endif
