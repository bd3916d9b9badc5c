#include "replay/trace/fields.h"

enum {
    LONGEST_PLAIN_INTEGER = 10,
    LIBXMP_PERIOD_ONE = 4096,
    LIBXMP_VOLUME_ONE = 16,
    LIBXMP_CENTRE = 128,
    LIBXMP_LONGEST_TICK_MS = 79,
};

static const uint64_t fractional_columns =
    BIT(COLUMN_TIME) | BIT(COLUMN_TEMPO) | BIT(COLUMN_PERIOD) | BIT(COLUMN_RATE) |
    BIT(COLUMN_VOLUME) | BIT(COLUMN_GLOBAL) | ~(BIT(FIRST_CUSTOM_COLUMN) - 1);

static bool is_digit(uint8_t character)
{
    return (uint8_t)(character - '0') < 10;
}

/* Digits with an optional fraction, or a dash. Returns NULL for anything that needs more care. */
ALWAYS_INLINE const uint8_t *parse_plain_field(const uint8_t *at, const uint8_t *end,
                                               unsigned column, int64_t *value)
{
    const uint8_t *start = at;
    uint64_t digits = 0;
    for (; at < end && is_digit(*at); at++) {
        digits = digits * 10 + (*at - '0');
    }
    if (at == start) {
        *value = VALUE_DASH;
        return at < end && *at == '-' && (KEY_COLUMNS & BIT(column)) == 0 ? at + 1 : NULL;
    }
    if (at - start > LONGEST_PLAIN_INTEGER) {
        return NULL;
    }
    digits *= DECIMAL_ONE;
    if (at < end && *at == '.' && (fractional_columns & BIT(column)) != 0) {
        static const uint32_t places[DECIMAL_PLACES] = {10000000, 1000000, 100000, 10000,
                                                        1000,     100,     10,     1};
        at++;
        for (size_t place = 0; place < DECIMAL_PLACES && at < end && is_digit(*at); at++, place++) {
            digits += (uint64_t)places[place] * (*at - '0');
        }
    }
    *value = (int64_t)digits;
    return at;
}

/* The path that nearly every line takes. */
static bool parse_plain_line(struct trace_reader *reader, struct bytes line)
{
    const uint8_t *columns = reader->dialect.columns;
    const uint8_t *end = line.data + line.size;
    unsigned last = reader->dialect.field_count - 1;
    bool starts_alike = bytes_match(line, 0, reader->shared_start, reader->shared_length);
    const uint8_t *at = line.data + (starts_alike ? reader->shared_length : 0);
    for (unsigned field = starts_alike ? reader->shared_fields : 0;; field++) {
        if (field == reader->shared_fields && !starts_alike) {
            reader->shared_length =
                at - line.data <= SHARED_START_SIZE ? (size_t)(at - line.data) : 0;
            memcpy(reader->shared_start, line.data, reader->shared_length);
        }
        at = parse_plain_field(at, end, columns[field], &reader->line.values[columns[field]]);
        if (at == NULL || field == last || at == end || *at++ != '\t') {
            return at == end && field == last;
        }
    }
}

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
        (mark == ',' && (fractional_columns & BIT(column)) == 0)) {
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
               fail_at_line(reader, "%s is \"%s\", which is not a number that a trace can hold",
                            name, quote_field(field).text);
    }
    bool may_have_fraction = (fractional_columns & BIT(column)) != 0 ||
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
    reader->shared_length = 0;
    split_fields(line, dialect->delimiter, &fields);
    if (fields.total < dialect->field_count || fields.count > dialect->field_count) {
        return fail_at_line(reader, "it has %u fields, but there are %u columns", fields.total,
                            dialect->field_count);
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
        bool follows = (uint64_t)(values[COLUMN_TIME] - reader->libxmp_end_time) <=
                           LIBXMP_LONGEST_TICK_MS * DECIMAL_ONE &&
                       values[COLUMN_TICK] == reader->libxmp_next_tick;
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

static bool parse_line(struct trace_reader *reader, struct bytes line)
{
    if (!(reader->is_plain && parse_plain_line(reader, line)) && !parse_any_line(reader, line)) {
        return false;
    }
    if (reader->dialect.is_libxmp && !convert_libxmp_line(reader)) {
        return false;
    }
    int64_t channel = reader->line.values[COLUMN_CHANNEL];
    return (channel >= DECIMAL_ONE && channel <= MAX_TRACE_CHANNELS * DECIMAL_ONE) ||
           fail_at_line(reader, "channel is %s, but channels count from 1 to %d",
                        value_text(channel).text, MAX_TRACE_CHANNELS);
}

static void advance(struct trace_reader *reader)
{
    struct bytes line;
    reader->has_line = next_data_line(reader, &line) && parse_line(reader, line);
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

static bool read_tick(struct trace_source *source, struct trace_tick *tick)
{
    struct trace_reader *reader = (struct trace_reader *)source;
    size_t used = (FIRST_CUSTOM_COLUMN + reader->names->custom_count) * sizeof(int64_t);
    tick->count = 0;
    for (uint32_t index = 0;
         reader->has_line && (index = place_in_tick(tick, reader->line.values)) <= tick->count;
         advance(reader)) {
        if (tick->count == tick->capacity && !trace_tick_reserve(tick, tick->count + 1)) {
            return fail_memory(&source->failure);
        }
        if (index < tick->count) {
            memmove(&tick->lines[index + 1], &tick->lines[index],
                    (tick->count - index) * sizeof *tick->lines);
        }
        memcpy(&tick->lines[index], &reader->line, used);
        tick->count++;
    }
    return tick->count > 0 && !has_failed(&source->failure);
}

bool trace_reader_open(struct trace_reader *reader, struct stream *stream,
                       struct column_names *names)
{
    *reader = (struct trace_reader){
        .source = {.read = read_tick}, .names = names, .dialect = {.delimiter = '\t'}};
    lines_open(&reader->lines, stream, false);
    struct bytes line;
    if (!read_preamble(reader, &line)) {
        return false;
    }
    const struct trace_dialect *dialect = &reader->dialect;
    reader->is_plain = dialect->delimiter == '\t' &&
                       memchr(dialect->columns, MAX_COLUMNS, dialect->field_count) == NULL;
    while (dialect->columns[reader->shared_fields] != COLUMN_CHANNEL) {
        reader->shared_fields++;
    }
    if (dialect->is_libxmp) {
        reader->has_line = parse_line(reader, line);
    } else {
        advance(reader);
    }
    return !has_failed(&reader->source.failure);
}

void trace_reader_close(struct trace_reader *reader)
{
    lines_close(&reader->lines);
}
