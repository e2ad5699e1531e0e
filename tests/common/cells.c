/* What cells look like, lists in a cell, and finding texts among many. */
#include "../../plugins/common/text/cell-text.h"
#include "../../plugins/common/text/lists.h"
#include "../../plugins/common/text/lookup.h"
#include "../support/tap.h"

#include <string.h>

static void test_lists(void)
{
    static const char *const lists[][2] = {{"Van | Big truck", "<Van><Big truck>"},
                                           {"a,b; c+d/e", "<a><b><c><d><e>"},
                                           {"[1, 2]", "<1><2>"},
                                           {"[1 2]", "<1><2>"},
                                           {"['a, b' \"c\"]", "<a, b><c>"},
                                           {"{tail lift, cold}", "<tail lift><cold>"},
                                           {"[]", ""},
                                           {"[old] van", "<[old] van>"}};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        char found[64] = "";
        item_list list = open_list(lists[i][0]);
        for (span item; next_item(&list, &item);)
            snprintf(found + strlen(found), sizeof found - strlen(found), "<%.*s>", SHOWN(item));
        tap_ok(strcmp(found, lists[i][1]) == 0, "%s gives %s", lists[i][0], found);
    }
}

static void test_lookup(void)
{
    static const char *const texts[] = {"Mill", "7", "MILL", "1.5", "15", "Mill", "", "Łódź"};
    static const struct {
        const char *text;
        int count, first; /* -1 where it is open which comes first */
    } wanted[] = {{"Mill", 2, 0}, {"MILL", 1, 2}, {"m-ill", 3, -1}, {"007", 1, 1}, {"7.0", 1, 1},
                  {"15", 1, 4},   {"1,5", 0, -1}, {"-7", 0, -1},    {"", 0, -1},   {"Żódź", 0, -1}};
    lookup_item items[sizeof texts / sizeof *texts];
    lookup index = {items};
    for (int i = 0; i < (int)(sizeof texts / sizeof *texts); i++)
        lookup_add(&index, whole_span(texts[i]), i);
    lookup_sort(&index);
    for (size_t i = 0; i < sizeof wanted / sizeof *wanted; i++) {
        matches found = lookup_find(&index, whole_span(wanted[i].text));
        tap_ok(found.count == wanted[i].count &&
                   (wanted[i].first < 0 || found.first->value == wanted[i].first),
               "\"%s\" is found %d times", wanted[i].text, wanted[i].count);
    }
}

static void test_looks(void)
{
    static const struct {
        const char *text;
        unsigned looks;
    } cells[] = {{"12,5", NUMBER},
                 {"yes", ANSWER | FLAG},
                 {"08:30", CLOCK | MENTION},
                 {"2026-03-02", DATE},
                 {"0800-0930", RANGE},
                 {"0171-4567", 0},
                 {"8-12", HOURS},
                 {"5 kg", AMOUNT},
                 {"not before 10:00", MENTION | DEADLINE},
                 {"Mon", WEEKDAY},
                 {"4B", 0}};
    for (size_t i = 0; i < sizeof cells / sizeof *cells; i++)
        tap_equal(look_of(cells[i].text), cells[i].looks, "the looks of %s", cells[i].text);
}

int main(void)
{
    test_looks();
    test_lists();
    test_lookup();
    return tap_done();
}
