/* Sample data in any coding, as plain numbers. */
#ifndef MODSCOPE_FORMATS_MODEL_PCM_H
#define MODSCOPE_FORMATS_MODEL_PCM_H

#include "formats/model/module.h"

#define ADPCM_MARK "ADPCM"
enum {
    ADPCM_TABLE_OFFSET = 5,
    ADPCM_HEADER_SIZE = ADPCM_TABLE_OFFSET + 16
};

/* Reads frames in order, because delta and ADPCM data allow nothing else. */
struct pcm_cursor {
    struct bytes data;
    const struct sample *sample;
    enum byte_order order;
    uint32_t frame, frames;
    uint8_t sum;
};

/* `frames` counts those that the file really holds. */
struct pcm_cursor pcm_open(const struct module *module, const struct sample *sample);

/* The next frame on a 16-bit scale; the left side of a stereo one. Call it `frames` times. */
int16_t pcm_next(struct pcm_cursor *cursor);

#endif
