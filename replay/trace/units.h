/* From the replay's exact units to the trace's decimals: binary fractions exactly, and others
 * rounded half up to three places. */
#ifndef MODSCOPE_REPLAY_TRACE_UNITS_H
#define MODSCOPE_REPLAY_TRACE_UNITS_H

#include "replay/engines/tuning.h"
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
    if (state->period == 0 || !profile->has_no_periods) {
        return state->period * (DECIMAL_ONE / PERIOD_ONE);
    }
    return (int64_t)divide_half_up(profile->pitch_clocks[0] * UINT64_C(1000) * state->period,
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

/* The value of any of our own columns, on the tick last played. */
ALWAYS_INLINE int64_t trace_value(const struct replay *replay, uint32_t channel, enum column column)
{
    const struct tick *tick = replay_tick(replay);
    const struct channel_state *state = replay_channel(replay, channel);
    const uint32_t whole_numbers[FIRST_CUSTOM_COLUMN] = {
        [COLUMN_ORDER] = tick->order,
        [COLUMN_PATTERN] = tick->pattern,
        [COLUMN_ROW] = tick->row,
        [COLUMN_TICK] = tick->tick,
        [COLUMN_SPEED] = tick->speed,
        [COLUMN_CHANNEL] = channel + 1,
        [COLUMN_INSTRUMENT] = state->instrument,
        [COLUMN_SAMPLE] = state->sample,
        [COLUMN_POSITION] = state->position,
        [COLUMN_LEFT] = state->left,
        [COLUMN_RIGHT] = state->right,
        [COLUMN_FILTER] = tick->filter,
        [COLUMN_MASTER_LEFT] = tick->master_left,
        [COLUMN_MASTER_RIGHT] = tick->master_right,
    };
    switch (column) {
    case COLUMN_TIME:
        return trace_time(tick);
    case COLUMN_TEMPO:
        return tick->tempo_milli * DECIMAL_MILLI;
    case COLUMN_PERIOD:
        return trace_period(replay_profile(replay), state);
    case COLUMN_RATE:
        return trace_rate(state);
    case COLUMN_VOLUME:
        return trace_volume(state);
    case COLUMN_TRIGGER:
        return trace_frame(state->trigger);
    case COLUMN_INVERTED:
        return trace_frame(state->inverted);
    case COLUMN_GLOBAL:
        return trace_global_volume(tick);
    default:
        return whole_numbers[column] * DECIMAL_ONE;
    }
}

#endif
