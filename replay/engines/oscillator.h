/* The wave behind vibrato and tremolo. */
#ifndef MODSCOPE_REPLAY_ENGINES_OSCILLATOR_H
#define MODSCOPE_REPLAY_ENGINES_OSCILLATOR_H

#include "core/arithmetic.h"

enum wave {
    WAVE_SINE,
    WAVE_RAMP,
    WAVE_SQUARE,
    WAVE_FOURTH
};

enum {
    WAVE_SHAPE_MASK = 3,
    WAVE_KEEPS_PHASE = 4,
    HALF_CYCLE = 32,
    WAVE_PEAK = 255
};

struct oscillator {
    uint16_t depth;
    uint8_t speed, phase, control;
};

/* Each value is remembered when it is given as 0. */
static inline void oscillator_set(struct oscillator *oscillator, unsigned speed, unsigned depth)
{
    oscillator->speed = speed != 0 ? (uint8_t)speed : oscillator->speed;
    oscillator->depth = depth != 0 ? (uint16_t)depth : oscillator->depth;
}

static inline void oscillator_restart(struct oscillator *oscillator, uint8_t phase)
{
    oscillator->phase = (oscillator->control & WAVE_KEEPS_PHASE) != 0 ? oscillator->phase : phase;
}

/* 0 to 255. `ramp_phase` picks the ramp's half, which ProTracker takes from the wrong place. */
static inline unsigned wave_height(enum wave wave, unsigned phase, unsigned ramp_phase)
{
    /* floor(255 sin(pi i / 32)) */
    static const uint8_t sine[HALF_CYCLE] = {
        0,   24,  49,  74,  97,  120, 141, 161, 180, 197, 212, 224, 235, 244, 250, 253,
        255, 253, 250, 244, 235, 224, 212, 197, 180, 161, 141, 120, 97,  74,  49,  24,
    };
    unsigned step = phase % HALF_CYCLE;
    if (wave == WAVE_SINE) {
        return sine[step];
    }
    if (wave == WAVE_RAMP) {
        return ramp_phase < HALF_CYCLE ? 8 * step : WAVE_PEAK - 8 * step;
    }
    return WAVE_PEAK;
}

/* The signed offset for a wave's height, after which the phase moves on. */
static inline int32_t oscillator_step(struct oscillator *oscillator, unsigned height,
                                      unsigned shift)
{
    int32_t size = (int32_t)(height * oscillator->depth >> shift);
    bool adds = oscillator->phase < HALF_CYCLE;
    oscillator->phase = (uint8_t)((oscillator->phase + oscillator->speed) % (2 * HALF_CYCLE));
    return adds ? size : -size;
}

/* One step along the oscillator's own wave. */
static inline int32_t oscillate(struct oscillator *oscillator, unsigned shift)
{
    return oscillator_step(
        oscillator,
        wave_height(oscillator->control & WAVE_SHAPE_MASK, oscillator->phase, oscillator->phase),
        shift);
}

/* ProTracker's tremolo takes the half of its ramp from the vibrato. */
static inline int32_t oscillate_beside(struct oscillator *oscillator,
                                       const struct oscillator *vibrato, unsigned shift)
{
    return oscillator_step(
        oscillator,
        wave_height(oscillator->control & WAVE_SHAPE_MASK, oscillator->phase, vibrato->phase),
        shift);
}

#endif
