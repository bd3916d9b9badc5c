/* The checks that only one format needs, as the shared ones call them. */
#ifndef MODSCOPE_FORMATS_MODEL_CHECKS_H
#define MODSCOPE_FORMATS_MODEL_CHECKS_H

#include "core/findings.h"
#include "formats/model/module.h"

/* Each is one constant object, by whose address its cells are counted together. */
struct cell_fault {
    enum rule rule;
    const char *text;
};

/* The fault holds when the masked parameter lies within lowest..highest. */
struct parameter_fault {
    enum action action;
    uint16_t mask, lowest, highest;
    const struct cell_fault *fault; /* NULL ends a table */
};

extern const struct cell_fault takes_0_or_1, takes_0_to_7;

/* Those that every format with ProTracker's commands has. */
extern const struct parameter_fault protracker_parameter_faults[];

/* Bad notes of one of the first kinds are one cause. Every other bad value is its own. */
enum note_fault {
    NOTE_FROM_WIDER_RANGE,
    NOTE_ROUNDED_OTHERWISE,
    NOTE_OF_ITS_OWN,
    NOTE_IS_FINE,
};

/* Every member may be NULL or 0. */
struct format_checks {
    enum note_fault (*judge_note)(const struct module *module, unsigned note);
    void (*report_note)(const struct module *module, unsigned note, struct finding *finding,
                        struct findings *findings);

    /* Has the last word on an effect; `found` is what the shared checks say. */
    const struct cell_fault *(*judge_effect)(const struct module *module, struct cell cell,
                                             enum action action, const struct cell_fault *found);
    uint64_t judged_actions; /* in which only that can find a fault */
    const struct parameter_fault *parameter_faults;
    /* A fault outside the effect column, whose text stands alone. */
    const struct cell_fault *(*judge_columns)(struct cell cell);

    /* A sentence on how a loop that leaves its sample may have been meant, or NULL. */
    const char *(*explain_loop)(const struct module *module, const struct sample *sample);
    void (*check)(const struct module *module, struct findings *findings);
};

#endif
