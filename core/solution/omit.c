/* Leaving customers out, and recalling them. */
#include "model/model.h"
#include "solution.h"

#include <string.h>

/* Leaves out a customer that is unassigned, or recalls one that is left out. */
static void turn(solution *s, int customer)
{
    ails_solution *view = &s->view;
    bool leaves = s->is_left_out[customer] ^= true;
    int last = leaves ? s->customers[--view->customer_count] : s->left_out[--view->left_out_count];
    (leaves ? s->customers : s->left_out)[s->listed_at[last] = s->listed_at[customer]] = last;
    s->listed_at[customer] = leaves ? view->left_out_count++ : view->customer_count++;
    (leaves ? s->left_out : s->customers)[s->listed_at[customer]] = customer;
    if (leaves)
        assign(s, customer, NULL);
    else
        unassign(s, customer);
}

static void turn_and_log(solution *s, int customer)
{
    if (s->turn_count == s->turn_room) {
        if (!grow_array(s, &s->turns, 2 * (size_t)s->turn_room + 64, sizeof *s->turns))
            return;
        s->turn_room = 2 * s->turn_room + 64;
    }
    turn(s, s->turns[s->turn_count++] = customer);
    double prize = ails_stand_in(s->run, customer) < 0 ? s->problem->prize[customer] : 0;
    double change = s->is_left_out[customer] ? prize : -prize;
    s->view.cost += change;
    s->view.forgone += change;
    s->ranked += is_ranked(s->problem, customer) ? change : 0;
    s->peak_cost = s->view.cost > s->peak_cost ? s->view.cost : s->peak_cost;
    s->view.clock++;
}

bool ails_leave_out(ails_solution *view, int customer)
{
    solution *s = solution_of(view);
    if (!is_customer(s, customer))
        return false;
    if (s->unassigned_at[customer] < 0)
        return ails_fail(s->run, "customer %d is left out, but was not unassigned", customer);
    if (s->problem->prize && view->customer_count > 1 &&
        (s->problem->prize[customer] < INFINITY || ails_stand_in(s->run, customer) >= 0))
        turn_and_log(s, customer);
    return s->is_left_out[customer];
}

void ails_recall(ails_solution *view, int customer)
{
    solution *s = solution_of(view);
    if (is_customer(s, customer) &&
        (s->is_left_out[customer] ||
         ails_fail(s->run, "customer %d is recalled, but was not left out", customer)))
        turn_and_log(s, customer);
}

void leave_out_stand_ins(solution *s)
{
    for (int i = s->run->alternative ? s->turn_count - 1 : -1; i >= 0; i--)
        for (int other; !s->is_left_out[s->turns[i]] && !((services *)s->run)->failed &&
                        (other = ails_stand_in(s->run, s->turns[i])) >= 0;) {
            bool frozen = !s->route_of[other] && s->unassigned_at[other] < 0;
            int needless = frozen ? s->turns[i] : other;
            if (s->route_of[needless])
                ails_remove(&s->view, &needless, 1);
            ails_leave_out(&s->view, needless);
        }
}

void ails_set_lure(ails_solution *view, double lure)
{
    if (isfinite(lure) && lure >= 0)
        view->lure = lure;
    else
        ails_fail(solution_of(view)->run, "the lure is negative or not finite");
}

int ails_spare_stop(const ails_solution *view, int node)
{
    const depot_supply *supply = supply_at(view->instance, node);
    if (!supply)
        return -1;
    const bool *spare = memchr(view->is_left_out + supply->first, true, (size_t)supply->count);
    if (!spare && supply->count < supply->most)
        ((services *)solution_of(view)->run)->exhausted = supply;
    return spare ? (int)(spare - view->is_left_out) : -1;
}

int ails_spare_reload(const ails_solution *view, int node)
{
    return ails_spare_stop(view, node);
}

void undo_turns(solution *s, int first)
{
    while (s->turn_count > first) {
        int customer = s->turns[--s->turn_count];
        if (s->route_of[customer])
            unassign(s, customer);
        turn(s, customer);
    }
}
