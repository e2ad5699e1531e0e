/* A vehicle type's pauses before any route is driven: their order, and whether they fit. */
#include "../../common/rules/windows.h"
#include "timetable.h"

/* Makes `start` span the pause's windows. */
static bool is_sound(ails_pause *pause)
{
    const ails_window *windows = pause->windows;
    for (int i = 0; i < pause->window_count; i++)
        if (!is_window(windows[i]) || (i > 0 && windows[i].opens < windows[i - 1].closes))
            return false;
    pause->start = span_of_pause(pause);
    pause->start.closes = sooner(pause->start.closes, AILS_FOREVER);
    return is_window(pause->start) && is_amount(pause->length);
}

/* The earliest start and the latest return, with the depots' hours. */
static ails_window shift_of(const timetable *own)
{
    const ails_vehicle_type *vehicle = own->instance->types[own->table.type];
    return (ails_window){window_at(own, own->table.windows, vehicle->start).opens,
                         window_at(own, own->table.windows, vehicle->end).closes};
}

/* For a vehicle that is free from `time` on. INFINITY if it is too late. */
static double earliest_end(const ails_pause *pause, double time)
{
    for (int i = 0; i < pause->window_count; i++)
        if (time <= pause->windows[i].closes)
            return later(time, pause->windows[i].opens) + pause->length;
    return time <= pause->start.closes ? later(time, pause->start.opens) + pause->length : INFINITY;
}

static ails_error describe_misfit(const timetable *own, const ails_pause *pause)
{
    ails_window shift = shift_of(own);
    ails_error text, end = {""}, latest = {""};
    if (shift.closes < AILS_FOREVER)
        ails_error_set(&end, NULL, 0, " to %s", moment(own, shift.closes).text);
    if (pause->start.closes < AILS_FOREVER)
        ails_error_set(&latest, NULL, 0, " to %s", moment(own, pause->start.closes).text);
    ails_error_set(&text, NULL, 0,
                   "the break of %s that begins from %s%s does not fit the shift of vehicle type "
                   "%s, from %s%s",
                   lapse(own, pause->length).text, moment(own, pause->start.opens).text,
                   latest.message, own->instance->types[own->table.type]->name,
                   moment(own, shift.opens).text, end.message);
    return text;
}

/* Drops the pauses that no route of the type could need. False fails the run. */
static bool fit_into_shift(timetable *own, ails_run *run)
{
    ails_timetable *table = &own->table;
    ails_window shift = shift_of(own);
    double busy_until = shift.opens; /* with the required pauses so far */
    int kept = 0;
    for (const ails_pause *pause = table->pauses; pause < table->pauses + table->pause_count;
         pause++) {
        double end = earliest_end(pause, pause->required ? busy_until : shift.opens);
        busy_until = pause->required ? end : busy_until;
        bool fits = end <= shift.closes && pause->length <= table->longest;
        bool outside = pause->start.closes < shift.opens || pause->start.closes >= shift.closes;
        if (!fits && pause->required)
            return ails_fail(run, "%s", describe_misfit(own, pause).message);
        if (!fits && outside)
            ails_notice(run, "%s, so it is never taken", describe_misfit(own, pause).message);
        else if (!fits)
            ails_notice(run, "%s, so no route can go on past %s",
                        describe_misfit(own, pause).message, moment(own, pause->start.closes).text);
        if (fits || !outside)
            table->pauses[kept++] = *pause;
    }
    table->pause_count = kept;
    return true;
}

bool arrange_pauses(timetable *own, ails_run *run)
{
    ails_timetable *table = &own->table;
    const char *name = own->instance->types[table->type]->name;
    if (table->pause_count > AILS_MOST_PAUSES)
        return ails_fail(run, "vehicle type %s has %d pauses, but the limit is %d", name,
                         table->pause_count, AILS_MOST_PAUSES);
    for (ails_pause *pause = table->pauses; pause < table->pauses + table->pause_count; pause++)
        if (!is_sound(pause))
            return ails_fail(
                run, "a constraint gives vehicle type %s an empty window or a negative time", name);
    order_pauses(table->pauses, table->pause_count);
    if (!fit_into_shift(own, run))
        return false;
    for (ails_pause *pause = table->pauses; pause < table->pauses + table->pause_count; pause++)
        if (pause->window_count < 1) {
            pause->windows = &pause->start;
            pause->window_count = 1;
        }
    return true;
}
