/* What can be wrong with a MOD's notes, effects and loops. */
#include "formats/mod/judging.h"
#include "formats/model/periods.h"

enum {
    FIRST_BYTE_OF_SPEED = 16
};

static bool has_amiga_range(const struct module *module)
{
    return dialect_has(module, DIALECT_FOR_AMIGA) ||
           (has_trait(tag_of(module), TRAIT_OPEN) && module->channels == 4);
}

static enum note_fault judge_note(const struct module *module, unsigned note)
{
    bool is_strict = has_amiga_range(module);
    bool is_note =
        dialect_has(module, DIALECT_FOR_AMIGA) ? is_exact_note_period(note) : is_note_period(note);
    if (is_note && (!is_strict || is_amiga_period(note))) {
        return NOTE_IS_FINE;
    }
    if (!is_note_period(note)) {
        return NOTE_OF_ITS_OWN;
    }
    return is_amiga_period(note_period(nearest_note(note))) ? NOTE_ROUNDED_OTHERWISE
                                                            : NOTE_FROM_WIDER_RANGE;
}

static void report_note(const struct module *module, unsigned note, struct finding *finding,
                        struct findings *findings)
{
    if (has_amiga_range(module) && !is_amiga_period(note)) {
        findings_add(findings, finding, "Period %u is outside the Amiga's range of 113 to 856.",
                     note);
        return;
    }
    unsigned nearest = note_period(nearest_note(note));
    finding->rule = RULE_PERIOD_NOT_A_NOTE;
    finding->expected = known(nearest);
    findings_add(findings, finding, "Period %u is not a note; the nearest is %u.", note, nearest);
}

static const struct cell_fault not_decimal = {RULE_BREAK_TARGET,
                                              "is not written in decimal digits"};
static const struct cell_fault only_filter = {RULE_EFFECT_UNDEFINED, "only switches the filter in"};
static const struct cell_fault row_ignored = {
    RULE_EFFECT_DISPUTED, "goes to row 0 in this file's tracker, and to the row named in others"};
static const struct cell_fault too_slow = {
    RULE_EFFECT_DISPUTED,
    "is above the highest speed of this file's tracker, and players read it differently"};
static const struct cell_fault speed_32 = {RULE_EFFECT_DISPUTED,
                                           "is tempo 32 in most players and speed 32 in others"};

static const struct parameter_fault parameter_faults[] = {
    {ACTION_SPEED, 0xFF, LOWEST_TEMPO, LOWEST_TEMPO, &speed_32},
    {0},
};

/* Trackers before ProTracker have fewer meanings for the same codes. */
static const struct cell_fault *judge_early_effect(const struct module *module, struct cell cell,
                                                   enum action action,
                                                   const struct cell_fault *found)
{
    if (action == ACTION_FILTER) {
        return cell.effect != EFFECT_EXTENDED ? &only_filter : NULL;
    }
    if (action == ACTION_BREAK && cell.parameter != 0 && found == NULL) {
        return &row_ignored;
    }
    if (action == ACTION_SPEED &&
        cell.parameter >= (has_15_samples(module) ? FIRST_BYTE_OF_SPEED : LOWEST_TEMPO)) {
        return &too_slow;
    }
    return found;
}

static const struct cell_fault *judge_effect(const struct module *module, struct cell cell,
                                             enum action action, const struct cell_fault *found)
{
    if (action == ACTION_BREAK && (cell.parameter & 15) > 9) {
        return &not_decimal;
    }
    return module->dialect->effects->ignores_break_row
               ? judge_early_effect(module, cell, action, found)
               : found;
}

static const char *explain_loop(const struct module *module, const struct sample *sample)
{
    return !has_15_samples(module) && sample->loop_start / 2 + sample->loop_length <= sample->length
               ? "It fits with its start halved, as if converted from Soundtracker."
               : NULL;
}

static void check(const struct module *module, struct findings *findings)
{
    mod_check_samples(module, findings);
    mod_check_sample_numbers(module, findings);
}

const struct format_checks mod_checks = {
    judge_note, report_note, judge_effect, 0, parameter_faults, NULL, explain_loop, check,
};
