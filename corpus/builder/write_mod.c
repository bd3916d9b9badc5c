/* A sketch as a MOD file. */
#include "corpus/builder/writers.h"

static bool has_tag(const struct sketch *sketch, const char *start)
{
    return sketch->tag != NULL && strncmp(sketch->tag, start, strlen(start)) == 0;
}

static void put_sample_record(struct buffer *out, const struct sketch_sample *sample,
                              bool starts_in_bytes)
{
    put_text(out, sample->name, 22, '\0');
    put_big(out, 2, sample->length / 2);
    put_big(out, 1, (uint32_t)sample->finetune & (sample->finetune < 0 ? 15 : 255));
    put_big(out, 1, sample->volume);
    put_big(out, 2, starts_in_bytes ? sample->loop_start : sample->loop_start / 2);
    put_big(out, 2, or_default(sample->loop_length / 2, !sample->stores_zero_loop));
}

static void put_block(struct buffer *out, const struct grid *grid, uint32_t first,
                      uint32_t channels)
{
    for (uint32_t i = 0; i < 64 * channels; i++) {
        const struct written_cell *cell = &grid->cells[i / channels][first + i % channels];
        uint32_t sample = stored(cell->sample);
        put_big(out, 2, (sample & 0xF0) << 8 | stored(cell->note));
        put_big(out, 2, (sample & 15) << 12 | stored(cell->effect) << 8 | stored(cell->parameter));
    }
}

void write_mod(const struct sketch *sketch, struct buffer *out)
{
    bool is_soundtracker = has_tag(sketch, "ST15");
    bool is_paired = has_tag(sketch, "FLT8") || has_tag(sketch, "EXO8") || has_tag(sketch, "FLTM");
    put_text(out, sketch->title, 20, '\0');
    for (uint32_t i = 0; i < (is_soundtracker ? 15U : 31U); i++) {
        put_sample_record(out,
                          i < SKETCH_SAMPLES ? &sketch->samples[i] : &(struct sketch_sample){0},
                          is_soundtracker);
    }
    struct order_list orders = parse_orders(sketch, 0);
    put_big(out, 1, orders.count);
    put_big(out, 1, sketch->restart);
    for (uint32_t i = 0; i < MOST_ORDERS; i++) {
        put_big(out, 1, orders.entries[i] << is_paired);
    }
    if (!is_soundtracker) {
        put_text(out, sketch->tag == NULL || has_tag(sketch, "WOW") ? "M.K." : sketch->tag, 4,
                 '\0');
    }
    if (has_tag(sketch, "FA0")) {
        put_big(out, 4, 0x00400000);
    }
    for (uint32_t pattern = 0; pattern < max_u32(sketch_patterns(sketch), sketch->stored_patterns);
         pattern++) {
        struct grid grid;
        parse_pattern(sketch, pattern, &grid);
        put_block(out, &grid, 0, is_paired ? 4 : sketch_channels(sketch));
        if (is_paired) {
            put_block(out, &grid, 4, 4);
        }
    }
    for (uint32_t i = 0; i < SKETCH_SAMPLES; i++) {
        if (sketch->samples[i].is_adpcm) {
            put_adpcm(out, &sketch->samples[i]);
        } else {
            put_frames(out, &sketch->samples[i], false, ORDER_BIG_ENDIAN);
        }
    }
}
