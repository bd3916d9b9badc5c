/* Cells that name a sample which no MOD can hold: single slips, or patterns full of noise. */
#include "formats/mod/judging.h"
#include "formats/mod/survey.h"
#include "formats/model/cell_walk.h"
#include "formats/model/periods.h"

enum {
    FEWEST_ODD_PERIODS = 8
};

static uint64_t impossible_rows(const struct module *module, const struct track *track)
{
    uint64_t rows = 0;
    if (track->played_rows < track->rows || track->sample_bits > module->declared_samples) {
        for (uint32_t row = 0; row < track->rows; row++) {
            uint32_t sample = sample_of_word(load_be32(track->cells + (size_t)row * track->stride));
            rows |= (uint64_t)(sample > module->declared_samples) << row;
        }
    }
    return rows & ~track->junk_rows;
}

static bool pattern_is_noise(const struct module *module, uint32_t pattern)
{
    uint32_t impossible = 0;
    uint32_t odd_periods = 0;
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        const struct track *track = pattern_track(module, pattern, channel);
        FOR_EACH_BIT (row, impossible_rows(module, track)) {
            uint16_t note = track_cell(module->format, track, (uint32_t)row).note;
            impossible++;
            odd_periods += note != 0 && !is_note_period(note, false);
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
                                           uint32_t pattern, uint32_t row, uint32_t channel)
{
    struct placed_cell placed = {.track = pattern_track(module, pattern, channel), .row = row};
    struct finding finding = finding_at_cell(module, rule, placed);
    finding.pattern = known(pattern);
    finding.channel = known(channel + 1);
    finding.found = known(module_cell(module, pattern, placed.row, channel).sample);
    finding.expected = known(module->declared_samples);
    return finding;
}

static void take_cell(struct finding finding, struct finding *whole, struct findings *findings)
{
    if (whole == NULL) {
        findings_add(findings, &finding, "The cell names sample %d, but the format holds %d.",
                     (int)finding.found.value, (int)finding.expected.value);
    } else if (whole->count.is_known) {
        widen_finding(whole, &finding);
    } else {
        *whole = finding;
        whole->count = known(1);
    }
}

/* Played cells are listed singly. Those of noise, and of unplayed patterns, go into `whole`.
 * Returns whether there are any. */
static bool check_pattern(const struct module *module, uint32_t pattern, struct finding *whole,
                          struct findings *findings)
{
    bool is_played = module->patterns[pattern].is_played;
    bool lists_each = is_played;
    uint64_t rows[MAX_CHANNELS];
    uint64_t any_rows = 0;
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        const struct track *track = pattern_track(module, pattern, channel);
        lists_each &= !track->is_noise;
        rows[channel] = impossible_rows(module, track);
        any_rows |= rows[channel];
    }
    FOR_EACH_BIT (row, any_rows) {
        for (uint32_t channel = 0; channel < module->channels; channel++) {
            if ((rows[channel] & BIT(row)) != 0) {
                take_cell(at_impossible_sample(
                              module, is_played ? RULE_SAMPLE_NUMBER : RULE_UNPLAYED_DAMAGE,
                              pattern, (uint32_t)row, channel),
                          lists_each ? NULL : whole, findings);
            }
        }
    }
    return any_rows != 0;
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

/* Damage that runs on through several patterns is one cause. */
void mod_check_sample_numbers(const struct module *module, struct findings *findings)
{
    struct finding played = {0};
    struct finding unplayed = {0};
    for (uint32_t pattern = 0; pattern < module->pattern_count; pattern++) {
        struct finding *whole = module->patterns[pattern].is_played ? &played : &unplayed;
        if (!check_pattern(module, pattern, whole, findings)) {
            report_damage(module, &played, findings);
            report_damage(module, &unplayed, findings);
        }
    }
    report_damage(module, &played, findings);
    report_damage(module, &unplayed, findings);
}
