/* Rows of a played pattern that no song reaches, and that hold something other than cells. An
 * unpacker that does not clear its buffer leaves such rows behind a pattern break. */
#ifndef MODSCOPE_FORMATS_JUNK_ROWS_H
#define MODSCOPE_FORMATS_JUNK_ROWS_H

#include "formats/module.h"

/* Sets `junk_rows` in the tracks of a surveyed module, and returns whether there are any. A failed
 * allocation is left in the arena's state. */
bool mark_junk_rows(struct module *module, struct arena *arena);

/* Whether no tracker writes such a cell into this module. */
bool is_impossible_cell(const struct module *module, struct cell cell);

#endif
