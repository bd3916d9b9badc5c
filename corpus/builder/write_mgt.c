/* A sketch as an MGT song or an MGS instrument. */
#include "corpus/builder/writers.h"

enum table {
    MUSICS,
    SEQUENCES,
    SAMPLES,
    PATTERNS,
    POINTERS,
    TABLE_COUNT
};
enum {
    HEADER_SIZE = 58,
    MOST_EMPTY_ROWS = 3
};

struct plan {
    const struct sketch *sketch;
    struct buffer tables[TABLE_COUNT];
    struct buffer tracks, data;
    uint32_t track_starts[1 + SKETCH_PATTERNS * SKETCH_CHANNELS];
    uint32_t track_count, unpacked_size, song_count;
    uint64_t addresses[TABLE_COUNT], tracks_address;
};

/* Returns whether the track holds anything. */
static bool pack_track(struct buffer *out, const struct grid *grid, uint32_t voice, uint32_t rows)
{
    bool has_data = false;
    uint32_t empty = 0;
    put_big(out, 2, rows);
    for (uint32_t row = 0; row < rows; row++) {
        const struct written_cell *cell = &grid->cells[row][voice];
        const uint32_t bytes[] = {stored(cell->note),           stored(cell->sample),
                                  stored(cell->volume),         stored(cell->effect),
                                  stored(cell->parameter) >> 8, stored(cell->parameter) & 0xFF};
        uint32_t present = 0;
        for (size_t i = 0; i < COUNT_OF(bytes); i++) {
            present |= (uint32_t)(bytes[i] != 0) << (2 + i);
        }
        if (present == 0 && empty < MOST_EMPTY_ROWS && row + 1 < rows) {
            empty++;
            continue;
        }
        put_big(out, 1, present | empty);
        for (size_t i = 0; i < COUNT_OF(bytes); i++) {
            put_fill(out, bytes[i] != 0, (uint8_t)bytes[i]);
        }
        has_data |= present != 0;
        empty = 0;
    }
    return has_data;
}

static void plan_pattern(struct plan *plan, uint32_t pattern)
{
    struct grid grid;
    uint32_t rows = or_default(plan->sketch->rows[pattern], 64);
    parse_pattern(plan->sketch, pattern, &grid);
    put_big(&plan->tables[PATTERNS], 2, rows);
    for (uint32_t voice = 0; voice < sketch_channels(plan->sketch); voice++) {
        size_t start = plan->tracks.size;
        bool has_data = pack_track(&plan->tracks, &grid, voice, rows);
        if (has_data) {
            plan->track_starts[plan->track_count++] = (uint32_t)start;
            plan->unpacked_size += 2 + 6 * rows;
        } else {
            plan->tracks.size = start;
        }
        put_big(&plan->tables[PATTERNS], 2,
                has_data ? plan->track_count : plan->sketch->stores_empty_track);
    }
}

static void put_sample_record(struct buffer *out, const struct sketch_sample *sample,
                              uint64_t start)
{
    bool loops = sample->loop_length > 0;
    put_text(out, sample->name, 32, '\0');
    put_big(out, 4, start);
    put_big(out, 4, sample->length);
    put_big(out, 4, sample->loop_start);
    put_big(out, 4, sample->loop_length);
    put_big(out, 4, 669);
    put_big(out, 4, loops ? sample->length - sample->loop_start - sample->loop_length : 0);
    put_big(out, 4, or_default(sample->base_rate, 8363));
    put_big(out, 2, sample->volume);
    put_big(out, 1, sample->left);
    put_big(out, 1, sample->right);
    put_big(out, 1,
            (uint32_t)loops << sample->is_ping_pong | (uint32_t)sample->is_16_bit << 2 |
                (uint32_t)sample->is_stereo << 3);
    put_big(out, 1, (uint32_t)sample->finetune & 15);
    put_fill(out, 14, 0);
}

static void put_music(struct plan *plan, uint32_t song)
{
    const struct sketch *sketch = plan->sketch;
    struct buffer *out = &plan->tables[MUSICS];
    struct order_list orders = parse_orders(sketch, song);
    put_text(out, song == 0 ? sketch->title : "reprise", 32, '\0');
    put_big(out, 4, plan->addresses[SEQUENCES] + plan->tables[SEQUENCES].size);
    put_big(out, 2, orders.count);
    put_big(out, 2, song == 0 ? sketch->restart : 0);
    put_big(out, 1, 125);
    put_big(out, 1, or_default(sketch->speeds[0], 6));
    put_big(out, 2, 1024);
    put_fill(out, 2, 32);
    for (uint32_t voice = 0; voice < sketch_channels(sketch); voice++) {
        put_big(out, 2, voice % 2 == 0 ? 0xFF00 : 0x00FF);
    }
    for (uint32_t i = 0; i < orders.count; i++) {
        put_big(&plan->tables[SEQUENCES], 2, orders.entries[i]);
    }
}

/* Tables hold addresses, so they are written twice: first to learn their sizes. */
static void fill_tables(struct plan *plan)
{
    plan->tables[MUSICS].size = plan->tables[SEQUENCES].size = plan->tables[SAMPLES].size = 0;
    plan->tables[POINTERS].size = plan->data.size = 0;
    for (plan->song_count = 0;
         plan->song_count == 0 ||
         (plan->song_count < SKETCH_SONGS && plan->sketch->orders[plan->song_count] != NULL);) {
        put_music(plan, plan->song_count++);
    }
    for (uint32_t i = 0; i < plan->track_count; i++) {
        put_big(&plan->tables[POINTERS], 4, plan->tracks_address + plan->track_starts[i]);
    }
    for (uint32_t i = 0; i < sketch_samples(plan->sketch); i++) {
        put_sample_record(&plan->tables[SAMPLES], &plan->sketch->samples[i],
                          plan->tracks_address + plan->tracks.size + plan->data.size);
        put_frames(&plan->data, &plan->sketch->samples[i], false, ORDER_BIG_ENDIAN);
    }
}

static void put_header(const struct plan *plan, struct buffer *out)
{
    buffer_add(out, "MGT\x11\xBDMCS");
    put_big(out, 2, sketch_channels(plan->sketch));
    put_big(out, 2, plan->song_count);
    put_big(out, 2, plan->tables[SEQUENCES].size / 2);
    put_big(out, 2, sketch_patterns(plan->sketch));
    put_big(out, 2, plan->track_count);
    put_big(out, 2, sketch_samples(plan->sketch));
    put_fill(out, 6, 0);
    for (enum table table = 0; table < TABLE_COUNT; table++) {
        put_big(out, 4, plan->addresses[table]);
    }
    put_big(out, 4, plan->tracks_address + plan->tracks.size);
    put_big(out, 4, plan->data.size);
    put_big(out, 4, plan->unpacked_size);
}

static enum table table_in_place(const struct sketch *sketch, unsigned place)
{
    return sketch->reverses_tables ? TABLE_COUNT - 1 - place : place;
}

void write_mgt(const struct sketch *sketch, struct buffer *out)
{
    struct plan plan = {.sketch = sketch, .tracks_address = HEADER_SIZE};
    if (sketch->stores_empty_track) {
        put_big(&plan.tracks, 2, SKETCH_ROWS);
        put_fill(&plan.tracks, SKETCH_ROWS / (MOST_EMPTY_ROWS + 1), MOST_EMPTY_ROWS);
        plan.track_count = 1;
        plan.unpacked_size = 2 + 6 * SKETCH_ROWS;
    }
    for (uint32_t pattern = 0; pattern < sketch_patterns(sketch); pattern++) {
        plan_pattern(&plan, pattern);
    }
    put_fill(&plan.tracks, plan.tracks.size % 2, 0);
    fill_tables(&plan);
    for (unsigned place = 0; place < TABLE_COUNT; place++) {
        plan.addresses[table_in_place(sketch, place)] = plan.tracks_address;
        plan.tracks_address += plan.tables[table_in_place(sketch, place)].size;
    }
    fill_tables(&plan);
    put_header(&plan, out);
    for (unsigned place = 0; place < TABLE_COUNT; place++) {
        struct buffer *table = &plan.tables[table_in_place(sketch, place)];
        buffer_append(out, table->data, table->size);
        buffer_free(table);
    }
    buffer_append(out, plan.tracks.data, plan.tracks.size);
    buffer_append(out, plan.data.data, plan.data.size);
    buffer_free(&plan.tracks);
    buffer_free(&plan.data);
}

void write_mgs(const struct sketch *sketch, struct buffer *out)
{
    put_sample_record(out, &sketch->samples[0], 0);
    put_frames(out, &sketch->samples[0], false, ORDER_BIG_ENDIAN);
}
