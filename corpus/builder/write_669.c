/* A sketch as a 669 file. */
#include "corpus/builder/writers.h"

static void put_cell(struct buffer *out, const struct written_cell *cell)
{
    uint32_t volume = cell->volume == NOTHING ? 15 : stored(cell->volume);
    if (cell->note != NOTHING) {
        put_big(out, 2,
                stored(cell->note) << 10 | (or_default(stored(cell->sample), 1) - 1) << 4 | volume);
    } else {
        put_big(out, 2, cell->volume != NOTHING ? 0xFE00 | volume : 0xFFFF);
    }
    put_big(out, 1,
            cell->effect != NOTHING ? stored(cell->effect) << 4 | stored(cell->parameter) : 0xFF);
}

void write_669(const struct sketch *sketch, struct buffer *out)
{
    struct order_list orders = parse_orders(sketch, 0);
    buffer_add(out, sketch->tag != NULL ? sketch->tag : "if");
    put_text(out, sketch->title, 108, ' ');
    put_big(out, 1, sketch_samples(sketch));
    put_big(out, 1, sketch_patterns(sketch));
    put_big(out, 1, sketch->restart);
    for (uint32_t i = 0; i < MOST_ORDERS; i++) {
        put_big(out, 1, i < orders.count ? orders.entries[i] : 0xFF);
    }
    for (uint32_t i = 0; i < MOST_ORDERS; i++) {
        put_big(out, 1, or_default(i < SKETCH_PATTERNS ? sketch->speeds[i] : 0, 4));
    }
    for (uint32_t i = 0; i < MOST_ORDERS; i++) {
        put_big(out, 1, or_default(i < SKETCH_PATTERNS ? sketch->rows[i] : 0, 64) - 1);
    }
    for (uint32_t i = 0; i < sketch_samples(sketch); i++) {
        const struct sketch_sample *sample = &sketch->samples[i];
        put_text(out, sample->name, 13, '\0');
        put_little(out, 4, sample->length);
        put_little(out, 4, sample->loop_start);
        put_little(out, 4,
                   sample->loop_length > 0 ? sample->loop_start + sample->loop_length : 0xFFFFF);
    }
    for (uint32_t pattern = 0; pattern < sketch_patterns(sketch); pattern++) {
        struct grid grid;
        parse_pattern(sketch, pattern, &grid);
        for (uint32_t i = 0; i < 64 * 8; i++) {
            put_cell(out, &grid.cells[i / 8][i % 8]);
        }
    }
    for (uint32_t i = 0; i < sketch_samples(sketch); i++) {
        put_frames(out, &sketch->samples[i], true, ORDER_LITTLE_ENDIAN);
    }
}
