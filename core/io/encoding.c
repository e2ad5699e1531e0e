/* Reads a file, and makes it UTF-8 with \n line ends. */
#include "io/words.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct buffer {
    char *bytes; /* with room for a final 0 */
    size_t length;
} buffer;

const char *input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

bool is_utf8(const char *text, size_t length)
{
    const unsigned char *at = (const unsigned char *)text;
    const unsigned char *end = at + length;
    while (at < end) {
        unsigned code = *at++;
        if (code < 0x80)
            continue;
        int more = 1 + (code >= 0xe0) + (code >= 0xf0);
        if (code < 0xc2 || code > 0xf4 || end - at < more)
            return false;
        code &= 0x3fU >> more;
        for (int i = 0; i < more; i++, at++) {
            if ((*at & 0xc0) != 0x80)
                return false;
            code = code << 6 | (*at & 0x3fU);
        }
        const unsigned lowest[] = {0, 0x80, 0x800, 0x10000};
        if (code < lowest[more] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
            return false;
    }
    return true;
}

/* Returns 0 or an errno value. */
static int read_bytes(FILE *stream, buffer *text)
{
    struct stat status;
    size_t room = 1 << 16;
    if (fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode)) {
        if (status.st_size > AILS_MAX_FILE_BYTES)
            return EFBIG;
        room = (size_t)status.st_size + 1;
    }
    for (;;) {
        char *bytes = realloc(text->bytes, room + 1);
        if (!bytes)
            return ENOMEM;
        text->bytes = bytes;
        text->length += fread(bytes + text->length, 1, room - text->length, stream);
        if (ferror(stream))
            return errno ? errno : EIO;
        if (text->length < room)
            return 0;
        if (room > AILS_MAX_FILE_BYTES)
            return EFBIG;
        room = room < AILS_MAX_FILE_BYTES / 2 ? 2 * room : AILS_MAX_FILE_BYTES + 1;
    }
}

static bool begins_with(const buffer *text, const char *bytes, size_t length)
{
    return text->length >= length && memcmp(text->bytes, bytes, length) == 0;
}

/* NULL unless the text is in an encoding of several bytes to a letter. */
static const char *wide_encoding(const buffer *text)
{
    if (begins_with(text, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (begins_with(text, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    if (begins_with(text, "\xff\xfe", 2))
        return "UTF-16LE";
    if (begins_with(text, "\xfe\xff", 2))
        return "UTF-16BE";
    /* Without a byte-order mark, digits and Latin letters still leave every other byte 0. */
    size_t sample = text->length < 4096 ? text->length : 4096;
    size_t zeros[2] = {0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += text->bytes[i] == 0;
    if (zeros[1] > sample / 4 && zeros[0] <= sample / 16)
        return "UTF-16LE";
    return zeros[0] > sample / 4 && zeros[1] <= sample / 16 ? "UTF-16BE" : NULL;
}

/* Returns 0 or an errno value. */
static int convert(buffer *text, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return errno;
    size_t room = 3 * text->length;
    char *converted = malloc(room + 1);
    char *in = text->bytes;
    char *out = converted;
    size_t left = text->length;
    int failure = converted ? 0 : ENOMEM;
    if (converted && iconv(converter, &in, &left, &out, &room) == (size_t)-1)
        failure = EILSEQ;
    iconv_close(converter);
    if (failure) {
        free(converted);
        return failure;
    }
    free(text->bytes);
    *text = (buffer){converted, (size_t)(out - converted)};
    return 0;
}

static void drop_byte_order_mark(buffer *text)
{
    if (begins_with(text, "\xef\xbb\xbf", 3)) {
        text->length -= 3;
        memmove(text->bytes, text->bytes + 3, text->length);
    }
}

/* Returns NULL or the cause of failure. */
static const char *decode(buffer *text)
{
    if (begins_with(text, "PK\3\4", 4) || begins_with(text, "\xd0\xcf\x11\xe0", 4))
        return "this is a workbook or an archive; save the sheet as CSV, or unpack the file";
    if (begins_with(text, "\x1f\x8b", 2))
        return "this file is compressed; unpack it, or pipe it in from zcat";
    const char *wide = wide_encoding(text);
    int failure = wide ? convert(text, wide) : 0;
    if (failure == EILSEQ)
        return "this looks like UTF-16 or UTF-32 text, but is damaged or cut short";
    drop_byte_order_mark(text);
    if (!failure && memchr(text->bytes, 0, text->length))
        return "this is not a text file: it holds zero bytes";
    if (!failure && !is_utf8(text->bytes, text->length) && convert(text, "CP1252") != 0)
        failure = convert(text, "ISO-8859-1");
    return failure ? strerror(failure) : NULL;
}

static void unify_line_ends(buffer *text)
{
    /* DOS ended text files with Ctrl-Z. */
    if (text->length && text->bytes[text->length - 1] == '\x1a')
        text->length--;
    text->bytes[text->length] = '\0';
    char *out = strchr(text->bytes, '\r');
    if (!out)
        return;
    for (const char *in = out; *in; in++)
        if (*in != '\r')
            *out++ = *in;
        else if (in[1] != '\n')
            *out++ = '\n';
    *out = '\0';
    text->length = (size_t)(out - text->bytes);
}

char *ails_read_text(const char *path, size_t *length, ails_error *error)
{
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    if (!stream) {
        ails_error_set(error, path, 0, "cannot read it: %s", strerror(errno));
        return NULL;
    }
    buffer text = {0};
    int failure = read_bytes(stream, &text);
    if (stream != stdin)
        fclose(stream);
    const char *cause = failure ? strerror(failure) : decode(&text);
    if (failure == EFBIG)
        cause = "it is larger than the limit of 1 GiB";
    if (failure || cause) {
        ails_error_set(error, input_name(path), 0, "%s%s", failure ? "cannot read it: " : "",
                       cause);
        free(text.bytes);
        return NULL;
    }
    unify_line_ends(&text);
    if (length)
        *length = text.length;
    return text.bytes;
}
