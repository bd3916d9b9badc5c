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

bool is_near_note(unsigned period, bool exact);

/* Outside the Amiga's octaves trackers round differently, so only `exact` is strict, and only
 * within them. */
static inline bool is_note_period(unsigned period, bool exact)
{
    return is_listed_period(period) || is_near_note(period, exact);
}

static inline bool is_amiga_period(unsigned period)
{
    return period >= LOWEST_AMIGA_PERIOD && period <= HIGHEST_AMIGA_PERIOD;
}

#endif
