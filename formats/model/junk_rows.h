/* Rows of a played pattern that no song reaches, and that hold something other than cells. An
 * unpacker that does not clear its buffer leaves such rows behind a pattern break. */
#ifndef MODSCOPE_FORMATS_MODEL_JUNK_ROWS_H
#define MODSCOPE_FORMATS_MODEL_JUNK_ROWS_H

#include "formats/model/module.h"

/* For a surveyed module with one song and ProTracker's commands: sets `junk_rows` in its tracks,
 * and takes them out of the survey. A failed allocation is left in the arena's state. */
void mark_junk_rows(struct module *module, struct arena *arena);
void unmark_junk_rows(struct module *module);

/* Those of a track's junk rows that hold what no tracker writes into this module. */
uint64_t impossible_junk_rows(const struct module *module, const struct track *track);

#endif
