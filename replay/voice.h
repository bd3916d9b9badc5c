/* Where a channel is within its sample. No audio is mixed. */
#ifndef MODSCOPE_REPLAY_VOICE_H
#define MODSCOPE_REPLAY_VOICE_H

#include "formats/module.h"

enum {
    FRAME_BITS = 24
};

/* A sample as a profile loads it, with its faults repaired. */
struct sound {
    uint32_t length;
    uint32_t first_pass; /* where a note's first pass ends */
    uint32_t loop_start, loop_length;
    enum loop_mode loop;
    uint32_t base_rate;
    uint16_t volume;
    int8_t finetune;
    uint8_t left, right, frame_bytes;
    bool is_empty;
};

struct voice {
    uint64_t position, end;   /* along the current pass, with FRAME_BITS of fraction */
    const struct sound *next; /* whose loop follows this pass; NULL for silence */
    uint32_t mirror;          /* going backwards, the frame is this less the position */
    uint8_t sample, next_sample;
    bool is_backwards;
    bool has_started;
};

static inline uint32_t voice_frame(const struct voice *voice)
{
    uint32_t along = (uint32_t)(voice->position >> FRAME_BITS);
    return voice->is_backwards ? voice->mirror - along : along;
}

/* Plays from `start` to `end`, then the sound's loop. */
void voice_start(struct voice *voice, uint8_t sample, const struct sound *sound, uint32_t start,
                 uint32_t end);
void voice_stop(struct voice *voice);

/* As the Amiga's hardware does: when this pass ends, another sample's loop follows it. */
void voice_queue(struct voice *voice, uint8_t sample, const struct sound *sound);

/* Leaves the loop, and plays on to the end of the sound or back to its start. */
void voice_run_out(struct voice *voice, const struct sound *sound, bool backwards);

void voice_end_pass(struct voice *voice);

static inline void voice_advance(struct voice *voice, uint64_t step)
{
    voice->position += step;
    if (voice->position >= voice->end) {
        voice_end_pass(voice);
    }
}

#endif
