/* The Amiga's sound registers as the routines before ProTracker drive them, with nothing repaired.
 * Private to replay/engines/amiga/. */
#ifndef MODSCOPE_REPLAY_ENGINES_AMIGA_HARDWARE_H
#define MODSCOPE_REPLAY_ENGINES_AMIGA_HARDWARE_H

#include "formats/mod/mod.h"
#include "formats/model/periods.h"
#include "replay/engines/engines.h"
#include "replay/engines/parts.h"

enum {
    LONGEST_PASS = 2 * 65536 /* which a length of 0 gives */
};

/* Bit 6 is full volume, whatever the lower ones hold. */
static inline void write_volume(struct voice *voice, unsigned volume)
{
    output_amiga_volume(voice, (volume & AMIGA_FULL_VOLUME) != 0
                                   ? AMIGA_FULL_VOLUME
                                   : (int32_t)(volume % AMIGA_FULL_VOLUME));
}

/* A repeat of one word is how a sample falls silent. */
static inline struct repeat dma_pass(uint8_t sample, uint32_t start, uint32_t bytes)
{
    return (struct repeat){start, bytes != 0 ? bytes : LONGEST_PASS,
                           bytes == MOD_WORD ? LOOP_OFF : LOOP_FORWARD, sample};
}

static inline void switch_off(struct voice *voice)
{
    voice_stop(voice);
    voice->has_started = false;
}

/* Entry 36 is 0. What the routines read beyond it is their own variables; we keep to 0. */
static inline int32_t table_period(unsigned entry)
{
    return entry < AMIGA_NOTE_COUNT ? protracker_periods(0)[entry] : 0;
}

/* Some routines keep the finetune byte and the volume as one word. */
static inline uint16_t volume_word(const struct setup *setup, const struct sample *sample)
{
    return (uint16_t)load_be16(setup->module->file.data + sample->finetune_field.offset);
}

static inline uint16_t slide_volume_word(uint16_t volume, unsigned parameter)
{
    int32_t moved = as_word(volume + slide_step(parameter));
    if (parameter >> 4 != 0) {
        return (uint16_t)(as_word(moved - AMIGA_FULL_VOLUME) >= 0 ? AMIGA_FULL_VOLUME : moved);
    }
    return (uint16_t)(moved < 0 ? 0 : moved);
}

/* Even a step of 0 is limited, and so is a period of 0. */
static inline int32_t slide_period(int32_t period, enum action action, unsigned parameter)
{
    return action == ACTION_SLIDE_UP
               ? clamp_i32(as_word(period - (int32_t)parameter), LOWEST_AMIGA_PERIOD, INT32_MAX)
               : clamp_i32(as_word(period + (int32_t)parameter), INT32_MIN, HIGHEST_AMIGA_PERIOD);
}

/* These routines have no extended effects, so Exy's parameter is the whole byte. */
static inline unsigned whole_parameter(struct cell cell)
{
    return stored_command(cell) & 0xFF;
}

static inline void set_filter(struct machine *machine, struct cell cell)
{
    machine->tick.filter = (cell.parameter & 1) == 0;
}

/* Each break or jump turns one flag over, so two on a row cancel. A jump also moves the order to
 * the one before its target, and that stays. */
static inline void toggle_break(struct sequencer *sequencer, struct steering cell)
{
    struct requests *asked = &sequencer->asked;
    asked->next_order = !asked->next_order;
    if (cell.action == ACTION_JUMP) {
        asked->jump = true;
        asked->order = (cell.parameter - 1) & UINT8_MAX;
    }
}

#endif
