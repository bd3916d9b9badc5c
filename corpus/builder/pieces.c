/* Numbers, text and synthesised sound, as bytes. */
#include "corpus/builder/writers.h"

enum {
    CYCLE = 32,
    PEAK = 24576
};

static void put_number(struct buffer *out, unsigned size, enum byte_order order, uint64_t value)
{
    uint8_t bytes[sizeof value];
    store_number(bytes, size, order, value);
    buffer_append(out, bytes, size);
}

void put_big(struct buffer *out, unsigned size, uint64_t value)
{
    put_number(out, size, ORDER_BIG_ENDIAN, value);
}

void put_little(struct buffer *out, unsigned size, uint64_t value)
{
    put_number(out, size, ORDER_LITTLE_ENDIAN, value);
}

void put_fill(struct buffer *out, size_t count, uint8_t byte)
{
    for (size_t i = 0; i < count; i++) {
        buffer_append(out, &byte, 1);
    }
}

void put_text(struct buffer *out, const char *text, size_t size, char padding)
{
    size_t length = text != NULL ? strnlen(text, size) : 0;
    buffer_append(out, text, length);
    put_fill(out, size - length, (uint8_t)padding);
}

/* The first word is silent, as the Amiga wants it. */
static int32_t level(const struct sketch_sample *sample, uint32_t frame)
{
    if (frame < 2 && sample->loop_length == 0) {
        return 0;
    }
    if (sample->timbre == TIMBRE_SQUARE) {
        return frame % CYCLE < CYCLE / 2 ? PEAK : -PEAK;
    }
    if (sample->timbre == TIMBRE_SAW) {
        return (int32_t)(frame % CYCLE) * 2 * PEAK / CYCLE - PEAK;
    }
    int64_t noise = (int64_t)(scramble(frame) % (UINT64_C(2) * PEAK)) - PEAK;
    return (int32_t)(noise * (sample->length - frame) / sample->length);
}

void put_frames(struct buffer *out, const struct sketch_sample *sample, bool is_unsigned,
                enum byte_order order)
{
    for (uint32_t i = 0; i < sample->length << sample->is_stereo; i++) {
        uint32_t value =
            (uint32_t)level(sample, i >> sample->is_stereo) ^ (is_unsigned ? 0x8000 : 0);
        put_number(out, sample->is_16_bit ? 2 : 1, order, sample->is_16_bit ? value : value >> 8);
    }
}

void put_adpcm(struct buffer *out, const struct sketch_sample *sample)
{
    static const int8_t deltas[16] = {0,  1,  2,  4,  8,   16,  32,  64,
                                      -1, -2, -4, -8, -16, -32, -48, -64};
    buffer_add(out, "ADPCM");
    buffer_append(out, deltas, sizeof deltas);
    int32_t reached = 0;
    uint32_t byte = 0;
    for (uint32_t frame = 0; frame < sample->length; frame++) {
        int32_t wanted = level(sample, frame) / 256 - reached;
        uint32_t best = 0;
        for (uint32_t i = 1; i < COUNT_OF(deltas); i++) {
            best = (wanted - deltas[i]) * (wanted - deltas[i]) <
                           (wanted - deltas[best]) * (wanted - deltas[best])
                       ? i
                       : best;
        }
        reached += deltas[best];
        byte = byte >> 4 | best << 4;
        if (frame % 2 == 1) {
            put_big(out, 1, byte);
        }
    }
}
