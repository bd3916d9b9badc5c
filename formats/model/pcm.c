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

struct pcm_cursor pcm_open_right(const struct module *module, const struct sample *sample)
{
    struct pcm_cursor cursor = pcm_open(module, sample);
    cursor.data = bytes_from(cursor.data, sample_frame_bytes(sample) / 2);
    return cursor;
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

size_t pcm_read(struct pcm_cursor *cursor, int16_t *frames, size_t count)
{
    const struct sample *sample = cursor->sample;
    count = min_u64(count, cursor->frames - cursor->frame);
    if (count > 0 && sample_frame_bytes(sample) == 1 && sample->coding <= CODING_UNSIGNED) {
        const uint8_t *restrict bytes = cursor->data.data + cursor->frame;
        int16_t *restrict into = frames;
        uint8_t sign = sample->coding == CODING_UNSIGNED ? 0x80 : 0;
        for (size_t i = 0; i < count; i++) {
            into[i] = (int16_t)(uint16_t)((bytes[i] ^ sign) << 8);
        }
        cursor->frame += (uint32_t)count;
        return count;
    }
    for (size_t i = 0; i < count; i++) {
        frames[i] = pcm_next(cursor);
    }
    return count;
}

void pcm_put(struct buffer *out, const struct module *module, const struct sample *sample,
             int16_t frame)
{
    uint8_t bytes[2];
    unsigned size = 1U + sample->is_16_bit;
    uint32_t value = (uint16_t)frame ^ (sample->coding == CODING_UNSIGNED ? 0x8000U : 0);
    store_number(bytes, size, module->format->order, sample->is_16_bit ? value : value >> 8);
    for (unsigned side = 0; side <= sample->is_stereo; side++) {
        buffer_append(out, bytes, size);
    }
}
