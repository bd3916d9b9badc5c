/* One pass over the played cells. It records which values occur, so that guesses and checks look
 * at a few hundred values instead of every cell, and walk cells only to locate a fault. */
#ifndef MODSCOPE_FORMATS_MODEL_SURVEY_H
#define MODSCOPE_FORMATS_MODEL_SURVEY_H

#include "formats/model/cell.h"
#include "formats/model/commands.h"
#include "formats/model/periods.h"

enum {
    SAMPLE_NUMBERS = 256
};

struct survey {
    uint64_t effects; /* a bit for each code; codes past the tables share the last */
    uint8_t samples[SAMPLE_NUMBERS];
    uint8_t notes[PERIOD_COUNT];
    uint8_t commands[COMMAND_COUNT]; /* as stored, where they are ProTracker's */
};

/* The plain way through one track. A format that passes its own decoder gets it inlined. */
ALWAYS_INLINE void survey_track(struct track *track, struct survey *survey, uint64_t steering,
                                struct cell (*decode)(const uint8_t *), bool has_commands)
{
    const struct track source = *track;
    uint64_t effects = 0;
    uint64_t flow_rows = 0;
    uint32_t sample_bits = 0;
    for (uint32_t row = 0; row < source.played_rows; row++) {
        struct cell cell = decode(source.cells + (size_t)row * source.stride);
        if ((effect_bit(cell.effect) & steering) != 0 && row < STANDARD_ROWS) {
            flow_rows |= BIT(row);
        }
        if (is_junk_row(&source, row)) {
            continue;
        }
        survey->notes[cell.note] = survey->samples[cell.sample] = 1;
        if (has_commands) {
            survey->commands[stored_command(cell)] = 1;
        }
        effects |= effect_bit(cell.effect);
        sample_bits |= cell.sample;
    }
    track->effects = effects;
    track->flow_rows = flow_rows;
    track->sample_bits = sample_bits;
}

/* Also sets what each track and pattern knows about its played rows. */
bool survey_module(struct module *module, struct arena *arena);

/* Does it again, and leaves out the tracks' `junk_rows`. */
void survey_again(struct module *module);

/* The same without any quick way, so that tests can hold those to it. */
void survey_plainly(struct module *module);

/* Whether a played cell has one of these actions, in any program of the format. */
static inline bool uses_action(const struct module *module, uint64_t actions)
{
    return codes_among(module->format->effects, module->survey->effects, actions) != 0;
}

/* Whether one row of ProTracker's commands sets both a speed and a tempo. */
bool has_speed_beside_tempo(const struct module *module, bool played_only);

/* The first index from `from` that is marked in one of the tables, or `end`. */
unsigned survey_next(const uint8_t *table, unsigned from, unsigned end);

static inline bool survey_any(const uint8_t *table, unsigned lowest, unsigned highest)
{
    return survey_next(table, lowest, highest + 1) <= highest;
}

#endif
