/* Notes to periods, in each tracker's own way. */
#ifndef MODSCOPE_REPLAY_ENGINES_TUNING_H
#define MODSCOPE_REPLAY_ENGINES_TUNING_H

#include "core/arithmetic.h"

enum {
    PERIOD_ONE = 256, /* fine periods are in 1/256 of the Amiga's */
    MIDDLE_PERIOD = 428 * PERIOD_ONE,
    EIGHTHS_PER_SEMITONE = 8,
    PROTRACKER_ROW_SIZE = 37,
    MGT_NOTES = 96,
    MGT_TABLE_SIZE = 16 * MGT_NOTES,
};

/* A finetune's row of ProTracker's table: 36 notes and a 0, followed in memory by at least 15 more
 * entries, as in the original. */
const uint16_t *protracker_periods(int finetune);

/* The first of a row's 37 entries that is not above the period; -1 for a negative period. */
int protracker_look_up(const uint16_t *row, int32_t period);

/* value / 2^(eighths / 96), rounded half up. The value must be below 2^24. */
uint32_t raise_by_eighths(uint32_t value, int eighths);

/* A fine period, in steps of a quarter. Note 48 is period 428. */
uint32_t wide_table_period(unsigned note, int finetune);
/* FastTracker's table, in quarters of a period: eight entries to a semitone, and note 0 at 8. */
int32_t fasttracker_quarters(unsigned entry);
uint32_t equal_tempered_period(unsigned note, int finetune);

/* MegaTracker's table as the original lays it out: 16 rows of 96 notes, by stored finetune. */
uint32_t megatracker_period(unsigned index);

#endif
