/* The fields of an MTM file, for its loader and its writer. Private to formats/mtm/. */
#ifndef MODSCOPE_FORMATS_MTM_FIELDS_H
#define MODSCOPE_FORMATS_MTM_FIELDS_H

#include "core/reader.h"
#include "formats/mtm/mtm.h"

enum {
    HEADER_SIZE = 66,
    SAMPLE_RECORD_SIZE = 37,
    ORDER_COUNT = 128,
    TRACK_SIZE = MTM_CELL_SIZE * STANDARD_ROWS,
    MOST_VOICES = 32,
    MOST_SAMPLES = 63,
    HIGHEST_PAN = 15,
    LINE_WIDTH = 40,
    KNOWN_VERSION = 0x10,
    ATTRIBUTE_16_BIT = 1,
    LOWEST_SIGNED_FINETUNE = 0xF8,
};

enum {
    SIGNATURE,
    VERSION,
    TITLE,
    TRACKS,
    LAST_PATTERN,
    LAST_ORDER,
    COMMENT_SIZE,
    SAMPLES,
    ATTRIBUTES,
    ROWS,
    VOICES,
    PANS
};

enum {
    NAME,
    LENGTH,
    LOOP_START,
    LOOP_END,
    FINETUNE,
    VOLUME,
    SAMPLE_ATTRIBUTES
};

extern const struct record_layout mtm_header_layout, mtm_sample_layout;

#endif
