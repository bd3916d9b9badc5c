/* From the replay's exact units to the trace's decimals: binary fractions exactly, and others
 * rounded half up to three places. */
#ifndef MODSCOPE_REPLAY_TRACE_UNITS_H
#define MODSCOPE_REPLAY_TRACE_UNITS_H

#include "replay/replay.h"
#include "replay/trace/trace.h"

static inline int64_t trace_time(const struct tick *tick)
{
    return (int64_t)min_u64(saturating_multiply(tick->microseconds, DECIMAL_MILLI), INT64_MAX / 4);
}

static inline int64_t trace_rate(const struct channel_state *state)
{
    /* Only a period that a vibrato has pushed to almost nothing can reach the cap. */
    uint64_t millihertz =
        state->period == 0 ? 0 : divide_half_up(state->clock * 1000, state->period);
    return (int64_t)min_u64(millihertz, UINT64_C(9999999999999)) * DECIMAL_MILLI;
}

static inline int64_t trace_period(const struct profile *profile, const struct channel_state *state)
{
    if (state->period == 0 || !has_habit(profile, HABIT_PITCH_IN_HERTZ)) {
        return state->period * (DECIMAL_ONE / PERIOD_ONE);
    }
    return (int64_t)divide_half_up(profile->pitch_clocks[0] * UINT64_C(1000) * HERTZ_PERIOD,
                                   state->clock) *
           DECIMAL_MILLI;
}

static inline int64_t trace_volume(const struct channel_state *state)
{
    if (state->volume % (VOLUME_ONE / 16) == 0) {
        return state->volume * DECIMAL_ONE / VOLUME_ONE;
    }
    return (int64_t)divide_half_up(state->volume * UINT64_C(1000), VOLUME_ONE) * DECIMAL_MILLI;
}

/* On the same scale of 0 to 64 as a channel's volume. */
static inline int64_t trace_global_volume(const struct tick *tick)
{
    return tick->global_volume * (DECIMAL_ONE / 16);
}

static inline int64_t trace_frame(int32_t frame)
{
    return frame == NO_FRAME ? VALUE_DASH : frame * DECIMAL_ONE;
}

static inline uint64_t trace_columns(enum format format)
{
    if (format == FORMAT_MGT) {
        return STANDARD_COLUMNS | BIT(COLUMN_INVERTED) | BIT(COLUMN_GLOBAL) |
               BIT(COLUMN_MASTER_LEFT) | BIT(COLUMN_MASTER_RIGHT);
    }
    return format == FORMAT_669 ? STANDARD_COLUMNS
                                : STANDARD_COLUMNS | BIT(COLUMN_FILTER) | BIT(COLUMN_INVERTED);
}

#endif
