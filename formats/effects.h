/* What each effect code means in each tracker. Validation, replay and diff all read it here. */
#ifndef MODSCOPE_FORMATS_EFFECTS_H
#define MODSCOPE_FORMATS_EFFECTS_H

#include "formats/module.h"

enum action {
    ACTION_IGNORED, /* a code that the tracker does not define */
    ACTION_NONE,    /* an empty effect column */
    ACTION_ARPEGGIO,
    ACTION_SLIDE_UP,
    ACTION_SLIDE_DOWN,
    ACTION_PORTAMENTO,
    ACTION_VIBRATO,
    ACTION_PORTAMENTO_AND_VOLUME,
    ACTION_VIBRATO_AND_VOLUME,
    ACTION_TREMOLO,
    ACTION_PAN,
    ACTION_OFFSET,
    ACTION_VOLUME_SLIDE,
    ACTION_JUMP,
    ACTION_VOLUME,
    ACTION_BREAK,
    ACTION_SPEED,
    ACTION_FILTER,
    ACTION_FINE_SLIDE_UP,
    ACTION_FINE_SLIDE_DOWN,
    ACTION_GLISSANDO,
    ACTION_VIBRATO_WAVE,
    ACTION_FINETUNE,
    ACTION_LOOP,
    ACTION_TREMOLO_WAVE,
    ACTION_COARSE_PAN,
    ACTION_RETRIGGER,
    ACTION_FINE_VOLUME_UP,
    ACTION_FINE_VOLUME_DOWN,
    ACTION_NOTE_CUT,
    ACTION_NOTE_DELAY,
    ACTION_ROW_DELAY,
    ACTION_INVERT_LOOP,
    ACTION_STOP,
    ACTION_PITCH_BEND,
    ACTION_RUNNING_VOLUME_SLIDE,
    ACTION_MODULATION,
    ACTION_DETUNE,
    ACTION_BALANCE,
    ACTION_ARPEGGIO_3,
    ACTION_ARPEGGIO_4,
    ACTION_ARPEGGIO_5,
    ACTION_NOTE_SLIDE,
    ACTION_FINE_NOTE_SLIDE,
    ACTION_TREMOR,
    ACTION_MASTER_VOLUME,
    ACTION_GLOBAL_VOLUME,
    ACTION_GLOBAL_SLIDE,
    ACTION_FINE_GLOBAL_SLIDE,
    ACTION_STEREO,
    ACTION_STEREO_SLIDE,
    ACTION_FINE_STEREO_SLIDE,
    ACTION_BASE_RATE,
    ACTION_RELEASE,
    ACTION_REVERSE,
    ACTION_COUNT,
};

/* The sides of the playing state that an action can change. */
enum aspect {
    ASPECT_PITCH,
    ASPECT_VOLUME,
    ASPECT_SAMPLE,
    ASPECT_PAN,
    ASPECT_TIMING,
    ASPECT_PATH,
    ASPECT_MIX,
    ASPECT_COUNT,
};

enum effect_set {
    EFFECTS_PROTRACKER,
    EFFECTS_NOISETRACKER,
    EFFECTS_NOISETRACKER_1,
    EFFECTS_FASTTRACKER,
    EFFECTS_ULTIMATE_SOUNDTRACKER,
    EFFECTS_SOUNDTRACKER_II,
    EFFECTS_SOUNDTRACKER_IV,
    EFFECTS_SOUNDTRACKER_IX,
    EFFECTS_SOUNDTRACKER_2,
    EFFECTS_MOD_DOCUMENT,
    EFFECTS_MULTITRACKER,
    EFFECTS_MTM_DOCUMENT,
    EFFECTS_COMPOSER669,
    EFFECTS_UNIS669,
    EFFECTS_MEGATRACKER,
    EFFECT_SET_COUNT,
};

struct effect_table {
    uint8_t actions[EFFECT_CODES];
};

const struct effect_table *effect_table(enum effect_set set);
enum effect_set dialect_effects(enum dialect dialect);

const char *action_name(enum action action);
bool action_affects(enum action action, enum aspect aspect);

/* The codes that steer the song in any tracker of a format. */
uint64_t flow_effects(enum format format);

static inline enum action cell_action(const struct effect_table *table, struct cell cell)
{
    if ((cell.effect | cell.parameter) == 0) {
        return ACTION_NONE;
    }
    return cell.effect < EFFECT_CODES ? table->actions[cell.effect] : ACTION_IGNORED;
}

/* Dxy's row, where the digits are decimal. */
static inline unsigned decimal_row(unsigned parameter)
{
    return 10 * (parameter >> 4) + (parameter & 15);
}

#endif
