/* Variants of a module in which one whole field has a boundary value. */
#ifndef MODSCOPE_ANALYZERS_EDIT_MUTATIONS_H
#define MODSCOPE_ANALYZERS_EDIT_MUTATIONS_H

#include "formats/model/module.h"

struct mutation {
    struct span at;   /* the field or cell; for a cut, what is taken off */
    const char *bits; /* the part of a cell, or NULL */
    uint32_t value;   /* as the field counts */
    uint32_t stored;  /* what goes into the bytes */
    uint32_t old_value;
    bool is_cut;
    bool is_text; /* the values are bytes, in the file's byte order */
};

struct mutation_list {
    struct mutation *items;
    size_t count;
};

/* Of records that repeat, the first, second and last are changed, unless `every_record` is set.
 * A failed allocation is left in the arena's state. */
struct mutation_list list_mutations(const struct module *module, const struct byte_map *map,
                                    bool every_record, struct arena *arena);

/* Changes a copy of the file, and returns its new size. */
size_t apply_mutation(const struct mutation *mutation, enum byte_order order, uint8_t *file,
                      size_t size);

#endif
