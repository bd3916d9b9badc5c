/* Reads a trace as people save it, or one of libxmp's .data files. */
#ifndef MODSCOPE_REPLAY_TRACE_READER_H
#define MODSCOPE_REPLAY_TRACE_READER_H

#include "core/lines.h"
#include "replay/trace/trace.h"

enum {
    MAX_FIELDS = 128,
    SHARED_START_SIZE = 96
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
    bool is_plain; /* tabs, and a column for every field */
    bool has_line; /* `line` is read, and belongs to the next tick */
    struct trace_line line;
    int64_t libxmp_end_time, libxmp_start_time, libxmp_next_tick;
    /* The lines of one tick begin alike, up to the channel; that much is parsed once. */
    char shared_start[SHARED_START_SIZE];
    size_t shared_length;
    unsigned shared_fields;
};

/* Reads up to the first tick. On false `source.failure` says why; close it either way. */
bool trace_reader_open(struct trace_reader *reader, struct stream *stream,
                       struct column_names *names);
void trace_reader_close(struct trace_reader *reader);

#endif
