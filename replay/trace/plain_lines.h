/* The quick way through the lines that programs write: tabs, digits, points and dashes. Most of a
 * line repeats the line before, or its channel's last line, and only what differs is parsed. */
#ifndef MODSCOPE_REPLAY_TRACE_PLAIN_LINES_H
#define MODSCOPE_REPLAY_TRACE_PLAIN_LINES_H

#include "replay/trace/trace.h"

enum {
    REMEMBERED_TEXT = 64,
    REMEMBERED_CHANNELS = 32
};

/* A line from its channel on, and all its values. */
struct channel_line {
    struct trace_line line;
    uint8_t text[REMEMBERED_TEXT];
    size_t size;   /* 0 if nothing is remembered */
    uint64_t tabs; /* a bit for each tab in the text */
};

struct plain_parser {
    const uint8_t *columns; /* by field */
    unsigned field_count;
    unsigned head_fields; /* before the channel */
    uint8_t head_text[REMEMBERED_TEXT];
    size_t head_size;
    struct trace_line head;
    struct channel_line channels[REMEMBERED_CHANNELS];
};

/* NULL for a line that needs more care. The values stay valid until the next call. */
const struct trace_line *parse_plain_line(struct plain_parser *parser, struct bytes text);

#endif
