/* The steps of NoiseTracker's routine, of which Startrekker's and His Master's Noise's are copies
 * with changes. Periods are signed words. Private to replay/engines/amiga/. */
#ifndef MODSCOPE_REPLAY_ENGINES_AMIGA_NOISETRACKER_H
#define MODSCOPE_REPLAY_ENGINES_AMIGA_NOISETRACKER_H

#include "replay/engines/amiga/hardware.h"

struct nt_channel {
    struct voice *voice;
    struct cell cell;
    uint8_t action;
    uint8_t vibrato, phase; /* the last parameter, and four times the wave's phase */
    uint16_t volume;
    int32_t period;
    int32_t finetune; /* in 1/256 of the period; 0 but in His Master's Noise */
    struct portamento portamento;
};

void nt_load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample);

/* Reads the cell. Returns its sample's number, which is then selected, or 0. */
uint8_t nt_take_cell(const struct machine *machine, struct nt_channel *channel, uint32_t index);

static inline struct repeat nt_repeat(const struct machine *machine, const struct voice *voice)
{
    const struct sound *sound = selected_sound(machine, voice);
    return dma_pass(voice->out.instrument, sound->loop_start, sound->loop_length);
}

static inline int32_t nt_tuned(const struct nt_channel *channel, int32_t period)
{
    return period + (as_word(period * channel->finetune) >> 8);
}

static inline void nt_output_period(struct nt_channel *channel, int32_t period)
{
    output_amiga_period(channel->voice, nt_tuned(channel, period));
}

/* Whether nt_continue_effect would change nothing. */
static inline bool nt_is_at_rest(const struct nt_channel *channel)
{
    return is_done_at_once(channel->action) &&
           outputs_amiga_period(channel->voice, nt_tuned(channel, channel->period));
}

/* Takes a note as the base period, and triggers these passes. */
void nt_trigger(struct nt_channel *channel, int32_t period, struct repeat first,
                struct repeat next);

/* Aims a portamento, or triggers the selected sample, or switches the channel off if that is empty.
 */
void nt_play_note(const struct machine *machine, struct nt_channel *channel, struct repeat next);

void nt_portamento(struct nt_channel *channel);
void nt_vibrato(struct nt_channel *channel, unsigned shift);

static inline unsigned nt_table_entry(const struct nt_channel *channel)
{
    return (unsigned)protracker_note(channel->period & 0xFFF);
}

/* Version 2.0's effects on tick 0, and on any other. */
void nt_start_effect(struct machine *machine, struct nt_channel *channel);
void nt_continue_effect(const struct machine *machine, struct nt_channel *channel);

/* The order that follows this one. */
uint32_t nt_next_order(const struct sequencer *sequencer, uint32_t order);
void nt_obey(struct sequencer *sequencer, struct steering cell);
uint32_t nt_end_row(struct sequencer *sequencer, const struct row_plan *plan);

#define NOISETRACKER_FLOW                                                                          \
    {                                                                                              \
        nt_obey, nt_end_row, .pattern_limit = 64                                                   \
    }

#endif
