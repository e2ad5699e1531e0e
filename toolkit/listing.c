/* Lists components without starting them. */
#include "effects.h"

#include <stdlib.h>
#include <string.h>

/* It lives in the memory of its host. */
typedef struct owned_listing {
    ails_listing view;
    const ails_listed **items;
    plugin_host *host;
} owned_listing;

static owned_listing *new_listing(plugin_host *host, int room, ails_error *error)
{
    owned_listing *listing = keep_bytes(&host->memory, sizeof *listing, error);
    const ails_listed **items = keep_bytes(&host->memory, (size_t)room * sizeof(void *), error);
    if (!listing || !items)
        return NULL;
    *listing = (owned_listing){{.items = items}, items, host};
    return listing;
}

/* Without a use, the component is described with its defaults. NULL when memory runs out. */
static ails_listed *describe(arena *memory, const ails_component *component,
                             const search_setup *setup, const setup_use *use)
{
    size_t count = 0;
    while (component->parameters[count].name)
        count++;
    ails_listed *item = arena_allocate(memory, 1, sizeof *item);
    const char **values = arena_allocate(memory, count, sizeof *values);
    const ails_group **groups = arena_allocate(memory, count, sizeof(ails_group *));
    if (!item || !values || !groups)
        return NULL;
    for (int index = 0; component->parameters[index].name; index++) {
        const ails_parameter *parameter = &component->parameters[index];
        values[index] = use                  ? use->values[index].text
                        : parameter->initial ? parameter->initial
                                             : "";
        if (use && parameter->type == AILS_GROUP)
            groups[index] = &setup_list(setup, use, index)->list;
    }
    *item = (ails_listed){.label = use ? use->view.label : component->name,
                          .component = component,
                          .values = values,
                          .groups = groups,
                          .lacks = features_lacking(component)};
    return item;
}

static void add_item(owned_listing *listing, const hosted *found, const search_setup *setup,
                     const setup_use *use)
{
    ails_listed *item = describe(&listing->host->memory, &found->component, setup, use);
    if (!item)
        return;
    item->kind = found->kind;
    item->file = found->file;
    listing->items[listing->view.count++] = item;
}

/* Frees the host, unless there is a whole listing to keep it. */
static ails_listing *hand_over(owned_listing *listing, plugin_host *host, ails_error *error)
{
    if (listing && arena_held(&host->memory, error))
        return &listing->view;
    host_free(host);
    return NULL;
}

static int by_kind_and_label(const void *first, const void *second)
{
    const ails_listed *a = *(const ails_listed *const *)first;
    const ails_listed *b = *(const ails_listed *const *)second;
    return a->kind != b->kind ? (int)a->kind - (int)b->kind : strcmp(a->label, b->label);
}

static owned_listing *list_path(plugin_host *host, ails_error *error)
{
    if (!host_load_all(host, error))
        return NULL;
    int room = 0;
    for (const plugin_file *file = host->files; file; file = file->next)
        room += file->count;
    owned_listing *listing = new_listing(host, room, error);
    if (!listing)
        return NULL;
    string_list problems = {0};
    for (const plugin_file *file = host->files; file; file = file->next) {
        if (file->problem)
            list_append(&host->memory, &problems, file->problem);
        for (int index = 0; index < file->count; index++) {
            const hosted *found = &file->components[index];
            const hosted *first = host_find(host, found->kind, found->component.name, NULL);
            bool hidden = first && first != found;
            if (!hidden)
                add_item(listing, found, NULL, NULL);
        }
    }
    qsort(listing->items, (size_t)listing->view.count, sizeof(void *), by_kind_and_label);
    listing->view.problems = problems.items;
    listing->view.problem_count = problems.count;
    return listing;
}

ails_listing *ails_list_available(const ails_config *config, ails_error *error)
{
    plugin_host *host = host_for(config, error);
    return host ? hand_over(list_path(host, error), host, error) : NULL;
}

ails_listing *ails_list_used(const ails_config *config, ails_error *error)
{
    search_setup *setup = resolve_with_warnings(config, false, error);
    if (!setup)
        return NULL;
    owned_listing *listing = new_listing(setup->host, setup->use_count, error);
    for (const setup_use *use = setup->uses; listing && use < setup->uses + setup->use_count; use++)
        add_item(listing, hosted_of(use), setup, use);
    if (listing) {
        const setup_use *search = &setup->sections[SEARCH_SECTION];
        listing->view.warnings = setup->warnings.items;
        listing->view.warning_count = setup->warnings.count;
        listing->view.search = describe(&setup->host->memory, search->component, setup, search);
    }
    return hand_over(listing, setup->host, error);
}

ails_listing *ails_list_file(const char *path, ails_error *error)
{
    plugin_host *host = host_new(NULL, error);
    const plugin_file *file = host ? host_load(host, path, error) : NULL;
    if (file && file->problem)
        ails_error_set(error, NULL, 0, "%s", file->problem);
    owned_listing *listing = file && !file->problem ? new_listing(host, file->count, error) : NULL;
    for (int index = 0; listing && index < file->count; index++)
        add_item(listing, &file->components[index], NULL, NULL);
    return hand_over(listing, host, error);
}

void ails_listing_free(ails_listing *listing)
{
    if (listing)
        host_free(((owned_listing *)listing)->host);
}
