/* What the writers of the formats share. */
#ifndef MODSCOPE_CORPUS_BUILDER_WRITERS_H
#define MODSCOPE_CORPUS_BUILDER_WRITERS_H

#include "corpus/builder/sketch.h"

/* Each field is as the format stores it; NOTHING where it is absent. */
enum {
    NOTHING = -1,
    MOST_ORDERS = 128
};

struct written_cell {
    int note, sample, volume, effect, parameter;
};

struct grid {
    struct written_cell cells[SKETCH_ROWS][SKETCH_CHANNELS];
};

struct order_list {
    uint32_t count;
    uint32_t entries[MOST_ORDERS];
};

void parse_pattern(const struct sketch *sketch, uint32_t pattern, struct grid *grid);
struct order_list parse_orders(const struct sketch *sketch, uint32_t song);

uint32_t sketch_channels(const struct sketch *sketch);
uint32_t sketch_patterns(const struct sketch *sketch);
uint32_t sketch_samples(const struct sketch *sketch);

static inline uint32_t or_default(uint32_t value, uint32_t otherwise)
{
    return value != 0 ? value : otherwise;
}

static inline uint32_t stored(int value)
{
    return value == NOTHING ? 0 : (uint32_t)value;
}

void put_big(struct buffer *out, unsigned size, uint64_t value);
void put_little(struct buffer *out, unsigned size, uint64_t value);
void put_fill(struct buffer *out, size_t count, uint8_t byte);
void put_text(struct buffer *out, const char *text, size_t size, char padding);
void put_frames(struct buffer *out, const struct sketch_sample *sample, bool is_unsigned,
                enum byte_order order);
void put_adpcm(struct buffer *out, const struct sketch_sample *sample);

void write_mod(const struct sketch *sketch, struct buffer *out);
void write_669(const struct sketch *sketch, struct buffer *out);
void write_mtm(const struct sketch *sketch, struct buffer *out);
void write_mgt(const struct sketch *sketch, struct buffer *out);
void write_mgs(const struct sketch *sketch, struct buffer *out);

#endif
