/* Material that a file holds and a listener never hears. */
#ifndef MODSCOPE_ANALYZERS_FORENSICS_HIDDEN_H
#define MODSCOPE_ANALYZERS_FORENSICS_HIDDEN_H

#include "formats/model/module.h"

enum hidden_kind {
    HIDDEN_PATTERN,
    HIDDEN_TRACK,
    HIDDEN_SAMPLE,
    HIDDEN_AFTER_LOOP,
    HIDDEN_TEXT,
    HIDDEN_ORDERS,
    HIDDEN_GAP,
    HIDDEN_TRAILING,
    HIDDEN_ROWS
};

struct hidden {
    enum hidden_kind kind;
    struct span at;
    const char *description;
};

struct hidden_list {
    struct hidden *items;
    size_t count;
};

/* In the order of the file. A failed allocation is left in the arena's state. */
struct hidden_list find_hidden(const struct module *module, const struct byte_map *map,
                               struct arena *arena);

const char *hidden_kind_name(enum hidden_kind kind);

#endif
