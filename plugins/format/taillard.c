/* Taillard's format: n, the nodes, h, and the vehicle types. In his own files the row of a type
 * begins with "v" and its number, h may be absent, and a solution may follow. */
#include "../common/reading/row-queue.h"

/* Moves on to the next "v" row, and gives what follows that letter. */
static bool next_v_row(cursor *at, span *line, long *skipped)
{
    while (next_line(at, line)) {
        if ((*line->begin == 'v' || *line->begin == 'V') && span_length(*line) > 1 &&
            is_digit(*trim((span){line->begin + 1, line->end}).begin)) {
            line->begin++;
            return true;
        }
        *skipped = *skipped ? *skipped : at->line;
    }
    return false;
}

/* `at` is just above the first "v" row, and `queue` has the rows between the nodes and that. */
static bool read_v_rows(reader *input, row_queue *queue, cursor at)
{
    row *listed = scratch(input, AILS_MAX_TYPES, sizeof *listed);
    int count = 0;
    long skipped = 0;
    for (span line; listed && next_v_row(&at, &line, &skipped); count++) {
        rows numbers;
        if (!to_count(input, at.line, count + 1, AILS_MAX_TYPES, "the number of vehicle types",
                      &(int){0}) ||
            !read_rows(input, (cursor){line, at.line - 1}, "Taillard's format", &numbers))
            return false;
        listed[count] = *numbers.at;
        if ((listed[0].count < 3 || listed[0].count > 5) &&
            !check_width(input, listed, 5, "type, capacity, fixed cost, rate, count"))
            return false;
        if (!check_width(input, numbers.at, listed[0].count, "as in the first \"v\" row"))
            return false;
    }
    int stated = count;
    if (!listed ||
        (queue->left &&
         !take_count(input, queue, AILS_MAX_TYPES, "the number of vehicle types", &stated)) ||
        !check_end(input, queue))
        return false;
    if (stated != count)
        return fail_at(input, queue->last_line, "there should be %d \"v\" rows, not %d", stated,
                       count);
    const row **types =
        index_rows(input, listed, count, lowest_id(listed, count) > 0, count, "type");
    for (int t = 0; types && t < count; t++) {
        const double *given = types[t]->values;
        double prices[] = {given[1], given[2], types[t]->count > 3 ? given[3] : 1};
        if (!add_priced_type(input, types[t]->line, prices,
                             types[t]->count > 4 ? given[4] : INFINITY))
            return false;
    }
    if (skipped)
        notify(input, skipped, "from here on, all but \"v\" rows is passed over");
    return types != NULL;
}

static bool read_plain_rows(reader *input, row_queue *queue)
{
    int types;
    if (!take_count(input, queue, AILS_MAX_TYPES, "the number of vehicle types", &types))
        return false;
    const row *fleet =
        take(input, queue, types, 5, "capacity, fixed cost, rate, least count, count");
    double *least = scratch(input, (size_t)types, sizeof *least);
    if (!fleet || !least)
        return false;
    long binding = 0;
    for (int t = types - 1; t >= 0; t--) {
        least[t] = fleet[t].values[3];
        binding = least[t] != 0 ? fleet[t].line : binding;
    }
    for (int t = 0; t < types; t++)
        if (!add_priced_type(input, fleet[t].line, fleet[t].values, fleet[t].values[4]))
            return false;
    return check_end(input, queue) &&
           (!binding || add_data(input, binding, "vehicles_min_count", "a least count of vehicles",
                                 AILS_PER_TYPE, 1, least));
}

static bool read_taillard(reader *input)
{
    cursor head = {input->text};
    skip_titles(&head);
    cursor ahead = head;
    span line;
    bool lettered = next_v_row(&ahead, &line, &(long){0});
    head.rest.end = lettered ? line.begin - 1 : head.rest.end;
    row_queue queue;
    int customers;
    if (!queue_rows(input, head, "Taillard's format", &queue) ||
        !take_count(input, &queue, AILS_MAX_CUSTOMERS, "the number of customers", &customers))
        return false;
    const row *nodes = take(input, &queue, customers + 1, 4, "id, x, y, demand");
    if (!nodes || !add_numbered_nodes(input, nodes, customers + 1))
        return false;
    cursor fleet = {{head.rest.end, input->text.end}, ahead.line - 1};
    return lettered ? read_v_rows(input, &queue, fleet) : read_plain_rows(input, &queue);
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    reader input = open_rows(source, builder);
    if (read_taillard(&input))
        add_speed(&input);
}

static ails_match recognize(const ails_source *source)
{
    int widths[2];
    measure_first_rows(source_text(source), widths);
    return widths[0] == 1 ? AILS_POSSIBLE_MATCH : AILS_NO_MATCH;
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .sample = "2\n"
              "0 0 0 0\n"
              "1 3 4 60\n"
              "2 6 8 150\n"
              "2\n"
              "100 20 1 0 2\n"
              "300 45 1.5 0 1\n",
};

static const ails_component component = {
    .size = sizeof component,
    .name = "taillard",
    .help = "Reads the mixed-fleet instances of Taillard.",
    .format = &format,
};

AILS_PLUGIN(&component);
