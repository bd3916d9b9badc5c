/* The report of one diff. */
#ifndef MODSCOPE_REPORT_DIFF_DIFFERENCE_H
#define MODSCOPE_REPORT_DIFF_DIFFERENCE_H

#include "replay/diff/diff.h"
#include "report/document.h"
#include "report/terminal.h"

struct difference {
    const struct diff_result *result;
    const struct diff_options *options;
    const struct column_names *names;
    const char *labels[SIDE_COUNT]; /* a file's or a player's name */
    const struct trace_source *sources[SIDE_COUNT];
    const char *sides[SIDE_COUNT]; /* what sentences call them: clean text */
};

/* One sentence for each. */
void describe_item(struct buffer *out, const struct difference *difference,
                   const struct diff_item *item);
void describe_cause(struct buffer *out, const struct difference *difference,
                    const struct cause *cause);

/* "order 1 row 4 tick 2" */
void describe_place(struct buffer *out, struct diff_place place);
/* Columns that only this side has, and that modscope does not define: perhaps misnamed. */
uint64_t unknown_columns(const struct difference *difference, enum side side);

/* The columns worth showing beside the first divergence. */
uint64_t context_columns(const struct difference *difference);

/* The rows of the pattern to show around a cause; none if it names no cell. */
struct span rows_around_cause(const struct difference *difference, const struct cause *cause);

/* Values and children, within an element that the caller begins and ends. */
void write_difference(struct document *document, const struct difference *difference);

/* Only the values that say what was compared. */
void write_coverage(struct document *document, const struct difference *difference);

void print_coverage(struct buffer *out, const struct difference *difference, const char *indent);
void print_difference(const struct terminal *terminal, const struct difference *difference);
void print_item(const struct terminal *terminal, const struct difference *difference,
                const struct diff_item *item);

#endif
