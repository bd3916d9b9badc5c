/* Whether bytes look like MOD cells. Every such question is asked here. Private to formats/mod/ and
 * tests/. */
#ifndef MODSCOPE_FORMATS_MOD_LIKENESS_H
#define MODSCOPE_FORMATS_MOD_LIKENESS_H

#include "core/bytes.h"

/* A fault is an impossible sample number, or else a period that is no note. */
struct cell_tally {
    uint32_t cells, notes, faults;
    uint32_t impossible_samples; /* among the faults */
};

struct cell_tally tally_cells(struct bytes cells, uint32_t samples);

/* The cells up to a break, if those are faultless music; otherwise all of them. */
struct bytes cells_before_break(struct bytes block, size_t row_size, uint32_t samples);

/* One in so many cells may be a fault, besides one for each note, before they count as noise. */
enum leniency {
    LENIENCY_LITTLE = 32,
    LENIENCY_USUAL = 8,
    LENIENCY_GREAT = 4
};

/* From the strongest claim to the weakest. Silence is neither music nor noise. */

static inline bool cells_are_music(struct cell_tally tally)
{
    return tally.notes > 0 && tally.faults <= tally.notes / 8;
}

static inline bool cells_are_orderly(struct cell_tally tally)
{
    return tally.faults <= tally.notes / 4;
}

static inline bool cells_are_mostly_notes(struct cell_tally tally)
{
    return tally.notes > 2 * tally.faults;
}

/* For a song whose periods come from another table. */
static inline bool cells_name_real_samples(struct cell_tally tally)
{
    return tally.impossible_samples <= (tally.notes + tally.faults - tally.impossible_samples) / 4;
}

static inline bool cells_are_mostly_faults(struct cell_tally tally, uint32_t tolerated)
{
    return tally.faults > max_u32(tally.notes, tolerated);
}

/* Quiet sound names no impossible samples, but its periods are no notes. */
static inline bool cells_are_noise(struct cell_tally tally, enum leniency leniency)
{
    return tally.faults > tally.notes + tally.cells / leniency;
}

/* More than a quarter name impossible samples, which is OpenMPT's test. It needs no tally. */
bool cells_are_loud_noise(struct bytes cells);

#endif
