/* The notes and sample numbers in cells. */
#include "analyzers/checks/checks.h"
#include "formats/model/cell_walk.h"
#include "formats/model/checks.h"
#include "formats/model/junk_rows.h"
#include "formats/model/survey.h"

static void report_note(const struct module *module, const struct cell_group *group,
                        struct findings *findings)
{
    unsigned note = group->first.cell.note;
    struct finding finding = finding_at_cell(module, RULE_NOTE_OUT_OF_RANGE, group->first);
    finding.found = known(note);
    finding.count = known(group->count);
    module->format->checks->report_note(module, note, &finding, findings);
}

/* Numbers the bad values from 1, and returns how many numbers there are. */
static uint32_t number_bad_notes(const struct module *module, uint16_t **numbers,
                                 struct arena *arena)
{
    const uint8_t *seen = module->survey->notes;
    uint32_t count = NOTE_OF_ITS_OWN;
    for (unsigned note = survey_next(seen, 1, PERIOD_COUNT); note < PERIOD_COUNT;
         note = survey_next(seen, note + 1, PERIOD_COUNT)) {
        enum note_fault fault = module->format->checks->judge_note(module, note);
        if (fault == NOTE_IS_FINE) {
            continue;
        }
        *numbers = *numbers != NULL ? *numbers : ARENA_NEW(arena, uint16_t, PERIOD_COUNT);
        if (*numbers == NULL) {
            return 0;
        }
        (*numbers)[note] = (uint16_t)(1 + (fault == NOTE_OF_ITS_OWN ? count++ : fault));
    }
    return *numbers != NULL ? count : 0;
}

static bool has_bad_note(struct cell cell, const void *numbers)
{
    return ((const uint16_t *)numbers)[cell.note] != 0;
}

static void check_note_values(const struct module *module, struct findings *findings,
                              struct arena *arena)
{
    uint16_t *numbers = NULL;
    uint32_t count = number_bad_notes(module, &numbers, arena);
    struct cell_group *groups = count > 0 ? ARENA_NEW(arena, struct cell_group, count) : NULL;
    if (groups == NULL) {
        return;
    }
    for (struct cell_walk walk = walk_played_cells(module, UINT64_MAX);
         cell_walk_find(&walk, has_bad_note, numbers);) {
        /* A cell with an impossible sample number is damaged as a whole, and reported as that. */
        bool is_damaged = format_has(module, FORMAT_FIXED_SLOTS) &&
                          walk.at.cell.sample > module->declared_samples;
        if (!is_damaged) {
            cell_group_add(module, &groups[numbers[walk.at.cell.note] - 1], walk.at);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        if (groups[i].count > 0) {
            report_note(module, &groups[i], findings);
        }
    }
}

static void check_samples_are_stored(const struct module *module, struct findings *findings)
{
    struct cell_group group = {0};
    for (struct cell_walk walk = walk_played_cells(module, UINT64_MAX); cell_walk_next(&walk);) {
        if (walk.at.cell.sample > module->declared_samples) {
            cell_group_add(module, &group, walk.at);
        }
    }
    if (group.count > 0 && !module->lacks_samples) {
        struct finding finding = finding_at_cell(module, RULE_SAMPLE_NOT_STORED, group.first);
        finding.found = known(group.first.cell.sample);
        finding.expected = known(module->declared_samples);
        finding.count = known(group.count);
        findings_add(findings, &finding, "A cell names sample %u, but the file stores %u.",
                     group.first.cell.sample, module->declared_samples);
    }
}

static void check_junk_rows(const struct module *module, uint32_t pattern,
                            struct findings *findings)
{
    struct cell_group group = {0};
    uint64_t end = 0;
    uint64_t rows = 0;
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        const struct track *track = pattern_track(module, pattern, channel);
        uint64_t own =
            track->first_use.pattern == pattern ? impossible_junk_rows(module, track) : 0;
        if (own != 0) {
            cell_group_add(module, &group, (struct placed_cell){.track = track, lowest_bit(own)});
            group.count += count_bits(own) - 1;
            end = max_u64(end, span_end(cell_span(module, track, highest_bit(own))));
            rows |= own;
        }
    }
    if (rows != 0) {
        struct finding whole = finding_at_cell(module, RULE_UNPLAYED_DAMAGE, group.first);
        whole.at.length = end - whole.at.offset;
        whole.count = known(group.count);
        findings_add(
            findings, &whole,
            "Pattern %u holds junk from row %u to %u, where no song gets to; %u cell%s impossible.",
            pattern, lowest_bit(rows), highest_bit(rows), group.count,
            group.count == 1 ? " is" : "s are");
    }
}

void check_notes(const struct module *module, struct findings *findings, struct arena *arena)
{
    if (module->format->checks->judge_note != NULL) {
        check_note_values(module, findings, arena);
    }
    for (uint32_t pattern = 0; module->has_junk_rows && pattern < module->begun_patterns;
         pattern++) {
        check_junk_rows(module, pattern, findings);
    }
    if (!format_has(module, FORMAT_FIXED_SLOTS) &&
        survey_any(module->survey->samples, module->declared_samples + 1, SAMPLE_NUMBERS - 1)) {
        check_samples_are_stored(module, findings);
    }
}
