/* The MOD family, as the lists and engines see it. */
#ifndef MODSCOPE_FORMATS_MOD_MOD_H
#define MODSCOPE_FORMATS_MOD_MOD_H

#include "formats/model/commands.h"
#include "formats/model/layout.h"

enum {
    MOD_CELL_SIZE = 4,
    MOD_ORDER_COUNT = 128,
    MOD_MOST_SAMPLES = 31,
    MOD_FULL_VOLUME = 64,
    MOD_WORD = 2, /* lengths are stored in words */
};

extern const struct format mod_format;
extern const struct format_writer mod_writer;
extern const struct layout mod15_layout, mod31_layout, flt8_layout;

/* From the oldest. */
enum soundtracker {
    SOUNDTRACKER_ULTIMATE,
    SOUNDTRACKER_II,
    SOUNDTRACKER_IV,
    SOUNDTRACKER_IX,
    SOUNDTRACKER_2,
    SOUNDTRACKER_COUNT
};

extern const struct dialect protracker_dialect, noisetracker_dialect, startrekker_dialect,
    his_masters_noise_dialect, pc_tracker_dialect, fasttracker_dialect, octalyser_dialect,
    digital_tracker_dialect, soundtracker_dialects[SOUNDTRACKER_COUNT];
extern const struct effect_table protracker_effects, noisetracker_effects, noisetracker_1_effects,
    his_masters_noise_effects, startrekker_8_effects, pc_tracker_effects, fasttracker_effects,
    mod_document_effects, soundtracker_effects[SOUNDTRACKER_COUNT];

static inline bool has_15_samples(const struct module *module)
{
    return dialect_has(module, DIALECT_15_SAMPLES);
}

#endif
