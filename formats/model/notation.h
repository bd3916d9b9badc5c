/* Cells as a tracker shows them. */
#ifndef MODSCOPE_FORMATS_MODEL_NOTATION_H
#define MODSCOPE_FORMATS_MODEL_NOTATION_H

#include "formats/model/module.h"

struct notation {
    char text[24];
};

struct format_notation {
    struct notation (*note)(unsigned note);     /* which is not 0 */
    struct notation (*volume)(unsigned column); /* NULL without that column */
    struct notation (*code)(unsigned effect);
    struct notation (*effect)(struct cell cell);
};

/* What the formats make theirs of. */
struct notation name_semitone(unsigned semitone);
struct notation hexadecimal_or_dots(unsigned value, int digits, bool is_present);
struct notation name_command_code(unsigned effect);
struct notation name_command(struct cell cell);

/* "C-2 01 A0F", with dots for what is absent. 669 and MGT have a volume after the sample. */
struct notation cell_notation(const struct format *format, struct cell cell);

/* The effect with its parameter: "A0F", "EC3", "c4", "19 0302". */
struct notation effect_notation(const struct format *format, struct cell cell);

/* The effect alone: "A", "EC", "c", "19". */
struct notation effect_code_notation(const struct format *format, unsigned effect);

#endif
