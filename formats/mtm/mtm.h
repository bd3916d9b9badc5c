/* MultiTracker, as the lists and engines see it. */
#ifndef MODSCOPE_FORMATS_MTM_MTM_H
#define MODSCOPE_FORMATS_MTM_MTM_H

#include "formats/model/layout.h"

enum {
    MTM_CELL_SIZE = 3
};

extern const struct format mtm_format;
extern const struct format_writer mtm_writer;
extern const struct layout mtm_layout;
extern const struct dialect multitracker_dialect, dmp_dialect;
extern const struct effect_table multitracker_effects, mtm_document_effects;

void mtm_guess_dialect(struct module *module, struct arena *arena);

#endif
