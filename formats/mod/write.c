/* Writes every MOD layout. */
#include "formats/mod/reading.h"
#include "formats/mod/synth.h"
#include "formats/model/edition.h"

#include <stdio.h>

enum {
    MOST_PATTERNS_OF_M_K = 64,
    WAVETABLE_NAME_SIZE = 7
};

static struct wavetable kept_wavetable(const struct edition *edition, uint32_t index)
{
    return edition->source->names_hold_settings && edition->samples[index].fields.name.length > 0
               ? find_wavetable(edition->source, index + 1)
               : (struct wavetable){0};
}

static bool keeps_wavetable(const struct edition *edition, uint32_t pattern)
{
    bool is_named = false;
    for (uint32_t i = 0; i < edition->sample_count; i++) {
        struct wavetable table = kept_wavetable(edition, i);
        is_named |= table.exists && table.pattern == pattern;
    }
    return is_named;
}

static void put_sample(const struct edition *edition, uint32_t index, struct buffer *out)
{
    const struct module *source = edition->source;
    struct record_draft record =
        put_record(edition, out, &mod_sample_layout, mod_sample_offset(index));
    const struct sample *sample = &edition->samples[index].fields;
    bool has_loop = sample->loop != LOOP_OFF;
    set_field(record, MOD_LENGTH, sample->length / MOD_WORD);
    set_field(record, MOD_VOLUME, sample->volume);
    if (sample->finetune != source->samples[index].finetune) {
        set_field(record, MOD_FINETUNE, (uint8_t)sample->finetune & 15);
    }
    if (has_new_loop(edition, index)) {
        set_field(record, MOD_LOOP_START,
                  has_loop ? sample->loop_start / (has_15_samples(source) ? 1 : MOD_WORD) : 0);
        set_field(record, MOD_LOOP_LENGTH, has_loop ? (uint64_t)sample->loop_length / MOD_WORD : 1);
    }
    if (kept_wavetable(edition, index).exists && !out->failed) {
        memcpy(out->data + record.offset, source->file.data + sample->name.offset,
               WAVETABLE_NAME_SIZE);
    }
}

static void put_song(const struct edition *edition, struct buffer *out)
{
    const struct edited_song *song = edition->songs;
    struct record_draft record = put_record(edition, out, &mod_song_layout,
                                            mod_sample_offset(edition->source->declared_samples));
    uint32_t highest = 0;
    set_field(record, MOD_SONG_LENGTH, song->length);
    if (song->restart != song->origin->restart) {
        set_field(record, MOD_RESTART, song->restart);
    }
    for (uint32_t order = 0; order < (edition->keeps_rest ? song->origin->length : MOD_ORDER_COUNT);
         order++) {
        uint32_t entry = order < song->length ? song->orders[order] : 0;
        set_element(record, MOD_ORDERS, order, entry);
        highest = max_u32(highest, entry);
    }
    /* Only the order table says how many patterns are stored. */
    uint32_t last = (edition->pattern_count - 1) << edition->source->order_shift;
    if (!edition->keeps_rest && highest < last && song->length < MOD_ORDER_COUNT) {
        set_element(record, MOD_ORDERS, MOD_ORDER_COUNT - 1, last);
    }
}

static void put_block(const struct edition *edition, uint32_t pattern, uint32_t first,
                      uint32_t channels, struct buffer *out)
{
    for (uint32_t i = 0; i < STANDARD_ROWS * channels; i++) {
        struct cell cell = edited_cell(edition, pattern, i / channels, first + i % channels);
        put_number(out, MOD_CELL_SIZE, ORDER_BIG_ENDIAN,
                   (cell.sample & 0xF0U) << 24 | (uint32_t)cell.note << 16 |
                       (cell.sample & 15U) << 12 | stored_command(cell));
    }
}

static void write(const struct edition *edition, struct buffer *out)
{
    const struct module *source = edition->source;
    struct mod_shape shape = {source->declared_samples, source->channels, source->own};
    uint32_t block_channels = source->channels >> source->order_shift;
    put_source(edition, out,
               edition->keeps_rest ? source->title : span_at(source->file.size, MOD_TITLE_SIZE));
    for (uint32_t i = 0; i < edition->sample_count; i++) {
        put_sample(edition, i, out);
    }
    put_song(edition, out);
    put_source(
        edition, out,
        span_at(out->size, mod_header_size(shape) - min_u64(out->size, mod_header_size(shape))));
    for (uint32_t pattern = 0; pattern < edition->pattern_count; pattern++) {
        uint32_t origin = edition->patterns[pattern].origin;
        if (source->patterns[origin].is_wavetable && keeps_wavetable(edition, origin)) {
            put_source(edition, out, mod_pattern_span(shape, origin, 1));
            continue;
        }
        for (uint32_t first = 0; first < source->channels; first += block_channels) {
            put_block(edition, pattern, first, block_channels, out);
        }
    }
    put_sounds(edition, out);
}

static void sign(const struct module *module, uint8_t *at)
{
    char tag[2 * MOD_TAG_SIZE];
    if (module->order_shift > 0) {
        snprintf(tag, sizeof tag, "FLT8");
    } else if (module->channels == 4) {
        snprintf(tag, sizeof tag, module->pattern_count > MOST_PATTERNS_OF_M_K ? "M!K!" : "M.K.");
    } else {
        snprintf(tag, sizeof tag, "%uCHN", module->channels % 100);
    }
    memcpy(at, tag, MOD_TAG_SIZE);
}

const struct format_writer mod_writer = {write, sign, .longest_sample = MOD_WORD * UINT16_MAX,
                                         .has_fixed_sample_count = true,
                                         .keeps_wavetable = keeps_wavetable};
