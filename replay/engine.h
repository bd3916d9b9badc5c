/* What the effect engines work on, and the steps that several of them share. Private to replay/. */
#ifndef MODSCOPE_REPLAY_ENGINE_H
#define MODSCOPE_REPLAY_ENGINE_H

#include "formats/cell.h"
#include "replay/oscillator.h"
#include "replay/sequencer.h"
#include "replay/tick.h"
#include "replay/tuning.h"
#include "replay/voice.h"

/* Periods and volumes are the base values, in each engine's own units; `out` is what sounds. */
struct channel {
    struct channel_state out;
    struct voice voice;
    struct cell cell;
    uint8_t action, previous_action;
    uint8_t playing; /* the sample last started, even once it has ended */
    bool glissando, target_is_below;
    int32_t period, volume, finetune;
    int32_t target, portamento_speed;
    struct oscillator vibrato, tremolo;
    uint32_t offset, offset_memory, playable;
    struct {
        uint32_t frame;
        uint8_t speed, counter;
    } invert;
    struct {
        uint32_t ticks;
        uint8_t action, parameter;
    } running; /* an effect that outlasts its row */
    struct {
        uint64_t clock, frames_times_period, step;
        uint32_t period;
    } pace; /* the frames per tick, kept until the pitch or the tempo changes */
};

struct stage {
    struct performance performance;
    const struct effect_table *effects;
    struct sound *sounds;
    int16_t **frames; /* by sample number: a copy of the data, if it is kept */
    uint32_t *frame_counts;
    struct channel *channels;
    uint32_t channel_count;
    struct tick tick;
    uint32_t t; /* the tick within this pass of the row */
    uint64_t random;
};

struct engine {
    void (*start)(struct stage *stage, struct channel *channel, uint32_t index);
    void (*first_tick)(struct stage *stage); /* the channels hold their new cells */
    void (*later_tick)(struct stage *stage);
};

extern const struct engine protracker_engine, noisetracker_engine, pc_engine, composer669_engine,
    megatracker_engine;

enum {
    AMIGA_FULL_VOLUME = 64,
    VIBRATO_SHIFT = 7,
    TREMOLO_SHIFT = 6,
    OFFSET_STEP = 256,
    FULL_LEVEL = 255
};

static inline bool stage_habit(const struct stage *stage, enum habit habit)
{
    return has_habit(stage->performance.profile, habit);
}

static inline const struct sound *selected_sound(const struct stage *stage,
                                                 const struct channel *channel)
{
    return &stage->sounds[channel->out.instrument];
}

static inline bool is_portamento(enum action action)
{
    return action == ACTION_PORTAMENTO || action == ACTION_PORTAMENTO_AND_VOLUME;
}

static inline bool is_vibrato(enum action action)
{
    return action == ACTION_VIBRATO || action == ACTION_VIBRATO_AND_VOLUME;
}

static inline void output_amiga_volume(struct channel *channel, int32_t volume)
{
    channel->out.volume = (uint16_t)(clamp_i32(volume, 0, AMIGA_FULL_VOLUME) * VOLUME_ONE);
}

static inline void change_amiga_volume(struct channel *channel, int32_t step)
{
    channel->volume = clamp_i32(channel->volume + step, 0, AMIGA_FULL_VOLUME);
}

/* Axy: up by x, or else down by y. */
static inline int32_t slide_step(unsigned parameter)
{
    return parameter >> 4 != 0 ? (int32_t)(parameter >> 4) : -(int32_t)(parameter & 15);
}

static inline void set_pan(struct channel *channel, unsigned right)
{
    channel->out.right = (uint8_t)right;
    channel->out.left = (uint8_t)(FULL_LEVEL - right);
}

/* The direction is fixed now. A target of 0 is none. */
static inline void set_target(struct channel *channel, int32_t target)
{
    channel->target = target == channel->period ? 0 : target;
    channel->target_is_below = target < channel->period;
}

static inline int32_t step_to_target(const struct channel *channel)
{
    return channel->target_is_below ? -channel->portamento_speed : channel->portamento_speed;
}

/* Takes the period that a step has reached, stopping at the target. */
static inline void arrive(struct channel *channel, int32_t period)
{
    bool is_there =
        channel->target_is_below ? period <= channel->target : period >= channel->target;
    channel->period = is_there ? channel->target : period;
    channel->target = is_there ? 0 : channel->target;
}

/* Starts a sample, unless the channel has never had one. */
static inline void start_sample(const struct stage *stage, struct channel *channel, uint8_t sample,
                                uint32_t start, uint32_t end)
{
    if (sample != 0) {
        voice_start(&channel->voice, sample, &stage->sounds[sample], start, end);
        channel->playing = sample;
        channel->out.trigger = (int32_t)start;
    }
}

/* The clock of the profile, and the Amiga's left, right, right, left. */
void start_amiga_channel(struct stage *stage, struct channel *channel, uint32_t index);

/* One step of a vibrato or tremolo, with a random fourth wave where the profile has one. */
int32_t oscillate(struct stage *stage, struct oscillator *oscillator, unsigned shift);

/* Begins inverting anew, at the loop of a newly selected sample. */
static inline void rewind_inversion(const struct stage *stage, struct channel *channel)
{
    channel->invert.frame = selected_sound(stage, channel)->loop_start;
}

void advance_inversion(struct stage *stage, struct channel *channel);

static inline void invert_loop(struct stage *stage, struct channel *channel)
{
    if (channel->invert.speed != 0) {
        advance_inversion(stage, channel);
    }
}

#endif
