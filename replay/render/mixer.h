/* A software mixer with cubic interpolation. Private to replay/render/. */
#ifndef MODSCOPE_REPLAY_RENDER_MIXER_H
#define MODSCOPE_REPLAY_RENDER_MIXER_H

#include "formats/model/survey.h"
#include "replay/engines/engine.h"

struct mixer_voice {
    struct playhead head;
    uint64_t step;
    float gains[2];
};

struct mixer {
    const int16_t *right_sides[SAMPLE_NUMBERS]; /* of the stereo samples */
    struct mixer_voice voices[MAX_CHANNELS];
    uint32_t rate;
    bool has_master_levels;
};

/* A failed allocation is left in the arena. */
/* So that none clips while no more than half of them are on one side. */
static inline float share_of_channel(uint32_t channels)
{
    return 1.0F / (float)max_u64(divide_up(channels, 2), 2);
}

void mixer_open(struct mixer *mixer, const struct machine *machine, uint32_t rate,
                struct arena *arena);

/* Takes up a channel where the replay has it, on a tick that began `lead` frames before the next.
 */
void mixer_obey(struct mixer *mixer, const struct machine *machine, uint32_t index, double lead);

void mixer_play(struct mixer *mixer, const struct machine *machine, float (*frames)[2],
                uint32_t count);

#endif
