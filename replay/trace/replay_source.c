#include "replay/trace/replay_source.h"

#include "core/version.h"
#include "replay/trace/units.h"

#include <inttypes.h>
#include <stdio.h>

static void fill_line(const struct replay *replay, uint32_t channel, int64_t *values)
{
    const struct tick *tick = replay_tick(replay);
    const struct channel_state *state = replay_channel(replay, channel);
    values[COLUMN_ORDER] = tick->order * DECIMAL_ONE;
    values[COLUMN_PATTERN] = tick->pattern * DECIMAL_ONE;
    values[COLUMN_ROW] = tick->row * DECIMAL_ONE;
    values[COLUMN_TICK] = tick->tick * DECIMAL_ONE;
    values[COLUMN_TIME] = trace_time(tick);
    values[COLUMN_SPEED] = tick->speed * DECIMAL_ONE;
    values[COLUMN_TEMPO] = tick->tempo_milli * DECIMAL_MILLI;
    values[COLUMN_CHANNEL] = (channel + 1) * DECIMAL_ONE;
    values[COLUMN_INSTRUMENT] = state->instrument * DECIMAL_ONE;
    values[COLUMN_PERIOD] = trace_period(replay_profile(replay), state);
    values[COLUMN_RATE] = trace_rate(state);
    values[COLUMN_VOLUME] = trace_volume(state);
    values[COLUMN_TRIGGER] = trace_frame(state->trigger);
    values[COLUMN_SAMPLE] = state->sample * DECIMAL_ONE;
    values[COLUMN_POSITION] = state->position * DECIMAL_ONE;
    values[COLUMN_LEFT] = state->left * DECIMAL_ONE;
    values[COLUMN_RIGHT] = state->right * DECIMAL_ONE;
    values[COLUMN_FILTER] = tick->filter * DECIMAL_ONE;
    values[COLUMN_INVERTED] = trace_frame(state->inverted);
    values[COLUMN_GLOBAL] = trace_global_volume(tick);
    values[COLUMN_MASTER_LEFT] = tick->master_left * DECIMAL_ONE;
    values[COLUMN_MASTER_RIGHT] = tick->master_right * DECIMAL_ONE;
}

static bool read_tick(struct trace_source *source, struct trace_tick *tick)
{
    struct replay *replay = ((struct replay_source *)source)->replay;
    if (!replay_step(replay)) {
        return false;
    }
    if (!trace_tick_reserve(tick, replay_channels(replay))) {
        return fail_memory(&source->failure);
    }
    tick->count = replay_channels(replay);
    for (uint32_t channel = 0; channel < tick->count; channel++) {
        fill_line(replay, channel, tick->lines[channel].values);
    }
    return true;
}

void describe_end(const struct course *course, char text[HEADER_VALUE_SIZE])
{
    const char *name = song_end_name(course->end);
    if (course->end == END_LOOP) {
        snprintf(text, HEADER_VALUE_SIZE, "%s to order %u row %u", name, course->target.order,
                 course->target.row);
    } else if (course->end == END_LIMIT) {
        snprintf(text, HEADER_VALUE_SIZE, "%s of %" PRIu64 " ticks", name, course->ticks);
    } else {
        snprintf(text, HEADER_VALUE_SIZE, "%s%s", name,
                 course->end == END_ERROR ? " (no order can be played)" : "");
    }
}

void replay_source_open(struct replay_source *source, struct replay *replay)
{
    const struct performance *performance = &replay->stage.performance;
    *source = (struct replay_source){
        {.read = read_tick, .columns = trace_columns(performance->module->format)}, replay};
    char(*header)[HEADER_VALUE_SIZE] = source->source.header;
    snprintf(header[HEADER_PLAYER], HEADER_VALUE_SIZE, "reference (modscope %s)", MODSCOPE_VERSION);
    snprintf(header[HEADER_PROFILE], HEADER_VALUE_SIZE, "%s", performance->profile->name);
    snprintf(header[HEADER_CLOCK], HEADER_VALUE_SIZE, "%s", clock_name(performance->clock));
    snprintf(header[HEADER_SONG], HEADER_VALUE_SIZE, "%td",
             performance->song - performance->module->songs + 1);
    describe_end(&replay->course, header[HEADER_END]);
}
