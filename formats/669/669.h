/* Composer 669 and UNIS 669, as the lists and engines see them. */
#ifndef MODSCOPE_FORMATS_669_669_H
#define MODSCOPE_FORMATS_669_669_H

#include "formats/model/layout.h"

enum {
    CELL_669_SIZE = 3
};

extern const struct format composer669_format;
extern const struct format_writer composer669_writer;
extern const struct layout composer669_layout;
extern const struct dialect composer669_dialect, unis669_dialect;
extern const struct effect_table composer669_effects, unis669_effects;

#endif
