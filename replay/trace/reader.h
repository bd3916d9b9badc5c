/* Reads a trace as people save it, or one of libxmp's .data files. */
#ifndef MODSCOPE_REPLAY_TRACE_READER_H
#define MODSCOPE_REPLAY_TRACE_READER_H

#include "core/io/lines.h"
#include "replay/trace/plain_lines.h"

enum {
    MAX_FIELDS = 128
};

/* How a file lays out its lines. */
struct trace_dialect {
    char delimiter; /* a blank stands for any run of blanks */
    unsigned field_count;
    uint8_t columns[MAX_FIELDS]; /* by field; MAX_COLUMNS for one that is passed over */
    char decimal_mark;           /* 0 until a fraction shows it */
    bool is_libxmp;
};

/* It points into itself, so it must not be moved. */
struct trace_reader {
    struct trace_source source;
    struct column_names *names;
    struct lines lines;
    struct trace_dialect dialect;
    bool has_ticks;
    bool is_plain; /* tabs, and a column for every field */
    struct plain_parser plain;
    struct trace_line line;        /* as the careful way parses it */
    const struct trace_line *next; /* is read, and belongs to the next tick; NULL at the end */
    /* The text that the last tick took, from its second line to `next`; empty if it is gone. */
    struct bytes last_text;
    int64_t libxmp_end_time, libxmp_start_time, libxmp_next_tick;
    uint64_t libxmp_tick_length;
};

/* Reads up to the first tick. On false `source.failure` says why; close it either way. */
bool trace_reader_open(struct trace_reader *reader, struct stream *stream,
                       struct column_names *names);
void trace_reader_close(struct trace_reader *reader);

#endif
