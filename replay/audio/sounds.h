/* Samples as a program holds them, and the repairs from which engines make their way of loading. */
#ifndef MODSCOPE_REPLAY_AUDIO_SOUNDS_H
#define MODSCOPE_REPLAY_AUDIO_SOUNDS_H

#include "replay/model/profile.h"

/* Keeps positions and triggers within 31 bits; no file within the limits holds as much. */
#define LONGEST_SOUND (UINT32_C(1) << 30)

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

/* Gets the sound as it is declared, but for its `first_pass`. NULL leaves it so. */
typedef void sound_loader(struct sound *sound, const struct setup *setup,
                          const struct sample *sample);

/* A sound for every number that a cell can hold, from 0; those without a sample are empty. */
struct sound *load_sounds(const struct setup *setup, sound_loader *load, struct arena *arena);

static inline uint32_t loop_end(const struct sound *sound)
{
    return sound->loop_start + sound->loop_length;
}

static inline bool loop_overshoots(const struct sound *sound)
{
    return loop_end(sound) > sound->length;
}

/* If that makes an overshooting loop fit, as when it was converted from Soundtracker. */
void halve_loop_start(struct sound *sound);

/* Cuts a loop to its sample, and ends the first pass with it. */
void cut_to_loop(struct sound *sound);

#endif
