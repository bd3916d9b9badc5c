/* A sketch as an MTM file. */
#include "corpus/builder/writers.h"

enum {
    TRACK_SIZE = 192,
    VOICES = 32,
    LINE_SIZE = 40
};

/* Returns the number of a voice's track: 0 if it is empty, and an earlier one's if it is the same.
 */
static uint32_t add_track(struct buffer *tracks, const struct grid *grid, uint32_t voice)
{
    static const uint8_t empty[TRACK_SIZE] = {0};
    uint8_t track[TRACK_SIZE];
    for (size_t row = 0; row < 64; row++) {
        const struct written_cell *cell = &grid->cells[row][voice];
        store_number(track + 3 * row, 3, ORDER_BIG_ENDIAN,
                     stored(cell->note) << 18 | stored(cell->sample) << 12 |
                         stored(cell->effect) << 8 | stored(cell->parameter));
    }
    if (memcmp(track, empty, TRACK_SIZE) == 0) {
        return 0;
    }
    size_t at = 0;
    while (at < tracks->size && !bytes_match(buffer_bytes(tracks), at, track, TRACK_SIZE)) {
        at += TRACK_SIZE;
    }
    buffer_append(tracks, track, at == tracks->size ? TRACK_SIZE : 0);
    return (uint32_t)(at / TRACK_SIZE + 1);
}

static void put_sample_record(struct buffer *out, const struct sketch_sample *sample)
{
    put_text(out, sample->name, 22, '\0');
    put_little(out, 4, sample->length << sample->is_16_bit);
    put_little(out, 4, sample->loop_start << sample->is_16_bit);
    put_little(out, 4, (sample->loop_start + sample->loop_length) << sample->is_16_bit);
    put_big(out, 1, (uint32_t)sample->finetune);
    put_big(out, 1, sample->volume);
    put_big(out, 1, sample->is_16_bit);
}

void write_mtm(const struct sketch *sketch, struct buffer *out)
{
    struct buffer tracks = {0};
    struct buffer table = {0};
    for (uint32_t pattern = 0; pattern < sketch_patterns(sketch); pattern++) {
        struct grid grid;
        parse_pattern(sketch, pattern, &grid);
        for (uint32_t voice = 0; voice < VOICES; voice++) {
            put_little(&table, 2, add_track(&tracks, &grid, voice));
        }
    }
    struct order_list orders = parse_orders(sketch, 0);
    buffer_add(out, "MTM\x10");
    put_text(out, sketch->title, 20, '\0');
    put_little(out, 2, tracks.size / TRACK_SIZE);
    put_big(out, 1, sketch_patterns(sketch) - 1);
    put_big(out, 1, orders.count - 1);
    put_little(out, 2, LINE_SIZE);
    put_big(out, 1, sketch_samples(sketch));
    put_big(out, 1, 0);
    put_big(out, 1, 64);
    put_big(out, 1, sketch_channels(sketch));
    for (uint32_t voice = 0; voice < VOICES; voice++) {
        put_big(out, 1, voice % 2 == 0 ? 4 : 12);
    }
    for (uint32_t i = 0; i < sketch_samples(sketch); i++) {
        put_sample_record(out, &sketch->samples[i]);
    }
    for (uint32_t i = 0; i < MOST_ORDERS; i++) {
        put_big(out, 1, orders.entries[i]);
    }
    buffer_append(out, tracks.data, tracks.size);
    buffer_append(out, table.data, table.size);
    put_text(out, "Made by modscope's corpus builder.", LINE_SIZE, '\0');
    for (uint32_t i = 0; i < sketch_samples(sketch); i++) {
        put_frames(out, &sketch->samples[i], true, ORDER_LITTLE_ENDIAN);
    }
    buffer_free(&tracks);
    buffer_free(&table);
}
