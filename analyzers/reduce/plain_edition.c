/* An edition in which any cell can change alone, and its way back to a small file. */
#include "analyzers/reduce/cuts.h"

#include "formats/model/cell.h"

/* A wavetable's sample names it by number, so the patterns up to it keep theirs. */
static uint32_t pinned_patterns(const struct edition *edition)
{
    const struct module *source = edition->source;
    uint32_t count = source->pattern_count;
    while (count > 0 && !(source->patterns[count - 1].is_wavetable &&
                          source->format->writer->keeps_wavetable(edition, count - 1))) {
        count--;
    }
    return count;
}

bool open_plain_edition(struct edition *edition, const struct module *module, uint32_t song_index,
                        struct arena *arena)
{
    if (!edition_open(edition, module, arena)) {
        return false;
    }
    edition->keeps_rest = false;
    edition->songs += song_index;
    edition->song_count = 1;
    edition->track_count = 1 + module->pattern_count * module->channels;
    edition->tracks = ARENA_NEW(arena, struct edited_track, edition->track_count);
    for (uint32_t i = 0; arena->state == ARENA_OK && i + 1 < edition->track_count; i++) {
        uint32_t pattern = i / module->channels;
        uint32_t rows = module->patterns[pattern].is_wavetable ? 0 : module->patterns[pattern].rows;
        struct cell *cells = ARENA_NEW(arena, struct cell, rows);
        for (uint32_t row = 0; cells != NULL && row < rows; row++) {
            cells[row] = composed_cell(module, pattern, row, i % module->channels);
        }
        edition->tracks[1 + i] = (struct edited_track){cells, rows};
    }
    return arena->state == ARENA_OK;
}

uint32_t used_rows_of(const struct edited_track *track)
{
    uint32_t rows = track->rows;
    while (rows > 0 && is_empty_cell(track->cells[rows - 1])) {
        rows--;
    }
    return rows;
}

uint32_t used_rows(const struct edition *edition, uint32_t pattern)
{
    uint32_t rows = 0;
    for (uint32_t channel = 0; channel < edition->source->channels; channel++) {
        rows = max_u32(rows, used_rows_of(own_track(edition, pattern, channel)));
    }
    return rows;
}

/* Gives each pattern that stays its new number plus 1, and the others 0. */
static void renumber_patterns(struct edition *edition, uint32_t *numbers)
{
    struct edited_song *song = edition->songs;
    unsigned shift = edition->source->order_shift;
    uint32_t count = 0;
    uint32_t pinned = pinned_patterns(edition);
    for (uint32_t order = 0; order < song->length; order++) {
        numbers[min_u32(song->orders[order] >> shift, edition->pattern_count)] = 1;
    }
    for (uint32_t i = 0; i < edition->pattern_count; i++) {
        bool is_hidden = !edition->source->patterns[i].is_played && used_rows(edition, i) > 0;
        numbers[i] = numbers[i] != 0 || i < pinned || is_hidden ? ++count : 0;
    }
    for (uint32_t order = 0; order < song->length; order++) {
        uint32_t pattern = song->orders[order] >> shift;
        if (pattern < edition->pattern_count) {
            song->orders[order] = (uint16_t)((numbers[pattern] - 1) << shift);
        }
    }
}

/* The samples after the last that has a sound or that a cell names. */
static void drop_last_samples(struct edition *edition)
{
    uint32_t needed = 1;
    for (uint32_t i = 0; i < edition->track_count; i++) {
        for (uint32_t row = 0; row < edition->tracks[i].rows; row++) {
            needed = max_u32(needed, edition->tracks[i].cells[row].sample);
        }
    }
    while (edition->sample_count > needed &&
           edition->samples[edition->sample_count - 1].fields.length == 0) {
        edition->sample_count--;
    }
}

void write_compactly(struct edition *edition, struct arena *arena, struct buffer *out)
{
    uint32_t *numbers = ARENA_NEW(arena, uint32_t, edition->pattern_count + 1);
    if (arena->state != ARENA_OK) {
        return;
    }
    renumber_patterns(edition, numbers);
    uint32_t patterns = 0;
    uint32_t tracks = 1;
    for (uint32_t i = 0; i < edition->pattern_count; i++) {
        for (uint32_t channel = 0; numbers[i] != 0 && channel < edition->source->channels;
             channel++) {
            struct edited_track track = *own_track(edition, i, channel);
            edition->patterns[i].tracks[channel] = used_rows_of(&track) > 0 ? (uint16_t)tracks : 0;
            if (used_rows_of(&track) > 0) {
                edition->tracks[tracks++] = track;
            }
        }
        if (numbers[i] != 0) {
            edition->patterns[patterns++] = edition->patterns[i];
        }
    }
    edition->pattern_count = patterns;
    edition->track_count = tracks;
    if (!edition->source->format->writer->has_fixed_sample_count) {
        drop_last_samples(edition);
    }
    if (patterns > 0 && tracks <= UINT16_MAX) {
        edition_write(edition, out);
    }
}
