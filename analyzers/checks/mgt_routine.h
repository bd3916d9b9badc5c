/* The bugs of MegaTracker's routine that show only in some states, and so need a replay to find. */
#ifndef MODSCOPE_ANALYZERS_CHECKS_MGT_ROUTINE_H
#define MODSCOPE_ANALYZERS_CHECKS_MGT_ROUTINE_H

#include "core/findings.h"
#include "formats/model/module.h"

/* The cells reported so far, which all songs of a file share. */
struct mgt_bug_marks {
    struct arena *arena;
    uint8_t *bits; /* one for each byte of the file */
};

/* Plays one song (from 1) for at most `ticks`, and returns how many it played. */
uint64_t check_mgt_routine(const struct module *module, uint32_t song, uint64_t ticks,
                           struct mgt_bug_marks *marks, struct findings *findings);

#endif
