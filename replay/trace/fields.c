#include "replay/trace/fields.h"

#include "core/text.h"

#include <inttypes.h>

static bool is_blank(uint8_t character)
{
    return character == ' ' || character == '\t';
}

struct bytes trim_blanks(struct bytes text)
{
    while (text.size > 0 && is_blank(text.data[text.size - 1])) {
        text.size--;
    }
    while (text.size > 0 && is_blank(text.data[0])) {
        text = bytes_from(text, 1);
    }
    return text;
}

static struct bytes unquote(struct bytes field)
{
    field = trim_blanks(field);
    bool is_quoted = field.size >= 2 && field.data[0] == '"' && field.data[field.size - 1] == '"';
    return is_quoted ? trim_blanks(bytes_slice(field, span_at(1, field.size - 2))) : field;
}

void split_fields(struct bytes line, char delimiter, struct fields *fields)
{
    fields->count = fields->total = 0;
    bool in_quotes = false;
    size_t start = 0;
    for (size_t at = 0; at <= line.size; at++) {
        if (at < line.size) {
            in_quotes ^= line.data[at] == '"';
            if (in_quotes || (delimiter == ' ' ? !is_blank(line.data[at])
                                               : line.data[at] != (uint8_t)delimiter)) {
                continue;
            }
        }
        struct bytes field = unquote(bytes_slice(line, span_at(start, at - start)));
        start = at + 1;
        if (field.size > 0 || delimiter != ' ') {
            fields->items[min_u32(fields->total++, MAX_FIELDS - 1)] = field;
            fields->count = field.size > 0 ? fields->total : fields->count;
        }
    }
}

bool fail_at_line(struct trace_reader *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct failure cause = failure_from_list(FAILURE_INVALID, format, arguments);
    va_end(arguments);
    return fail_invalid(&reader->source.failure, "line %" PRIu64 ": %s", reader->lines.number,
                        cause.message);
}

struct decimal_text quote_field(struct bytes field)
{
    struct decimal_text quoted = {{0}};
    for (size_t i = 0; i < min_u64(field.size, sizeof quoted.text - 1); i++) {
        quoted.text[i] = (char)(is_printable_ascii(field.data[i]) ? field.data[i] : '?');
    }
    return quoted;
}
