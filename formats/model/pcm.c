#include "formats/model/pcm.h"

struct pcm_cursor pcm_open(const struct module *module, const struct sample *sample)
{
    struct bytes data = bytes_slice(module->file, sample->data);
    uint64_t stored = sample->coding == CODING_ADPCM ? 2 * bytes_from(data, ADPCM_HEADER_SIZE).size
                                                     : data.size / sample_frame_bytes(sample);
    return (struct pcm_cursor){
        .data = data,
        .sample = sample,
        .order = module->format->order,
        .frames = (uint32_t)min_u64(stored, sample->length),
    };
}

int16_t pcm_next(struct pcm_cursor *cursor)
{
    const struct sample *sample = cursor->sample;
    const uint8_t *data = cursor->data.data;
    size_t frame = cursor->frame++;
    uint32_t value = 0;
    if (sample->coding == CODING_ADPCM) {
        unsigned index = data[ADPCM_HEADER_SIZE + frame / 2] >> frame % 2 * 4 & 15;
        cursor->sum += data[ADPCM_TABLE_OFFSET + index];
        value = (uint32_t)cursor->sum << 8;
    } else if (sample->coding == CODING_DELTA) {
        cursor->sum += data[frame];
        value = (uint32_t)cursor->sum << 8;
    } else {
        const uint8_t *at = data + frame * sample_frame_bytes(sample);
        value = sample->is_16_bit ? load_number(at, 2, cursor->order) : (uint32_t)*at << 8;
    }
    return (int16_t)((int32_t)(sample->coding == CODING_UNSIGNED ? value : value ^ 0x8000) -
                     0x8000);
}
