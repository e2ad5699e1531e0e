#include "space.h"

#include <ails/text.h>
#include <ctype.h>
#include <limits.h>
#include <string.h>

/* irace's default. The two versions set it in ways that the other refuses, so it is left alone. */
enum {
    DECIMALS = 4,
    STEPS_IN_ONE = 10000
};

/* A range of reals with fewer such steps than this becomes a list of LISTED_VALUES values. */
enum {
    FEWEST_STEPS = 50,
    LISTED_VALUES = 16
};

static bool is_number(const ails_parameter *parameter)
{
    return parameter->type == AILS_REAL || parameter->type == AILS_INTEGER;
}

static bool is_fine(const tuned_parameter *tuned)
{
    return tuned->declared->type == AILS_REAL &&
           (tuned->high - tuned->low) * STEPS_IN_ONE < FEWEST_STEPS;
}

static bool is_free(const tuned_parameter *tuned)
{
    if (tuned->declared->type == AILS_CHOICE)
        return strchr(tuned->declared->choices, ',');
    return tuned->declared->type == AILS_BOOLEAN || tuned->low < tuned->high;
}

/* A declared range is what is legal, and often reaches far beyond what is sensible. */
static void choose_range(tuned_parameter *tuned)
{
    double present = 0, min = tuned->declared->min, max = tuned->declared->max;
    ails_parse_number(tuned->present, &present);
    double reach = present == 0 ? 1 : 3 * fabs(present);
    bool wide = max - min > 10 * reach;
    tuned->low = wide ? fmax(min, present > 0 ? present / 4 : present - reach) : min;
    tuned->high = wide ? fmin(max, present + reach) : max;
    if (tuned->declared->type == AILS_INTEGER) {
        /* R's integers have 32 bits, and irace adds 1 to the upper bound. */
        tuned->low = fmax(fmax(floor(tuned->low), ceil(min)), -INT_MAX);
        tuned->high = fmin(floor(tuned->high), INT_MAX - 1);
    } else if (!is_fine(tuned)) {
        tuned->low = ceil(tuned->low * STEPS_IN_ONE - 1e-9) / STEPS_IN_ONE;
        tuned->high = floor(tuned->high * STEPS_IN_ONE + 1e-9) / STEPS_IN_ONE;
    }
}

static const char *unused_name(pool *memory, json_t *taken, const char *key)
{
    char *name = pool_text(memory, "%s", key);
    for (char *at = name; *at; at++)
        *at = isalnum((unsigned char)*at) ? *at : '_';
    while (json_object_get(taken, name))
        name = pool_text(memory, "%s_", name);
    json_object_set_new(taken, name, json_true());
    return name;
}

/* The host has checked that there is one. */
static int index_of(const ails_component *component, const char *name)
{
    int index = 0;
    while (component->parameters[index].name &&
           strcmp(component->parameters[index].name, name) != 0)
        index++;
    return index;
}

static void add_component(parameter_space *space, const ails_listed *item, json_t *taken)
{
    pool *memory = space->memory;
    const ails_component *component = item->component;
    if (!component->parameters[0].name)
        return;
    int first = space->count;
    for (const ails_parameter *declared = component->parameters; declared->name; declared++) {
        const char *key =
            pool_text(memory, "%s.%s.%s", ails_kind_name(item->kind), item->label, declared->name);
        tuned_parameter tuned = {declared, key, unused_name(memory, taken, key),
                                 item->values[declared - component->parameters]};
        if (is_number(declared))
            choose_range(&tuned);
        space->parameters = pool_grow(memory, space->parameters, space->count, sizeof tuned);
        space->parameters[space->count++] = tuned;
    }
    for (const ails_ordering *pair = component->orderings; pair && pair->lesser; pair++) {
        space->pairs = pool_grow(memory, space->pairs, space->pair_count, sizeof *space->pairs);
        space->pairs[space->pair_count++] = (tuned_pair){
            first + index_of(component, pair->lesser), first + index_of(component, pair->greater)};
    }
}

/* Drops the values that no partner allows. Two draws that are out of order can then trade places
 * and stay within their ranges. It takes a pass for each link of a chain. */
static void narrow_pairs(parameter_space *space)
{
    for (int step = 0; step < space->pair_count * space->pair_count; step++) {
        tuned_pair pair = space->pairs[step % space->pair_count];
        tuned_parameter *lesser = &space->parameters[pair.lesser];
        tuned_parameter *greater = &space->parameters[pair.greater];
        lesser->high = fmin(lesser->high, greater->high);
        greater->low = fmax(greater->low, lesser->low);
    }
}

parameter_space space_of(pool *memory, const ails_listing *used)
{
    parameter_space space = {memory};
    json_t *taken = pool_json(memory, json_object());
    for (int index = 0; index < used->count; index++) {
        const ails_listed *item = used->items[index];
        /* These define the problem, so tuning them would only make it cheaper. */
        if (item->kind != AILS_COST_MODEL && item->kind != AILS_CONSTRAINT &&
            item->kind != AILS_OBJECTIVE)
            add_component(&space, item, taken);
    }
    narrow_pairs(&space);
    for (int index = 0; index < space.count; index++)
        space.free_count += is_free(&space.parameters[index]);
    return space;
}

/* irace pastes a value into a shell's command line, so one with a space gets quotes of its own. */
static void write_choices(FILE *stream, const char *choices)
{
    for (const char *opening = "c ("; *(choices += strspn(choices, ", ")); opening = ", ") {
        int length = (int)strcspn(choices, ",");
        const char *quote = memchr(choices, ' ', (size_t)length) ? "'" : "";
        fprintf(stream, "%s\"%s%.*s%s\"", opening, quote, length, choices, quote);
        choices += length;
    }
    fputc(')', stream);
}

static void write_listed_values(FILE *stream, const tuned_parameter *tuned)
{
    for (int index = 0; index < LISTED_VALUES; index++)
        fprintf(stream, "%s%.15g", index ? ", " : "o (",
                tuned->low + (tuned->high - tuned->low) * index / (LISTED_VALUES - 1));
    fputc(')', stream);
}

static void write_domain(FILE *stream, const tuned_parameter *tuned)
{
    ails_parameter_type type = tuned->declared->type;
    if (!is_number(tuned->declared))
        write_choices(stream, type == AILS_CHOICE ? tuned->declared->choices : "true, false");
    else if (is_fine(tuned))
        write_listed_values(stream, tuned);
    else
        fprintf(stream, "%c (%s, %s)", type == AILS_REAL ? 'r' : 'i',
                ails_format_decimals(tuned->low, 0, DECIMALS).text,
                ails_format_decimals(tuned->high, 0, DECIMALS).text);
}

void space_write_parameters(FILE *stream, const void *content)
{
    const parameter_space *space = content;
    fputs("# From the components' declarations. Narrow the ranges, and delete what should stay.\n",
          stream);
    for (int index = 0; index < space->count; index++) {
        const tuned_parameter *tuned = &space->parameters[index];
        if (!is_free(tuned))
            continue;
        const char *help = tuned->declared->help ? tuned->declared->help : tuned->declared->name;
        fprintf(stream, "\n# %s (now %s)\n%s \"--set %s=\" ", pool_readable(space->memory, help),
                tuned->present, tuned->name, tuned->key);
        write_domain(stream, tuned);
        fputc('\n', stream);
    }
}

/* Both versions take a repair, and it outlasts the deletion of a parameter. Forbidden
 * configurations are declared differently in each. A name with a dot in front is the scenario's
 * own. */
void space_write_repair(FILE *stream, const void *content)
{
    const parameter_space *space = content;
    if (space->pair_count == 0)
        return;
    fputs("\n# The first of each pair must not exceed the second, so such draws trade places.\n"
          ".pairs = list(",
          stream);
    for (int index = 0; index < space->pair_count; index++)
        fprintf(stream, "%s\n    c(\"%s\", \"%s\")", index ? "," : "",
                space->parameters[space->pairs[index].lesser].name,
                space->parameters[space->pairs[index].greater].name);
    fputs(")\n"
          "repairConfiguration = function(configuration, ...) {\n"
          "    for (pair in rep(.pairs, length(.pairs))) {\n"
          "        first <- configuration[[pair[1]]]\n"
          "        second <- configuration[[pair[2]]]\n"
          "        if (is.numeric(first) && is.numeric(second) && isTRUE(first > second)) {\n"
          "            configuration[[pair[1]]] <- second\n"
          "            configuration[[pair[2]]] <- first\n"
          "        }\n"
          "    }\n"
          "    configuration\n"
          "}\n",
          stream);
}
