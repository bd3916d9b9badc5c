/* Comparing cells. */
#ifndef MODSCOPE_TESTS_SUPPORT_CELLS_H
#define MODSCOPE_TESTS_SUPPORT_CELLS_H

#include "formats/model/cell.h"

static inline bool is_same_cell(struct cell a, struct cell b)
{
    return a.note == b.note && a.sample == b.sample && a.volume == b.volume &&
           a.effect == b.effect && a.parameter == b.parameter;
}

#endif
