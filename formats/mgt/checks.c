/* What can be wrong with an MGT's cells and loops. */
#include "formats/model/checks.h"

#include "formats/mgt/loading.h"

enum {
    LOUDEST_COLUMN = 0x50
};

static const struct cell_fault too_loud = {RULE_EFFECT_PARAMETER,
                                           "sets a volume above the maximum of 400 hex"};
static const struct cell_fault too_slow = {RULE_EFFECT_PARAMETER,
                                           "sets a tempo below the minimum of 16"};
static const struct cell_fault wild_rate = {RULE_EFFECT_PARAMETER, "is outside 1500 to 50066 Hz"};
static const struct cell_fault idle_column = {RULE_EFFECT_UNDEFINED,
                                              "The volume column holds 01 to 0F, which do nothing"};
static const struct cell_fault loud_column = {
    RULE_EFFECT_PARAMETER, "The volume column holds a volume above the maximum of 50 hex"};

static const struct parameter_fault parameter_faults[] = {
    {ACTION_VOLUME, 0xFFFF, 0x401, 0xFFFF, &too_loud},
    {ACTION_GLOBAL_VOLUME, 0xFFFF, 0x401, 0xFFFF, &too_loud},
    {ACTION_SPEED, 0xFF, 1, 15, &too_slow},
    {ACTION_GLISSANDO, 0xFF00, 0x200, 0xFF00, &takes_0_or_1},
    {ACTION_VIBRATO_WAVE, 0xFF00, 0x800, 0xFF00, &takes_0_to_7},
    {ACTION_TREMOLO_WAVE, 0xFF00, 0x800, 0xFF00, &takes_0_to_7},
    {ACTION_BASE_RATE, 0xFFFF, 0, 1499, &wild_rate},
    {ACTION_BASE_RATE, 0xFFFF, 50067, 0xFFFF, &wild_rate},
    {0},
};

static enum note_fault judge_note(const struct module *module, unsigned note)
{
    (void)module;
    return note == MGT_NOTE_CUT || (note >= MGT_FIRST_NOTE && note <= MGT_LAST_NOTE)
               ? NOTE_IS_FINE
               : NOTE_OF_ITS_OWN;
}

static void report_note(const struct module *module, unsigned note, struct finding *finding,
                        struct findings *findings)
{
    (void)module;
    findings_add(findings, finding, "Note %u is neither the cut, 1, nor within 12 to 107.", note);
}

/* The document lists effect 10, the Amiga's filter, as ignored. */
static const struct cell_fault *judge_effect(const struct module *module, struct cell cell,
                                             enum action action, const struct cell_fault *found)
{
    (void)module;
    return action == ACTION_IGNORED && cell.effect == EFFECT_EXTENDED ? NULL : found;
}

static const struct cell_fault *judge_columns(struct cell cell)
{
    if (cell.volume > 0 && cell.volume < MGT_FIRST_VOLUME) {
        return &idle_column;
    }
    return cell.volume > LOUDEST_COLUMN && cell.volume <= MGT_LAST_VOLUME ? &loud_column : NULL;
}

static const char *explain_loop(const struct module *module, const struct sample *sample)
{
    (void)module;
    return sample->is_16_bit && 2 * (int64_t)sample->loop_start + sample->loop_length <=
                                    2 * (int64_t)sample->length
               ? "It fits with its length halved, as MegaTracker's editor saves 16-bit loops."
               : NULL;
}

const struct format_checks mgt_checks = {
    judge_note, report_note, judge_effect, 0, parameter_faults, judge_columns, explain_loop,
};
