/* The state after one tick, in units that hold every format's values exactly. */
#ifndef MODSCOPE_REPLAY_MODEL_TICK_H
#define MODSCOPE_REPLAY_MODEL_TICK_H

#include "core/arithmetic.h"

enum {
    VOLUME_ONE = 240, /* a step of the 0..64 scale; divisible by MGT's 16 and 669's 15 */
    AMIGA_FULL_VOLUME = 64,
    FULL_LEVEL = 255, /* of one side */
    NO_FRAME = -1,
    HERTZ_PERIOD = 1000, /* where pitch is a frequency, `period` is this and `clock` is in mHz */
};

/* The playback rate is clock / period. */
struct channel_state {
    uint64_t clock;
    uint32_t period; /* in 1/256 */
    uint32_t position;
    int32_t trigger;
    int32_t inverted; /* the frame that invert loop changed on this tick */
    uint32_t volume;
    uint8_t instrument, sample;
    uint8_t left, right;
};

struct tick {
    uint64_t microseconds;
    uint32_t order, pattern, row, tick, speed, tempo_milli;
    uint16_t global_volume; /* 0..1024 */
    uint8_t master_left, master_right;
    bool filter;
};

#endif
