/* Writing names so that they stay text. */
#include <ails/text.h>
#include <string.h>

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
