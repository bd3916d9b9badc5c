/* Where a song sounded otherwise on the routine whose bugs its profile mends. It is played by both.
 * Private to analyzers/checks/. */
#ifndef MODSCOPE_ANALYZERS_CHECKS_ORIGINAL_H
#define MODSCOPE_ANALYZERS_CHECKS_ORIGINAL_H

#include "core/findings.h"
#include "replay/model/profile.h"

/* What all songs of a file share. */
struct original_check {
    const struct module *module;
    struct findings *findings;
    struct arena *arena;
    uint8_t *reported; /* a bit for each byte of the file */
};

/* Plays one song (from 1) for at most `ticks`, and returns the cost: its ticks and the work of
 * charting it. */
uint64_t check_against_original(struct original_check *check, const struct profile *profile,
                                uint32_t song, uint64_t ticks);

#endif
