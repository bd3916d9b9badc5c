#include "replay/replay.h"

#include "core/limits.h"
#include "formats/pcm.h"
#include "formats/survey.h"
#include "replay/sounds.h"

#define RANDOM_SEED UINT64_C(669)

static const struct engine *const engines[] = {
    [ENGINE_PROTRACKER] = &protracker_engine,
    [ENGINE_NOISETRACKER] = &noisetracker_engine,
    [ENGINE_PC] = &pc_engine,
    [ENGINE_669] = &composer669_engine,
    [ENGINE_MEGATRACKER] = &megatracker_engine,
};

bool replay_can_play(const struct module *module, const struct replay_options *options,
                     struct failure *failure)
{
    if (module->song_count == 0) {
        return fail_invalid(failure,
                            "it holds no song to play; modscope inspect shows what it does hold");
    }
    if (options->song < 1 || options->song > module->song_count) {
        return fail_invalid(failure,
                            "there is no song %u, as it holds %u song%s; choose with --song",
                            options->song, module->song_count, plural(module->song_count));
    }
    if (options->profile == NULL || profile_named(options->profile, module) != NULL) {
        return true;
    }
    struct buffer names = {0};
    list_profiles(&names, module->format);
    failure_set(failure, FAILURE_INVALID,
                "the profile \"%s\" does not play %s files; use one of: %s", options->profile,
                format_name(module->format), buffer_string(&names));
    buffer_free(&names);
    return false;
}

static void copy_sample_data(struct stage *stage, struct arena *arena)
{
    const struct module *module = stage->performance.module;
    stage->frames = ARENA_NEW(arena, int16_t *, SAMPLE_NUMBERS);
    stage->frame_counts = ARENA_NEW(arena, uint32_t, SAMPLE_NUMBERS);
    for (uint32_t number = 1;
         number <= min_u32(module->sample_count, SAMPLE_NUMBERS - 1) && arena->state == ARENA_OK;
         number++) {
        struct pcm_cursor cursor = pcm_open(module, &module->samples[number - 1]);
        int16_t *frames = ARENA_NEW(arena, int16_t, cursor.frames);
        for (uint32_t i = 0; frames != NULL && i < cursor.frames; i++) {
            frames[i] = pcm_next(&cursor);
        }
        stage->frames[number] = frames;
        stage->frame_counts[number] = cursor.frames;
    }
}

static bool set_stage(struct replay *replay, struct performance performance,
                      const struct replay_options *options)
{
    struct stage *stage = &replay->stage;
    *stage = (struct stage){
        .performance = performance,
        .effects = effect_table(performance.profile->effects),
        .sounds = load_sounds(performance.module, performance.profile, &replay->arena),
        .channels = ARENA_NEW(&replay->arena, struct channel, performance.module->channels),
        .channel_count = performance.module->channels,
        .tick = {.global_volume = performance.song->global_volume,
                 .master_left = performance.song->master_left,
                 .master_right = performance.song->master_right},
        .random = RANDOM_SEED,
    };
    if (options->keeps_sample_data) {
        copy_sample_data(stage, &replay->arena);
    }
    if (replay->arena.state != ARENA_OK) {
        return false;
    }
    replay->engine = engines[performance.profile->engine];
    for (uint32_t i = 0; i < stage->channel_count; i++) {
        replay->engine->start(stage, &stage->channels[i], i);
    }
    return true;
}

static uint64_t held_limit(const struct replay_options *options)
{
    return options->held_bytes > 0 ? options->held_bytes : default_limits().held_bytes;
}

static bool prepare(struct replay *replay, const struct module *module,
                    const struct replay_options *options, struct failure *failure)
{
    if (!replay_can_play(module, options, failure)) {
        return false;
    }
    struct profile_choice choice =
        options->profile != NULL
            ? (struct profile_choice){profile_named(options->profile, module), "asked for"}
            : choose_profile(module, &replay->arena);
    struct performance performance =
        perform(module, options->song - 1, choice.profile, options->clock);
    replay->profile_reason = choice.reason;
    if (!chart_course(&replay->course, performance,
                      (struct course_limits){UINT64_MAX, options->tick_limit}, &replay->arena) ||
        !set_stage(replay, performance, options)) {
        return fail_arena(failure, &replay->arena, held_limit(options));
    }
    replay->ticks_left = replay->course.ticks;
    return replay->course.end == END_ERROR ||
           sequencer_start(&replay->sequencer, performance, &replay->arena) ||
           fail_arena(failure, &replay->arena, held_limit(options));
}

bool replay_open(struct replay *replay, const struct module *module,
                 const struct replay_options *options, struct failure *failure)
{
    *replay = (struct replay){.arena = arena_with_budget(held_limit(options))};
    if (!prepare(replay, module, options, failure)) {
        replay_close(replay);
        return false;
    }
    return true;
}

void replay_close(struct replay *replay)
{
    arena_free(&replay->arena);
}

static void set_tempo(struct replay *replay, uint32_t tempo)
{
    struct stage *stage = &replay->stage;
    replay->timed_tempo = tempo;
    replay->tick_length = tick_length_of(stage->performance.module, stage->performance.profile,
                                         stage->performance.clock, tempo);
    replay->tick_duration = duration_of(replay->tick_length);
    stage->tick.tempo_milli = replay->tick_length.tempo_milli;
    for (uint32_t i = 0; i < stage->channel_count; i++) {
        stage->channels[i].pace.clock = UINT64_MAX;
    }
}

/* Steps are rounded up, so that a position which is exactly a whole frame is not seen as below. */
static void set_pace(struct channel *channel, struct tick_length length)
{
    if (channel->pace.clock != channel->out.clock) {
        channel->pace.clock = channel->out.clock;
        channel->pace.frames_times_period =
            scale_up(channel->out.clock * length.numerator, BIT(FRAME_BITS), length.denominator);
    }
    channel->pace.period = channel->out.period;
    channel->pace.step = channel->out.period != 0
                             ? divide_up(channel->pace.frames_times_period, channel->out.period)
                             : 0;
}

/* Shows where each voice stands at the start of this tick, and moves it to the end. */
static void move_voices(struct replay *replay)
{
    struct channel *channels = replay->stage.channels;
    for (struct channel *channel = channels; channel < channels + replay->stage.channel_count;
         channel++) {
        channel->out.sample = channel->voice.sample;
        channel->out.position = voice_frame(&channel->voice);
        /* MegaTracker's mixer skips a voice with no level on either side. */
        if (channel->voice.sample == 0 || (channel->out.left | channel->out.right) == 0) {
            continue;
        }
        if (channel->pace.period != channel->out.period ||
            channel->pace.clock != channel->out.clock) {
            set_pace(channel, replay->tick_length);
        }
        voice_advance(&channel->voice, channel->pace.step);
    }
}

static void read_row(struct replay *replay)
{
    struct stage *stage = &replay->stage;
    replay->row = sequencer_next(&replay->sequencer);
    stage->tick.order = replay->row.at.order;
    stage->tick.pattern = replay->row.pattern;
    stage->tick.row = replay->row.at.row;
    stage->tick.speed = replay->row.speed;
    stage->tick.tick = stage->t = 0;
    for (uint32_t i = 0; i < stage->channel_count; i++) {
        struct channel *channel = &stage->channels[i];
        channel->cell =
            module_cell(stage->performance.module, replay->row.pattern, replay->row.at.row, i);
        channel->previous_action = channel->action;
        channel->action = (uint8_t)cell_action(stage->effects, channel->cell);
    }
    replay->engine->first_tick(stage);
}

bool replay_step(struct replay *replay)
{
    struct stage *stage = &replay->stage;
    if (replay->ticks_left == 0) {
        return false;
    }
    replay->ticks_left--;
    for (uint32_t i = 0; i < stage->channel_count; i++) {
        stage->channels[i].out.trigger = stage->channels[i].out.inverted = NO_FRAME;
    }
    if (++stage->tick.tick >= replay->row.ticks) {
        read_row(replay);
    } else {
        stage->t = stage->t + 1 < stage->tick.speed ? stage->t + 1 : 0;
        replay->engine->later_tick(stage);
    }
    uint32_t tempo = stage->tick.tick == 0 ? replay->row.first_tick_tempo : replay->row.tempo;
    if (tempo != replay->timed_tempo) {
        set_tempo(replay, tempo);
    }
    stage->tick.microseconds = rounded_microseconds(replay->elapsed);
    duration_add(&replay->elapsed, replay->tick_duration);
    move_voices(replay);
    return true;
}
