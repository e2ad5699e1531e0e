/* Comparing names, and writing them so that they stay text. */
#include "io/words.h"

#include <string.h>

static char lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

span whole_span(const char *text)
{
    return (span){text, text + strlen(text)};
}

plain_name to_plain_name(span text)
{
    plain_name name = {0};
    size_t used = 0;
    bool gap = false;
    for (const char *at = text.begin; at < text.end && used + 2 < sizeof name.text; at++) {
        if (!is_letter(*at) && !is_digit(*at)) {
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

int list_position(const char *list, const char *name)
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

int edit_distance(const char *left, const char *right)
{
    int rows = (int)strnlen(left, NAME_ROOM);
    int columns = (int)strnlen(right, NAME_ROOM);
    int cost[NAME_ROOM + 1][NAME_ROOM + 1];
    for (int i = 0; i <= rows; i++)
        for (int j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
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
        int score = 2 * edit_distance(word, names[i]);
        /* A part of a name, such as "stall" of "stall-iterations", is nearer than its length says.
         */
        if (strlen(word) >= 3 && strstr(names[i], word))
            score = least(score, 3);
        if (!nearest || score < best) {
            nearest = names[i];
            best = score;
        }
    }
    return nearest;
}

void ails_write_xml_text(FILE *stream, const char *text)
{
    for (; *text; text++) {
        const char *special = "<>&\"'";
        const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"};
        const char *found = strchr(special, *text);
        if (found) {
            fputs(entities[found - special], stream);
        } else if (strncmp(text, "\xef\xbf\xbe", 3) == 0 || strncmp(text, "\xef\xbf\xbf", 3) == 0) {
            text += 2; /* XML has no way to hold these two, nor most control characters */
        } else {
            bool control = (unsigned char)*text < ' ' && *text != '\n' && *text != '\t';
            fputc(control ? ' ' : *text, stream);
        }
    }
}

void ails_write_csv_text(FILE *stream, const char *text)
{
    size_t length = strlen(text);
    double number;
    const char *first = text + strspn(text, "'");
    bool formula = *first && strchr("=+-@\t\r", *first) && !ails_parse_number(text, &number);
    bool quoted =
        strpbrk(text, ",;\"\t\r\n") || (length && (*text == ' ' || text[length - 1] == ' '));
    if (quoted)
        fputc('"', stream);
    if (formula)
        fputc('\'', stream);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', stream);
        fputc(*text, stream);
    }
    if (quoted)
        fputc('"', stream);
}
