/* ProTracker's effects as software mixers play them, in steps that MultiTracker and the generic
 * engine share. Periods are fine ones, and a sample is never swapped mid-note. Private to
 * replay/engines/pc/. */
#ifndef MODSCOPE_REPLAY_ENGINES_PC_STEPS_H
#define MODSCOPE_REPLAY_ENGINES_PC_STEPS_H

#include "replay/engines/parts.h"

enum tuning {
    TUNING_AS_STORED,
    TUNING_TABLE,
    TUNING_EQUAL
};

struct pitch_range {
    enum tuning tuning;
    uint16_t lowest_period, highest_period; /* of slides */
};

#define MTM_PITCH_RANGE                                                                            \
    {                                                                                              \
        TUNING_EQUAL, 16, 8191                                                                     \
    }

struct pc_channel {
    struct voice *voice;
    const struct pitch_range *range;
    struct cell cell;
    uint8_t action, previous_action;
    bool glissando;
    int32_t period, volume, finetune;
    struct portamento portamento;
    struct oscillator vibrato, tremolo;
    uint32_t offset_memory, added_offset;
    struct inversion inversion;
};

void pc_start(struct machine *machine, uint32_t index, const struct pitch_range *range);

/* Reads the cell, selects its sample, and remembers its parameter. */
void pc_take_cell(struct machine *machine, struct pc_channel *channel, struct cell cell);

int32_t pc_period_of_cell(const struct pc_channel *channel);
void pc_output_period(struct pc_channel *channel, int32_t period);

static inline void pc_restore(struct pc_channel *channel)
{
    pc_output_period(channel, channel->period);
}

/* Between two rows of it, a glissando keeps its snapped period. */
static inline bool pc_portamento_goes_on(const struct pc_channel *channel)
{
    return is_portamento(channel->action) && is_portamento(channel->previous_action);
}

/* A portamento on a channel that has never played starts its note. */
static inline bool pc_starts_note(const struct pc_channel *channel)
{
    return channel->cell.note != 0 && !(is_portamento(channel->action) && channel->period != 0);
}

void pc_arpeggio(struct pc_channel *channel, unsigned tick);
void pc_slide(struct pc_channel *channel, int32_t step);
void pc_portamento(struct pc_channel *channel);

/* An offset past the end silences the voice, unless it `wraps` into the loop. */
void pc_trigger(const struct machine *machine, struct pc_channel *channel, uint8_t number,
                uint32_t offset_bytes, bool wraps);

/* The effects of tick 0, and those of later ticks, that all play alike. */
void pc_start_effect(struct pc_channel *channel);
void pc_continue_slides(struct pc_channel *channel);

#endif
