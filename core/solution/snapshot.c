/* Whole solutions: the reference, the best one, plans, and the focus on some routes. */
#include "solution.h"

static void note_changes(solution *s)
{
    const frame *f = &s->frames[0];
    for (int i = 0; i < f->count; i++) {
        route *r = f->routes[i];
        if (!r->differs_from_best)
            s->since_best[s->since_best_count++] = r;
        r->differs_from_best = true;
    }
}

void solution_commit(solution *s)
{
    leave_out_stand_ins(s);
    ails_close_empty_routes(&s->view);
    note_changes(s);
    if (++s->commits_since_sum > s->allocated || s->peak_cost > 16 * s->view.cost)
        solution_sum(s);
    frame_begin(s, &s->frames[0]);
}

static void copy_customers(const route *r, int *customers)
{
    for (int p = 1; p <= r->view.size; p++)
        customers[p - 1] = r->stops[p].node;
}

void solution_mark_best(solution *s)
{
    note_changes(s);
    for (; s->since_best_count > 0; s->since_best_count--) {
        route *r = s->since_best[s->since_best_count - 1];
        if (r->view.size > r->best_room) {
            if (!grow_array(s, &r->best_customers, (size_t)r->room, sizeof(int)))
                return;
            r->best_room = r->room;
        }
        copy_customers(r, r->best_customers);
        r->best_size = r->view.size;
        r->best_type = r->view.type;
        r->differs_from_best = false;
    }
    /* What has not been committed may still be undone. */
    note_changes(s);
}

bool solution_save_best(const solution *s, ails_plan *plan)
{
    ails_plan_clear(plan);
    for (int i = 0; i < s->allocated; i++) {
        const route *r = s->all[i];
        if (!ails_plan_add_route(plan, r->best_type, r->best_customers, r->best_size))
            return ails_fail(s->run, "out of memory");
    }
    return true;
}

bool ails_save(const ails_solution *view, ails_plan *plan)
{
    const solution *s = solution_of(view);
    ails_plan_clear(plan);
    for (int i = 0; i < view->route_count; i++) {
        const route *r = s->slots[i];
        copy_customers(r, s->nodes);
        if (!ails_plan_add_route(plan, r->view.type, s->nodes, r->view.size))
            return ails_fail(s->run, "out of memory");
    }
    return true;
}

static bool clear(solution *s)
{
    while (s->view.route_count > 0) {
        route *r = s->slots[s->view.route_count - 1];
        if (!route_touch(s, r))
            return false;
        for (int p = 1; p <= r->view.size; p++)
            unassign(s, r->stops[p].node);
        route_rewrite(s, r, r->view.type, s->nodes, 0);
        route_close(s, r);
    }
    return true;
}

static bool is_free(const solution *s, int customer)
{
    return s->unassigned_at[customer] >= 0 || s->is_left_out[customer];
}

/* Leaves out the unassigned customers from `first` on that may be. */
static void leave_out_from(solution *s, int first)
{
    for (int i = s->problem->prize ? s->view.unassigned_count - 1 : -1; i >= 0; i--)
        if (s->unassigned[i] >= first)
            ails_leave_out(&s->view, s->unassigned[i]);
}

static bool load_route(solution *s, int type, const int *customers, int count)
{
    route *r = route_of_view(ails_open_route(&s->view, type));
    if (!r)
        return true;
    if (!route_reserve(s, r, count))
        return false;
    int taken = 0;
    for (int i = 0; i < count; i++) {
        int customer = customers[i];
        if (customer < 0 || customer >= s->view.instance->customer_count)
            return ails_fail(s->run, "a plan's customer %d is out of range", customer);
        if (!is_free(s, customer))
            customer = ails_is_supplied(s->view.instance, customer)
                           ? ails_spare_stop(&s->view, customer)
                           : -1;
        if (customer >= 0 && s->is_left_out[customer])
            ails_recall(&s->view, customer);
        if (customer >= 0 && s->unassigned_at[customer] >= 0) {
            assign(s, customer, r);
            s->nodes[taken++] = customer;
        }
    }
    route_rewrite(s, r, type, s->nodes, taken);
    if (taken == 0)
        route_close(s, r);
    return true;
}

void ails_load(ails_solution *view, const ails_plan *plan)
{
    solution *s = solution_of(view);
    bool ok = clear(s);
    int real = ails_real_customers(view->instance);
    view->ruined_count = 0;
    for (int i = plan ? -1 : view->left_out_count - 1; i >= 0; i--)
        if (s->left_out[i] < real && ails_stand_in(s->run, s->left_out[i]) < 0)
            ails_recall(view, s->left_out[i]);
    leave_out_from(s, real);
    for (int r = 0; ok && plan && r < plan->route_count; r++)
        ok = load_route(s, plan->type[r], plan->customers + plan->first[r],
                        plan->first[r + 1] - plan->first[r]);
    leave_out_from(s, plan ? 0 : real);
    solution_sum(s);
}

/* Makes the customers of a route visible to operators, or hides them. */
static void show_customers(solution *s, route *r, bool visible)
{
    for (int p = 1; p <= r->view.size; p++)
        s->route_of[r->stops[p].node] = visible ? r : NULL;
}

static void list_visible_customers(solution *s)
{
    s->view.customer_count = 0;
    for (int i = 0; i < s->view.route_count; i++) {
        copy_customers(s->slots[i], s->customers + s->view.customer_count);
        s->view.customer_count += s->slots[i]->view.size;
    }
    for (int i = 0; i < s->view.customer_count; i++)
        s->listed_at[s->customers[i]] = i;
    s->view.focused = s->focus_depth > 0;
    s->view.clock++;
    solution_sum(s);
}

void solution_focus(solution *s, const ails_route *const *routes, int count, const int *idle)
{
    if (s->focus_depth == FOCUS_LIMIT) {
        ails_fail(s->run, "focuses nest more than %d deep", FOCUS_LIMIT);
        return;
    }
    int types = s->view.instance->type_count;
    int *withheld = s->withheld + (size_t)s->focus_depth * (size_t)types;
    s->frozen_before[s->focus_depth++] = s->frozen_count;
    /* `routes` may be the solution's own list, which is about to change. */
    for (int i = 0; i < count; i++)
        route_of_view(routes[i])->cut = 1;
    for (int i = s->view.route_count - 1; i >= 0; i--) {
        route *r = s->slots[i];
        if (r->cut) {
            r->cut = 0;
            continue;
        }
        route_set_open(s, r, false);
        route *last = s->slots[--s->slot_count];
        s->slots[r->slot] = last;
        last->slot = r->slot;
        r->slot = -1;
        s->frozen[s->frozen_count++] = r;
        show_customers(s, r, false);
    }
    for (int t = 0; t < types; t++) {
        withheld[t] = idle[t] >= 0 && idle[t] < s->idle[t] ? s->idle[t] - idle[t] : 0;
        s->idle[t] -= withheld[t];
    }
    list_visible_customers(s);
}

void solution_unfocus(solution *s)
{
    if (s->focus_depth == 0)
        return;
    int types = s->view.instance->type_count;
    s->focus_depth--;
    for (; s->frozen_count > s->frozen_before[s->focus_depth]; s->frozen_count--) {
        route *r = s->frozen[s->frozen_count - 1];
        r->slot = s->slot_count;
        s->slots[s->slot_count++] = r;
        route_set_open(s, r, true);
        show_customers(s, r, true);
    }
    for (int t = 0; t < types; t++)
        s->idle[t] += s->withheld[s->focus_depth * types + t];
    list_visible_customers(s);
    solution_reweigh(s);
}
