/* Writes a 669 file. */
#include "formats/669/fields.h"
#include "formats/model/edition.h"

enum {
    PATTERN_COUNT_OFFSET = 111,
    VOLUME_ONLY = 0xFE,
    NOTHING = 0xFF
};

static void put_header(const struct edition *edition, struct buffer *out)
{
    const struct edited_song *song = edition->songs;
    struct record_draft header = put_record(edition, out, &header_669_layout, 0);
    set_field(header, SAMPLES, edition->sample_count);
    set_field(header, PATTERNS, edition->pattern_count);
    if (song->restart != song->origin->restart) {
        set_field(header, RESTART, song->restart);
    }
    for (uint32_t i = 0; i < LIST_SIZE; i++) {
        if (i < song->origin->length || !edition->keeps_rest) {
            set_element(header, ORDERS, i, i < song->length ? song->orders[i] : ORDER_END);
        }
        if (i < edition->pattern_count || !edition->keeps_rest) {
            set_element(header, SPEEDS, i,
                        i < edition->pattern_count ? edition->patterns[i].speed : 0);
            set_element(header, BREAKS, i,
                        i < edition->pattern_count ? edition->patterns[i].rows - 1 : 0);
        }
    }
}

static void put_sample(const struct edition *edition, uint32_t index, struct buffer *out)
{
    const struct sample *sample = &edition->samples[index].fields;
    struct record_draft record = put_record(edition, out, &sample_669_layout, sample->name.offset);
    bool has_loop = sample->loop != LOOP_OFF;
    set_field(record, LENGTH, sample->length);
    if (has_new_loop(edition, index)) {
        set_field(record, LOOP_START, has_loop ? sample->loop_start : 0);
        set_field(record, LOOP_END,
                  has_loop ? (uint64_t)(sample->loop_start + sample->loop_length) : NO_LOOP);
    }
}

/* `spare` is the source's second byte, of which a cell without a note leaves bits unused. */
static uint32_t encode_cell(struct cell cell, uint32_t spare)
{
    uint32_t command = cell.effect != 0 ? (cell.effect - 1U) << 4 | cell.parameter : NOTHING;
    if (cell.note != 0) {
        return (cell.note - 1U) << 18 | (cell.sample - 1U) % 64 << 12 |
               (cell.volume - 1U) % 16 << 8 | command;
    }
    return cell.volume != 0
               ? (uint32_t)VOLUME_ONLY << 16 | ((spare & 0xF0) | (cell.volume - 1U)) << 8 | command
               : (uint32_t)NOTHING << 16 | spare << 8 | command;
}

static void write(const struct edition *edition, struct buffer *out)
{
    put_header(edition, out);
    for (uint32_t i = 0; i < edition->sample_count; i++) {
        put_sample(edition, i, out);
    }
    for (uint32_t i = 0; i < edition->pattern_count * STANDARD_ROWS * CHANNELS; i++) {
        struct bytes old =
            bytes_slice(edition->source->file, span_at(out->size + 1, edition->keeps_rest));
        struct cell cell = edited_cell(edition, i / CHANNELS / STANDARD_ROWS,
                                       i / CHANNELS % STANDARD_ROWS, i % CHANNELS);
        put_number(out, CELL_669_SIZE, ORDER_BIG_ENDIAN,
                   encode_cell(cell, old.size > 0 ? old.data[0] : 0));
    }
    put_sounds(edition, out);
}

static void sign(const struct module *module, uint8_t *at)
{
    (void)module;
    store_number(at, 2, ORDER_BIG_ENDIAN, 'i' << 8 | 'f');
}

const struct format_writer composer669_writer = {
    write, sign, {PATTERN_COUNT_OFFSET, 1}, NO_LOOP - 1};
