/* One pass over the played cells. It records which values occur, so that guesses and checks look
 * at a few hundred values instead of every cell, and walk cells only to locate a fault. */
#ifndef MODSCOPE_FORMATS_SURVEY_H
#define MODSCOPE_FORMATS_SURVEY_H

#include "formats/module.h"
#include "formats/periods.h"

enum {
    SAMPLE_NUMBERS = 256,
    COMMAND_COUNT = 4096
};

struct survey {
    uint64_t effects; /* a bit for each code; codes past the tables share the last */
    uint8_t samples[SAMPLE_NUMBERS];
    uint8_t notes[PERIOD_COUNT];
    uint8_t commands[COMMAND_COUNT]; /* MOD and MTM: effect and parameter as stored */
};

static inline uint64_t effect_bit(unsigned effect)
{
    return BIT(min_u32(effect, EFFECT_CODES - 1));
}

/* Also sets what each track and pattern knows about its played rows. */
bool survey_module(struct module *module, struct arena *arena);

/* Does the survey's tables again, after the tracks' `junk_rows` have changed. */
void survey_again(struct module *module);

/* Whether one row of a MOD or MTM sets both a speed and a tempo. */
bool has_speed_beside_tempo(const struct module *module, bool played_only);

/* The first index from `from` that is marked in one of the tables, or `end`. */
unsigned survey_next(const uint8_t *table, unsigned from, unsigned end);

static inline bool survey_any(const uint8_t *table, unsigned lowest, unsigned highest)
{
    return survey_next(table, lowest, highest + 1) <= highest;
}

#endif
