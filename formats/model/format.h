/* All that shared code may know of a format. Each format's folder defines one of these. */
#ifndef MODSCOPE_FORMATS_MODEL_FORMAT_H
#define MODSCOPE_FORMATS_MODEL_FORMAT_H

#include "core/bytes.h"
#include "formats/model/effects.h"

struct format_checks;
struct format_forensics;
struct format_notation;
struct format_writer;
struct module;
struct side_format;
struct survey;
struct track;

enum format_trait {
    FORMAT_NUMBERS_TRACKS = 1 << 0,      /* patterns name tracks, and may share them */
    FORMAT_PROTRACKER_COMMANDS = 1 << 1, /* an effect and its parameter are twelve bits */
    FORMAT_FIXED_SLOTS = 1 << 2,         /* a cell that names a sample past them is damaged */
    FORMAT_PERIODS = 1 << 3,             /* a cell's note is an Amiga period */
    FORMAT_ORDER_TABLE = 1 << 4,         /* of a fixed size, filled up past the song's length */
    FORMAT_INSTRUMENT = 1 << 5,          /* one sample, and no song */
};

enum {
    MOST_ENDINGS = 5
};

struct format {
    const char *name;                                           /* in reports and options */
    const char *label;                                          /* in sentences */
    const char *endings[MOST_ENDINGS], *prefixes[MOST_ENDINGS]; /* of file names that claim it */
    unsigned traits;
    enum byte_order order;
    uint16_t full_volume;
    uint8_t empty_frames; /* the length that an empty sample may have */
    uint8_t name_size;    /* of a sample */
    uint8_t order_size, order_filler;
    uint8_t cell_size;                  /* 0 if cells are packed */
    const struct effect_table *effects; /* every code that any of its programs defines */

    struct cell (*decode_cell)(const uint8_t *at); /* NULL for ProTracker's, which is inlined */
    struct span (*packed_cell_span)(const struct module *module, const struct track *track,
                                    uint32_t row);
    /* Quicker than survey_track on each, or NULL. `steering` has a bit for each code that steers.
     */
    void (*survey_tracks)(struct track *tracks, size_t count, struct survey *survey,
                          uint64_t steering);
    /* What a volume column changes; NULL if it is always the volume. */
    enum aspect (*column_aspect)(unsigned value);

    const struct format_notation *notation;
    const struct format_checks *checks;
    const struct format_forensics *forensics;
    const struct format_writer *writer;
    const struct side_format *side_file; /* NULL if it has none */
};

enum dialect_trait {
    DIALECT_FOR_AMIGA = 1 << 0,  /* the Amiga's own voices and three octaves */
    DIALECT_SPEED_ONLY = 1 << 1, /* its format's oldest document knows no tempo */
    DIALECT_15_SAMPLES = 1 << 2, /* and so loop starts in bytes */
};

/* The tracker, or family of them, whose conventions a file seems to follow. */
struct dialect {
    const char *name;
    const struct effect_table *effects;
    const char *profile; /* that plays it by default */
    unsigned traits;
};

#endif
