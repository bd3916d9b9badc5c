/* Whether two versions of a module play alike. */
#ifndef MODSCOPE_ANALYZERS_REPAIR_HEARING_H
#define MODSCOPE_ANALYZERS_REPAIR_HEARING_H

#include "replay/replay.h"

/* From best to worst. */
enum likeness {
    LIKENESS_SAME,       /* in every column of every tick of every song */
    LIKENESS_RENUMBERED, /* but for the numbers of orders and patterns */
    LIKENESS_UNKNOWN,    /* as far as they were played, which was not to the end */
    LIKENESS_DIFFERENT
};

struct hearing {
    enum likeness likeness;
    uint32_t song; /* from 1; with `tick`, where they first differ */
    struct tick tick;
    const char *profile, *new_profile; /* the second is NULL unless the default has changed */
    uint64_t work;                     /* ticks times channels */
};

const char *likeness_name(enum likeness likeness);

/* The first's songs and subsongs, under the profile that it has by default. A failed allocation is
 * left in the arena. */
struct hearing hear_both(const struct module *first, const struct module *second, uint64_t ticks,
                         struct arena *arena);

#endif
