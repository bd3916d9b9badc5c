#include "replay/trace/replay_source.h"

#include "core/version.h"
#include "replay/trace/units.h"

#include <inttypes.h>
#include <stdio.h>

static void fill_line(const struct replay *replay, uint32_t channel, int64_t *values)
{
#pragma GCC unroll 32
    for (enum column column = 0; column < FIRST_CUSTOM_COLUMN; column++) {
        values[column] = trace_value(replay, channel, column);
    }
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
    const struct setup *setup = &replay->machine.setup;
    *source = (struct replay_source){
        {.read = read_tick, .columns = columns_for(setup->module->format->effects)}, replay};
    char(*header)[HEADER_VALUE_SIZE] = source->source.header;
    snprintf(header[HEADER_PLAYER], HEADER_VALUE_SIZE, "reference (modscope %s)", MODSCOPE_VERSION);
    snprintf(header[HEADER_PROFILE], HEADER_VALUE_SIZE, "%s", setup->profile->name);
    snprintf(header[HEADER_CLOCK], HEADER_VALUE_SIZE, "%s", clock_name(setup->clock));
    snprintf(header[HEADER_SONG], HEADER_VALUE_SIZE, "%u", setup->number);
    if (setup->profile->corrections > 0) {
        snprintf(header[HEADER_REVISION], HEADER_VALUE_SIZE, "%u",
                 setup->profile->corrections + 1U);
    }
    describe_end(&replay->course, header[HEADER_END]);
}
