/* Two traces compared only where a conformance case looks, so that it fails over nothing else. */
#ifndef MODSCOPE_REPLAY_DIFF_FOCUS_H
#define MODSCOPE_REPLAY_DIFF_FOCUS_H

#include "replay/diff/diff.h"

enum {
    MOST_CHECKS = 16
};

enum check_kind {
    CHECK_COLUMN,
    CHECK_ROWS, /* the first rows that are played, however long each lasts */
    CHECK_LENGTH
};

struct check {
    enum check_kind kind;
    unsigned column;
    uint32_t channel;
    const char *values; /* only their number counts, and which of them are "?" */
    uint64_t first_tick;
};

struct focus {
    struct check checks[MOST_CHECKS];
    size_t count;
};

/* From text such as "period/2@6: 428 ? 426*3; rows: 0.0 1.5; ticks: 384", which it points into. */
bool parse_focus(struct focus *focus, const char *text);

/* What one side showed for one value of a check. */
struct sighting {
    struct diff_place place;
    int64_t value;
    bool has_ended; /* before it came to that */
    bool is_silent, lacks_line;
};

struct focused_result {
    uint64_t compared;  /* values */
    uint64_t unchecked; /* columns that the case asks about, but a side does not give */
    bool differs;
    struct check check; /* with the earliest difference */
    struct sighting seen[SIDE_COUNT];
};

/* Reads both sources to their ends. False if memory ran out. */
bool compare_in_focus(const struct focus *focus, struct trace_source *sources[SIDE_COUNT],
                      const struct diff_options *options, struct focused_result *result);

#endif
