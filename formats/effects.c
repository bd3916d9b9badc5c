#include "formats/effects.h"

/* clang-format off */
#define SLIDES_AND_VOLUME \
    [0x0] = ACTION_ARPEGGIO, [0x1] = ACTION_SLIDE_UP, [0x2] = ACTION_SLIDE_DOWN, \
    [0xC] = ACTION_VOLUME

#define JUMP_BREAK_SPEED [0xB] = ACTION_JUMP, [0xD] = ACTION_BREAK, [0xF] = ACTION_SPEED

/* In trackers without extended effects, all of Exy is one effect. */
#define EVERY_E(action) \
    [0x10] = (action), (action), (action), (action), (action), (action), (action), (action), \
    (action), (action), (action), (action), (action), (action), (action), (action)

#define MODULATION \
    [0x3] = ACTION_MODULATION, ACTION_MODULATION, ACTION_MODULATION, ACTION_MODULATION, \
    ACTION_MODULATION, ACTION_MODULATION, ACTION_MODULATION, ACTION_MODULATION, ACTION_MODULATION

#define NOISETRACKER_1 SLIDES_AND_VOLUME, JUMP_BREAK_SPEED, \
    [0x3] = ACTION_PORTAMENTO, [0x4] = ACTION_VIBRATO, [0xA] = ACTION_VOLUME_SLIDE

#define NOISETRACKER_2 NOISETRACKER_1, \
    [0x5] = ACTION_PORTAMENTO_AND_VOLUME, [0x6] = ACTION_VIBRATO_AND_VOLUME

#define COMMON_PROTRACKER NOISETRACKER_2, [0x7] = ACTION_TREMOLO, [0x9] = ACTION_OFFSET, \
    [0x11] = ACTION_FINE_SLIDE_UP, [0x12] = ACTION_FINE_SLIDE_DOWN, [0x15] = ACTION_FINETUNE, \
    [0x19] = ACTION_RETRIGGER, [0x1A] = ACTION_FINE_VOLUME_UP, [0x1B] = ACTION_FINE_VOLUME_DOWN, \
    [0x1C] = ACTION_NOTE_CUT, [0x1D] = ACTION_NOTE_DELAY, [0x1E] = ACTION_ROW_DELAY

#define WAVES_AND_LOOP [0x13] = ACTION_GLISSANDO, [0x14] = ACTION_VIBRATO_WAVE, \
    [0x16] = ACTION_LOOP, [0x17] = ACTION_TREMOLO_WAVE

#define PROTRACKER COMMON_PROTRACKER, WAVES_AND_LOOP, \
    [0x10] = ACTION_FILTER, [0x1F] = ACTION_INVERT_LOOP

#define BOTH_PANS [0x8] = ACTION_PAN, [0x18] = ACTION_COARSE_PAN

#define COMPOSER_669 [1] = ACTION_SLIDE_UP, ACTION_SLIDE_DOWN, ACTION_PORTAMENTO, ACTION_DETUNE, \
    ACTION_VIBRATO, ACTION_SPEED

static const struct effect_table tables[EFFECT_SET_COUNT] = {
    [EFFECTS_PROTRACKER] = {{PROTRACKER}},
    [EFFECTS_NOISETRACKER] = {{NOISETRACKER_2, EVERY_E(ACTION_FILTER)}},
    [EFFECTS_NOISETRACKER_1] = {{NOISETRACKER_1, EVERY_E(ACTION_FILTER)}},
    [EFFECTS_FASTTRACKER] = {{COMMON_PROTRACKER, WAVES_AND_LOOP, [0x8] = ACTION_PAN}},
    [EFFECTS_ULTIMATE_SOUNDTRACKER] = {{[0x1] = ACTION_ARPEGGIO, [0x2] = ACTION_PITCH_BEND}},
    [EFFECTS_SOUNDTRACKER_II] = {{SLIDES_AND_VOLUME, MODULATION, [0xD] = ACTION_VOLUME_SLIDE,
                                  EVERY_E(ACTION_RUNNING_VOLUME_SLIDE)}},
    [EFFECTS_SOUNDTRACKER_IV] = {{SLIDES_AND_VOLUME, MODULATION, [0xD] = ACTION_VOLUME_SLIDE,
                                  [0xF] = ACTION_SPEED, EVERY_E(ACTION_RUNNING_VOLUME_SLIDE)}},
    [EFFECTS_SOUNDTRACKER_IX] = {{SLIDES_AND_VOLUME, [0xF] = ACTION_SPEED, EVERY_E(ACTION_FILTER)}},
    [EFFECTS_SOUNDTRACKER_2] = {{SLIDES_AND_VOLUME, JUMP_BREAK_SPEED, EVERY_E(ACTION_FILTER)}},
    [EFFECTS_MOD_DOCUMENT] = {{PROTRACKER, [0x18] = ACTION_STOP}},
    [EFFECTS_MULTITRACKER] = {{COMMON_PROTRACKER, [0x18] = ACTION_COARSE_PAN}},
    [EFFECTS_MTM_DOCUMENT] = {{PROTRACKER, BOTH_PANS}},
    [EFFECTS_COMPOSER669] = {{COMPOSER_669}},
    [EFFECTS_UNIS669] = {{COMPOSER_669, ACTION_BALANCE, ACTION_RETRIGGER}},
    [EFFECTS_MEGATRACKER] = {{
        COMMON_PROTRACKER, WAVES_AND_LOOP, BOTH_PANS, [0x1F] = ACTION_INVERT_LOOP,
        [0x20] = ACTION_ARPEGGIO_3, ACTION_ARPEGGIO_4, ACTION_ARPEGGIO_5, ACTION_NOTE_SLIDE,
        ACTION_FINE_NOTE_SLIDE, ACTION_TREMOR,
        [0x30] = ACTION_MASTER_VOLUME, ACTION_GLOBAL_VOLUME, ACTION_GLOBAL_SLIDE,
        ACTION_FINE_GLOBAL_SLIDE, ACTION_STEREO, ACTION_STEREO_SLIDE, ACTION_FINE_STEREO_SLIDE,
        ACTION_BASE_RATE, ACTION_RELEASE, ACTION_REVERSE,
    }},
};
/* clang-format on */

enum {
    PITCH = 1 << ASPECT_PITCH,
    VOLUME = 1 << ASPECT_VOLUME,
    SAMPLE = 1 << ASPECT_SAMPLE,
    PAN = 1 << ASPECT_PAN,
    TIMING = 1 << ASPECT_TIMING,
    PATH = 1 << ASPECT_PATH,
    MIX = 1 << ASPECT_MIX,
    ANYTHING = (1 << ASPECT_COUNT) - 1,
};

static const struct {
    const char *name;
    unsigned aspects;
} actions[ACTION_COUNT] = {
    /* Another player may give an undefined code any meaning. */
    [ACTION_IGNORED] = {"undefined effect", ANYTHING},
    [ACTION_NONE] = {"no effect", 0},
    [ACTION_ARPEGGIO] = {"arpeggio", PITCH},
    [ACTION_SLIDE_UP] = {"slide up", PITCH},
    [ACTION_SLIDE_DOWN] = {"slide down", PITCH},
    [ACTION_PORTAMENTO] = {"tone portamento", PITCH | SAMPLE},
    [ACTION_VIBRATO] = {"vibrato", PITCH},
    [ACTION_PORTAMENTO_AND_VOLUME] = {"portamento and volume slide", PITCH | VOLUME | SAMPLE},
    [ACTION_VIBRATO_AND_VOLUME] = {"vibrato and volume slide", PITCH | VOLUME},
    [ACTION_TREMOLO] = {"tremolo", VOLUME},
    [ACTION_PAN] = {"pan", PAN},
    [ACTION_OFFSET] = {"sample offset", SAMPLE},
    [ACTION_VOLUME_SLIDE] = {"volume slide", VOLUME},
    [ACTION_JUMP] = {"position jump", PATH},
    [ACTION_VOLUME] = {"set volume", VOLUME},
    [ACTION_BREAK] = {"pattern break", PATH},
    [ACTION_SPEED] = {"speed or tempo", TIMING | PATH},
    [ACTION_FILTER] = {"filter", MIX},
    [ACTION_FINE_SLIDE_UP] = {"fine slide up", PITCH},
    [ACTION_FINE_SLIDE_DOWN] = {"fine slide down", PITCH},
    [ACTION_GLISSANDO] = {"glissando", PITCH},
    [ACTION_VIBRATO_WAVE] = {"vibrato waveform", PITCH},
    [ACTION_FINETUNE] = {"set finetune", PITCH},
    [ACTION_LOOP] = {"pattern loop", PATH},
    [ACTION_TREMOLO_WAVE] = {"tremolo waveform", VOLUME},
    [ACTION_COARSE_PAN] = {"coarse pan", PAN},
    [ACTION_RETRIGGER] = {"retrigger", SAMPLE | VOLUME},
    [ACTION_FINE_VOLUME_UP] = {"fine volume up", VOLUME},
    [ACTION_FINE_VOLUME_DOWN] = {"fine volume down", VOLUME},
    [ACTION_NOTE_CUT] = {"note cut", VOLUME | PATH},
    [ACTION_NOTE_DELAY] = {"note delay", PITCH | VOLUME | SAMPLE},
    [ACTION_ROW_DELAY] = {"row delay", PATH},
    [ACTION_INVERT_LOOP] = {"invert loop", SAMPLE},
    [ACTION_STOP] = {"stop", PATH},
    [ACTION_PITCH_BEND] = {"pitch bend", PITCH},
    [ACTION_RUNNING_VOLUME_SLIDE] = {"running volume slide", VOLUME},
    [ACTION_MODULATION] = {"hardware modulation", PITCH | VOLUME},
    [ACTION_DETUNE] = {"frequency adjust", PITCH},
    [ACTION_BALANCE] = {"balance", PAN},
    [ACTION_ARPEGGIO_3] = {"arpeggio 3", PITCH},
    [ACTION_ARPEGGIO_4] = {"arpeggio 4", PITCH},
    [ACTION_ARPEGGIO_5] = {"arpeggio 5", PITCH},
    [ACTION_NOTE_SLIDE] = {"note slide", PITCH},
    [ACTION_FINE_NOTE_SLIDE] = {"fine note slide", PITCH},
    [ACTION_TREMOR] = {"tremor", VOLUME},
    [ACTION_MASTER_VOLUME] = {"master volume", MIX},
    [ACTION_GLOBAL_VOLUME] = {"global volume", MIX},
    [ACTION_GLOBAL_SLIDE] = {"global volume slide", MIX},
    [ACTION_FINE_GLOBAL_SLIDE] = {"fine global volume slide", MIX},
    [ACTION_STEREO] = {"set stereo", PAN},
    [ACTION_STEREO_SLIDE] = {"stereo slide", PAN},
    [ACTION_FINE_STEREO_SLIDE] = {"fine stereo slide", PAN},
    [ACTION_BASE_RATE] = {"set base rate", PITCH},
    [ACTION_RELEASE] = {"release sample", SAMPLE},
    [ACTION_REVERSE] = {"reverse sample", SAMPLE},
};

const struct effect_table *effect_table(enum effect_set set)
{
    return &tables[set];
}

enum effect_set dialect_effects(enum dialect dialect)
{
    static const enum effect_set sets[DIALECT_COUNT] = {
        [DIALECT_PROTRACKER] = EFFECTS_PROTRACKER,
        [DIALECT_NOISETRACKER] = EFFECTS_NOISETRACKER,
        [DIALECT_STARTREKKER] = EFFECTS_NOISETRACKER,
        [DIALECT_FASTTRACKER] = EFFECTS_FASTTRACKER,
        [DIALECT_OCTALYSER] = EFFECTS_FASTTRACKER,
        [DIALECT_DIGITAL_TRACKER] = EFFECTS_FASTTRACKER,
        [DIALECT_ULTIMATE_SOUNDTRACKER] = EFFECTS_ULTIMATE_SOUNDTRACKER,
        [DIALECT_SOUNDTRACKER_II] = EFFECTS_SOUNDTRACKER_II,
        [DIALECT_SOUNDTRACKER_IV] = EFFECTS_SOUNDTRACKER_IV,
        [DIALECT_SOUNDTRACKER_IX] = EFFECTS_SOUNDTRACKER_IX,
        [DIALECT_SOUNDTRACKER_2] = EFFECTS_SOUNDTRACKER_2,
        [DIALECT_MULTITRACKER] = EFFECTS_MULTITRACKER,
        [DIALECT_DMP] = EFFECTS_MULTITRACKER,
        [DIALECT_COMPOSER669] = EFFECTS_COMPOSER669,
        [DIALECT_UNIS669] = EFFECTS_UNIS669,
        [DIALECT_MEGATRACKER] = EFFECTS_MEGATRACKER,
    };
    return sets[dialect];
}

const char *action_name(enum action action)
{
    return actions[action].name;
}

bool action_affects(enum action action, enum aspect aspect)
{
    return (actions[action].aspects >> aspect & 1) != 0;
}

uint64_t flow_effects(enum format format)
{
    uint64_t common = BIT(0xB) | BIT(0xD) | BIT(0xF) | BIT(0x16) | BIT(0x1E);
    if (format == FORMAT_669) {
        return BIT(6);
    }
    return format == FORMAT_MOD ? common | BIT(0x18) : common;
}
