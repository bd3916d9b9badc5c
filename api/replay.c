/* The library: stepping through a song. */
#include "api/handle.h"
#include "formats/model/survey.h"
#include "replay/trace/units.h"

#include <stdlib.h>

struct modscope_replay {
    struct replay replay;
    modscope_tick tick; /* has no channels until one is played */
    modscope_channel channels[MAX_CHANNELS];
    bool has_global_volume;
};

modscope_status ask_for_replay(struct replay_options *options, const modscope_module *module,
                               uint32_t song, const char *profile, modscope_clock clock)
{
    static const enum clock clocks[] = {[MODSCOPE_CLOCK_DEFAULT] = CLOCK_OF_PROFILE,
                                        [MODSCOPE_CLOCK_PAL] = CLOCK_PAL,
                                        [MODSCOPE_CLOCK_NTSC] = CLOCK_NTSC};
    if (module == NULL || (size_t)clock >= COUNT_OF(clocks)) {
        return MODSCOPE_INVALID_ARGUMENT;
    }
    const struct module *model = &module->examination.module;
    if (song < 1 || model->song_count == 0) {
        return MODSCOPE_NO_SUCH_SONG;
    }
    *options = (struct replay_options){profile, clocks[clock], song, default_limits().song_ticks};
    return profile != NULL && profile_named(profile, model) == NULL ? MODSCOPE_NO_SUCH_PROFILE
                                                                    : MODSCOPE_OK;
}

modscope_status modscope_replay_start(const modscope_module *module, uint32_t song,
                                      const char *profile, modscope_clock clock,
                                      modscope_replay **replay)
{
    if (replay == NULL) {
        return MODSCOPE_INVALID_ARGUMENT;
    }
    *replay = NULL;
    struct replay_options options;
    modscope_status status = ask_for_replay(&options, module, song, profile, clock);
    if (status != MODSCOPE_OK) {
        return status;
    }
    options.keeps_sample_data = true;
    const struct module *model = &module->examination.module;
    struct failure failure = out_of_memory();
    modscope_replay *handle = calloc(1, sizeof *handle);
    if (handle == NULL || !replay_open(&handle->replay, model, &options, &failure)) {
        free(handle);
        return status_of_refusal(&failure);
    }
    handle->has_global_volume = (columns_for(model->format->effects) & BIT(COLUMN_GLOBAL)) != 0;
    *replay = handle;
    return MODSCOPE_OK;
}

void modscope_replay_free(modscope_replay *replay)
{
    if (replay != NULL) {
        replay_close(&replay->replay);
        free(replay);
    }
}

static double real(int64_t fixed)
{
    return (double)fixed / DECIMAL_ONE;
}

const modscope_tick *modscope_replay_step(modscope_replay *replay)
{
    const struct replay *engine = &replay->replay;
    if (!replay_step(&replay->replay)) {
        return NULL;
    }
    const struct tick *tick = replay_tick(engine);
    bool has_global_volume = replay->has_global_volume;
    replay->tick =
        (modscope_tick){tick->order,
                        tick->pattern,
                        tick->row,
                        tick->tick,
                        tick->speed,
                        real(trace_time(tick)),
                        real(tick->tempo_milli * DECIMAL_MILLI),
                        has_global_volume ? real(trace_global_volume(tick)) : AMIGA_FULL_VOLUME,
                        replay_channels(engine)};
    for (uint32_t i = 0; i < replay->tick.channels; i++) {
        const struct channel_state *state = replay_channel(engine, i);
        replay->channels[i] = (modscope_channel){state->instrument,
                                                 state->sample,
                                                 state->position,
                                                 state->trigger,
                                                 real(trace_period(replay_profile(engine), state)),
                                                 real(trace_rate(state)),
                                                 real(trace_volume(state)),
                                                 state->left,
                                                 state->right};
    }
    return &replay->tick;
}

const modscope_channel *modscope_replay_channel(const modscope_replay *replay, uint32_t channel)
{
    return channel >= 1 && channel <= replay->tick.channels ? &replay->channels[channel - 1] : NULL;
}

const char *modscope_replay_profile(const modscope_replay *replay)
{
    return replay_profile(&replay->replay)->name;
}

const char *modscope_replay_end(const modscope_replay *replay)
{
    return song_end_name(replay->replay.course.end);
}

const int16_t *modscope_replay_sample(const modscope_replay *replay, uint32_t sample,
                                      size_t *frames)
{
    const struct machine *machine = &replay->replay.machine;
    *frames = sample < SAMPLE_NUMBERS ? machine->frame_counts[sample] : 0;
    return *frames > 0 ? machine->frames[sample] : NULL;
}
