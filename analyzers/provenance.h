/* Which program probably wrote a file. Saving again or ripping erases the signs, so it is a guess.
 */
#ifndef MODSCOPE_ANALYZERS_PROVENANCE_H
#define MODSCOPE_ANALYZERS_PROVENANCE_H

#include "formats/module.h"

enum {
    MOST_ALTERNATIVES = 4
};

struct provenance {
    const char *tracker;
    const char *pronom; /* NULL if PRONOM has no id for it */
    const char *alternatives[MOST_ALTERNATIVES];
    size_t alternative_count;
    const char *evidence[CLUE_COUNT + 1];
    size_t evidence_count;
};

struct provenance guess_provenance(const struct module *module);

#endif
