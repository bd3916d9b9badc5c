/* The four bytes at offset 1080 of a 31-sample MOD. Private to formats/mod/. */
#ifndef MODSCOPE_FORMATS_MOD_TAGS_H
#define MODSCOPE_FORMATS_MOD_TAGS_H

#include "formats/mod/mod.h"

enum {
    MOD_TAG_OFFSET = 1080,
    MOD_TAG_SIZE = 4,
    MOD_HEADER_SIZE = 1084,
};

enum mod_trait {
    TRAIT_PAIRED = 1 << 0,       /* two 4-channel blocks make a pattern */
    TRAIT_EXTRA_HEADER = 1 << 1, /* four more bytes follow the tag */
    TRAIT_HIS_MASTERS = 1 << 2,  /* its own finetunes, and wavetables in pattern slots */
    TRAIT_DELTA = 1 << 3,
    TRAIT_MIDI = 1 << 4,
    TRAIT_OPEN = 1 << 5, /* many trackers write it, so the content decides the dialect */
    TRAIT_WEAK = 1 << 6, /* common in other files, so it proves nothing */
};

struct mod_tag {
    char text[MOD_TAG_SIZE + 1]; /* # is a digit of the channel count */
    uint8_t channels;
    uint8_t most_patterns; /* that its trackers hold */
    const struct dialect *dialect;
    unsigned traits;
    const char *writer;
    const char *caution; /* why players may fail on it, or NULL */
};

/* Reads four bytes. NULL if they are no tag. */
const struct mod_tag *mod_tag_find(const uint8_t *text, uint32_t *channels);

/* What stands in for a tag when the file has no true one. */
extern const struct mod_tag mod_tag_wow, mod_tag_damaged, mod_tag_damaged_paired, mod_tag_absent;

static inline const struct mod_tag *tag_of(const struct module *module)
{
    return module->own;
}

static inline bool has_trait(const struct mod_tag *tag, enum mod_trait trait)
{
    return tag != NULL && (tag->traits & trait) != 0;
}

#endif
