#include "replay/trace/fields.h"

enum {
    LIBXMP_PERIOD_ONE = 4096,
    LIBXMP_VOLUME_ONE = 16,
    LIBXMP_CENTRE = 128,
    LIBXMP_LONGEST_TICK_MS = 79,
};

static int64_t hash_text(struct bytes text)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < text.size; i++) {
        hash = scramble(hash + text.data[i] + 1);
    }
    return VALUE_TEXT + (uint32_t)hash;
}

/* A comma may be a decimal mark or may group thousands. It is taken as the first, and only in a
 * column that has fractions and a file that uses no point. */
static bool check_decimal_mark(struct trace_reader *reader, struct bytes field, unsigned column)
{
    const char *name = column_name(reader->names, column);
    char mark = memchr(field.data, ',', field.size) != NULL ? ',' : '.';
    if (memchr(field.data, mark, field.size) == NULL) {
        return true;
    }
    if ((reader->dialect.decimal_mark != 0 && reader->dialect.decimal_mark != mark) ||
        (mark == ',' && (FRACTIONAL_COLUMNS & BIT(column)) == 0)) {
        return fail_at_line(
            reader, "%s is \"%s\", where '%c' may group thousands; save numbers without separators",
            name, quote_field(field).text, mark);
    }
    reader->dialect.decimal_mark = mark;
    reader->is_plain &= mark == '.';
    return true;
}

static bool parse_field(struct trace_reader *reader, struct bytes field, unsigned column)
{
    int64_t *value = &reader->line.values[column];
    const char *name = column_name(reader->names, column);
    bool is_key = (KEY_COLUMNS & BIT(column)) != 0;
    if (!is_key && (field.size == 0 || (field.size == 1 && field.data[0] == '-'))) {
        *value = field.size == 0 ? VALUE_UNKNOWN : VALUE_DASH;
        return true;
    }
    if (!parse_decimal((const char *)field.data, (const char *)field.data + field.size, ',',
                       value)) {
        *value = hash_text(field);
        return column >= FIRST_CUSTOM_COLUMN ||
               fail_at_line(reader,
                            "%s is \"%s\", which is not a number that a trace can hold; write "
                            "plain digits, or nothing if it is unknown",
                            name, quote_field(field).text);
    }
    bool may_have_fraction = (FRACTIONAL_COLUMNS & BIT(column)) != 0 ||
                             (column == COLUMN_POSITION && reader->dialect.delimiter != ';');
    if ((!may_have_fraction && *value % DECIMAL_ONE != 0) || (is_key && *value < 0)) {
        return fail_at_line(reader, "%s is \"%s\", but must be a whole number from 0", name,
                            quote_field(field).text);
    }
    return check_decimal_mark(reader, field, column);
}

static bool parse_any_line(struct trace_reader *reader, struct bytes line)
{
    const struct trace_dialect *dialect = &reader->dialect;
    struct fields fields;
    split_fields(line, dialect->delimiter, &fields);
    if (fields.total < dialect->field_count || fields.count > dialect->field_count) {
        return fail_at_line(
            reader,
            "it has %u field%s, but there are %u columns; give each a field, even an empty one",
            fields.total, plural(fields.total), dialect->field_count);
    }
    for (unsigned i = 0; i < dialect->field_count; i++) {
        if (dialect->columns[i] < MAX_COLUMNS &&
            !parse_field(reader, fields.items[i], dialect->columns[i])) {
            return false;
        }
    }
    return true;
}

/* libxmp counts from 0, scales periods and volumes, and gives the time at a tick's end. That is the
 * next tick's start, unless ticks in which nothing sounds lie between. */
static bool convert_libxmp_line(struct trace_reader *reader)
{
    int64_t *values = reader->line.values;
    FOR_EACH_BIT (column, reader->source.columns & ~BIT(COLUMN_LEFT)) {
        if (!is_number(values[column])) {
            return fail_at_line(reader, "a libxmp .data file holds only numbers");
        }
    }
    if (values[COLUMN_TIME] != reader->libxmp_end_time) {
        uint64_t gap = (uint64_t)values[COLUMN_TIME] - (uint64_t)reader->libxmp_end_time;
        bool follows = values[COLUMN_TICK] == reader->libxmp_next_tick
                           ? gap <= LIBXMP_LONGEST_TICK_MS * DECIMAL_ONE
                           : gap <= reader->libxmp_tick_length + DECIMAL_ONE;
        reader->libxmp_tick_length = follows ? gap : reader->libxmp_tick_length;
        reader->libxmp_start_time = follows ? reader->libxmp_end_time : VALUE_UNKNOWN;
        reader->libxmp_end_time = values[COLUMN_TIME];
        reader->libxmp_next_tick = values[COLUMN_TICK] + DECIMAL_ONE;
    }
    bool is_surround = whole(values[COLUMN_RIGHT]) >= LIBXMP_CENTRE;
    values[COLUMN_TIME] = reader->libxmp_start_time;
    values[COLUMN_CHANNEL] += DECIMAL_ONE;
    values[COLUMN_SAMPLE] += DECIMAL_ONE;
    values[COLUMN_PERIOD] /= LIBXMP_PERIOD_ONE;
    values[COLUMN_VOLUME] /= LIBXMP_VOLUME_ONE;
    values[COLUMN_RIGHT] =
        is_surround ? VALUE_UNKNOWN : values[COLUMN_RIGHT] + LIBXMP_CENTRE * DECIMAL_ONE;
    values[COLUMN_LEFT] =
        is_surround ? VALUE_UNKNOWN : UINT8_MAX * DECIMAL_ONE - values[COLUMN_RIGHT];
    return true;
}

ALWAYS_INLINE const struct trace_line *parse_line(struct trace_reader *reader, struct bytes text)
{
    const struct trace_line *line =
        reader->is_plain ? parse_plain_line(&reader->plain, text) : NULL;
    if (line == NULL) {
        if (!parse_any_line(reader, text) ||
            (reader->dialect.is_libxmp && !convert_libxmp_line(reader))) {
            return NULL;
        }
        line = &reader->line;
    }
    int64_t channel = line->values[COLUMN_CHANNEL];
    if (channel < DECIMAL_ONE || channel > MAX_TRACE_CHANNELS * DECIMAL_ONE) {
        fail_at_line(reader, "channel is %s, but channels count from 1 to %d",
                     value_text(channel).text, MAX_TRACE_CHANNELS);
        return NULL;
    }
    return line;
}

static void advance(struct trace_reader *reader)
{
    struct bytes text;
    reader->next = next_data_line(reader, &text) ? parse_line(reader, text) : NULL;
}

/* Where the line goes among the tick's, or past `count` if it begins another tick. */
static uint32_t place_in_tick(const struct trace_tick *tick, const int64_t *values)
{
    uint32_t index = tick->count;
    if (index == 0) {
        return 0;
    }
    const int64_t *first = tick->lines[0].values;
    if (first[COLUMN_TICK] != values[COLUMN_TICK] || first[COLUMN_ROW] != values[COLUMN_ROW] ||
        first[COLUMN_ORDER] != values[COLUMN_ORDER]) {
        return UINT32_MAX;
    }
    while (index > 0 && tick->lines[index - 1].values[COLUMN_CHANNEL] > values[COLUMN_CHANNEL]) {
        index--;
    }
    return index > 0 && tick->lines[index - 1].values[COLUMN_CHANNEL] == values[COLUMN_CHANNEL]
               ? UINT32_MAX
               : index;
}

static void copy_line(const struct trace_reader *reader, struct trace_line *to,
                      const struct trace_line *from)
{
    memcpy(to, from, FIRST_CUSTOM_COLUMN * sizeof *to->values);
    if (reader->names->custom_count > 0) {
        *to = *from;
    }
}

static bool read_tick(struct trace_source *source, struct trace_tick *tick)
{
    struct trace_reader *reader = (struct trace_reader *)source;
    const struct stream *text = reader->lines.text;
    struct bytes ahead = bytes_from(buffer_bytes(&text->ahead), text->start);
    uint64_t first_number = reader->lines.number;
    uint64_t refills = reader->lines.refills;
    bool is_in_order = true;
    tick->count = 0;
    for (uint32_t index = 0;
         reader->next != NULL && (index = place_in_tick(tick, reader->next->values)) <= tick->count;
         advance(reader)) {
        if (tick->count == tick->capacity && !trace_tick_reserve(tick, tick->count + 1)) {
            return fail_memory(&source->failure);
        }
        if (index < tick->count) {
            is_in_order = false;
            memmove(&tick->lines[index + 1], &tick->lines[index],
                    (tick->count - index) * sizeof *tick->lines);
        }
        copy_line(reader, &tick->lines[index], reader->next);
        tick->count++;
    }
    bool is_copyable = reader->is_plain && is_in_order && reader->next != NULL &&
                       reader->lines.refills == refills &&
                       reader->lines.number - first_number == tick->count;
    reader->last_text =
        (struct bytes){ahead.data, is_copyable ? ahead.size - (text->ahead.size - text->start) : 0};
    return tick->count > 0 && !has_failed(&source->failure);
}

/* Two traces mostly agree to the byte, and then one parse serves both. */
static bool read_twin(struct trace_source *source, struct trace_tick *tick,
                      const struct trace_source *twin, const struct trace_tick *seen)
{
    struct trace_reader *reader = (struct trace_reader *)source;
    const struct trace_reader *other = (const struct trace_reader *)twin;
    struct stream *text = reader->lines.text;
    size_t used = (FIRST_CUSTOM_COLUMN + reader->names->custom_count) * sizeof(int64_t);
    if (twin->read_twin != read_twin || !reader->is_plain || reader->next == NULL ||
        reader->lines.separator != other->lines.separator ||
        !bytes_match(buffer_bytes(&text->ahead), text->start, other->last_text.data,
                     other->last_text.size) ||
        reader->dialect.field_count != other->dialect.field_count ||
        memcmp(reader->dialect.columns, other->dialect.columns, reader->dialect.field_count) != 0 ||
        memcmp(reader->next, &seen->lines[0], used) != 0 ||
        other->last_text.data[other->last_text.size - 1] != (uint8_t)other->lines.separator ||
        !trace_tick_reserve(tick, seen->count)) {
        return false;
    }
    for (tick->count = 0; tick->count < seen->count; tick->count++) {
        copy_line(reader, &tick->lines[tick->count], &seen->lines[tick->count]);
    }
    copy_line(reader, &reader->line, other->next);
    reader->next = &reader->line;
    reader->last_text.size = 0;
    reader->lines.number += seen->count;
    stream_consume(text, other->last_text.size);
    return true;
}

bool trace_reader_open(struct trace_reader *reader, struct stream *stream,
                       struct column_names *names)
{
    *reader = (struct trace_reader){.source = {.read = read_tick, .read_twin = read_twin},
                                    .names = names,
                                    .dialect = {.delimiter = '\t'}};
    lines_open(&reader->lines, stream, false);
    struct bytes line;
    if (!read_preamble(reader, &line)) {
        return false;
    }
    const struct trace_dialect *dialect = &reader->dialect;
    reader->is_plain = dialect->delimiter == '\t' &&
                       memchr(dialect->columns, MAX_COLUMNS, dialect->field_count) == NULL;
    reader->plain.columns = dialect->columns;
    reader->plain.field_count = dialect->field_count;
    while (dialect->columns[reader->plain.head_fields] != COLUMN_CHANNEL) {
        reader->plain.head_fields++;
    }
    if (dialect->is_libxmp) {
        reader->next = parse_line(reader, line);
    } else {
        advance(reader);
    }
    reader->has_ticks = reader->next != NULL;
    return !has_failed(&reader->source.failure);
}

void trace_reader_close(struct trace_reader *reader)
{
    lines_close(&reader->lines);
}
