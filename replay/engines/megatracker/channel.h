/* What the parts of the MegaTracker engine share. Parameters are named as in its document: the
 * word W is the bytes XY and ZT. Periods are fine ones, and volumes run to 1024.
 * Private to replay/engines/megatracker/. */
#ifndef MODSCOPE_REPLAY_ENGINES_MEGATRACKER_CHANNEL_H
#define MODSCOPE_REPLAY_ENGINES_MEGATRACKER_CHANNEL_H

#include "formats/mgt/mgt.h"
#include "replay/engines/parts.h"

enum {
    MGT_VOLUME_STEP = 16,
    MGT_OFFSET_UNIT = 16
};

struct mgt_habits {
    bool follows_document; /* in each place where the routine departs from it */
    bool has_bugs;         /* the routine's; otherwise it plays what they evidently meant */
};

struct channel {
    struct voice *voice;
    struct cell cell;
    uint8_t action;
    bool has_bugs;
    bool column_is_off; /* for the rest of the row */

    bool glissando;
    int32_t period, volume, finetune; /* the first two wrap, at 32 and 16 bits */
    struct {
        uint32_t end, loop_start, loop_length, tail;
        enum loop_mode loop;
    } playing; /* of the last note. Its data may since have become another sample's */
    struct portamento portamento;
    struct oscillator vibrato, tremolo;
    uint32_t offset;
    struct inversion inversion;
};

static inline const struct mgt_habits *mgt_habits_of(const struct setup *setup)
{
    return setup->profile->habits;
}

static inline int32_t mgt_xy(const struct channel *channel)
{
    return channel->cell.parameter >> 8;
}

static inline int32_t mgt_zt(const struct channel *channel)
{
    return channel->cell.parameter & 0xFF;
}

static inline bool follows_document(const struct machine *machine)
{
    return mgt_habits_of(&machine->setup)->follows_document;
}

static inline bool mgt_has_note(const struct channel *channel)
{
    unsigned note = channel->cell.note;
    return channel->has_bugs ? note != 0 : note >= MGT_FIRST_NOTE && note <= MGT_LAST_NOTE;
}

/* The document's fourth wave is one of the other three, at random. */
static inline int32_t mgt_oscillate(struct machine *machine, struct oscillator *oscillator,
                                    unsigned shift)
{
    if ((oscillator->control & WAVE_SHAPE_MASK) != WAVE_FOURTH || !follows_document(machine)) {
        return oscillate(oscillator, shift);
    }
    enum wave wave = next_random(&machine->random) % WAVE_FOURTH;
    return oscillator_step(oscillator, wave_height(wave, oscillator->phase, oscillator->phase),
                           shift);
}

void mgt_obey(struct sequencer *sequencer, struct steering cell);
uint32_t mgt_end_row(struct sequencer *sequencer, const struct row_plan *plan);
uint32_t mgt_restart(struct sequencer *sequencer);

/* Pitch. */
void mgt_restore(struct channel *channel);
int32_t mgt_note_period(const struct channel *channel);
void mgt_aim_portamento(struct channel *channel);
void mgt_portamento(struct channel *channel);
void mgt_vibrato(struct machine *machine, struct channel *channel);
void mgt_start_pitch_effect(struct machine *machine, struct channel *channel);
void mgt_continue_pitch_effect(struct machine *machine, struct channel *channel);

/* Volume and stereo levels. */
void mgt_set_volume(struct channel *channel, int32_t volume);
void mgt_change_retrigger_volume(const struct machine *machine, struct channel *channel);
void mgt_start_volume_column(struct machine *machine, struct channel *channel);
void mgt_continue_volume_column(struct machine *machine, struct channel *channel);
void mgt_start_level_effect(struct machine *machine, struct channel *channel);
void mgt_continue_level_effect(struct machine *machine, struct channel *channel);

#endif
