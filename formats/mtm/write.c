/* Writes an MTM file. */
#include "formats/model/commands.h"
#include "formats/model/edition.h"
#include "formats/mtm/fields.h"

enum {
    LAST_PATTERN_OFFSET = 26
};

static void put_sample(const struct edition *edition, uint32_t index, struct buffer *out)
{
    const struct sample *sample = &edition->samples[index].fields;
    struct record_draft record = put_record(edition, out, &mtm_sample_layout, sample->name.offset);
    uint64_t frame_bytes = sample->loop != LOOP_OFF ? sample_frame_bytes(sample) : 0;
    set_field(record, LENGTH, edition->samples[index].data.size);
    set_field(record, VOLUME, sample->volume);
    if (sample->finetune != edition->source->samples[index].finetune) {
        set_field(record, FINETUNE, (uint8_t)sample->finetune);
    }
    if (has_new_loop(edition, index)) {
        set_field(record, LOOP_START, sample->loop_start * frame_bytes);
        set_field(record, LOOP_END,
                  (uint64_t)(sample->loop_start + sample->loop_length) * frame_bytes);
    }
}

static void put_orders(const struct edition *edition, struct buffer *out)
{
    const struct edited_song *song = edition->songs;
    uint32_t written = edition->keeps_rest ? song->origin->length : ORDER_COUNT;
    for (uint32_t order = 0; order < written; order++) {
        put_number(out, 1, ORDER_LITTLE_ENDIAN, order < song->length ? song->orders[order] : 0);
    }
    put_source(edition, out, span_at(song->origin->orders.offset + written, ORDER_COUNT - written));
}

static void put_track(const struct edited_track *track, struct buffer *out)
{
    for (uint32_t row = 0; row < STANDARD_ROWS; row++) {
        struct cell cell = row < track->rows ? track->cells[row] : (struct cell){0};
        put_number(out, MTM_CELL_SIZE, ORDER_BIG_ENDIAN,
                   (uint32_t)cell.note << 18 | (uint32_t)cell.sample << 12 | stored_command(cell));
    }
}

static void put_pattern(const struct edition *edition, uint32_t pattern, struct buffer *out)
{
    uint32_t channels = edition->source->channels;
    for (uint32_t voice = 0; voice < channels; voice++) {
        put_number(out, 2, ORDER_LITTLE_ENDIAN, edition->patterns[pattern].tracks[voice]);
    }
    put_source(edition, out,
               span_at(edition->keeps_rest ? out->size : edition->source->file.size,
                       UINT64_C(2) * (MOST_VOICES - channels)));
}

static void write(const struct edition *edition, struct buffer *out)
{
    struct span message = span_at(edition->source->message.offset,
                                  edition->keeps_rest ? edition->source->message.length : 0);
    struct record_draft header = put_record(edition, out, &mtm_header_layout, 0);
    set_field(header, TRACKS, edition->track_count - 1);
    set_field(header, LAST_PATTERN, edition->pattern_count - 1);
    set_field(header, LAST_ORDER, edition->songs->length - 1);
    set_field(header, COMMENT_SIZE, message.length);
    set_field(header, SAMPLES, edition->sample_count);
    for (uint32_t i = 0; i < edition->sample_count; i++) {
        put_sample(edition, i, out);
    }
    put_orders(edition, out);
    for (uint32_t i = 1; i < edition->track_count; i++) {
        put_track(&edition->tracks[i], out);
    }
    for (uint32_t i = 0; i < edition->pattern_count; i++) {
        put_pattern(edition, i, out);
    }
    put_source(edition, out, message);
    put_sounds(edition, out);
}

static void sign(const struct module *module, uint8_t *at)
{
    (void)module;
    store_number(at, 3, ORDER_BIG_ENDIAN, 'M' << 16 | 'T' << 8 | 'M');
}

const struct format_writer mtm_writer = {write, sign, {LAST_PATTERN_OFFSET, 1}, INT32_MAX};
