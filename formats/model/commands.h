/* ProTracker's commands, which other formats took over: their twelve bits, and their meanings. */
#ifndef MODSCOPE_FORMATS_MODEL_COMMANDS_H
#define MODSCOPE_FORMATS_MODEL_COMMANDS_H

#include "core/bytes.h"
#include "formats/model/effects.h"

enum {
    COMMAND_COUNT = 4096,
    EXTENDED_COMMANDS = 0xE00,
    PAN_COMMANDS = 0x800,
    SPEED_COMMANDS = 0xF00,
    SURROUND_PAN = 0xA4 /* where 8xx goes from 00 to 80 */
};

ALWAYS_INLINE struct cell with_command(struct cell cell, unsigned effect, unsigned value)
{
    bool extended = effect == 0xE;
    cell.effect = (uint8_t)(extended ? EFFECT_EXTENDED + (value >> 4) : effect);
    cell.parameter = (uint16_t)(extended ? value & 15 : value);
    return cell;
}

/* A period, a sample number in two halves, and a command. */
ALWAYS_INLINE struct cell decode_protracker_cell(const uint8_t *at)
{
    struct cell cell = {.note = load_be16(at) & 0xFFF,
                        .sample = (uint8_t)((at[0] & 0xF0) | at[2] >> 4)};
    return with_command(cell, at[2] & 15, at[3]);
}

/* The reverse of with_command: effect and parameter as three hexadecimal digits. */
static inline unsigned stored_command(struct cell cell)
{
    return (cell.effect >= EFFECT_EXTENDED
                ? EXTENDED_COMMANDS + 16 * (cell.effect - EFFECT_EXTENDED)
                : 256 * cell.effect) +
           cell.parameter;
}

/* Parts of effect tables, from the oldest. */
/* clang-format off */
#define SLIDES_AND_VOLUME \
    [0x0] = ACTION_ARPEGGIO, [0x1] = ACTION_SLIDE_UP, [0x2] = ACTION_SLIDE_DOWN, \
    [0xC] = ACTION_VOLUME
#define JUMP_BREAK_SPEED [0xB] = ACTION_JUMP, [0xD] = ACTION_BREAK, [0xF] = ACTION_SPEED
#define NOISETRACKER_1_ACTIONS SLIDES_AND_VOLUME, JUMP_BREAK_SPEED, \
    [0x3] = ACTION_PORTAMENTO, [0x4] = ACTION_VIBRATO, [0xA] = ACTION_VOLUME_SLIDE
#define NOISETRACKER_2_ACTIONS NOISETRACKER_1_ACTIONS, \
    [0x5] = ACTION_PORTAMENTO_AND_VOLUME, [0x6] = ACTION_VIBRATO_AND_VOLUME
#define COMMON_ACTIONS NOISETRACKER_2_ACTIONS, [0x7] = ACTION_TREMOLO, [0x9] = ACTION_OFFSET, \
    [0x11] = ACTION_FINE_SLIDE_UP, [0x12] = ACTION_FINE_SLIDE_DOWN, [0x15] = ACTION_FINETUNE, \
    [0x19] = ACTION_RETRIGGER, [0x1A] = ACTION_FINE_VOLUME_UP, [0x1B] = ACTION_FINE_VOLUME_DOWN, \
    [0x1C] = ACTION_NOTE_CUT, [0x1D] = ACTION_NOTE_DELAY, [0x1E] = ACTION_ROW_DELAY
#define WAVES_AND_LOOP [0x13] = ACTION_GLISSANDO, [0x14] = ACTION_VIBRATO_WAVE, \
    [0x16] = ACTION_LOOP, [0x17] = ACTION_TREMOLO_WAVE
#define PROTRACKER_ACTIONS COMMON_ACTIONS, WAVES_AND_LOOP, \
    [0x10] = ACTION_FILTER, [0x1F] = ACTION_INVERT_LOOP
#define BOTH_PANS [0x8] = ACTION_PAN, [0x18] = ACTION_COARSE_PAN
/* clang-format on */

#endif
