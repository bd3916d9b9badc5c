#include "replay/trace/plain_lines.h"

enum {
    LONGEST_INTEGER = 10,
    WORD = sizeof(uint64_t)
};

static bool is_digit(uint8_t character)
{
    return (uint8_t)(character - '0') < 10;
}

/* Digits with an optional fraction, or a dash. Returns where it stops, or NULL. */
ALWAYS_INLINE const uint8_t *parse_field(const uint8_t *at, const uint8_t *end, unsigned column,
                                         int64_t *value)
{
    static const uint32_t places[DECIMAL_PLACES] = {10000000, 1000000, 100000, 10000,
                                                    1000,     100,     10,     1};
    const uint8_t *start = at;
    uint64_t digits = 0;
    for (; at < end && is_digit(*at); at++) {
        digits = digits * 10 + (*at - '0');
    }
    if (at == start) {
        *value = VALUE_DASH;
        return at < end && *at == '-' && (KEY_COLUMNS & BIT(column)) == 0 ? at + 1 : NULL;
    }
    if (at - start > LONGEST_INTEGER) {
        return NULL;
    }
    digits *= DECIMAL_ONE;
    if (at < end && *at == '.' && (FRACTIONAL_COLUMNS & BIT(column)) != 0) {
        at++;
        for (size_t place = 0; place < DECIMAL_PLACES && at < end && is_digit(*at); at++, place++) {
            digits += (uint64_t)places[place] * (*at - '0');
        }
    }
    *value = (int64_t)digits;
    return at;
}

/* The next two may stop short of the true length by less than a word, which only costs parsing. */
static size_t common_start(const uint8_t *a, const uint8_t *b, size_t size)
{
    size_t length = 0;
    for (; length + WORD <= size; length += WORD) {
        uint64_t difference = load_le64(a + length) ^ load_le64(b + length);
        if (difference != 0) {
            return length + lowest_bit(difference) / 8;
        }
    }
    return length;
}

static size_t common_end(const uint8_t *a_end, const uint8_t *b_end, size_t size)
{
    size_t length = 0;
    for (; length + WORD <= size; length += WORD) {
        uint64_t difference = load_le64(a_end - length - WORD) ^ load_le64(b_end - length - WORD);
        if (difference != 0) {
            return length + (size_t)__builtin_clzll(difference) / 8;
        }
    }
    return length;
}

/* Two copies of a fixed size that may overlap beat one of a size that is not known. */
static void remember_text(uint8_t *to, const uint8_t *from, size_t size)
{
    enum {
        HALF = REMEMBERED_TEXT / 2,
        QUARTER = REMEMBERED_TEXT / 4
    };
    if (size >= HALF) {
        memcpy(to, from, HALF);
        memcpy(to + size - HALF, from + size - HALF, HALF);
    } else if (size >= QUARTER) {
        memcpy(to, from, QUARTER);
        memcpy(to + size - QUARTER, from + size - QUARTER, QUARTER);
    } else {
        memcpy(to, from, size);
    }
}

/* Returns the length of the fields before the channel, with their tabs, or SIZE_MAX. */
static size_t parse_head(struct plain_parser *parser, struct bytes text)
{
    if (bytes_match(text, 0, parser->head_text, parser->head_size)) {
        return parser->head_size;
    }
    const uint8_t *at = text.data;
    const uint8_t *end = text.data + text.size;
    parser->head_size = 0;
    for (unsigned field = 0; field < parser->head_fields; field++) {
        at = parse_field(at, end, parser->columns[field],
                         &parser->head.values[parser->columns[field]]);
        if (at == NULL || at == end || *at++ != '\t') {
            return SIZE_MAX;
        }
    }
    size_t size = (size_t)(at - text.data);
    parser->head_size = size <= REMEMBERED_TEXT ? size : 0;
    remember_text(parser->head_text, text.data, parser->head_size);
    return size;
}

/* The fields from one place to another, of which those between the ends are all that changed. */
struct stretch {
    size_t start, end;
    unsigned first_field, last_field;
    uint64_t tabs; /* outside it */
};

static struct stretch changed_stretch(const struct plain_parser *parser,
                                      const struct channel_line *last, struct bytes text)
{
    size_t shorter = text.size < REMEMBERED_TEXT ? min_u64(last->size, text.size) : 0;
    size_t start = common_start(text.data, last->text, shorter);
    size_t end = min_u64(common_end(text.data + text.size, last->text + last->size, shorter),
                         shorter - start);
    uint64_t tabs_before = last->tabs & (BIT(start) - 1);
    uint64_t tabs_after = end > 0 ? last->tabs >> (last->size - end) << (text.size - end) : 0;
    return (struct stretch){
        .start = tabs_before != 0 ? highest_bit(tabs_before) + 1 : 0,
        .end = tabs_after != 0 ? lowest_bit(tabs_after) : text.size,
        .first_field = parser->head_fields + count_bits(tabs_before),
        .last_field = parser->field_count - 1 - count_bits(tabs_after),
        .tabs = tabs_before | tabs_after,
    };
}

static bool parse_rest(const struct plain_parser *parser, struct channel_line *last,
                       struct bytes text)
{
    struct stretch stretch = changed_stretch(parser, last, text);
    const uint8_t *at = text.data + stretch.start;
    const uint8_t *end = text.data + stretch.end;
    last->size = 0;
    for (unsigned field = stretch.first_field; field <= stretch.last_field; field++) {
        at = parse_field(at, end, parser->columns[field],
                         &last->line.values[parser->columns[field]]);
        if (at == end && field == stretch.last_field) {
            last->size = text.size < REMEMBERED_TEXT ? text.size : 0;
            last->tabs = stretch.tabs;
            remember_text(last->text, text.data, last->size);
            return true;
        }
        if (at == NULL || at == end || *at != '\t') {
            break;
        }
        stretch.tabs |= BIT((size_t)(at++ - text.data) % 64);
    }
    return false;
}

const struct trace_line *parse_plain_line(struct plain_parser *parser, struct bytes text)
{
    size_t head_size = parse_head(parser, text);
    if (head_size >= text.size) {
        return NULL;
    }
    struct bytes rest = {text.data + head_size, text.size - head_size};
    /* By the channel's first two digits. Channels that share a slot only cost parsing. */
    unsigned slot =
        rest.data[0] +
        (rest.size > 1 && is_digit(rest.data[1]) ? 9U * rest.data[0] + rest.data[1] : 0);
    struct channel_line *last = &parser->channels[slot % REMEMBERED_CHANNELS];
    if (!parse_rest(parser, last, rest)) {
        return NULL;
    }
    for (unsigned field = 0; field < parser->head_fields; field++) {
        last->line.values[parser->columns[field]] = parser->head.values[parser->columns[field]];
    }
    return &last->line;
}
