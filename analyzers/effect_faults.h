/* What is wrong with one cell's effect, judged without its neighbours. */
#ifndef MODSCOPE_ANALYZERS_EFFECT_FAULTS_H
#define MODSCOPE_ANALYZERS_EFFECT_FAULTS_H

#include "core/rules.h"
#include "formats/effects.h"

struct effect_fault {
    enum rule rule;
    const char *text; /* what follows the effect's notation; NULL for no fault */
};

struct effect_context {
    const struct module *module;
    const struct effect_table *effects;
    uint32_t song_length;  /* of the longest song */
    uint32_t pattern_rows; /* of the cell's pattern */
};

struct effect_fault judge_effect(const struct effect_context *context, struct cell cell);

/* The effect codes in which judge_effect can find anything. */
uint64_t effects_worth_judging(const struct effect_context *context);

/* A fault of an MGT cell that lies outside its effect column; the text stands alone. */
struct effect_fault judge_mgt_columns(struct cell cell);

#endif
