/* Cuts to a song's orders, rows and cells. */
#include "analyzers/reduce/cuts.h"

void cut_orders(struct cutting *cutting)
{
    struct edited_song *song = cutting->edition->songs;
    uint32_t length = song->length > 1 ? song->length : 0;
    for (uint32_t order = length; order-- > 0;) {
        if (is_chosen(cutting) && song->length > 1) {
            edition_remove_order(cutting->edition, song, order);
        }
    }
}

/* A player may choose its dialect by a cell that it never plays. */
void cut_unplayed_patterns(struct cutting *cutting)
{
    const struct edition *edition = cutting->edition;
    for (uint32_t pattern = 0; pattern < edition->pattern_count; pattern++) {
        bool goes = !edition->source->patterns[pattern].is_played &&
                    used_rows(edition, pattern) > 0 && is_chosen(cutting);
        for (uint32_t channel = 0; goes && channel < edition->source->channels; channel++) {
            own_track(edition, pattern, channel)->rows = 0;
        }
    }
}

void cut_channels(struct cutting *cutting)
{
    const struct edition *edition = cutting->edition;
    for (uint32_t channel = 0; channel < edition->source->channels; channel++) {
        uint32_t rows = 0;
        for (uint32_t pattern = 0; pattern < edition->pattern_count; pattern++) {
            rows |= used_rows_of(own_track(edition, pattern, channel));
        }
        bool goes = rows > 0 && is_chosen(cutting);
        for (uint32_t pattern = 0; goes && pattern < edition->pattern_count; pattern++) {
            own_track(edition, pattern, channel)->rows = 0;
        }
    }
}

static void for_each_cell(struct cutting *cutting, void (*visit)(struct cutting *, struct cell *))
{
    const struct edition *edition = cutting->edition;
    for (uint32_t i = edition->track_count; i-- > 0;) {
        for (uint32_t row = edition->tracks[i].rows; row-- > 0;) {
            if (!is_empty_cell(edition->tracks[i].cells[row])) {
                visit(cutting, &edition->tracks[i].cells[row]);
            }
        }
    }
}

static void cut_cell(struct cutting *cutting, struct cell *cell)
{
    *cell = is_chosen(cutting) ? (struct cell){0} : *cell;
}

void cut_cells(struct cutting *cutting)
{
    for_each_cell(cutting, cut_cell);
}

static void cut_parts(struct cutting *cutting, struct cell *cell)
{
    bool has_effect = (cell->effect | cell->parameter) != 0;
    if (has_effect + (cell->note != 0) + (cell->sample != 0) + (cell->volume != 0) < 2) {
        return;
    }
    if (has_effect && is_chosen(cutting)) {
        cell->effect = 0;
        cell->parameter = 0;
    }
    cell->volume = cell->volume != 0 && is_chosen(cutting) ? 0 : cell->volume;
    cell->sample = cell->sample != 0 && is_chosen(cutting) ? 0 : cell->sample;
    cell->note = cell->note != 0 && is_chosen(cutting) ? 0 : cell->note;
}

void cut_cell_parts(struct cutting *cutting)
{
    for_each_cell(cutting, cut_parts);
}

static bool is_blank_row(const struct edition *edition, uint32_t pattern, uint32_t row)
{
    uint32_t channel = 0;
    while (channel < edition->source->channels &&
           is_empty_cell(own_track(edition, pattern, channel)->cells[row])) {
        channel++;
    }
    return channel == edition->source->channels;
}

/* What follows a blank row moves up. */
void cut_rows(struct cutting *cutting)
{
    const struct edition *edition = cutting->edition;
    for (uint32_t pattern = 0; pattern < edition->pattern_count; pattern++) {
        for (uint32_t row = used_rows(edition, pattern); row-- > 0;) {
            bool goes = is_blank_row(edition, pattern, row) && is_chosen(cutting);
            for (uint32_t channel = 0; goes && channel < edition->source->channels; channel++) {
                struct edited_track *track = own_track(edition, pattern, channel);
                memmove(track->cells + row, track->cells + row + 1,
                        (track->rows - row - 1) * sizeof *track->cells);
                track->cells[track->rows - 1] = (struct cell){0};
            }
        }
    }
}

/* An order's cells move to the end of those in the order before, where there is room. */
void join_patterns(struct cutting *cutting)
{
    struct edition *edition = cutting->edition;
    struct edited_song *song = edition->songs;
    for (uint32_t order = song->length; order-- > 1;) {
        uint32_t into = song->orders[order - 1] >> edition->source->order_shift;
        uint32_t from = song->orders[order] >> edition->source->order_shift;
        if (max_u32(into, from) >= edition->pattern_count) {
            continue;
        }
        uint32_t start = used_rows(edition, into);
        uint32_t rows = used_rows(edition, from);
        if (start + rows > own_track(edition, into, 0)->rows || !is_chosen(cutting)) {
            continue;
        }
        for (uint32_t i = 0; i < rows * edition->source->channels; i++) {
            own_track(edition, into, i / rows)->cells[start + i % rows] =
                own_track(edition, from, i / rows)->cells[i % rows];
        }
        edition_remove_order(edition, song, order);
    }
}
