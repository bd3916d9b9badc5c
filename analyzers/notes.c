/* The notes and sample numbers in cells. */
#include "analyzers/cell_walk.h"
#include "analyzers/checks.h"
#include "formats/junk_rows.h"
#include "formats/mod_tags.h"
#include "formats/survey.h"

/* Notes from a wider range are one cause, and so are those from a table that is rounded another
 * way. Every other bad value is its own. */
enum {
    WIDE_NOTES,
    ROUNDED_NOTES,
    FIRST_OWN_CAUSE
};

static bool has_amiga_range(const struct module *module)
{
    return is_for_amiga(module) || (has_trait(module->tag, TRAIT_OPEN) && module->channels == 4);
}

static bool is_bad_note(const struct module *module, unsigned note)
{
    if (module->format == FORMAT_MGT) {
        return note != MGT_NOTE_CUT && (note < MGT_FIRST_NOTE || note > MGT_LAST_NOTE);
    }
    bool is_strict = has_amiga_range(module);
    return !is_note_period(note, is_strict && module->dialect != DIALECT_FASTTRACKER) ||
           (is_strict && !is_amiga_period(note));
}

static uint32_t cause_of_note(const struct module *module, unsigned note, uint32_t *causes)
{
    if (module->format != FORMAT_MOD || !is_note_period(note, false)) {
        return (*causes)++;
    }
    return is_amiga_period(note_period(nearest_note(note))) ? ROUNDED_NOTES : WIDE_NOTES;
}

static void report_note(const struct module *module, const struct cell_group *group,
                        struct findings *findings)
{
    unsigned note = group->first.cell.note;
    struct finding finding = finding_at_cell(module, RULE_NOTE_OUT_OF_RANGE, group->first);
    finding.found = known(note);
    finding.count = known(group->count);
    if (module->format == FORMAT_MGT) {
        findings_add(findings, &finding, "Note %u is neither the cut, 1, nor within 12 to 107.",
                     note);
    } else if (has_amiga_range(module) && !is_amiga_period(note)) {
        findings_add(findings, &finding, "Period %u is outside the Amiga's range of 113 to 856.",
                     note);
    } else {
        unsigned nearest = note_period(nearest_note(note));
        finding.rule = RULE_PERIOD_NOT_A_NOTE;
        finding.expected = known(nearest);
        findings_add(findings, &finding, "Period %u is not a note; the nearest is %u.", note,
                     nearest);
    }
}

/* Numbers the bad values from 1, and returns how many numbers there are. */
static uint32_t number_bad_notes(const struct module *module, uint16_t **numbers,
                                 struct arena *arena)
{
    const uint8_t *seen = module->survey->notes;
    uint32_t count = FIRST_OWN_CAUSE;
    for (unsigned note = survey_next(seen, 1, PERIOD_COUNT); note < PERIOD_COUNT;
         note = survey_next(seen, note + 1, PERIOD_COUNT)) {
        if (!is_bad_note(module, note)) {
            continue;
        }
        *numbers = *numbers != NULL ? *numbers : ARENA_NEW(arena, uint16_t, PERIOD_COUNT);
        if (*numbers == NULL) {
            return 0;
        }
        (*numbers)[note] = (uint16_t)(1 + cause_of_note(module, note, &count));
    }
    return *numbers != NULL ? count : 0;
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
    for (struct cell_walk walk = walk_played_cells(module, UINT64_MAX); cell_walk_next(&walk);) {
        /* A cell with an impossible sample number is damaged as a whole, and reported as that. */
        bool is_damaged =
            module->format == FORMAT_MOD && walk.at.cell.sample > module->declared_samples;
        if (numbers[walk.at.cell.note] != 0 && !is_damaged) {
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
    if (group.count > 0 && !(module->format == FORMAT_MGT && module->declared_samples == 0)) {
        struct finding finding = finding_at_cell(module, RULE_SAMPLE_NOT_STORED, group.first);
        finding.found = known(group.first.cell.sample);
        finding.expected = known(module->declared_samples);
        finding.count = known(group.count);
        findings_add(findings, &finding, "A cell names sample %u, but the file stores %u.",
                     group.first.cell.sample, module->declared_samples);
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
    finding.found = known(track_cell(FORMAT_MOD, placed.track, placed.row).sample);
    finding.expected = known(module->declared_samples);
    return finding;
}

static void widen(struct finding *whole, const struct finding *cell)
{
    uint64_t start = min_u64(whole->at.offset, cell->at.offset);
    whole->at = span_at(start, max_u64(span_end(whole->at), span_end(cell->at)) - start);
    whole->count.value++;
}

/* Played cells are listed singly. Those of noise, and of unplayed patterns, go into `whole`. */
static void check_mod_pattern(const struct module *module, uint32_t pattern, struct finding *whole,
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
            widen(whole, &finding);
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
        for (uint32_t row = track->played_rows; row < track->rows; row++) {
            highest |= track_cell(FORMAT_MOD, track, row).sample;
        }
    }
    return highest > module->declared_samples;
}

static void check_junk_rows(const struct module *module, uint32_t pattern,
                            struct findings *findings)
{
    struct finding whole = {0};
    uint64_t rows = 0;
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        const struct track *track = pattern_track(module, pattern, channel);
        FOR_EACH_BIT (row, track->first_use.pattern == pattern ? track->junk_rows : 0) {
            struct placed_cell placed = {track_cell(module->format, track, (uint32_t)row), track,
                                         (uint32_t)row};
            if (!is_impossible_cell(module, placed.cell)) {
                continue;
            }
            struct finding cell = finding_at_cell(module, RULE_UNPLAYED_DAMAGE, placed);
            cell.count = known(whole.count.value);
            struct finding later = whole;
            bool is_first = rows == 0 || cell.at.offset < whole.at.offset;
            whole = is_first ? cell : whole;
            widen(&whole, is_first && rows != 0 ? &later : &cell);
            rows |= BIT(row);
        }
    }
    if (rows != 0) {
        findings_add(
            findings, &whole,
            "Pattern %u holds junk from row %u to %u, where no song gets to; %d cell%s impossible.",
            pattern, lowest_bit(rows), highest_bit(rows), (int)whole.count.value,
            whole.count.value == 1 ? " is" : "s are");
    }
}

void check_notes(const struct module *module, struct findings *findings, struct arena *arena)
{
    if (module->format == FORMAT_MOD || module->format == FORMAT_MGT) {
        check_note_values(module, findings, arena);
    }
    for (uint32_t pattern = 0; module->has_junk_rows && pattern < module->pattern_count;
         pattern++) {
        check_junk_rows(module, pattern, findings);
    }
    if (module->format != FORMAT_MOD) {
        if (survey_any(module->survey->samples, module->declared_samples + 1, SAMPLE_NUMBERS - 1)) {
            check_samples_are_stored(module, findings);
        }
        return;
    }
    /* Damage that runs on through several patterns is one cause. */
    struct finding played = {0};
    struct finding unplayed = {0};
    for (uint32_t pattern = 0; pattern < module->pattern_count; pattern++) {
        if (names_impossible_sample(module, pattern)) {
            check_mod_pattern(module, pattern,
                              module->patterns[pattern].is_played ? &played : &unplayed, findings);
        } else {
            report_damage(module, &played, findings);
            report_damage(module, &unplayed, findings);
        }
    }
    report_damage(module, &played, findings);
    report_damage(module, &unplayed, findings);
}
