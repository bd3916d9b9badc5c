#include "replay/replay.h"

#include "core/limits.h"
#include "formats/model/pcm.h"
#include "formats/model/survey.h"
#include "replay/audio/sounds.h"
#include "replay/songs.h"
#include "replay/stepping.h"

#define RANDOM_SEED UINT64_C(669)

uint64_t replay_held_limit(const struct replay_options *options)
{
    return options->held_bytes > 0 ? options->held_bytes : default_limits().held_bytes;
}

static bool has_profile(const struct module *module, const char *name, struct failure *failure)
{
    if (module->song_count == 0) {
        return fail_invalid(failure,
                            "it holds no song to play; modscope inspect shows what it does hold");
    }
    if (name == NULL || profile_named(name, module) != NULL) {
        return true;
    }
    struct buffer names = {0};
    list_profiles(&names, module->format);
    failure_set(failure, FAILURE_INVALID,
                "the profile \"%s\" does not play %s files; use one of: %s", name,
                module->format->name, buffer_string(&names));
    buffer_free(&names);
    return false;
}

static struct profile_choice profile_for(const struct module *module,
                                         const struct replay_options *options, struct arena *arena)
{
    return options->profile != NULL
               ? (struct profile_choice){profile_named(options->profile, module), "asked for"}
               : choose_profile(module, arena);
}

uint32_t replay_count_songs(const struct module *module, const struct replay_options *options,
                            struct failure *failure)
{
    if (!has_profile(module, options->profile, failure)) {
        return 0;
    }
    struct arena arena = arena_with_budget(replay_held_limit(options));
    uint32_t count = find_songs(module, profile_for(module, options, &arena).profile, &arena).count;
    if (arena.state != ARENA_OK) {
        fail_arena(failure, &arena, replay_held_limit(options));
        count = 0;
    }
    arena_free(&arena);
    return count;
}

bool replay_can_play(const struct module *module, const struct replay_options *options,
                     struct failure *failure)
{
    if (options->song >= 1 && options->song <= module->song_count) {
        return has_profile(module, options->profile, failure);
    }
    uint32_t count = replay_count_songs(module, options, failure);
    return count > 0 &&
           ((options->song >= 1 && options->song <= count) ||
            fail_invalid(failure, "there is no song %u, as it holds %u song%s; choose with --song",
                         options->song, count, plural(count)));
}

static void copy_sample_data(struct machine *machine, struct arena *arena)
{
    const struct module *module = machine->setup.module;
    machine->frames = ARENA_NEW(arena, int16_t *, SAMPLE_NUMBERS);
    machine->frame_counts = ARENA_NEW(arena, uint32_t, SAMPLE_NUMBERS);
    for (uint32_t number = 1;
         number <= min_u32(module->sample_count, SAMPLE_NUMBERS - 1) && arena->state == ARENA_OK;
         number++) {
        struct pcm_cursor cursor = pcm_open(module, &module->samples[number - 1]);
        int16_t *frames = ARENA_NEW(arena, int16_t, cursor.frames);
        for (uint32_t i = 0; frames != NULL && i < cursor.frames; i++) {
            frames[i] = pcm_next(&cursor);
        }
        machine->frames[number] = frames;
        machine->frame_counts[number] = cursor.frames;
    }
}

static bool build_machine(struct replay *replay, struct setup setup,
                          const struct replay_options *options)
{
    struct machine *machine = &replay->machine;
    const struct engine *engine = setup.profile->engine;
    *machine = (struct machine){
        .setup = setup,
        .sounds = load_sounds(&setup, engine->load_sound, &replay->arena),
        .voices = ARENA_NEW(&replay->arena, struct voice, setup.module->channels),
        .channels = arena_array(&replay->arena, setup.module->channels, engine->channel_size),
        .channel_count = setup.module->channels,
        .tracks = ARENA_NEW(&replay->arena, const struct track *, setup.module->channels),
        .tick = {.global_volume = setup.song->global_volume,
                 .master_left = setup.song->master_left,
                 .master_right = setup.song->master_right},
        .random = RANDOM_SEED,
    };
    if (options->keeps_sample_data) {
        copy_sample_data(machine, &replay->arena);
    }
    if (replay->arena.state != ARENA_OK) {
        return false;
    }

    for (uint32_t i = 0; i < machine->channel_count; i++) {
        engine->start(machine, i);
    }
    return true;
}

static bool prepare(struct replay *replay, const struct module *module,
                    const struct replay_options *options, struct failure *failure)
{
    if (!replay_can_play(module, options, failure)) {
        return false;
    }
    struct profile_choice choice = profile_for(module, options, &replay->arena);
    struct songs songs = options->song > module->song_count
                             ? find_songs(module, choice.profile, &replay->arena)
                             : (struct songs){module, choice.profile};
    if (replay->arena.state != ARENA_OK) {
        return fail_arena(failure, &replay->arena, replay_held_limit(options));
    }
    struct setup setup = setup_of_song(&songs, options->song, options->clock);
    replay->profile_reason = choice.reason;
    if (!chart_course(&replay->course, setup,
                      (struct course_limits){UINT64_MAX, options->tick_limit}, &replay->arena) ||
        !build_machine(replay, setup, options)) {
        return fail_arena(failure, &replay->arena, replay_held_limit(options));
    }
    replay->ticks_left = replay->course.ticks;
    return replay->course.end == END_ERROR ||
           sequencer_start(&replay->sequencer, setup, &replay->arena) ||
           fail_arena(failure, &replay->arena, replay_held_limit(options));
}

bool replay_open(struct replay *replay, const struct module *module,
                 const struct replay_options *options, struct failure *failure)
{
    *replay = (struct replay){.arena = arena_with_budget(replay_held_limit(options))};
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

void replay_set_tempo(struct replay *replay, uint32_t tempo)
{
    struct machine *machine = &replay->machine;
    replay->timed_tempo = tempo;
    replay->tick_length = tick_length_of(&machine->setup, tempo);
    replay->tick_duration = duration_of(replay->tick_length);
    machine->tick.tempo_milli = replay->tick_length.tempo_milli;
    for (uint32_t i = 0; i < machine->channel_count; i++) {
        machine->voices[i].pace.clock = UINT64_MAX; /* matches no clock, so it is paced anew */
    }
}

/* The step is left as for period 0, so that the caller works it out anew for any other. */
void pace_by_clock(struct voice *voice, struct tick_length length)
{
    voice->pace.clock = voice->out.clock;
    voice->pace.frames_times_period =
        scale_up(voice->out.clock * length.numerator, BIT(FRAME_BITS), length.denominator);
    voice->pace.period = 0;
    voice->pace.step = 0;
}

/* Shows where each voice stands at the start of this tick, and moves it to the end. */
void replay_finish_tick(struct replay *replay)
{
    struct voice *end = replay->machine.voices + replay->machine.channel_count;
    for (struct voice *voice = replay->machine.voices; voice < end; voice++) {
        voice->out.sample = voice->head.sample;
        voice->out.position = playhead_frame(&voice->head);
        move_to_end_of_tick(voice, replay);
    }
}

void replay_ask_sequencer(struct replay *replay)
{
    struct machine *machine = &replay->machine;
    struct sequencer *sequencer = &replay->sequencer;
    struct row_plan plan;
    sequencer_next(sequencer, &plan);
    if (machine->tick.pattern != plan.pattern || machine->tracks[0] == NULL) {
        for (uint32_t i = 0; i < machine->channel_count; i++) {
            machine->tracks[i] = pattern_track(machine->setup.module, plan.pattern, i);
        }
    }
    machine->tick.order = plan.at.order;
    machine->tick.pattern = plan.pattern;
    machine->tick.row = plan.at.row;
    machine->tick.speed = plan.speed;
    replay->row.ticks = plan.ticks;
    replay->row.first_tick_tempo = plan.first_tick_tempo;
    replay->row.tempo = plan.tempo;
    if (sequencer->last_move == MOVE_ONWARD && sequencer->next.row == plan.at.row + 1 &&
        sequencer->speed == plan.speed && sequencer->tempo == plan.tempo) {
        replay->plain_rows = sequencer_plain_rows(sequencer);
        sequencer_skip_plain_rows(sequencer, replay->plain_rows);
    }
}

bool replay_begin_tick(struct replay *replay)
{
    if (replay->ticks_left == 0) {
        return false;
    }
    for (uint32_t i = 0; i < replay->machine.channel_count; i++) {
        forget_events(&replay->machine.voices[i]);
    }
    run_engine(replay);
    return true;
}

bool replay_step(struct replay *replay)
{
    if (!replay_begin_tick(replay)) {
        return false;
    }
    replay_finish_tick(replay);
    return true;
}

static char *channel_state_of(const struct replay *replay, uint32_t index, size_t *size)
{
    const struct engine *engine = replay_profile(replay)->engine;
    *size = engine->channel_size - engine->state_offset;
    return (char *)replay->machine.channels + index * engine->channel_size + engine->state_offset;
}

bool replay_channels_agree(const struct replay *a, const struct replay *b, uint32_t index)
{
    size_t size = 0;
    const char *state = channel_state_of(a, index, &size);
    return memcmp(state, channel_state_of(b, index, &size), size) == 0;
}

void replay_copy_channel(struct replay *to, const struct replay *from, uint32_t index)
{
    size_t size = 0;
    const char *state = channel_state_of(from, index, &size);
    memcpy(channel_state_of(to, index, &size), state, size);
    to->machine.voices[index] = from->machine.voices[index];
}
