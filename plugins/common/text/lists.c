#include "lists.h"

#include <string.h>

item_list open_list(const char *text)
{
    static const char opening[] = "[{(", closing[] = "]})";
    item_list list = {whole_span(text), "|,;+/"};
    const char *bracket = *text ? strchr(opening, *text) : NULL;
    if (!bracket || list.rest.end[-1] != closing[bracket - opening])
        return list;
    /* NumPy parts its items by spaces alone. */
    bool spaced = strpbrk(text, "'\"") || !text[strspn(text, "[]0123456789. ")];
    return (item_list){{text + 1, list.rest.end - 1}, spaced ? "|,; " : "|,;", true};
}

bool next_item(item_list *list, span *item)
{
    const char *at = list->rest.begin, *end = list->rest.end;
    while (at < end && (*at == ' ' || strchr(list->separators, *at)))
        at++;
    const char *quote = list->bracketed && at < end && strchr("'\"", *at)
                            ? memchr(at + 1, *at, (size_t)(end - at - 1))
                            : NULL;
    if (quote) {
        *item = (span){at + 1, quote};
        list->rest.begin = quote + 1;
        return span_length(*item) > 0;
    }
    *item = (span){at, at};
    while (item->end < end && !strchr(list->separators, *item->end))
        item->end++;
    list->rest.begin = item->end;
    while (span_length(*item) && item->end[-1] == ' ')
        item->end--;
    return span_length(*item) > 0;
}

span sole_item(span text)
{
    bool one = span_length(text) > 2 && *text.begin == '[' && text.end[-1] == ']' &&
               !memchr(text.begin, ',', span_length(text));
    return one ? (span){text.begin + 1, text.end - 1} : text;
}

bool is_empty_list(const char *text)
{
    item_list list = open_list(text);
    return strcmp(text, "set()") == 0 || (list.bracketed && !next_item(&list, &(span){0}));
}
