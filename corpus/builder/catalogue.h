/* Every file of the corpus, as a description. */
#ifndef MODSCOPE_CORPUS_BUILDER_CATALOGUE_H
#define MODSCOPE_CORPUS_BUILDER_CATALOGUE_H

#include "corpus/builder/sketch.h"

struct clean_module {
    const char *name;
    const char *variant; /* as a report must give it */
    uint32_t channels;
    struct sketch sketch;
};

/* NULL past the last. */
const struct clean_module *clean_module_at(size_t index);
int clean_module_count(void);

/* NULL if there is none. */
const struct sketch *clean_sketch_named(const char *name);

/* A module for each format that uses all its effects. */
const struct clean_module *effects_module_at(size_t index);

/* The bytes are in hexadecimal. */
struct patch {
    uint32_t offset;
    const char *bytes;
};

/* A clean module with one thing wrong, and where the rule must point. The offsets are worked out
 * from the formats' layouts. */
struct fault {
    const char *rule;
    const char *base;
    uint64_t offset, length;
    struct patch patches[4];
    int32_t resize;        /* bytes added as zeros, or cut */
    unsigned gzip_layers;  /* put on before the resizing */
    const char *also;      /* other rules that the same change must bring, or NULL */
    const char *as;        /* --as, or NULL */
    const char *extension; /* if not the base's */
    const char *details;   /* all of the finding's, as "sample=2 found=65"; NULL for none */
};

const struct fault *fault_at(size_t index);

/* "RULE.BASE", numbered if that is not unique. */
void name_fault(size_t index, struct buffer *name);
void build_fault(const struct fault *fault, struct buffer *out);
void wrap_in_gzip(struct buffer *bytes);

#endif
