/* Reads a file, and makes it UTF-8 with \n line ends. */
#include "base/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct buffer {
    char *bytes; /* with room for a final 0 */
    size_t length;
} buffer;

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
    if (begins_with(text, "\xff\xfe\0\0", 4) || begins_with(text, "\0\0\xfe\xff", 4))
        return *text->bytes ? "UTF-32LE" : "UTF-32BE";
    if (begins_with(text, "\xff\xfe", 2) || begins_with(text, "\xfe\xff", 2))
        return *text->bytes == '\xff' ? "UTF-16LE" : "UTF-16BE";
    /* Without a byte-order mark, digits and Latin letters still leave every other byte 0. */
    size_t sample = text->length < 4096 ? text->length : 4096;
    size_t zeros[2] = {0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += text->bytes[i] == 0;
    if (zeros[1] > sample / 4 && zeros[0] <= sample / 16)
        return "UTF-16LE";
    return zeros[0] > sample / 4 && zeros[1] <= sample / 16 ? "UTF-16BE" : NULL;
}

/* Letters that are UTF-8 already stay if the text is `mixed`. Returns 0 or an errno value. */
static int convert(buffer *text, const char *encoding, bool mixed)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return errno;
    size_t room = 3 * text->length;
    char *converted = malloc(room + 1);
    char *in = text->bytes, *end = in + text->length, *out = converted;
    int failure = converted ? 0 : ENOMEM;
    while (in < end && !failure) {
        size_t kept = mixed ? letter_length(in, (size_t)(end - in)) : 0;
        size_t left = mixed ? !kept : (size_t)(end - in);
        out = mempcpy(out, in, kept);
        in += kept;
        if (!left || iconv(converter, &in, &left, &out, &room) != (size_t)-1)
            continue;
        /* As on Windows, a byte that the code page leaves undefined is the letter of its number. */
        if (strcmp(encoding, "CP1252") == 0)
            out = mempcpy(out, (char[]){'\xc2', *in++}, 2);
        else
            failure = EILSEQ;
    }
    iconv_close(converter);
    free(failure ? converted : text->bytes);
    if (!failure)
        *text = (buffer){converted, (size_t)(out - converted)};
    return failure;
}

/* Reads what is not UTF-8 as Windows-1252. Two bytes of that code page can pass for a UTF-8 letter
 * by chance, so such letters stay only if they are the rule, or one is an accented Latin one. */
static int guess_code_page(buffer *text, const char *file, ails_error *notice)
{
    long balance = 0, line = 1, first_line = 0;
    bool accented = false;
    for (size_t at = 0; at < text->length;) {
        size_t step = letter_length(text->bytes + at, text->length - at);
        balance += (step > 1) - (step == 0);
        accented |= step == 2 && text->bytes[at] == '\xc3';
        line += text->bytes[at] == '\n';
        first_line = step || first_line ? first_line : line;
        at += step ? step : 1;
    }
    if (!first_line)
        return 0;
    ails_error_set(notice, file, first_line,
                   "this is not UTF-8, and is read as Windows-1252; if names look wrong, save the "
                   "file as UTF-8");
    return convert(text, "CP1252", accented || balance >= 0);
}

/* Returns NULL or the cause of failure. */
static const char *decode(buffer *text, const char *file, ails_error *notice)
{
    if (begins_with(text, "PK\3\4", 4) || begins_with(text, "\xd0\xcf\x11\xe0", 4))
        return "this is a workbook or an archive; save the sheet as CSV, or unpack the file";
    if (begins_with(text, "\x1f\x8b", 2))
        return "this file is compressed; unpack it, or pipe it in from zcat";
    const char *wide = wide_encoding(text);
    int failure = wide ? convert(text, wide, false) : 0;
    if (failure == EILSEQ)
        return "this looks like UTF-16 or UTF-32 text, but is damaged or cut short";
    if (begins_with(text, "\xef\xbb\xbf", 3)) { /* the byte-order mark */
        text->length -= 3;
        memmove(text->bytes, text->bytes + 3, text->length);
    }
    if (!failure && memchr(text->bytes, 0, text->length))
        return "this is not a text file: it holds zero bytes";
    failure = failure ? failure : guess_code_page(text, file, notice);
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

char *ails_read_noted_text(const char *path, size_t *length, ails_error *notice, ails_error *error)
{
    ails_error_set(notice, NULL, 0, "%s", "");
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    if (!stream) {
        ails_error_set(error, path, 0, "cannot read it: %s", strerror(errno));
        return NULL;
    }
    buffer text = {0};
    int failure = read_bytes(stream, &text);
    if (stream != stdin)
        fclose(stream);
    const char *cause = failure ? strerror(failure) : decode(&text, input_name(path), notice);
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

char *ails_read_text(const char *path, size_t *length, ails_error *error)
{
    return ails_read_noted_text(path, length, NULL, error);
}
