#include "core/io/lines.h"

enum {
    SNIFFED_BYTES = 4096,
    SURROGATE_PAIR_SIZE = 4
};

static size_t read_decoded(struct stream *stream, void *into, size_t size)
{
    struct lines *lines = stream->context;
    struct bytes wide = stream_peek(lines->wide, SURROGATE_PAIR_SIZE);
    if (wide.size == 0) {
        return stream_failed(lines->wide) ? stream_pass_failure(stream, lines->wide) : 0;
    }
    char *in = lines->wide->ahead.data + lines->wide->start;
    char *out = into;
    size_t in_left = wide.size;
    size_t out_left = size;
    iconv(lines->converter, &in, &in_left, &out, &out_left);
    stream_consume(lines->wide, wide.size - in_left);
    if (out_left == size) {
        return stream_fail(
            stream, FAILURE_INVALID,
            "the text starts as UTF-16 but does not go on as such; save it as UTF-8");
    }
    return size - out_left;
}

/* Without a mark, ASCII in UTF-16 shows by the zero beside each of its first characters. */
static const char *wide_encoding(struct bytes head)
{
    if (bytes_match(head, 0, "\xFF\xFE\0\0", 4)) {
        return "UTF-32LE";
    }
    if (bytes_match_string(head, 0, "\xFF\xFE") || bytes_match_string(head, 0, "\xFE\xFF")) {
        return head.data[0] == 0xFF ? "UTF-16LE" : "UTF-16BE";
    }
    for (size_t zero = 0; zero < 2 && head.size >= 8; zero++) {
        const uint8_t *at = head.data;
        if ((at[zero] | at[zero + 2] | at[zero + 4] | at[zero + 6]) == 0 && at[1 - zero] != 0) {
            return zero == 1 ? "UTF-16LE" : "UTF-16BE";
        }
    }
    return NULL;
}

static void decode_if_wide(struct lines *lines)
{
    const char *encoding = wide_encoding(stream_peek(lines->text, SNIFFED_BYTES));
    if (encoding == NULL) {
        return;
    }
    lines->converter = iconv_open("UTF-8", encoding);
    stream_open(&lines->decoded, read_decoded, lines);
    if ((intptr_t)lines->converter == -1) {
        stream_fail(&lines->decoded, FAILURE_INVALID,
                    "this system cannot decode %s; save the text as UTF-8", encoding);
    } else {
        lines->wide = lines->text;
    }
    lines->text = &lines->decoded;
}

static bool holds(struct bytes bytes, char character)
{
    return bytes.size > 0 && memchr(bytes.data, character, bytes.size) != NULL;
}

void lines_open(struct lines *lines, struct stream *raw, bool allows_nul)
{
    *lines = (struct lines){.text = raw, .separator = '\n'};
    if (is_gzip(stream_peek(raw, SNIFFED_BYTES))) {
        gzip_open(&lines->gzip, raw, &lines->inflated);
        lines->text = &lines->inflated;
    }
    decode_if_wide(lines);
    struct bytes head = stream_peek(lines->text, SNIFFED_BYTES);
    if (bytes_match_string(head, 0, "\xEF\xBB\xBF")) {
        stream_consume(lines->text, strlen("\xEF\xBB\xBF"));
    }
    if (allows_nul && holds(head, '\0')) {
        lines->separator = '\0';
    } else if (!holds(head, '\n') && holds(head, '\r')) {
        lines->separator = '\r';
    }
}

void lines_close(struct lines *lines)
{
    if (lines->wide != NULL) {
        iconv_close(lines->converter);
    }
    gzip_close(&lines->gzip);
    stream_close(&lines->inflated);
    stream_close(&lines->decoded);
}

bool lines_next(struct lines *lines, struct bytes *line)
{
    struct stream *text = lines->text;
    struct bytes ahead = bytes_from(buffer_bytes(&text->ahead), text->start);
    const uint8_t *end = ahead.size > 0 ? memchr(ahead.data, lines->separator, ahead.size) : NULL;
    while (end == NULL && !text->at_end && ahead.size <= LONGEST_LINE) {
        size_t searched = ahead.size;
        lines->refills++;
        ahead = stream_peek(text, searched + 1);
        end = ahead.size > searched
                  ? memchr(ahead.data + searched, lines->separator, ahead.size - searched)
                  : NULL;
    }
    *line = (struct bytes){ahead.data, end != NULL ? (size_t)(end - ahead.data) : ahead.size};
    if (line->size > LONGEST_LINE) {
        stream_fail(text, FAILURE_INVALID,
                    "a line is longer than %d bytes, so this is not the text expected; check the "
                    "file's name",
                    LONGEST_LINE);
        return false;
    }
    if (end == NULL && (ahead.size == 0 || stream_failed(text))) {
        return false;
    }
    stream_consume(text, line->size + (end != NULL));
    while (lines->separator == '\n' && line->size > 0 && line->data[line->size - 1] == '\r') {
        line->size--;
    }
    lines->number++;
    return true;
}
