/* The checks that need only the model. A fault in the structure is the loader's to report. */
#ifndef MODSCOPE_ANALYZERS_CHECKS_CHECKS_H
#define MODSCOPE_ANALYZERS_CHECKS_CHECKS_H

#include "core/findings.h"
#include "formats/model/module.h"

void check_samples(const struct module *module, struct findings *findings);
void check_names(const struct module *module, struct findings *findings);
/* These leave a failed allocation in the arena's state. */
void check_notes(const struct module *module, struct findings *findings, struct arena *arena);
void check_effects(const struct module *module, struct findings *findings, struct arena *arena);
void check_flow(const struct module *module, struct findings *findings, struct arena *arena,
                uint64_t row_budget);

#endif
