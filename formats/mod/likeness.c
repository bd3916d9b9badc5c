#include "formats/mod/likeness.h"

#include "formats/mod/mod.h"
#include "formats/mod/survey.h"
#include "formats/model/periods.h"

struct cell_tally tally_cells(struct bytes cells, uint32_t samples)
{
    struct cell_tally tally = {.cells = (uint32_t)(cells.size / MOD_CELL_SIZE)};
    for (size_t i = 0; i < tally.cells; i++) {
        uint32_t cell = load_be32(cells.data + i * MOD_CELL_SIZE);
        unsigned period = (cell >> 16) % PERIOD_COUNT;
        /* Notes come and go at random, so nothing here is a branch. */
        bool is_possible = sample_of_word(cell) <= samples;
        tally.impossible_samples += !is_possible;
        tally.notes += is_possible & is_note_period(period);
        tally.faults += is_possible & !is_note_period(period) & (period != 0);
    }
    tally.faults += tally.impossible_samples;
    return tally;
}

struct bytes cells_before_break(struct bytes block, size_t row_size, uint32_t samples)
{
    for (size_t at = 0; at + MOD_CELL_SIZE <= block.size; at += MOD_CELL_SIZE) {
        enum action action =
            cell_action(&protracker_effects, decode_protracker_cell(block.data + at));
        if (action == ACTION_JUMP || action == ACTION_BREAK) {
            struct bytes before = bytes_slice(block, span_at(0, (at / row_size + 1) * row_size));
            struct cell_tally tally = tally_cells(before, samples);
            return tally.notes > 0 && tally.faults == 0 ? before : block;
        }
    }
    return block;
}

bool cells_are_loud_noise(struct bytes cells)
{
    size_t impossible = 0;
    for (size_t at = 0; at + MOD_CELL_SIZE <= cells.size; at += MOD_CELL_SIZE) {
        impossible += decode_protracker_cell(cells.data + at).sample > MOD_MOST_SAMPLES;
    }
    return impossible > cells.size / MOD_CELL_SIZE / 4;
}
