/* The lines of a trace that hold no ticks: comments, blank lines and the column names. */
#include "replay/trace/fields.h"

#include <stdio.h>
#include <strings.h>

enum {
    MOST_TITLE_LINES = 8,
    MOST_LINES_WITHOUT_DATA = 1000000,
    LIBXMP_FEWEST_FIELDS = 10,
    LIBXMP_MOST_FIELDS = 12,
};

static void check_version(struct trace_reader *reader, struct bytes text)
{
    int64_t version = 0;
    text = trim_blanks(text);
    if (!parse_decimal((const char *)text.data, (const char *)text.data + text.size, '.',
                       &version) ||
        version != TRACE_VERSION * DECIMAL_ONE) {
        fail_at_line(reader,
                     "the trace has version \"%s\", and this modscope reads version %d; upgrade it",
                     quote_field(text).text, TRACE_VERSION);
    }
}

/* A spreadsheet quotes a comment, and pads it with delimiters. */
bool read_comment(struct trace_reader *reader, struct bytes line)
{
    line = trim_blanks(line);
    line = bytes_from(line, bytes_match_string(line, 0, "\""));
    if (!bytes_match_string(line, 0, "#")) {
        return false;
    }
    line = trim_blanks(bytes_trim_end(bytes_from(line, 1), "\",;|\t "));
    if (bytes_match_string(line, 0, "modscope-trace ")) {
        check_version(reader, bytes_from(line, strlen("modscope-trace ")));
    }
    for (enum header_key key = 0; key < HEADER_KEY_COUNT; key++) {
        size_t length = strlen(header_key_name(key));
        if (bytes_match_string(line, 0, header_key_name(key)) &&
            bytes_match_string(line, length, ":")) {
            struct bytes value = trim_blanks(bytes_from(line, length + 1));
            snprintf(reader->source.header[key], HEADER_VALUE_SIZE, "%.*s", (int)value.size,
                     (const char *)value.data);
        }
    }
    return true;
}

bool next_data_line(struct trace_reader *reader, struct bytes *line)
{
    for (uint32_t skipped = 0; lines_next(&reader->lines, line); skipped++) {
        if (line->size > 0 && line->data[0] >= '0' && line->data[0] <= '9') {
            return true;
        }
        if (bytes_trim_end(*line, "\",;|\t \x1A").size > 0 && !read_comment(reader, *line)) {
            return true;
        }
        if (has_failed(&reader->source.failure)) {
            return false;
        }
        if (skipped == MOST_LINES_WITHOUT_DATA) {
            return fail_at_line(reader,
                                "a million lines in a row hold no tick; check what wrote them");
        }
    }
    if (stream_failed(reader->lines.text)) {
        reader->lines.number++;
        fail_at_line(reader, "%s", reader->lines.text->failure.message);
        reader->source.failure.kind = reader->lines.text->failure.kind;
    }
    return false;
}

static unsigned count_known_names(const struct trace_reader *reader, const struct fields *fields)
{
    unsigned count = 0;
    for (unsigned i = 0; i < min_u32(fields->count, MAX_FIELDS); i++) {
        count +=
            column_find(reader->names, quote_field(fields->items[i]).text) < FIRST_CUSTOM_COLUMN;
    }
    return count;
}

/* The delimiter is the one that makes the most column names out of the line. */
static bool split_names(struct trace_reader *reader, struct bytes line, struct fields *fields)
{
    unsigned best = 1;
    for (const char *delimiter = "\t;,| "; *delimiter != '\0'; delimiter++) {
        split_fields(line, *delimiter, fields);
        if (count_known_names(reader, fields) > best) {
            best = count_known_names(reader, fields);
            reader->dialect.delimiter = *delimiter;
        }
    }
    split_fields(line, reader->dialect.delimiter, fields);
    return best > 1;
}

static bool take_names(struct trace_reader *reader, const struct fields *fields)
{
    if (fields->count > MAX_FIELDS - 1) {
        return fail_at_line(reader, "there are more than %d columns; leave some out",
                            MAX_FIELDS - 1);
    }
    reader->dialect.field_count = fields->count;
    for (unsigned i = 0; i < fields->count; i++) {
        struct decimal_text name = quote_field(fields->items[i]);
        unsigned column =
            fields->items[i].size > 0 ? column_add(reader->names, name.text) : MAX_COLUMNS;
        reader->dialect.columns[i] = (uint8_t)column;
        if (column == MAX_COLUMNS && fields->items[i].size > 0) {
            return fail_at_line(
                reader,
                "there are more than %d columns that modscope does not define; leave some out",
                MAX_COLUMNS - FIRST_CUSTOM_COLUMN);
        }
        if (column < MAX_COLUMNS && (reader->source.columns & BIT(column)) != 0) {
            return fail_at_line(reader, "the column \"%s\" is named twice; rename one", name.text);
        }
        reader->source.columns |= column < MAX_COLUMNS ? BIT(column) : 0;
    }
    uint64_t missing = KEY_COLUMNS & ~reader->source.columns;
    return missing == 0 ||
           fail_at_line(reader,
                        "the column \"%s\" is missing; order, row, tick and channel are required",
                        column_name(reader->names, lowest_bit(missing)));
}

/* Time, row, frame, channel, period, note, instrument, volume, pan, position, and two of IT's. */
static bool take_libxmp_layout(struct trace_reader *reader, struct bytes line)
{
    static const uint8_t columns[LIBXMP_MOST_FIELDS] = {
        COLUMN_TIME,   COLUMN_ROW,    COLUMN_TICK,  COLUMN_CHANNEL,  COLUMN_PERIOD, MAX_COLUMNS,
        COLUMN_SAMPLE, COLUMN_VOLUME, COLUMN_RIGHT, COLUMN_POSITION, MAX_COLUMNS,   MAX_COLUMNS,
    };
    struct fields fields;
    split_fields(line, ' ', &fields);
    if (fields.count < LIBXMP_FEWEST_FIELDS || fields.count > LIBXMP_MOST_FIELDS ||
        bytes_trim_end(line, "0123456789- ").size > 0 || reader->lines.number > 1) {
        return false;
    }
    reader->dialect =
        (struct trace_dialect){.delimiter = ' ', .field_count = fields.count, .is_libxmp = true};
    memcpy(reader->dialect.columns, columns, sizeof columns);
    reader->source.columns = BIT(COLUMN_LEFT);
    for (unsigned i = 0; i < fields.count; i++) {
        reader->source.columns |= columns[i] < MAX_COLUMNS ? BIT(columns[i]) : 0;
    }
    reader->source.omits_silence = true;
    snprintf(reader->source.header[HEADER_PLAYER], HEADER_VALUE_SIZE, "libxmp (.data file)");
    return true;
}

bool read_preamble(struct trace_reader *reader, struct bytes *line)
{
    struct failure *failure = &reader->source.failure;
    struct failure first_complaint = {0};
    for (unsigned tried = 0; tried < MOST_TITLE_LINES && next_data_line(reader, line); tried++) {
        struct fields fields;
        if (split_names(reader, *line, &fields)) {
            return take_names(reader, &fields);
        }
        if (take_libxmp_layout(reader, *line)) {
            return true;
        }
        if (tried == 0) {
            fail_at_line(
                reader,
                "expected the column names, such as order, row, tick and channel, but found \"%s\"",
                quote_field(*line).text);
            first_complaint = *failure;
            failure_clear(failure);
        }
        if (line->data[0] >= '0' && line->data[0] <= '9') {
            break; /* a title may stand above the names, but data may not */
        }
    }
    if (has_failed(&first_complaint) && failure->kind != FAILURE_MEMORY) {
        *failure = first_complaint;
    } else if (!has_failed(failure)) {
        reader->lines.number++;
        fail_at_line(reader, "the trace ends before its line of column names; check what wrote it");
    }
    return false;
}
