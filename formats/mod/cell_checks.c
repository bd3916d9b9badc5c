/* Cells that name a sample which no MOD can hold: single slips, or patterns full of noise. */
#include "formats/mod/judging.h"
#include "formats/model/cell_walk.h"
#include "formats/model/periods.h"

enum {
    FEWEST_ODD_PERIODS = 8
};

/* Either limit fills the low digit of a sample number, so the cell's first byte decides. */
static uint64_t impossible_rows(const struct module *module, const struct track *track)
{
    uint64_t rows = 0;
#pragma GCC unroll 8
    for (size_t row = track->rows; row-- > 0;) {
        rows = 2 * rows + (track->cells[row * track->stride] > module->declared_samples);
    }
    return rows & ~track->junk_rows;
}

static bool pattern_is_noise(const struct module *module, uint32_t pattern)
{
    uint32_t impossible = 0;
    uint32_t odd_periods = 0;
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        const struct track *track = pattern_track(module, pattern, channel);
        FOR_EACH_BIT (row, track->damaged_rows) {
            uint16_t note = track_cell(module->format, track, (uint32_t)row).note;
            impossible++;
            odd_periods += note != 0 && !is_note_period(note);
        }
    }
    return odd_periods >= FEWEST_ODD_PERIODS && odd_periods >= impossible / 4;
}

void mod_mark_noise(struct module *module)
{
    for (uint32_t i = 0; i < module->track_count; i++) {
        struct track *track = &module->tracks[i];
        if (track->sample_bits > module->declared_samples) {
            track->damaged_rows = impossible_rows(module, track);
        }
    }
    uint32_t judged = UINT32_MAX;
    bool is_noise = false;
    for (uint32_t i = 0; i < module->track_count; i++) {
        struct track *track = &module->tracks[i];
        if (track->damaged_rows != 0) {
            is_noise = track->first_use.pattern == judged
                           ? is_noise
                           : pattern_is_noise(module, track->first_use.pattern);
            judged = track->first_use.pattern;
            track->is_noise = is_noise;
        }
    }
}

/* The cells of a pattern that name an impossible sample. */
struct damage {
    uint32_t pattern, channels;
    uint64_t rows[MAX_CHANNELS];
    uint64_t any_rows;
    bool is_noise;
};

static void find_damage(const struct module *module, uint32_t pattern, struct damage *damage)
{
    damage->pattern = pattern;
    damage->channels = module->channels;
    damage->any_rows = 0;
    damage->is_noise = false;
    for (uint32_t channel = 0; channel < damage->channels; channel++) {
        const struct track *track = pattern_track(module, pattern, channel);
        damage->rows[channel] = module->patterns[pattern].is_played
                                    ? track->damaged_rows
                                    : impossible_rows(module, track);
        damage->any_rows |= damage->rows[channel];
        damage->is_noise |= track->is_noise;
    }
}

static struct finding at_impossible_sample(const struct module *module, uint32_t pattern,
                                           uint32_t row, uint32_t channel)
{
    struct placed_cell placed = {.track = pattern_track(module, pattern, channel), .row = row};
    struct finding finding = finding_at_cell(
        module, module->patterns[pattern].is_played ? RULE_SAMPLE_NUMBER : RULE_UNPLAYED_DAMAGE,
        placed);
    finding.pattern = known(pattern);
    finding.channel = known(channel + 1);
    finding.found = known(module_cell(module, pattern, placed.row, channel).sample);
    finding.expected = known(module->declared_samples);
    return finding;
}

static void report_each_cell(const struct module *module, const struct damage *damage,
                             struct findings *findings)
{
    FOR_EACH_BIT (row, damage->any_rows) {
        for (uint32_t channel = 0; channel < damage->channels; channel++) {
            if ((damage->rows[channel] & BIT(row)) != 0) {
                struct finding finding =
                    at_impossible_sample(module, damage->pattern, (uint32_t)row, channel);
                findings_add(findings, &finding,
                             "The cell names sample %d, but the format holds %u.",
                             (int)finding.found.value, module->declared_samples);
            }
        }
    }
}

static struct finding at_first_cell(const struct module *module, const struct damage *damage)
{
    uint32_t row = lowest_bit(damage->any_rows);
    uint32_t channel = 0;
    while (channel + 1 < damage->channels && (damage->rows[channel] & BIT(row)) == 0) {
        channel++;
    }
    return at_impossible_sample(module, damage->pattern, row, channel);
}

/* Makes a finding that stands for several cells cover these too. */
static void widen_finding(const struct module *module, const struct damage *damage,
                          struct finding *whole)
{
    if (!whole->count.is_known) {
        *whole = at_first_cell(module, damage);
    }
    uint64_t start = whole->at.offset;
    uint64_t end = span_end(whole->at);
    for (uint32_t channel = 0; channel < damage->channels; channel++) {
        const struct track *track = pattern_track(module, damage->pattern, channel);
        uint64_t rows = damage->rows[channel];
        if (rows != 0) {
            start = min_u64(start, cell_span(module, track, lowest_bit(rows)).offset);
            end = max_u64(end, span_end(cell_span(module, track, highest_bit(rows))));
            whole->count = known(whole->count.value + count_bits(rows));
        }
    }
    whole->at = span_at(start, end - start);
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

/* Played cells are listed singly. Noise, and damage to unplayed patterns, are one cause each, even
 * if they run on through several patterns. */
void mod_check_sample_numbers(const struct module *module, struct findings *findings)
{
    struct finding played = {0};
    struct finding unplayed = {0};
    for (uint32_t pattern = 0; pattern < module->begun_patterns; pattern++) {
        struct damage damage;
        find_damage(module, pattern, &damage);
        if (damage.any_rows == 0) {
            report_damage(module, &played, findings);
            report_damage(module, &unplayed, findings);
        } else if (!module->patterns[pattern].is_played) {
            widen_finding(module, &damage, &unplayed);
        } else if (damage.is_noise) {
            widen_finding(module, &damage, &played);
        } else {
            report_each_cell(module, &damage, findings);
        }
    }
    report_damage(module, &played, findings);
    report_damage(module, &unplayed, findings);
}
