#include "formats/model/junk_rows.h"

#include "formats/model/cell.h"
#include "formats/model/reach.h"
#include "formats/model/survey.h"

enum {
    FEWEST_ODD_CELLS = 4
};

/* Without a branch, since junk would take it at random. */
static inline bool is_impossible_cell(const struct module *module, struct cell cell)
{
    bool has_periods = format_has(module, FORMAT_PERIODS);
    bool is_note = is_note_period(cell.note);
    return (cell.sample > module->declared_samples) | (has_periods & (cell.note != 0) & !is_note);
}

ALWAYS_INLINE uint64_t find_impossible_rows(const struct module *module, const struct track *track,
                                            struct cell (*decode)(const uint8_t *))
{
    uint64_t rows = 0;
    FOR_EACH_BIT (row, track->junk_rows) {
        rows |= (uint64_t)is_impossible_cell(module, decode(track->cells + row * track->stride))
                << row;
    }
    return rows;
}

/* Two calls, so that the usual decoder is inlined. */
uint64_t impossible_junk_rows(const struct module *module, const struct track *track)
{
    return module->format->decode_cell == NULL
               ? find_impossible_rows(module, track, decode_protracker_cell)
               : find_impossible_rows(module, track, module->format->decode_cell);
}

static bool has_impossible_value(const struct module *module)
{
    const uint8_t *notes = module->survey->notes;
    for (unsigned note = survey_next(notes, 1, PERIOD_COUNT); note < PERIOD_COUNT;
         note = survey_next(notes, note + 1, PERIOD_COUNT)) {
        if (is_impossible_cell(module, (struct cell){.note = (uint16_t)note})) {
            return true;
        }
    }
    return survey_any(module->survey->samples, module->declared_samples + 1, SAMPLE_NUMBERS - 1);
}

/* A few odd periods may be another tracker's notes, and an MTM may have lost its last samples. */
static bool holds_junk(const struct module *module, uint32_t pattern, const uint64_t *reached)
{
    uint32_t odd = 0;
    uint32_t sound = 0;
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        uint32_t number = module->patterns[pattern].tracks[channel];
        const struct track *track = &module->tracks[number];
        uint64_t held = first_rows(min_u32(track->rows, module->patterns[pattern].rows));
        FOR_EACH_BIT (row, held & ~reached[number]) {
            struct cell cell = track_cell(module->format, track, (uint32_t)row);
            if (format_has(module, FORMAT_FIXED_SLOTS) && cell.sample > module->declared_samples) {
                return true;
            }
            bool is_odd = is_impossible_cell(module, cell);
            odd += is_odd;
            sound += !is_odd && cell.note != 0;
        }
    }
    return odd >= FEWEST_ODD_CELLS && 2 * odd > sound;
}

void mark_junk_rows(struct module *module, struct arena *arena)
{
    if (module->song_count == 0 || module->is_garbled ||
        !uses_action(module, BIT(ACTION_BREAK) | BIT(ACTION_JUMP)) ||
        !has_impossible_value(module)) {
        return;
    }
    const uint64_t *reached = find_reached_rows(module, arena);

    for (uint32_t pattern = 0; reached != NULL && pattern < module->begun_patterns; pattern++) {
        if (!module->patterns[pattern].is_played || !holds_junk(module, pattern, reached)) {
            continue;
        }
        module->has_junk_rows = true;
        for (uint32_t channel = 0; channel < module->channels; channel++) {
            uint32_t number = module->patterns[pattern].tracks[channel];
            struct track *track = &module->tracks[number];
            track->junk_rows = ~reached[number] & first_rows(track->played_rows);
        }
    }
    if (module->has_junk_rows) {
        survey_again(module);
    }
}

void unmark_junk_rows(struct module *module)
{
    module->has_junk_rows = false;
    for (uint32_t i = 0; i < module->track_count; i++) {
        module->tracks[i].junk_rows = 0;
    }
    survey_again(module);
}
