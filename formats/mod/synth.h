/* Sounds that a MOD makes otherwise than from samples: Startrekker's AM instruments, which are in a
 * side file, and the wavetables of His Master's Noise. */
#ifndef MODSCOPE_FORMATS_MOD_SYNTH_H
#define MODSCOPE_FORMATS_MOD_SYNTH_H

#include "formats/model/module.h"

enum synth_field {
    SYNTH_MARK,
    SYNTH_UNUSED,
    SYNTH_START_LEVEL,
    SYNTH_ATTACK_LEVEL,
    SYNTH_ATTACK_RATE,
    SYNTH_SECOND_LEVEL,
    SYNTH_SECOND_RATE,
    SYNTH_SUSTAIN_LEVEL,
    SYNTH_DECAY_RATE,
    SYNTH_SUSTAIN_TIME,
    SYNTH_SPARE,
    SYNTH_RELEASE_RATE,
    SYNTH_WAVE,
    SYNTH_PERIOD_STEP,
    SYNTH_VIBRATO_DEPTH,
    SYNTH_VIBRATO_RATE,
    SYNTH_OCTAVE,
    SYNTH_FIELD_COUNT
};

enum {
    SYNTH_WAVES = 4
};

/* Whether the side file makes a sample number a synth, and if so its signed words. Bytes that the
 * file lacks count as 0. */
bool read_synth(struct bytes side_file, uint32_t number, int32_t words[SYNTH_FIELD_COUNT]);

struct wavetable {
    bool exists;
    uint8_t pattern, first_step, last_step;
    struct bytes bytes; /* from its pattern's start to the end of the file */
};

struct wavetable find_wavetable(const struct module *module, uint32_t number);

/* 32 bytes. What lies outside the file is silent. */
const uint8_t *wavetable_wave(const struct wavetable *table, unsigned step);
unsigned wavetable_level(const struct wavetable *table, unsigned step);

#endif
