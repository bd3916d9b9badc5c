/* Cells as a tracker shows them. */
#ifndef MODSCOPE_FORMATS_NOTATION_H
#define MODSCOPE_FORMATS_NOTATION_H

#include "formats/module.h"

struct notation {
    char text[24];
};

/* "C-2 01 A0F", with dots for what is absent. 669 and MGT have a volume after the sample. */
struct notation cell_notation(enum format format, struct cell cell);

/* The effect with its parameter: "A0F", "EC3", "c4", "19 0302". */
struct notation effect_notation(enum format format, struct cell cell);

/* The effect alone: "A", "EC", "c", "19". */
struct notation effect_code_notation(enum format format, unsigned effect);

#endif
