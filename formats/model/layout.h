/* One way in which a format lies in a file: how it is known, loaded, and found among other bytes.
 */
#ifndef MODSCOPE_FORMATS_MODEL_LAYOUT_H
#define MODSCOPE_FORMATS_MODEL_LAYOUT_H

#include "core/io/stream.h"
#include "formats/model/module.h"

enum {
    /* Probes look no further, so a stream can be judged before it is held in memory. */
    PROBE_BYTES = 64 * 1024,
    /* Within this, another reading of the same bytes may start. */
    LONGEST_HEADER = 1084,
    /* Holds the first pattern that any usual song plays, and all that decides a module's size. */
    CARVING_LOOK_AHEAD = LONGEST_HEADER + (1 << 20),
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

/* What loading only a module's first bytes showed. */
struct header_faults {
    uint64_t errors; /* other than that it is cut */
    uint64_t initial_values;
};

/* Among billions of offsets, far more is asked than of a file that stands alone. Every member may
 * be NULL or 0. */
struct carving {
    /* A layout that starts with a signature gives its first two bytes, and a quick second look. */
    const char *anchors; /* run together */
    bool (*may_start)(struct bytes head);
    bool (*is_convincing)(const struct module *header, struct header_faults faults);

    /* Any other finds the first offset from `from` and before `end` that is worth a proof. */
    size_t (*scan)(struct bytes bytes, size_t from, size_t end);
    bool (*proves_tagged)(struct bytes head);
    bool (*proves_untagged)(struct bytes head, uint32_t *doubts);
    uint32_t own_tail;        /* from where the rest of its header reads as another module's */
    bool measures_by_content; /* no field gives its size */
};

struct loader;

struct layout {
    const char *name;
    const struct format *format;
    enum charset charset;
    unsigned (*probe)(struct probe_input input); /* NULL if only a file's name can show it */
    void (*load)(struct loader *loader);
    /* Draws conclusions from the survey, such as the dialect. May be NULL. */
    void (*interpret)(struct module *module, struct arena *arena);
    /* Names another format that borrows its signature, or returns NULL. May be NULL. */
    const char *(*name_lookalike)(struct bytes head);
    struct carving carving;
};

#endif
