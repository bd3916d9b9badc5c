/* Small parts that several routines have in common. Private to replay/engines/. */
#ifndef MODSCOPE_REPLAY_ENGINES_PARTS_H
#define MODSCOPE_REPLAY_ENGINES_PARTS_H

#include "replay/engines/engine.h"
#include "replay/engines/oscillator.h"
#include "replay/engines/tuning.h"

enum {
    VIBRATO_SHIFT = 7,
    TREMOLO_SHIFT = 6,
    OFFSET_STEP = 256,
    CENTRE_LEVEL = 128,
    PAN_STEP = 17 /* of a pan position from 0 to 15 */
};

/* Those that no routine goes on with after tick 0, beyond setting the period and volume back. */
static inline bool is_done_at_once(enum action action)
{
    const uint64_t actions = BIT(ACTION_NONE) | BIT(ACTION_VOLUME) | BIT(ACTION_OFFSET) |
                             BIT(ACTION_SPEED) | BIT(ACTION_BREAK) | BIT(ACTION_JUMP) |
                             BIT(ACTION_FILTER);
    return (actions & BIT(action)) != 0;
}

static inline bool is_portamento(enum action action)
{
    return action == ACTION_PORTAMENTO || action == ACTION_PORTAMENTO_AND_VOLUME;
}

static inline bool is_vibrato(enum action action)
{
    return action == ACTION_VIBRATO || action == ACTION_VIBRATO_AND_VOLUME;
}

static inline bool slides_volume(enum action action)
{
    return action == ACTION_VOLUME_SLIDE || action == ACTION_PORTAMENTO_AND_VOLUME ||
           action == ACTION_VIBRATO_AND_VOLUME;
}

/* As a register of 16 bits holds it. */
static inline int32_t as_word(int32_t value)
{
    return (int32_t)(((uint32_t)value & 0xFFFF) ^ 0x8000) - 0x8000;
}

static inline int32_t amiga_volume(int32_t volume)
{
    return clamp_i32(volume, 0, AMIGA_FULL_VOLUME);
}

static inline void output_amiga_volume(struct voice *voice, int32_t volume)
{
    voice->out.volume = (uint32_t)amiga_volume(volume) * VOLUME_ONE;
}

static inline void output_amiga_period(struct voice *voice, int32_t period)
{
    voice->out.period = ((uint32_t)period & 0xFFFF) * PERIOD_ONE;
}

static inline bool outputs_amiga_period(const struct voice *voice, int32_t period)
{
    return voice->out.period == ((uint32_t)period & 0xFFFF) * PERIOD_ONE;
}

/* Axy: up by x, or else down by y. */
static inline int32_t slide_step(unsigned parameter)
{
    return parameter >> 4 != 0 ? (int32_t)(parameter >> 4) : -(int32_t)(parameter & 15);
}

static inline void set_pan(struct voice *voice, unsigned right)
{
    voice->out.right = (uint8_t)right;
    voice->out.left = (uint8_t)(FULL_LEVEL - right);
}

/* Gives a voice the profile's clock, and its place in the Amiga's left, right, right, left. */
struct voice *take_amiga_voice(struct machine *machine, uint32_t index);

struct portamento {
    int32_t target; /* 0 for none */
    int32_t speed;
    bool is_below;
};

/* The direction is fixed now. */
static inline void aim_portamento(struct portamento *portamento, int32_t period, int32_t target)
{
    portamento->target = target == period ? 0 : target;
    portamento->is_below = target < period;
}

static inline int32_t portamento_step(const struct portamento *portamento)
{
    return portamento->is_below ? -portamento->speed : portamento->speed;
}

/* The period that a step has reached, or the target if it is there. */
static inline int32_t arrive(struct portamento *portamento, int32_t period)
{
    int32_t target = portamento->target;
    bool is_there = portamento->is_below ? period <= target : period >= target;
    portamento->target = is_there ? 0 : target;
    return is_there ? target : period;
}

enum inversion_kind {
    INVERSION_OF_LOOPS,
    INVERSION_ALSO_IDLE, /* a sample without a loop idles in one word, which is inverted too */
    INVERSION_NEGATES,   /* and counts in steps of its parameter */
};

struct inversion {
    uint32_t frame;
    uint8_t speed, counter;
};

void advance_inversion(struct machine *machine, struct voice *voice, struct inversion *inversion,
                       enum inversion_kind kind);

static inline void invert_loop(struct machine *machine, struct voice *voice,
                               struct inversion *inversion, enum inversion_kind kind)
{
    if (inversion->speed != 0) {
        advance_inversion(machine, voice, inversion, kind);
    }
}

#endif
