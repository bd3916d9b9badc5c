/* His Master's Noise names a sample "Mupp" and three bytes, to keep its waves in a pattern's slot.
 */
#include "formats/mod/reading.h"
#include "formats/mod/synth.h"

#define MARK "Mupp"

enum {
    WAVE_SIZE = 32,
    WAVE_NUMBERS_OFFSET = 896,
    LEVELS_OFFSET = 960,
    LEVEL_MASK = 127
};

struct wavetable find_wavetable(const struct module *module, uint32_t number)
{
    struct bytes name = number <= module->sample_count
                            ? bytes_slice(module->file, module->samples[number - 1].name)
                            : (struct bytes){0};
    if (!bytes_match_string(name, 0, MARK)) {
        return (struct wavetable){0};
    }
    const uint8_t *settings = name.data + strlen(MARK);
    return (struct wavetable){
        true, settings[0], settings[1], settings[2],
        bytes_from(module->file, MOD_HEADER_SIZE + (uint64_t)settings[0] * MOD_BLOCK_SIZE)};
}

uint32_t mod_count_by_wavetables(const struct mod_reading *reading, struct bytes file)
{
    uint32_t count = 0;
    struct record sample;
    for (uint32_t i = 0; i < reading->shape.samples && peek_mod_sample(file, i, &sample); i++) {
        struct bytes name = record_bytes(&sample, MOD_NAME);
        if (bytes_match_string(name, 0, MARK) &&
            name.data[strlen(MARK)] < reading->listed_patterns) {
            count = max_u32(count, name.data[strlen(MARK)] + 1U);
        }
    }
    return count;
}

static unsigned byte_at(const struct wavetable *table, size_t offset)
{
    return offset < table->bytes.size ? table->bytes.data[offset] : 0;
}

const uint8_t *wavetable_wave(const struct wavetable *table, unsigned step)
{
    static const uint8_t silence[WAVE_SIZE] = {0};
    size_t offset = (size_t)WAVE_SIZE * byte_at(table, WAVE_NUMBERS_OFFSET + step);
    return bytes_hold(table->bytes, offset, WAVE_SIZE) ? table->bytes.data + offset : silence;
}

unsigned wavetable_level(const struct wavetable *table, unsigned step)
{
    return byte_at(table, LEVELS_OFFSET + step) & LEVEL_MASK;
}
