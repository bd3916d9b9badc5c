/* Bytes to a module: detection by scored probes, then one layout's loader. */
#ifndef MODSCOPE_FORMATS_LOAD_H
#define MODSCOPE_FORMATS_LOAD_H

#include "core/findings.h"
#include "formats/layouts.h"

struct detection {
    const struct layout *layout; /* NULL if it is none of ours */
    unsigned score;
    const char *other_format;              /* what it is instead, if that is known */
    const struct side_format *side_format; /* if that is one of our side files */
};

struct detection detect_layout(struct probe_input input);

/* `name` is a format or a layout. Among a format's layouts the best probe wins. */
const struct layout *layout_named(const char *name, struct probe_input input);

struct load_options {
    struct findings *findings; /* takes each fault in the structure, if given */
    struct byte_map *map;      /* filled if given */
    bool open_ended; /* the bytes may go on past the module, so their size is no evidence */
};

/* Loads whatever is there. The module lives in the arena; false means that the arena failed. */
bool module_load(struct module *module, struct bytes file, const struct layout *layout,
                 struct load_options options, struct arena *arena);

#endif
