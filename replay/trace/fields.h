/* A line of delimited text as fields. Private to replay/trace/. */
#ifndef MODSCOPE_REPLAY_TRACE_FIELDS_H
#define MODSCOPE_REPLAY_TRACE_FIELDS_H

#include "replay/trace/reader.h"

struct fields {
    struct bytes items[MAX_FIELDS];
    unsigned count; /* without the empty ones at the end; may exceed MAX_FIELDS */
    unsigned total; /* with them */
};

/* Without the blanks and quotes around each. */
void split_fields(struct bytes line, char delimiter, struct fields *fields);

struct bytes trim_blanks(struct bytes text);

/* Sets the failure with the number of the line last read, and returns false. */
bool fail_at_line(struct trace_reader *reader, const char *format, ...) PRINTF_LIKE(2);

/* Takes what a '#' line says. False if the line is not one. */
bool read_comment(struct trace_reader *reader, struct bytes line);

/* Finds the line of column names, or the first line of a .data file, which is left in `line`. */
bool read_preamble(struct trace_reader *reader, struct bytes *line);

/* The next line that holds data. False at the end, or with the failure set. */
bool next_data_line(struct trace_reader *reader, struct bytes *line);

/* Text from the file, shortened and fit to print. */
struct decimal_text quote_field(struct bytes field);

#endif
