/* What each effect code means in each tracker. Validation, replay and diff all read it here. */
#ifndef MODSCOPE_FORMATS_MODEL_EFFECTS_H
#define MODSCOPE_FORMATS_MODEL_EFFECTS_H

#include "core/arithmetic.h"

enum {
    /* A cell's effect is its code, except that ProTracker's Exy is EXTENDED + x with parameter y,
     * and a 669 command is its code + 1. */
    EFFECT_EXTENDED = 0x10,
    EFFECT_CODES = 0x40,
    LOWEST_TEMPO = 0x20, /* of ProTracker's Fxx */
    PORTAMENTO_COLUMN = 0xF0
};

/* All zeros is an empty cell in every format. */
struct cell {
    uint16_t note; /* MOD: period. MTM: pitch. 669: note + 1. MGT: note */
    uint16_t parameter;
    uint8_t sample; /* from 1 */
    uint8_t volume; /* 669: volume + 1. MGT: the volume column */
    uint8_t effect;
};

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
    ACTION_TABLE_ARPEGGIO,
    ACTION_COUNT,
};

_Static_assert(ACTION_COUNT <= 64, "a set of actions is one 64-bit word");

#define STEERING_ACTIONS                                                                           \
    (BIT(ACTION_JUMP) | BIT(ACTION_BREAK) | BIT(ACTION_SPEED) | BIT(ACTION_LOOP) |                 \
     BIT(ACTION_ROW_DELAY) | BIT(ACTION_STOP))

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

struct effect_table {
    uint8_t actions[EFFECT_CODES];
    bool has_binary_rows;     /* a break's row is not written in decimal digits */
    bool ignores_break_row;   /* every break goes to row 0 */
    bool has_tempo_byte;      /* a speed's parameter is a byte for it, and one for the tempo */
    bool column_hides_effect; /* a portamento in the volume column takes tick 0 from the effect */
};

const char *action_name(enum action action);
bool action_affects(enum action action, enum aspect aspect);

/* Those of the codes that have one of the actions. Each is a set of bits. */
static inline uint64_t codes_among(const struct effect_table *table, uint64_t codes,
                                   uint64_t actions)
{
    uint64_t found = 0;
    FOR_EACH_BIT (code, codes) {
        found |= (actions >> table->actions[code] & 1) << code;
    }
    return found;
}

static inline uint64_t codes_of(const struct effect_table *table, uint64_t actions)
{
    return codes_among(table, UINT64_MAX, actions);
}

/* Codes past the tables share the last bit. */
static inline uint64_t effect_bit(unsigned effect)
{
    return BIT(min_u32(effect, EFFECT_CODES - 1));
}

static inline bool is_empty_cell(struct cell cell)
{
    return (cell.note | cell.parameter | cell.sample | cell.volume | cell.effect) == 0;
}

static inline enum action cell_action(const struct effect_table *table, struct cell cell)
{
    if ((cell.effect | cell.parameter) == 0) {
        return ACTION_NONE;
    }
    return cell.effect < EFFECT_CODES ? table->actions[cell.effect] : ACTION_IGNORED;
}

static inline bool is_effect_hidden(const struct effect_table *table, struct cell cell)
{
    return cell.volume >= PORTAMENTO_COLUMN && table->column_hides_effect;
}

/* The row that a break names. */
static inline unsigned named_row(const struct effect_table *table, unsigned parameter)
{
    return table->has_binary_rows ? parameter : 10 * (parameter >> 4) + (parameter & 15);
}

/* The row that it leads to, if the pattern has one. */
static inline unsigned break_row(const struct effect_table *table, unsigned parameter)
{
    return table->ignores_break_row ? 0 : named_row(table, parameter);
}

/* Whether the parameter of ACTION_SPEED is meant as a tempo, at least in part. */
static inline bool sets_tempo(const struct effect_table *table, unsigned parameter)
{
    return table->has_tempo_byte ? (parameter & 0xFF) != 0 : parameter >= LOWEST_TEMPO;
}

#endif
