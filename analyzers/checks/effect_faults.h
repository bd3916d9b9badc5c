/* What is wrong with one cell's effect, judged without its neighbours. Private to
 * analyzers/checks/. */
#ifndef MODSCOPE_ANALYZERS_CHECKS_EFFECT_FAULTS_H
#define MODSCOPE_ANALYZERS_CHECKS_EFFECT_FAULTS_H

#include "formats/model/checks.h"

struct effect_context {
    const struct module *module;
    uint32_t song_length;  /* of the longest song */
    uint32_t pattern_rows; /* of the cell's pattern */
};

/* NULL for no fault. Its text follows the effect's notation. */
const struct cell_fault *judge_effect(const struct effect_context *context, struct cell cell);

/* The effect codes in which judge_effect can find anything. */
uint64_t effects_worth_judging(const struct module *module);

#endif
