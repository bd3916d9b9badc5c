/* The rows that a song can get to, while its dialect is not known: a row counts as reached if any
 * likely tracker would get there. docs/formats.md gives the limits. */
#ifndef MODSCOPE_FORMATS_MODEL_REACH_H
#define MODSCOPE_FORMATS_MODEL_REACH_H

#include "formats/model/module.h"

/* For a surveyed module with one song and ProTracker's commands: a bit for each row, by track. NULL
 * if the arena fails. */
uint64_t *find_reached_rows(const struct module *module, struct arena *arena);

#endif
