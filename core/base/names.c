/* Checking and comparing names as people spell them. */
#include "text.h"

#include <string.h>

#define NAME_ROOM sizeof(ails_plain_name)

static char lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

size_t letter_length(const char *text, size_t room)
{
    const unsigned char *at = (const unsigned char *)text;
    if (*at < 0x80)
        return 1;
    size_t more = 1U + (*at >= 0xe0) + (*at >= 0xf0);
    if (*at < 0xc2 || *at > 0xf4 || room <= more)
        return 0;
    unsigned code = *at & 0x3fU >> more;
    for (size_t i = 1; i <= more; i++) {
        if ((at[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (at[i] & 0x3fU);
    }
    const unsigned lowest[] = {0, 0x80, 0x800, 0x10000};
    bool surrogate = code >= 0xd800 && code <= 0xdfff;
    return code < lowest[more] || code > 0x10ffff || surrogate ? 0 : more + 1;
}

bool is_utf8(const char *text)
{
    for (size_t left = strlen(text), step; left > 0; text += step, left -= step)
        if (!(step = letter_length(text, left)))
            return false;
    return true;
}

ails_plain_name ails_to_plain_name(const char *text, size_t length)
{
    ails_plain_name name = {0};
    size_t used = 0;
    bool gap = false;
    for (const char *at = text; at < text + length && used + 2 < sizeof name.text; at++) {
        if ((lower(*at) < 'a' || lower(*at) > 'z') && (*at < '0' || *at > '9')) {
            gap = used > 0;
            continue;
        }
        if (gap)
            name.text[used++] = '_';
        name.text[used++] = lower(*at);
        gap = false;
    }
    return name;
}

int ails_name_position(const char *list, const char *name)
{
    /* "FixedCost" and "fixed cost" are one name, so `_` is skipped on both sides. */
    for (int position = 0; *name; position++) {
        const char *at = name;
        for (;; list++, at++) {
            list += *list == '_';
            at += *at == '_';
            if (!*at || *at != *list)
                break;
        }
        if (!*at && (!*list || *list == '|'))
            return position;
        list = strchr(list, '|');
        if (!list)
            break;
        list++;
    }
    return -1;
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

int ails_edit_distance(const char *left, const char *right)
{
    int rows = (int)strnlen(left, NAME_ROOM);
    int columns = (int)strnlen(right, NAME_ROOM);
    int cost[NAME_ROOM + 1][NAME_ROOM + 1];
    for (int i = 0; i <= rows; i++)
        for (int j = 0; j <= columns; j++) {
            cost[i][j] = i + j;
            if (i == 0 || j == 0)
                continue;
            int best = cost[i - 1][j - 1] + (lower(left[i - 1]) != lower(right[j - 1]));
            best = least(best, least(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && lower(left[i - 1]) == lower(right[j - 2]) &&
                lower(left[i - 2]) == lower(right[j - 1]))
                best = least(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    return cost[rows][columns];
}

const char *ails_nearest_name(const char *word, const char *const *names, int count)
{
    const char *nearest = NULL;
    int best = 0;
    for (int i = 0; i < count; i++) {
        int score = 2 * ails_edit_distance(word, names[i]);
        /* A part of a name, as "stall" of "stall-iterations", is nearer than its length says. */
        if (strlen(word) >= 3 && strstr(names[i], word))
            score = least(score, 3);
        if (!nearest || score < best) {
            nearest = names[i];
            best = score;
        }
    }
    return nearest;
}
