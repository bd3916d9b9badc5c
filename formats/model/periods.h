/* The periods that MOD cells use for notes. */
#ifndef MODSCOPE_FORMATS_MODEL_PERIODS_H
#define MODSCOPE_FORMATS_MODEL_PERIODS_H

#include "core/arithmetic.h"

enum {
    NOTE_COUNT = 96,
    FIRST_AMIGA_NOTE = 36,
    AMIGA_NOTE_COUNT = 36,
    LOWEST_AMIGA_PERIOD = 113,
    HIGHEST_AMIGA_PERIOD = 856,
    PERIOD_COUNT = 4096,
    LONGEST_PERIOD = 6848,
};

/* Note 48 is period 428. */
unsigned note_period(unsigned note);
unsigned nearest_note(unsigned period);

/* By period: its note plus 1, or 0. */
extern const uint8_t listed_notes[LONGEST_PERIOD + 1];

static inline bool is_listed_period(unsigned period)
{
    return period <= LONGEST_PERIOD && listed_notes[period] != 0;
}

/* Trackers round a note's period differently, by up to this much. */
#define ROUNDING(period) (1 + (period) / 512)
#define NOTE_PERIODS_END (LONGEST_PERIOD + ROUNDING(LONGEST_PERIOD) + 2)

/* By period: whether it is a note in any rounding. The last is none, and stands for all above. */
extern const bool note_periods[NOTE_PERIODS_END];

static inline bool is_note_period(unsigned period)
{
    return note_periods[min_u32(period, NOTE_PERIODS_END - 1)];
}

/* Allows another rounding only outside the Amiga's octaves. */
bool is_exact_note_period(unsigned period);

static inline bool is_amiga_period(unsigned period)
{
    return period >= LOWEST_AMIGA_PERIOD && period <= HIGHEST_AMIGA_PERIOD;
}

#endif
