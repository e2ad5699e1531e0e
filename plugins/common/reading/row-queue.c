#include "row-queue.h"

bool queue_rows(reader *input, cursor at, const char *format, row_queue *queue)
{
    rows all;
    skip_titles(&at);
    if (!read_rows(input, at, format, &all))
        return false;
    *queue = (row_queue){all.at, all.count, all.count ? all.at[all.count - 1].line : at.line};
    return true;
}

const row *take(reader *input, row_queue *queue, int count, int width, const char *what)
{
    if (count > queue->left) {
        fail_at(input, queue->last_line,
                "the file ends early: %d row%s of %s should follow, not %d", count,
                count == 1 ? "" : "s", what, queue->left);
        return NULL;
    }
    const row *first = queue->next;
    for (int i = 0; i < count && width; i++)
        if (!check_width(input, &first[i], width, what))
            return NULL;
    queue->next += count;
    queue->left -= count;
    return first;
}

bool check_end(reader *input, const row_queue *queue)
{
    return queue->left == 0 ||
           fail_at(input, queue->next->line, "there are more rows than the header says");
}

const row **add_numbered_nodes(reader *input, const row *first, int count)
{
    int base = lowest_id(first, count);
    const row **nodes = index_rows(input, first, count, base, count, "node");
    for (int i = 0; nodes && i < count; i++) {
        const double *values = nodes[i]->values;
        if (!add_node(input, nodes[i]->line, base + i, NULL, values[3], i == 0))
            return NULL;
        ails_set_position(input->builder, i, values[1], values[2]);
    }
    return nodes;
}

bool add_priced_type(reader *input, long line, const double *values, double count)
{
    ails_vehicle_spec spec = {
        .capacity = values[0], .fixed_cost = values[1], .rate = values[2], .depot = -1};
    return to_vehicle_count(input, line, count, &spec.count) && add_type(input, line, spec);
}

bool take_count(reader *input, row_queue *queue, int limit, const char *what, int *count)
{
    const row *head = take(input, queue, 1, 1, what);
    return head && to_count(input, head->line, head->values[0], limit, what, count);
}
