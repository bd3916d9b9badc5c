/* The analogue filters between Paula and one output of an Amiga. */
#ifndef MODSCOPE_REPLAY_RENDER_FILTERS_H
#define MODSCOPE_REPLAY_RENDER_FILTERS_H

#include "core/arithmetic.h"

enum amiga_model {
    MODEL_A500,
    MODEL_A1200,
    MODEL_CLEAN /* Paula without any filter */
};

struct low_pass {
    double b0, b1, a1, a2;
    double state[2][2]; /* for each side */
};

struct filters {
    enum amiga_model model;
    struct low_pass fixed, led;
    double high_pass_share, high_pass_state[2];
};

struct filters filters_of(enum amiga_model model, uint32_t rate);

void filter_frames(struct filters *filters, float (*frames)[2], uint32_t count, bool has_led);

#endif
