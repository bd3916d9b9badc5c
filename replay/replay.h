/* A song as a series of ticks. All memory is taken at the start; stepping cannot fail. */
#ifndef MODSCOPE_REPLAY_REPLAY_H
#define MODSCOPE_REPLAY_REPLAY_H

#include "core/failure.h"
#include "replay/engines/engine.h"
#include "replay/flow/timer.h"
#include "replay/profile_choice.h"

struct replay_options {
    const char *profile; /* NULL to choose one from the file */
    enum clock clock;
    uint32_t song; /* from 1 */
    uint64_t tick_limit;
    bool keeps_sample_data; /* for invert loop to work on */
    uint64_t held_bytes;    /* the limit on its memory; 0 for the default */
};

struct replay {
    struct arena arena;
    struct machine machine;
    struct sequencer sequencer;
    struct course course;
    const char *profile_reason;
    struct {
        uint32_t ticks, first_tick_tempo, tempo;
    } row;
    uint32_t plain_rows; /* that follow it, and that the sequencer has already passed */
    uint64_t ticks_left;
    uint32_t timed_tempo;
    struct tick_length tick_length;
    struct duration tick_duration, elapsed;
};

/* With its subsongs, under the profile that the options give. 0 if the failure is set. */
uint32_t replay_count_songs(const struct module *module, const struct replay_options *options,
                            struct failure *failure);

/* Whether the module has the song, and its format the profile. */
bool replay_can_play(const struct module *module, const struct replay_options *options,
                     struct failure *failure);

/* On failure there is nothing to close. The module must outlive the replay. */
bool replay_open(struct replay *replay, const struct module *module,
                 const struct replay_options *options, struct failure *failure);
void replay_close(struct replay *replay);

/* Plays one tick. False once the song has ended, as `course.end` says. */
bool replay_step(struct replay *replay);

/* The two halves of a step. Between them, the voices stand where the tick begins. */
bool replay_begin_tick(struct replay *replay);
void replay_finish_tick(struct replay *replay);

uint64_t replay_held_limit(const struct replay_options *options);

/* For two replays with one engine, if that has a `state_offset`: whether a channel will go on alike
 * in both, and a way to make it so. */
bool replay_channels_agree(const struct replay *a, const struct replay *b, uint32_t index);
void replay_copy_channel(struct replay *to, const struct replay *from, uint32_t index);

static inline const struct tick *replay_tick(const struct replay *replay)
{
    return &replay->machine.tick;
}

static inline uint32_t replay_channels(const struct replay *replay)
{
    return replay->machine.channel_count;
}

static inline const struct channel_state *replay_channel(const struct replay *replay,
                                                         uint32_t index)
{
    return &replay->machine.voices[index].out;
}

static inline const struct profile *replay_profile(const struct replay *replay)
{
    return replay->machine.setup.profile;
}

/* Up to the end of the last tick played. */
static inline uint64_t replay_microseconds(const struct replay *replay)
{
    return rounded_microseconds(replay->elapsed);
}

#endif
