/* The Amiga's sound chip: each byte is held for its period. Private to replay/render/. */
#ifndef MODSCOPE_REPLAY_RENDER_PAULA_H
#define MODSCOPE_REPLAY_RENDER_PAULA_H

#include "replay/engines/engine.h"
#include "replay/render/filters.h"
#include "replay/render/steps.h"

/* It has a playhead of its own, because the chip takes up a period with the next byte, and the
 * trace's position with the tick. Times are in output frames, from the start of the block. */
struct paula_voice {
    struct playhead head;
    double next_byte, byte_length;
    int32_t level, volume;
    unsigned side;
    bool was_playing; /* in the replay, at the end of the last tick */
};

struct paula {
    struct step_shapes shapes;
    struct staircase sides[2];
    struct filters filters;
    struct paula_voice voices[MAX_CHANNELS];
    uint32_t rate;
};

void paula_open(struct paula *paula, struct machine *machine, enum amiga_model model,
                uint32_t rate);

/* Takes what the routine wrote to a channel on a tick, which begins `lateness` frames into the next
 * block. After ticks that were not heard, it `resumes` from the replay's position. */
void paula_obey(struct paula *paula, const struct machine *machine, uint32_t index, double lateness,
                bool resumes);

/* The frames lag by STEP_DELAY. */
void paula_play(struct paula *paula, const struct machine *machine, float (*frames)[2],
                uint32_t count);

#endif
