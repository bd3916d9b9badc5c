/* A staircase without aliases: each change of level is laid in as a band-limited step. */
#ifndef MODSCOPE_REPLAY_RENDER_STEPS_H
#define MODSCOPE_REPLAY_RENDER_STEPS_H

#include "core/arithmetic.h"

enum {
    BLOCK_FRAMES = 1024,
    STEP_TAPS = 32,
    STEP_PHASES = 64,
    STEP_DELAY = STEP_TAPS / 2 - 1 /* in frames */
};

/* How a band-limited step differs from a sharp one, for each place between two frames. */
struct step_shapes {
    float taps[STEP_PHASES + 1][STEP_TAPS];
};

/* The sharp steps are summed as integers, so that the level cannot drift. */
struct staircase {
    int32_t level;
    int32_t rises[BLOCK_FRAMES + STEP_TAPS];
    float ripples[BLOCK_FRAMES + STEP_TAPS];
};

void shape_steps(struct step_shapes *shapes);

/* `time` is in frames, from 0 to below BLOCK_FRAMES. */
void add_step(struct staircase *stairs, const struct step_shapes *shapes, double time,
              int32_t rise);

/* Takes the next frames into one side, and counts time from their end. */
void take_stairs(struct staircase *stairs, float (*frames)[2], unsigned side, uint32_t count,
                 float gain);

#endif
