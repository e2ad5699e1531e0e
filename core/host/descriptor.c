/* Checking what a plugin declares, and copying it to this version's sizes. */
#include "host.h"

#include <ails/config.h>
#include <string.h>

bool is_plain_name(const char *name)
{
    return name && *name && !name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-")];
}

bool is_among(const char *const *names, const char *name)
{
    for (; names && *names; names++)
        if (strcmp(*names, name) == 0)
            return true;
    return false;
}

/* Copies a struct that begins with its size. What an older one lacks stays zero. */
static void *copy_sized(void *to, size_t room, const void *from)
{
    size_t size;
    memcpy(&size, from, sizeof size);
    return memcpy(to, from, size < room ? size : room);
}

/* Returns how many vtables the component has. */
static int adopt_vtables(hosted *copy)
{
    int count = 0;
#define ADOPT(member, its_kind)                                                                    \
    if (copy->component.member) {                                                                  \
        copy->component.member =                                                                   \
            copy_sized(&copy->vtable, sizeof copy->vtable.member, copy->component.member);         \
        copy->kind = its_kind;                                                                     \
        count++;                                                                                   \
    }
    ADOPT(removal, AILS_REMOVAL)
    ADOPT(insertion, AILS_INSERTION)
    ADOPT(neighborhood, AILS_NEIGHBORHOOD)
    ADOPT(acceptance, AILS_ACCEPTANCE)
    ADOPT(cost_model, AILS_COST_MODEL)
    ADOPT(degree, AILS_DEGREE)
    ADOPT(stage, AILS_STAGE)
    ADOPT(crossover, AILS_CROSSOVER)
    ADOPT(format, AILS_FORMAT)
    ADOPT(placement, AILS_PLACEMENT)
    ADOPT(objective, AILS_OBJECTIVE)
#undef ADOPT
    ails_component *component = &copy->component;
    if (component->timing)
        component->timing = copy_sized(&copy->timing, sizeof copy->timing, component->timing);
    if (component->supplier)
        component->supplier =
            copy_sized(&copy->supplier, sizeof copy->supplier, component->supplier);
    bool constrains = component->constraint || component->timing || component->supplier;
    copy->kind = constrains ? AILS_CONSTRAINT : copy->kind;
    return count + constrains;
}

static const char *missing_constraint_callback(const ails_constraint *constraint)
{
    if (!constraint->summary_size && !constraint->whole_routes)
        return constraint->impossible || constraint->prize ? NULL : "summary_size";
    if (!constraint->visit && !constraint->whole_routes)
        return "visit";
    if (!constraint->join && !constraint->whole_routes)
        return "join";
    if (!constraint->excess && !constraint->surcharge)
        return "excess";
    bool describes = constraint->columns || constraint->surcharge_parts;
    return describes && !constraint->describe ? "describe" : NULL;
}

const char *adopt_constraint(ails_constraint *copies, const ails_constraint *declared)
{
    copy_sized(copies, sizeof *copies, declared);
    if (!copies->estimate)
        return missing_constraint_callback(copies);
    copies->estimate = copy_sized(copies + 1, sizeof *copies, copies->estimate);
    const char *missing = copies[1].join ? missing_constraint_callback(copies + 1) : "join";
    return missing ? missing : missing_constraint_callback(copies);
}

static bool is_empty(const ails_constraint *constraint)
{
    return !constraint->summary_size && !constraint->visit && !constraint->join &&
           !constraint->excess && !constraint->surcharge;
}

/* It also adopts a constraint's vtable, which a timing may lack. */
static const char *missing_callback(hosted *copy)
{
    ails_component *component = &copy->component;
    const ails_constraint *declared = component->constraint;
    if (component->gauge_name && !component->gauge)
        return "gauge";
    switch (copy->kind) {
    case AILS_REMOVAL:
        return component->removal->choose ? NULL : "choose";
    case AILS_INSERTION:
        return component->insertion->insert ? NULL : "insert";
    case AILS_NEIGHBORHOOD:
        return component->neighborhood->between || component->neighborhood->within ? NULL
                                                                                   : "between";
    case AILS_ACCEPTANCE:
        return component->acceptance->accept ? NULL : "accept";
    case AILS_COST_MODEL:
        return component->cost_model->tariff ? NULL : "tariff";
    case AILS_DEGREE:
        return component->degree->degree ? NULL : "degree";
    case AILS_CONSTRAINT:
        component->constraint = copy->vtable.constraint;
        if (component->supplier && !component->supplier->visits)
            return "visits";
        const char *missing =
            declared ? adopt_constraint(copy->vtable.constraint, declared) : "excess";
        /* An empty vtable waits for `start` to choose another. */
        bool waits = declared
                         ? declared->size && component->start && is_empty(component->constraint)
                         : component->timing != NULL;
        return waits ? NULL : missing;
    case AILS_PLACEMENT:
        return component->placement->size ? NULL : "place";
    case AILS_OBJECTIVE:
        return component->objective->size ? NULL : "amount";
    case AILS_CROSSOVER:
        return component->crossover->cross ? NULL : "cross";
    case AILS_FORMAT: {
        const ails_format *format = component->format;
        bool others = !format->recognize && (format->read_plan || format->write);
        return format->read || others ? NULL : "read";
    }
    default:
        return component->stage->run ? NULL : "run";
    }
}

static const char *parameter_fault(const ails_component *component, const ails_parameter *parameter)
{
    static const size_t sizes[] = {
        [AILS_REAL] = sizeof(double),       [AILS_INTEGER] = sizeof(int),
        [AILS_BOOLEAN] = sizeof(bool),      [AILS_CHOICE] = sizeof(int),
        [AILS_TEXT] = sizeof(const char *), [AILS_GROUP] = sizeof(ails_group *),
    };
    if (component->format)
        return "cannot be set, since a format has no state";
    if (!is_plain_name(parameter->name))
        return "needs a name of lower-case letters, digits and hyphens";
    if ((size_t)parameter->type >= sizeof sizes / sizeof *sizes)
        return "has an unknown type";
    if (parameter->offset > component->state_size ||
        sizes[parameter->type] > component->state_size - parameter->offset)
        return "lies outside the state; is state_size set?";
    if (!parameter->initial && parameter->type != AILS_TEXT && parameter->type != AILS_GROUP)
        return "has no default";
    if (parameter->type == AILS_CHOICE && !(parameter->choices && *parameter->choices))
        return "has no choices";
    if (parameter->type == AILS_GROUP &&
        (!ails_kind_name(parameter->kind) || !*ails_kind_key(parameter->kind)))
        return "is a group of an unknown kind";
    for (const ails_parameter *other = component->parameters; other < parameter; other++)
        if (strcmp(other->name, parameter->name) == 0)
            return "is declared twice";
    return NULL;
}

const ails_parameter *find_parameter(const ails_component *component, const char *name)
{
    for (const ails_parameter *parameter = component->parameters; parameter->name; parameter++)
        if (strcmp(parameter->name, name) == 0)
            return parameter;
    return NULL;
}

static bool adopt_parameters(hosted *copy, ails_error *error)
{
    static const ails_parameter none[] = {{0}};
    ails_component *component = &copy->component;
    if (!component->parameters)
        component->parameters = none;
    for (const ails_parameter *parameter = component->parameters; parameter->name; parameter++) {
        const char *fault = parameter_fault(component, parameter);
        if (fault)
            return ails_error_set(error, copy->file, 0, "parameter \"%s\" of \"%s\" %s",
                                  parameter->name, component->name, fault);
        copy->parameter_count++;
    }
    for (const ails_ordering *pair = component->orderings; pair && pair->lesser; pair++) {
        const ails_parameter *one = find_parameter(component, pair->lesser);
        const ails_parameter *other = find_parameter(component, pair->greater ? pair->greater : "");
        if (!one || !other || one->type > AILS_INTEGER || one->type != other->type)
            return ails_error_set(error, copy->file, 0,
                                  "an ordering of \"%s\" needs two of its reals, or two integers",
                                  component->name);
    }
    return true;
}

bool adopt_descriptor(hosted *copy, const ails_component *declared, const char *file,
                      ails_error *error)
{
    ails_component *component = copy_sized(&copy->component, sizeof copy->component, declared);
    copy->file = file;
    if (component->size == 0)
        return ails_error_set(error, file, 0, "a component lacks `.size = sizeof component`");
    if (!is_plain_name(component->name))
        return ails_error_set(error, file, 0,
                              "a component is named \"%s\"; use lower-case letters, digits and "
                              "hyphens",
                              component->name ? component->name : "");
    if (!component->help)
        component->help = "";
    int vtables = adopt_vtables(copy);
    if (vtables != 1)
        return ails_error_set(error, file, 0, "\"%s\" points to %d vtables, and needs exactly one",
                              component->name, vtables);
    if (component->stage && !ails_role_name(component->stage->role))
        return ails_error_set(error, file, 0, "stage \"%s\" has an unknown role", component->name);
    const char *missing = missing_callback(copy);
    if (missing)
        return ails_error_set(error, file, 0,
                              "%s \"%s\" lacks the callback `%s`, or its vtable lacks `size`",
                              ails_kind_name(copy->kind), component->name, missing);
    return adopt_parameters(copy, error);
}

/* A component need not declare the features that it brings about, or cannot notice. */
unsigned features_lacking(const ails_component *component)
{
    unsigned geography = AILS_END_DEPOTS | AILS_OWN_DISTANCES;
    unsigned unseen = component->observe ? 0 : AILS_LEFT_OUT, granted = 0;
    if (component->cost_model)
        granted = AILS_NONLINEAR_COST | geography | unseen |
                  (component->cost_model->route_cost ? 0 : AILS_RELOADS | AILS_SUPPLIED_STOPS);
    else if (component->constraint || component->objective)
        granted = AILS_CONSTRAINTS | unseen;
    else if (component->acceptance || component->degree)
        granted = geography;
    return component->format ? 0 : AILS_FEATURES_3 & ~(component->supports | granted);
}
