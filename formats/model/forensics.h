/* What a format knows of where its files come from, and of what in them is never heard. */
#ifndef MODSCOPE_FORMATS_MODEL_FORENSICS_H
#define MODSCOPE_FORMATS_MODEL_FORENSICS_H

#include "formats/model/module.h"

#define CONVERTER_NAME "a converter or ripper"

enum {
    MOST_ALTERNATIVES = 4,
    MOST_CLUES = 32
};

/* Which program probably wrote a file. Saving again or ripping erases the signs. */
struct provenance {
    const char *tracker;
    const char *pronom; /* NULL if PRONOM has no id for it */
    const char *alternatives[MOST_ALTERNATIVES];
    size_t alternative_count;
    const char *evidence[1 + MOST_CLUES]; /* the chief reason, and then the clues */
    size_t evidence_count;
};

/* The first is the guess, and later ones are its alternatives. */
static inline void add_writer(struct provenance *provenance, const char *name)
{
    if (provenance->tracker == NULL) {
        provenance->tracker = name;
    } else if (provenance->alternative_count < MOST_ALTERNATIVES &&
               strcmp(name, provenance->tracker) != 0) {
        provenance->alternatives[provenance->alternative_count++] = name;
    }
}

struct missing_sound {
    const char *what; /* NULL if nothing is missing */
    struct span evidence;
    uint32_t sample; /* 0 if none is to blame */
};

/* Every member may be NULL. */
struct format_forensics {
    const char *pronom;
    const char *known_by; /* a sentence, if it is not the signature */
    void (*guess_writer)(const struct module *module, struct provenance *provenance);
    const char *(*describe_clue)(unsigned clue);

    bool (*is_music)(struct bytes bytes);
    bool (*may_be_cells)(struct bytes bytes); /* as silence may */
    bool (*plays_after_loop)(const struct module *module, const struct sample *sample);
    /* What a song seems to need, and does not get from a profile with these effects. */
    struct missing_sound (*find_missing_sound)(const struct module *module,
                                               const struct effect_table *effects,
                                               bool is_own_profile);
};

#endif
