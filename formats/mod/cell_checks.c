/* Cells that name a sample which no MOD can hold: single slips, or patterns full of noise. */
#include "formats/mod/judging.h"
#include "formats/mod/survey.h"
#include "formats/model/cell_walk.h"
#include "formats/model/periods.h"

enum {
    FEWEST_ODD_PERIODS = 8
};

static bool pattern_is_noise(const struct module *module, uint32_t pattern)
{
    uint32_t impossible = 0;
    uint32_t odd_periods = 0;
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        for (uint32_t row = 0; row < STANDARD_ROWS; row++) {
            struct cell cell = composed_cell(module, pattern, row, channel);
            if (cell.sample > module->declared_samples) {
                impossible++;
                odd_periods += cell.note != 0 && !is_note_period(cell.note, false);
            }
        }
    }
    return odd_periods >= FEWEST_ODD_PERIODS && odd_periods >= impossible / 4;
}

void mod_mark_noise(struct module *module)
{
    uint32_t judged = UINT32_MAX;
    bool is_noise = false;
    for (uint32_t i = 0; i < module->track_count; i++) {
        struct track *track = &module->tracks[i];
        if (track->sample_bits > module->declared_samples) {
            is_noise = track->first_use.pattern == judged
                           ? is_noise
                           : pattern_is_noise(module, track->first_use.pattern);
            judged = track->first_use.pattern;
            track->is_noise = is_noise;
        }
    }
}

static struct finding at_impossible_sample(const struct module *module, enum rule rule,
                                           uint32_t pattern, uint32_t index)
{
    uint32_t channel = index % module->channels;
    struct placed_cell placed = {.track = pattern_track(module, pattern, channel),
                                 .row = index / module->channels};
    struct finding finding = finding_at_cell(module, rule, placed);
    finding.pattern = known(pattern);
    finding.channel = known(channel + 1);
    finding.found = known(module_cell(module, pattern, placed.row, channel).sample);
    finding.expected = known(module->declared_samples);
    return finding;
}

/* Played cells are listed singly. Those of noise, and of unplayed patterns, go into `whole`. */
static void check_pattern(const struct module *module, uint32_t pattern, struct finding *whole,
                          struct findings *findings)
{
    bool is_played = module->patterns[pattern].is_played;
    bool lists_each = is_played && !pattern_is_noise(module, pattern);
    for (uint32_t i = 0; i < STANDARD_ROWS * module->channels; i++) {
        if (composed_cell(module, pattern, i / module->channels, i % module->channels).sample <=
            module->declared_samples) {
            continue;
        }
        struct finding finding = at_impossible_sample(
            module, is_played ? RULE_SAMPLE_NUMBER : RULE_UNPLAYED_DAMAGE, pattern, i);
        if (lists_each) {
            findings_add(findings, &finding, "The cell names sample %d, but the format holds %u.",
                         (int)finding.found.value, module->declared_samples);
        } else if (whole->count.is_known) {
            widen_finding(whole, &finding);
        } else {
            *whole = finding;
            whole->count = known(1);
        }
    }
}

static void report_damage(const struct module *module, struct finding *whole,
                          struct findings *findings)
{
    if (whole->count.is_known) {
        findings_add(findings, whole, "From pattern %d on, %s; %d cell%s a sample above %u.",
                     (int)whole->pattern.value,
                     whole->rule == RULE_SAMPLE_NUMBER ? "the song plays noise, not cells"
                                                       : "data that is never played is damaged",
                     (int)whole->count.value, whole->count.value == 1 ? " names" : "s name",
                     module->declared_samples);
        *whole = (struct finding){0};
    }
}

static bool names_impossible_sample(const struct module *module, uint32_t pattern)
{
    uint32_t highest = 0;
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        const struct track *track = pattern_track(module, pattern, channel);
        highest |= track->sample_bits;
        uint32_t bits = 0;
        for (uint32_t row = track->played_rows; row < track->rows; row++) {
            bits |= load_be32(track->cells + (size_t)row * track->stride);
        }
        highest |= sample_of_word(bits);
    }
    return highest > module->declared_samples;
}

/* Damage that runs on through several patterns is one cause. */
void mod_check_sample_numbers(const struct module *module, struct findings *findings)
{
    struct finding played = {0};
    struct finding unplayed = {0};
    for (uint32_t pattern = 0; pattern < module->pattern_count; pattern++) {
        if (names_impossible_sample(module, pattern)) {
            check_pattern(module, pattern,
                          module->patterns[pattern].is_played ? &played : &unplayed, findings);
        } else {
            report_damage(module, &played, findings);
            report_damage(module, &unplayed, findings);
        }
    }
    report_damage(module, &played, findings);
    report_damage(module, &unplayed, findings);
}
