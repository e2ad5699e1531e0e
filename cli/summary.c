#include "summary.h"

#include <ails/config.h>
#include <ails/text.h>
#include <string.h>

static const char *plural(long long count)
{
    return count == 1 ? "" : "s";
}

/* Pads by letters, not bytes. Control characters in a name must not reach the terminal. */
static void print_name(FILE *stream, const char *name, int width)
{
    for (; *name; name++) {
        fputc((unsigned char)*name < ' ' ? ' ' : *name, stream);
        width -= (*name & 0xc0) != 0x80;
    }
    fprintf(stream, "%*s", width > 0 ? width : 0, "");
}

void print_instance(FILE *stream, const ails_instance *instance)
{
    static const char *const metrics[] = {
        [AILS_EUCLIDEAN] = "Euclidean distances",
        [AILS_MATRIX] = "distances from a matrix",
        [AILS_EUCLIDEAN_CEILING] = "Euclidean distances, rounded up",
        [AILS_MANHATTAN] = "Manhattan distances",
        [AILS_TSPLIB_GEO] = "GEO distances, rounded as TSPLIB defines them",
        [AILS_TSPLIB_ATT] = "ATT distances, rounded as TSPLIB defines them",
        [AILS_GREAT_CIRCLE] = "great-circle kilometres",
        [AILS_EUCLIDEAN_FLOOR] = "Euclidean distances, rounded down"};
    const char *metric = metrics[instance->metric];
    const char *rounding = instance->rounded ? ", rounded to the nearest integer" : ", exact";
    if (instance->truncated)
        rounding = ", cut down to one decimal";
    print_name(stream, instance->name, 0);
    fprintf(stream, ": %d customer%s, ", instance->customer_count,
            plural(instance->customer_count));
    if (instance->depot_count > 1)
        fprintf(stream, "%d depots%s, ", instance->depot_count,
                ails_find_data(instance, "charging_station") ? " and charging stations" : "");
    fprintf(stream, "%d vehicle type%s; %s%s\n", instance->type_count, plural(instance->type_count),
            metric, strchr(metric, ',') ? "" : rounding);
}

/* Whether a node in a plan begins a new trip. Other stops at depots, such as charges, do not. */
static bool is_reload(const ails_instance *instance, int node)
{
    const ails_data *depots = ails_find_data(instance, "vehicles_reload_depot");
    for (int t = 0; depots && node >= instance->customer_count && t < instance->type_count; t++)
        if (depots->values[(size_t)t * (size_t)depots->columns + (size_t)node] > 0)
            return true;
    return false;
}

static int count_trips(const ails_instance *instance, const ails_plan *plan, int route)
{
    int trips = 1;
    for (int i = plan->first[route]; i < plan->first[route + 1]; i++)
        trips += is_reload(instance, plan->customers[i]);
    return trips;
}

/* The most on board on each trip of a route, summed. */
static double sum_of_peaks(const ails_instance *instance, const ails_result *result, int route)
{
    const ails_plan *plan = result->plan;
    int column = result->column_count - 1;
    while (column >= 0 && strcmp(result->column_names[column], "aboard") != 0)
        column--;
    if (column < 0)
        return result->route_load[route];
    double sum = 0, peak = 0;
    for (int i = plan->first[route]; i <= plan->first[route + 1]; i++) {
        size_t row = (size_t)i + 2 * (size_t)route;
        peak = fmax(peak, result->stop_values[row * (size_t)result->column_count + (size_t)column]);
        if (i == plan->first[route + 1] || is_reload(instance, plan->customers[i])) {
            sum += peak;
            peak = 0;
        }
    }
    return sum;
}

static void print_left_out(FILE *stream, const ails_instance *instance, const ails_result *result)
{
    enum {
        LISTED = 20
    };
    int count = result->left_out_count;
    double prizes = 0;
    for (int i = 0; i < count; i++)
        prizes += result->left_out_costs[i];
    fprintf(stream, "Left out: %d of %d customers", count, instance->customer_count);
    if (prizes > 0)
        fprintf(stream, ", whose prizes are %.2f of the cost", prizes);
    fputc('\n', stream);
    /* Those without a prize first, since they were to be served. */
    for (int i = 0, listed = 0; i < 2 * count && listed < LISTED; i++) {
        if ((result->left_out_costs[i % count] > 0) != (i >= count))
            continue;
        const ails_place *place =
            ails_place_at(instance, ails_node_place(instance, result->left_out[i % count]));
        bool named = place->name && *place->name && strcmp(place->name, place->label) != 0;
        ails_error line;
        ails_error_set(&line, NULL, 0, "  %s%s%s%s: %s", place->label, named ? " (" : "",
                       named ? place->name : "", named ? ")" : "",
                       result->left_out_reasons[i % count]);
        print_name(stream, line.message, 0);
        fputc('\n', stream);
        listed++;
    }
    if (count > LISTED)
        fprintf(stream, "  and %d more, whom --json and --sheet list\n", count - LISTED);
}

/* The stops that are neither customers nor reloads, and the customers that need no stop. */
static void print_visits(FILE *stream, const ails_instance *instance, const ails_result *result)
{
    const ails_plan *plan = result->plan;
    int others = 0, needless = instance->customer_count - result->left_out_count;
    for (int i = 0; i < plan->first[plan->route_count]; i++) {
        int node = plan->customers[i];
        needless -= node < instance->customer_count;
        others += node >= instance->customer_count && !is_reload(instance, node);
    }
    if (others > 0 && ails_find_data(instance, "charging_station"))
        fprintf(stream, "Stops to charge: %d\n", others);
    if (needless > 0 && result->status == AILS_FEASIBLE)
        fprintf(stream,
                "Left out by their group: %d of %d customers, since an alternative is visited\n",
                needless, instance->customer_count);
}

static void print_type(FILE *stream, const ails_instance *instance, const ails_result *result,
                       int type, int width)
{
    int used = 0, trips = 0;
    double load = 0;
    double distance = 0;
    double cost = 0;
    for (int route = 0; route < result->plan->route_count; route++)
        if (result->plan->type[route] == type) {
            used++;
            trips += count_trips(instance, result->plan, route);
            load += sum_of_peaks(instance, result, route);
            distance += result->route_distance[route];
            cost += result->route_cost[route];
        }
    double capacity = instance->types[type]->capacity;
    int available = result->vehicles[type];
    fputs("  ", stream);
    print_name(stream, instance->types[type]->name, width);
    fprintf(stream, " %9s %6d %9s", ails_format_decimals(capacity, 0, 6).text, used,
            available == AILS_UNLIMITED ? "any" : ails_format_number(available).text);
    if (used)
        fprintf(stream, " %5.0f%% %12.2f %13.2f",
                capacity > 0 ? 100 * load / (trips * capacity) : 0, distance, cost);
    fputc('\n', stream);
}

static void print_objectives(FILE *stream, const ails_result *result)
{
    for (int i = 0; i < result->objective_count; i++) {
        double value = result->objective_values[i], weight = result->objective_weights[i];
        if (i < result->rank_count)
            fprintf(stream, "Rank %d: ", i + 1);
        else
            fputs("In the total cost: ", stream);
        fprintf(stream, "%s %s", result->objective_names[i],
                ails_format_decimals(value, 0, 2).text);
        if (i >= result->rank_count && weight != 1)
            fprintf(stream, ", times %g: %.2f", weight, weight * value);
        fputc('\n', stream);
        if (i == result->rank_count - 1)
            fprintf(stream, "Rank %d: total cost %.2f\n", i + 2, result->total_cost);
    }
}

void print_plan(FILE *stream, const ails_instance *instance, const ails_result *result)
{
    int routes = result->plan->route_count;
    int trips = 0;
    for (int route = 0; route < routes; route++)
        trips += count_trips(instance, result->plan, route);
    fprintf(stream, "Cost %.2f with %d route%s", result->cost, routes, plural(routes));
    if (trips > routes)
        fprintf(stream, " of %d trips", trips);
    if (result->cost_rank < result->rank_count)
        fprintf(stream, ", by the objective %s\n", result->objective_names[result->cost_rank]);
    else
        fprintf(stream, ", by the cost model %s\n", result->cost_model);
    int width = 4;
    for (int type = 0; type < instance->type_count; type++)
        width = (int)fmax(width, (double)strnlen(instance->types[type]->name, 30));
    fprintf(stream, "  %-*s %9s %6s %9s %6s %12s %13s\n", width, "type", "capacity", "used",
            "available", "full", "distance", "cost");
    for (int type = 0; type < instance->type_count; type++)
        print_type(stream, instance, result, type, width);
    for (int k = 0; k < result->surcharge_count; k++) {
        double sum = 0;
        for (int route = 0; route < routes; route++)
            sum += result->surcharges[(size_t)route * (size_t)result->surcharge_count + (size_t)k];
        fputs("  of which ", stream);
        print_name(stream, result->surcharge_names[k], width + 38);
        fprintf(stream, " %13.2f\n", sum);
    }
    print_objectives(stream, result);
    print_visits(stream, instance, result);
    if (result->left_out_count > 0)
        print_left_out(stream, instance, result);
    for (int i = 0; i < result->change_count; i++) {
        fputs(i == 0 ? "Against the earlier plan:\n  " : "  ", stream);
        print_name(stream, result->changes[i], 0);
        fputc('\n', stream);
    }
}

void print_ending(FILE *stream, const ails_result *result, bool own_rule)
{
    static const char *const reasons[] = {[AILS_TIME_LIMIT] = "at the time limit",
                                          [AILS_ITERATION_LIMIT] = "at the iteration limit",
                                          [AILS_STALLED] = "for lack of progress",
                                          [AILS_CANCELLED] = "on request"};
    if (result->stop_reason == AILS_NOT_SEARCHED)
        return;
    fprintf(stream, "Stopped %s, after %lld iteration%s and %.2f seconds.\n",
            reasons[result->stop_reason], (long long)result->iterations, plural(result->iterations),
            result->seconds);
    if (own_rule && result->stop_reason != AILS_CANCELLED)
        fprintf(stream, "To search longer, add for example --time-limit %.0f\n",
                10 * fmax(1, ceil(result->seconds)));
}

void print_statistics(FILE *stream, const ails_result *result)
{
    int width = 9;
    for (int i = 0; i < result->statistics_count; i++)
        width = (int)fmax(width, (double)strlen(result->statistics[i]->label));
    fprintf(stream, "  %-12s %-*s %12s %9s %11s %9s %12s\n", "kind", width, "component", "calls",
            "seconds", "successes", "new bests", "own seconds");
    for (ails_kind kind = 0; ails_kind_name(kind); kind++)
        for (int i = 0; i < result->statistics_count; i++) {
            const ails_statistics *use = result->statistics[i];
            if (use->kind == kind)
                fprintf(stream, "  %-12s %-*s %12lld %9.3f %11lld %9lld %12.3f\n",
                        ails_kind_name(kind), width, use->label, (long long)use->calls,
                        use->seconds, (long long)use->successes, (long long)use->new_bests,
                        use->own_seconds);
        }
    const int64_t *outcomes = result->outcomes;
    fprintf(stream, "Iterations: %lld new best, %lld better, %lld accepted, %lld rejected\n",
            (long long)outcomes[AILS_NEW_BEST], (long long)outcomes[AILS_BETTER],
            (long long)outcomes[AILS_ACCEPTED], (long long)outcomes[AILS_REJECTED]);
}
