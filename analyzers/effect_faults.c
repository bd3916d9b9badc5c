#include "analyzers/effect_faults.h"

#include "formats/mod_tags.h"
#include "formats/survey.h"

enum {
    MOD = 1 << FORMAT_MOD,
    MTM = 1 << FORMAT_MTM,
    C669 = 1 << FORMAT_669,
    MGT = 1 << FORMAT_MGT,
    ORDER_TABLE_SIZE = 128,
};

#define ON_ORIGINAL " on the original routine"

/* The fault holds when the masked parameter lies within lowest..highest. The first row wins. */
static const struct {
    uint8_t formats, action;
    uint16_t mask, lowest, highest;
    enum rule rule;
    const char *text;
} parameter_faults[] = {
    {MOD | MTM, ACTION_VOLUME, 0xFF, 0x41, 0xFF, RULE_EFFECT_PARAMETER,
     "sets a volume above the maximum of 40 hex"},
    {MOD | MTM, ACTION_GLISSANDO, 0xF, 2, 15, RULE_EFFECT_PARAMETER, "takes only 0 or 1"},
    {MOD | MTM, ACTION_VIBRATO_WAVE, 0xF, 8, 15, RULE_EFFECT_PARAMETER, "takes only 0 to 7"},
    {MOD | MTM, ACTION_TREMOLO_WAVE, 0xF, 8, 15, RULE_EFFECT_PARAMETER, "takes only 0 to 7"},
    {MOD | MTM, ACTION_VIBRATO_WAVE, 3, 3, 3, RULE_EFFECT_DISPUTED,
     "is a square wave in ProTracker and a random one elsewhere"},
    {MOD | MTM, ACTION_TREMOLO_WAVE, 3, 3, 3, RULE_EFFECT_DISPUTED,
     "is a square wave in ProTracker and a random one elsewhere"},
    {MOD | MTM, ACTION_SPEED, 0xFF, 0, 0, RULE_EFFECT_DISPUTED,
     "stops the song in some players, and is ignored or means speed 1 in others"},
    {MOD, ACTION_SPEED, 0xFF, 0x20, 0x20, RULE_EFFECT_DISPUTED,
     "is tempo 32 in most players and speed 32 in others"},
    {MTM, ACTION_BREAK, 0xFF, 0x10, 0x3F, RULE_EFFECT_DISPUTED,
     "is binary in libxmp and decimal in OpenMPT"},
    {C669, ACTION_SPEED, 0xF, 0, 0, RULE_EFFECT_DISPUTED,
     "is unused in Composer 669 and an unknown fast speed in UNIS"},
    {C669, ACTION_BALANCE, 0xF, 2, 15, RULE_EFFECT_PARAMETER, "takes only 0 or 1"},
    {MGT, ACTION_VOLUME, 0xFFFF, 0x401, 0xFFFF, RULE_EFFECT_PARAMETER,
     "sets a volume above the maximum of 400 hex"},
    {MGT, ACTION_GLOBAL_VOLUME, 0xFFFF, 0x401, 0xFFFF, RULE_EFFECT_PARAMETER,
     "sets a volume above the maximum of 400 hex"},
    {MGT, ACTION_SPEED, 0xFF, 1, 15, RULE_EFFECT_PARAMETER, "sets a tempo below the minimum of 16"},
    {MGT, ACTION_GLISSANDO, 0xFF00, 0x200, 0xFF00, RULE_EFFECT_PARAMETER, "takes only 0 or 1"},
    {MGT, ACTION_VIBRATO_WAVE, 0xFF00, 0x800, 0xFF00, RULE_EFFECT_PARAMETER, "takes only 0 to 7"},
    {MGT, ACTION_TREMOLO_WAVE, 0xFF00, 0x800, 0xFF00, RULE_EFFECT_PARAMETER, "takes only 0 to 7"},
    {MGT, ACTION_BASE_RATE, 0xFFFF, 0, 1499, RULE_EFFECT_PARAMETER, "is outside 1500 to 50066 Hz"},
    {MGT, ACTION_BASE_RATE, 0xFFFF, 50067, 0xFFFF, RULE_EFFECT_PARAMETER,
     "is outside 1500 to 50066 Hz"},
    /* The bugs that depend on the state of a voice are found in mgt_routine.c. */
    {MGT, ACTION_INVERT_LOOP, 0x0F00, 0x100, 0xF00, RULE_MGT_ROUTINE_DIFFERS,
     "did nothing" ON_ORIGINAL},
    {MGT, ACTION_REVERSE, 0, 0, 0, RULE_MGT_ROUTINE_DIFFERS, "did nothing" ON_ORIGINAL},
    {MGT, ACTION_ARPEGGIO_3, 0xF000, 0x1000, 0xF000, RULE_MGT_ROUTINE_DIFFERS,
     "went up instead of down" ON_ORIGINAL},
    {MGT, ACTION_NOTE_SLIDE, 0xFFFF, 1, 0xFF, RULE_MGT_ROUTINE_DIFFERS,
     "left the table instead of going down" ON_ORIGINAL},
    {MGT, ACTION_FINE_NOTE_SLIDE, 0xFFFF, 1, 0xFF, RULE_MGT_ROUTINE_DIFFERS,
     "left the table instead of going down" ON_ORIGINAL},
};

static struct effect_fault fault(enum rule rule, const char *text)
{
    return (struct effect_fault){rule, text};
}

static struct effect_fault judge_break(const struct effect_context *context, unsigned parameter)
{
    enum format format = context->module->format;
    if (format == FORMAT_MOD && (parameter & 15) > 9) {
        return fault(RULE_BREAK_TARGET, "is not written in decimal digits");
    }
    unsigned row = format == FORMAT_MOD ? decimal_row(parameter) : parameter;
    return fault(RULE_BREAK_TARGET,
                 row >= context->pattern_rows ? "names a row past the end of a pattern" : NULL);
}

/* Trackers before ProTracker have fewer meanings for the same codes. */
static struct effect_fault judge_early_effect(const struct effect_context *context,
                                              struct cell cell, enum action action)
{
    const struct module *module = context->module;
    if (action == ACTION_FILTER && cell.effect != EFFECT_EXTENDED) {
        return fault(RULE_EFFECT_UNDEFINED, "only switches the filter in");
    }
    if (action == ACTION_BREAK && cell.parameter != 0) {
        return fault(RULE_EFFECT_DISPUTED,
                     "goes to row 0 in this file's tracker, and to the row named in others");
    }
    if (action == ACTION_SPEED && cell.parameter >= (module->has_15_samples ? 16 : LOWEST_TEMPO)) {
        return fault(
            RULE_EFFECT_DISPUTED,
            "is above the highest speed of this file's tracker, and players read it differently");
    }
    return fault(RULE_COUNT, NULL);
}

static struct effect_fault judge_in_context(const struct effect_context *context, struct cell cell,
                                            enum action action)
{
    const struct module *module = context->module;
    if (action == ACTION_JUMP && cell.parameter >= context->song_length) {
        return fault(RULE_JUMP_TARGET, "names an order past the end of the song");
    }
    struct effect_fault found =
        action == ACTION_BREAK ? judge_break(context, cell.parameter) : fault(RULE_COUNT, NULL);
    if (found.text == NULL &&
        (module->has_15_samples || dialect_effects(module->dialect) == EFFECTS_NOISETRACKER)) {
        return judge_early_effect(context, cell, action);
    }
    if (action == ACTION_FILTER && cell.parameter > 1) {
        return fault(RULE_EFFECT_PARAMETER, "takes only 0 or 1");
    }
    if (action == ACTION_PORTAMENTO && module->format == FORMAT_669 && cell.note == 0 &&
        cell.parameter != 0) {
        return fault(RULE_EFFECT_PARAMETER, "needs a note to slide to");
    }
    if (action == ACTION_OFFSET && module->format != FORMAT_MGT && cell.note != 0 &&
        cell.sample >= 1 && cell.sample <= module->sample_count) {
        const struct sample *sample = &module->samples[cell.sample - 1];
        bool is_past =
            !sample_is_empty(module, sample) &&
            cell.parameter * UINT64_C(256) >= (uint64_t)sample->length * sample_frame_bytes(sample);
        return fault(RULE_OFFSET_PAST_END,
                     is_past ? "lies past the end of the cell's sample" : NULL);
    }
    return found;
}

/* Volume column Fx takes tick 0 from the effect, on the routine as in our replay. */
static bool is_hidden_by_column(struct cell cell, enum action action)
{
    return cell.volume >= 0xF0 && (action == ACTION_INVERT_LOOP || action == ACTION_REVERSE ||
                                   action == ACTION_FINE_NOTE_SLIDE);
}

struct effect_fault judge_effect(const struct effect_context *context, struct cell cell)
{
    const struct module *module = context->module;
    enum action action = cell_action(context->effects, cell);
    if (action == ACTION_IGNORED) {
        /* These two are documented, and reported or ignored elsewhere. */
        bool is_known = (module->format == FORMAT_MGT && cell.effect == EFFECT_EXTENDED) ||
                        (has_trait(module->tag, TRAIT_HIS_MASTERS) && cell.effect == 7);
        return fault(RULE_EFFECT_UNDEFINED, is_known ? NULL : "does nothing in");
    }
    struct effect_fault found = judge_in_context(context, cell, action);
    for (size_t i = 0; found.text == NULL && i < COUNT_OF(parameter_faults); i++) {
        unsigned value = cell.parameter & parameter_faults[i].mask;
        if (parameter_faults[i].action == action &&
            (parameter_faults[i].formats >> module->format & 1) != 0 &&
            value >= parameter_faults[i].lowest && value <= parameter_faults[i].highest) {
            found = fault(parameter_faults[i].rule, parameter_faults[i].text);
        }
    }
    return is_hidden_by_column(cell, action) ? fault(RULE_COUNT, NULL) : found;
}

uint64_t effects_worth_judging(const struct effect_context *context)
{
    enum format format = context->module->format;
    uint64_t actions = BIT(ACTION_IGNORED) | BIT(ACTION_JUMP) | BIT(ACTION_BREAK) |
                       BIT(ACTION_FILTER) | BIT(ACTION_SPEED) | BIT(ACTION_OFFSET) |
                       (format == FORMAT_669 ? BIT(ACTION_PORTAMENTO) : 0);
    for (size_t i = 0; i < COUNT_OF(parameter_faults); i++) {
        actions |= (uint64_t)(parameter_faults[i].formats >> format & 1)
                   << parameter_faults[i].action;
    }
    uint64_t codes = 0;
    FOR_EACH_BIT (code, context->module->survey->effects) {
        codes |= (actions >> context->effects->actions[code] & 1) << code;
    }
    return codes;
}

struct effect_fault judge_mgt_columns(struct cell cell)
{
    if (cell.volume > 0 && cell.volume < 0x10) {
        return fault(RULE_EFFECT_UNDEFINED, "The volume column holds 01 to 0F, which do nothing");
    }
    if (cell.volume > 0x50 && cell.volume < 0x60) {
        return fault(RULE_EFFECT_PARAMETER,
                     "The volume column holds a volume above the maximum of 50 hex");
    }
    return fault(RULE_MGT_ROUTINE_DIFFERS,
                 cell.note == MGT_NOTE_CUT
                     ? "A note cut restarted the sample at a wrong pitch" ON_ORIGINAL
                     : NULL);
}
