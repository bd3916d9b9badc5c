/* How long a tick lasts, and a clock that adds ticks up without rounding them. */
#ifndef MODSCOPE_REPLAY_FLOW_TIMER_H
#define MODSCOPE_REPLAY_FLOW_TIMER_H

#include "replay/model/profile.h"

struct tick_length {
    uint32_t numerator, denominator; /* in seconds */
    uint32_t tempo_milli;            /* the BPM that sets it, times 1000 */
};

struct tick_length tick_length_of(const struct setup *setup, uint32_t tempo);

struct duration {
    uint64_t microseconds;
    uint64_t fraction; /* in units of 2^-64 */
};

struct duration duration_of(struct tick_length length);

static inline void duration_add(struct duration *sum, struct duration step)
{
    sum->fraction += step.fraction;
    sum->microseconds += step.microseconds + (sum->fraction < step.fraction);
}

/* Half up. */
static inline uint64_t rounded_microseconds(struct duration duration)
{
    return duration.microseconds + (duration.fraction >> 63);
}

#endif
