/* The matrices, and what a leg costs.
 *
 * The instance's "distance" is whatever a vehicle pays for. Mostly that is its profile's durations,
 * which then give the travel times too. Otherwise it is the whole cost of each leg: its time, its
 * kilometres and the task at its end. Vehicles whose costs differ by a factor share a matrix. */
#include "vroom.h"

enum {
    HOUR = 3600,
    KILOMETRE = 1000,
    MOST_TARIFFS = 30 /* each takes up to three kinds of named data */
};

/* A leg's distance is the sum of these parts, each times its weight. */
typedef struct tariff {
    const json_t *durations, *distances, *costs; /* the matrices; only the first is never NULL */
    double per_second, per_metre, per_cost, per_task_second;
    double pace;           /* of its travel times; 0 if the distances are the durations */
    const json_t *vehicle; /* whose times for tasks count */
} tariff;

typedef struct network {
    conversion *from;
    tariff tariffs[MOST_TARIFFS];
    int count;
    double *rates, *profiles, *speeds; /* by type */
    double *matrix;                    /* scratch, by pair of places */
} network;

static const json_t *matrix_of(const conversion *self, const json_t *vehicle, const char *key)
{
    const json_t *root = self->problem.root, *all = json_object_get(root, "matrices");
    if (all)
        return json_object_get(json_object_get(all, profile_of(vehicle)), key);
    bool usual = strcmp(profile_of(vehicle), "car") == 0 && strcmp(key, "durations") == 0;
    return usual ? json_object_get(root, "matrix") : NULL;
}

bool refuse_without_matrix(conversion *self, const char *profile, const char *key)
{
    return fail_at(&self->input, 0,
                   "matrices.%s.%s is missing, and ails calls no routing server. Ask one for the "
                   "table of your locations (OSRM's /table, or the matrix service of "
                   "openrouteservice or Valhalla), round it to whole seconds and metres, and give "
                   "each task and vehicle its row as location_index, start_index and end_index",
                   profile, key);
}

static bool check_size(conversion *self, const json_t *vehicle, const char *key, bool needed)
{
    const json_t *matrix = matrix_of(self, vehicle, key);
    if (!matrix)
        return !needed || refuse_without_matrix(self, profile_of(vehicle), key);
    for (int place = 0; place < self->place_count; place++)
        if (self->locations[place] >= (json_int_t)json_array_size(matrix))
            return fail_at(&self->input, 0,
                           "the location_index %lld is beyond matrices.%s.%s, which has %zu rows",
                           (long long)self->locations[place], profile_of(vehicle), key,
                           json_array_size(matrix));
    return true;
}

static bool check_matrices(conversion *self, const json_t *vehicle)
{
    const json_t *prices = json_object_get(vehicle, "costs");
    bool costs = matrix_of(self, vehicle, "costs"), per_km = whole(prices, "per_km", 0) > 0;
    if (costs && (whole(prices, "per_hour", HOUR) != HOUR || per_km))
        return fail_at(&self->input, 0,
                       "vehicle %lld has costs.%s, which does not go with a matrix of costs",
                       (long long)whole(vehicle, "id", 0), per_km ? "per_km" : "per_hour");
    return check_size(self, vehicle, "durations", true) &&
           check_size(self, vehicle, "distances",
                      per_km || json_object_get(vehicle, "max_distance")) &&
           check_size(self, vehicle, "costs", false);
}

/* `*rate` is what a unit of its distance costs the vehicle. */
static tariff tariff_of(const conversion *self, const json_t *vehicle, double *rate)
{
    const json_t *prices = json_object_get(vehicle, "costs");
    tariff own = {matrix_of(self, vehicle, "durations"), matrix_of(self, vehicle, "distances"),
                  matrix_of(self, vehicle, "costs"), .vehicle = vehicle};
    double per_second = (double)whole(prices, "per_hour", HOUR) / HOUR * pace_of(vehicle);
    double per_metre = (double)whole(prices, "per_km", 0) / KILOMETRE;
    double per_task_second = (double)whole(prices, "per_task_hour", 0) / HOUR;
    if (!own.costs && per_metre == 0 && per_task_second == 0) {
        own.per_second = 1;
        *rate = per_second;
        return own;
    }
    *rate = own.costs        ? 1
            : per_second > 0 ? per_second
            : per_metre > 0  ? per_metre
                             : per_task_second;
    own.per_cost = own.costs != NULL;
    own.per_second = own.costs ? 0 : per_second / *rate;
    own.per_metre = per_metre / *rate;
    own.per_task_second = per_task_second / *rate;
    own.pace = pace_of(vehicle);
    return own;
}

static bool are_alike(const tariff *a, const tariff *b)
{
    const json_t *one = json_object_get(a->vehicle, "type");
    const json_t *other = json_object_get(b->vehicle, "type");
    return a->durations == b->durations && a->per_second == b->per_second &&
           a->per_metre == b->per_metre && a->per_task_second == b->per_task_second &&
           a->pace == b->pace &&
           (a->per_task_second == 0 || one == other || json_equal(one, other));
}

static bool find_tariffs(network *self)
{
    conversion *from = self->from;
    for (int type = 0; type < from->type_count; type++) {
        if (!check_matrices(from, from->models[type]))
            return false;
        tariff own = tariff_of(from, from->models[type], &self->rates[type]);
        int k = 0;
        while (k < self->count && !are_alike(&self->tariffs[k], &own))
            k++;
        if (k == MOST_TARIFFS)
            return fail_at(&from->input, 0,
                           "the limit is %d different combinations of profile, speed_factor and "
                           "the ratios of per_hour, per_km and per_task_hour",
                           MOST_TARIFFS);
        if (k == self->count)
            self->tariffs[self->count++] = own;
        self->profiles[type] = k;
        self->speeds[type] = own.pace > 0 ? NAN : 1 / pace_of(from->models[type]);
    }
    return true;
}

/* Begins the scratch matrix anew. */
static void clear_matrix(const network *self)
{
    size_t places = (size_t)self->from->place_count;
    memset(self->matrix, 0, places * places * sizeof *self->matrix);
}

static void add_weighted(const network *self, const json_t *rows, double weight)
{
    const json_int_t *locations = self->from->locations;
    size_t places = (size_t)self->from->place_count;
    for (size_t from = 0; weight > 0 && from < places; from++) {
        const json_t *row = json_array_get(rows, (size_t)locations[from]);
        for (size_t to = 0; row && to < places; to++)
            if (locations[to] != NO_LOCATION && to != from)
                self->matrix[from * places + to] += weight * entry(row, (size_t)locations[to]);
    }
}

static void add_task_costs(const network *self, const tariff *own)
{
    const conversion *source = self->from;
    size_t places = (size_t)source->place_count;
    for (size_t to = (size_t)source->depot_count; own->per_task_second > 0 && to < places; to++) {
        const task *at = &source->problem.tasks[to - (size_t)source->depot_count];
        double setup = time_for(at, "setup", own->vehicle);
        double service = time_for(at, "service", own->vehicle);
        for (size_t from = 0; from < places; from++)
            self->matrix[from * places + to] +=
                own->per_task_second *
                (service + (source->locations[from] == source->locations[to] ? 0 : setup));
    }
}

static void add_profile_data(const network *self, const char *stem, int k, const char *spelling)
{
    char name[40];
    snprintf(name, sizeof name, "profile_%s_%d", stem, k);
    add_data(&self->from->input, 0, name, spelling, AILS_PER_NODE_PAIR, 0, self->matrix);
}

static void add_matrices(const network *self, int k)
{
    const tariff *own = &self->tariffs[k];
    clear_matrix(self);
    add_weighted(self, own->durations, own->per_second);
    add_weighted(self, own->distances, own->per_metre);
    add_weighted(self, own->costs, own->per_cost);
    add_task_costs(self, own);
    if (k == 0)
        ails_set_matrix(self->from->input.builder, self->matrix);
    else
        add_profile_data(self, "distance", k, "matrices");
    if (own->pace > 0) {
        clear_matrix(self);
        add_weighted(self, own->durations, own->pace);
        add_profile_data(self, "duration", k, "durations");
    }
    if (own->distances) {
        clear_matrix(self);
        add_weighted(self, own->distances, 1);
        add_profile_data(self, "odometer", k, "distances");
    }
}

bool add_travel(conversion *self)
{
    size_t types = (size_t)self->type_count, places = (size_t)self->place_count;
    if (places > AILS_MAX_MATRIX_PLACES)
        return fail_at(&self->input, 0, "the limit is %d tasks and depots", AILS_MAX_MATRIX_PLACES);
    network roads = {self, .rates = scratch(&self->input, 3 * types, sizeof(double)),
                     .matrix = scratch(&self->input, places * places, sizeof(double))};
    if (!roads.rates || !roads.matrix)
        return false;
    roads.profiles = roads.rates + types;
    roads.speeds = roads.profiles + types;
    if (!find_tariffs(&roads) || !add_vehicles(self, roads.rates))
        return false;
    bool timed = is_timed(self), profiled = roads.count > 1;
    for (int k = 0; k < roads.count; k++) {
        add_matrices(&roads, k);
        profiled |= roads.tariffs[k].pace > 0 || roads.tariffs[k].distances;
    }
    if (profiled)
        add_data(&self->input, 0, "vehicles_profile", "profile", AILS_PER_TYPE, 1, roads.profiles);
    if (timed)
        add_data(&self->input, 0, "vehicles_speed", "speed_factor", AILS_PER_TYPE, 1, roads.speeds);
    return ails_builder_ok(self->input.builder);
}
