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

/* The same for the right side of a stereo sample. */
struct pcm_cursor pcm_open_right(const struct module *module, const struct sample *sample);

/* The next frame on a 16-bit scale; the left side of a stereo one. Call it `frames` times. */
int16_t pcm_next(struct pcm_cursor *cursor);

/* The same for up to `count` frames, and quicker. Returns how many there were. */
size_t pcm_read(struct pcm_cursor *cursor, int16_t *frames, size_t count);

/* Appends a frame in the coding of a sample that is neither delta nor ADPCM, on both sides. */
void pcm_put(struct buffer *out, const struct module *module, const struct sample *sample,
             int16_t frame);

#endif
