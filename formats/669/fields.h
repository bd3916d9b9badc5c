/* The fields of a 669 file, for its loader and its writer. Private to formats/669/. */
#ifndef MODSCOPE_FORMATS_669_FIELDS_H
#define MODSCOPE_FORMATS_669_FIELDS_H

#include "core/reader.h"
#include "formats/669/669.h"

enum {
    HEADER_SIZE = 497,
    SAMPLE_RECORD_SIZE = 25,
    CHANNELS = 8,
    PATTERN_SIZE = CHANNELS * CELL_669_SIZE * STANDARD_ROWS,
    LIST_SIZE = 128,
    MOST_SAMPLES = 64,
    HIGHEST_SPEED = 15,
    LINE_WIDTH = 36,
    ORDER_SKIP = 0xFE,
    ORDER_END = 0xFF,
    NO_LOOP = 0xFFFFF,
    FEWEST_SPEEDS_JUDGED = 16,
    CONVINCING_END_MARKS = 16,
};

enum {
    SIGNATURE,
    MESSAGE,
    SAMPLES,
    PATTERNS,
    RESTART,
    ORDERS,
    SPEEDS,
    BREAKS
};

enum {
    NAME,
    LENGTH,
    LOOP_START,
    LOOP_END
};

extern const struct record_layout header_669_layout, sample_669_layout;

#endif
