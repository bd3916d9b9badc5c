/* Says in words which field owns a byte. */
#ifndef MODSCOPE_ANALYZERS_FORENSICS_OWNER_H
#define MODSCOPE_ANALYZERS_FORENSICS_OWNER_H

#include "formats/model/module.h"

struct owner_text {
    char text[192];
};

/* "sample record 2, loop start" */
struct owner_text describe_region(const struct region *region);

struct owner {
    const struct region *region; /* NULL past the end of the file */
    struct span element;         /* the number, cell or text that holds the byte */
    struct owner_text place;     /* "pattern 3, row 5, channel 2" */
    struct owner_text value;     /* empty for raw data */
};

struct owner find_owner(const struct module *module, const struct byte_map *map, uint64_t offset);

#endif
