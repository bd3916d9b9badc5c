/* Bytes to a module: detection by scored probes, then one layout's loader. */
#ifndef MODSCOPE_FORMATS_LOAD_H
#define MODSCOPE_FORMATS_LOAD_H

#include "core/findings.h"
#include "core/stream.h"
#include "formats/module.h"

/* Probes look no further, so a stream can be judged before it is held in memory. */
enum {
    PROBE_BYTES = 64 * 1024
};

struct probe_input {
    struct bytes head;
    uint64_t size; /* of the whole file, or UNKNOWN_SIZE */
};

enum score {
    SCORE_NONE = 0,
    SCORE_PLAUSIBLE = 40,    /* no signature, but headers and cells make sense */
    SCORE_DOUBTFUL = 60,     /* a signature over a badly damaged header */
    SCORE_OTHER_FORMAT = 70, /* what another format's signature is worth */
    SCORE_FITTING = 75,      /* plausible, and the size adds up */
    SCORE_SIGNED = 90,
    SCORE_CERTAIN = 100,
};

struct loader;

struct layout {
    const char *name;
    enum format format;
    enum byte_order order;
    enum charset charset;
    unsigned (*probe)(struct probe_input input); /* NULL if the layout has no signs */
    void (*load)(struct loader *loader);
    void (*guess_dialect)(struct module *module); /* after the survey; may be NULL */
};

struct detection {
    const struct layout *layout; /* NULL if it is none of ours */
    unsigned score;
    const char *other_format; /* what it is instead, if that is known */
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
