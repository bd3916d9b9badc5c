/* Notes to periods, in each tracker's own way. */
#ifndef MODSCOPE_REPLAY_ENGINES_TUNING_H
#define MODSCOPE_REPLAY_ENGINES_TUNING_H

#include "formats/model/periods.h"

enum {
    PERIOD_ONE = 256, /* fine periods are in 1/256 of the Amiga's */
    MIDDLE_PERIOD = 428 * PERIOD_ONE,
    EIGHTHS_PER_SEMITONE = 8,
    PROTRACKER_ROW_SIZE = 37,
    PROTRACKER_TABLE_SIZE = 16 * PROTRACKER_ROW_SIZE + 15,
    MGT_NOTES = 96,
    MGT_TABLE_SIZE = 16 * MGT_NOTES,
};

extern const uint16_t protracker_table[PROTRACKER_TABLE_SIZE];

/* A finetune's row of ProTracker's table: 36 notes and a 0, followed in memory by at least 15 more
 * entries, as in the original. */
static inline const uint16_t *protracker_periods(int finetune)
{
    return protracker_table + (size_t)(finetune & 15) * PROTRACKER_ROW_SIZE;
}

/* The first of a row's 37 entries that is not above the period; -1 for a negative period. */
int protracker_look_up(const uint16_t *row, int32_t period);

/* The same, in the row of finetune 0. */
static inline int protracker_note(int32_t period)
{
    bool is_listed = is_amiga_period((unsigned)period) && is_listed_period((unsigned)period);
    return is_listed ? listed_notes[period] - 1 - FIRST_AMIGA_NOTE
                     : protracker_look_up(protracker_periods(0), period);
}

/* value / 2^(eighths / 96), rounded half up. The value must be below 2^24. */
uint32_t raise_by_eighths(uint32_t value, int eighths);

/* Fine periods, in steps of a quarter. Note 48 is period 428. */
uint32_t wide_table_period(unsigned note, int finetune);
uint32_t equal_tempered_period(unsigned note, int finetune);

/* FastTracker's table, in quarters of a period: eight entries to a semitone, and note 0 at 8. */
int32_t fasttracker_quarters(unsigned entry);

/* MegaTracker's table as the original lays it out: 16 rows of 96 notes, by stored finetune. */
uint32_t megatracker_period(unsigned index);

#endif
