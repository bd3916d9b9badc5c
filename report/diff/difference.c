#include "report/diff/difference.h"

#include "formats/model/notation.h"
#include "report/inspect/inspection.h"

#include <math.h>

static const char *const side_names[SIDE_COUNT] = {"a", "b"};

static void write_columns(struct document *document, const struct difference *difference,
                          const char *name, uint64_t columns)
{
    document_text(document, name,
                  columns != 0 ? column_list(difference->names, columns).text : NULL);
}

void write_coverage(struct document *document, const struct difference *difference)
{
    const struct diff_result *result = difference->result;
    write_columns(document, difference, "columns", result->columns);
    write_columns(document, difference, "blank-columns",
                  result->blank_columns[SIDE_A] | result->blank_columns[SIDE_B]);
    write_columns(document, difference, "unknown-columns",
                  unknown_columns(difference, SIDE_A) | unknown_columns(difference, SIDE_B));
}

static void write_traces(struct document *document, const struct difference *difference)
{
    document_begin_list(document, "traces");
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const struct trace_source *source = difference->sources[side];
        document_begin(document, "trace");
        document_text(document, "side", side_names[side]);
        document_name(document, "name", difference->labels[side]);
        for (enum header_key key = 0; key < HEADER_KEY_COUNT; key++) {
            if (source->header[key][0] != '\0') {
                document_raw_text(document, header_key_name(key), source->header[key]);
            }
        }
        document_count(document, "ticks", difference->result->ticks[side]);
        if (has_failed(&source->failure)) {
            document_raw_text(document, "failure", source->failure.message);
        }
        document_end(document);
    }
    document_end_list(document);
}

static void write_place(struct document *document, struct diff_place place)
{
    document_count(document, "index", place.index);
    if (place.order >= 0) {
        document_number(document, "order", place.order);
    }
    if (place.row >= 0) {
        document_number(document, "row", place.row);
        document_number(document, "tick", place.tick);
    }
}

static void write_place_element(struct document *document, const char *name,
                                struct diff_place place)
{
    document_begin(document, name);
    write_place(document, place);
    document_end(document);
}

static void write_cause(struct document *document, const struct difference *difference,
                        const struct cause *cause)
{
    struct buffer text = {0};
    describe_cause(&text, difference, cause);
    document_begin(document, "cause");
    document_text(document, "name", cause_class_name(cause_class(cause)));
    if (cause->channel > 0) {
        const struct format *format = difference->options->module->format;
        document_text(document, "effect",
                      cause->kind == CAUSE_EFFECT ? effect_notation(format, cause->cell).text
                                                  : NULL);
        document_text(document, "cell", cell_notation(format, cause->cell).text);
        document_count(document, "order", cause->order);
        document_count(document, "pattern", cause->pattern);
        document_count(document, "row", cause->row);
        document_count(document, "channel", cause->channel);
    }
    document_take_text(document, "message", &text);
    document_end(document);
}

static void write_item(struct document *document, const struct difference *difference,
                       const char *name, const struct diff_item *item)
{
    static const char *const kinds[] = {"run", "offset", "path", "length"};
    document_begin(document, name);
    document_text(document, "kind", kinds[item->kind]);
    write_place(document, item->first[item->first[SIDE_A].row >= 0 ? SIDE_A : SIDE_B]);
    document_count(document, "channel", item->channel);
    document_flag(document, "whole-song", item->is_song_wide);
    document_count(document, "ticks", item->ticks);
    if (item->kind == ITEM_RUN || item->kind == ITEM_OFFSET) {
        document_text(document, "column", column_name(difference->names, item->column));
        document_text(document, "a", value_text(item->values[SIDE_A]).text);
        document_text(document, "b", value_text(item->values[SIDE_B]).text);
        write_columns(document, difference, "columns", item->columns);
    } else {
        document_count(document, "only-a", item->extra[SIDE_A]);
        document_count(document, "only-b", item->extra[SIDE_B]);
    }
    struct buffer text = {0};
    describe_item(&text, difference, item);
    document_take_text(document, "message", &text);
    if (item->kind == ITEM_PATH) {
        write_place_element(document, "b-at", item->first[SIDE_B]);
    }
    if (item->kind == ITEM_RUN || item->meets_again) {
        write_place_element(document, item->kind == ITEM_RUN ? "last" : "meeting", item->last);
    }
    if (item->cause.kind != CAUSE_UNKNOWN && item->kind != ITEM_OFFSET) {
        write_cause(document, difference, &item->cause);
    }
    document_end(document);
}

static void write_context_line(struct document *document, const struct difference *difference,
                               const struct context_line *line, enum side side)
{
    const int64_t *values = line->lines[side].values;
    document_begin(document, "line");
    document_text(document, "side", side_names[side]);
    document_number(document, "distance", line->distance);
    uint64_t shown =
        (context_columns(difference) | KEY_COLUMNS) & difference->sources[side]->columns;
    FOR_EACH_BIT (column, shown & (BIT(FIRST_CUSTOM_COLUMN) - 1)) {
        document_text(document, column_name(difference->names, (unsigned)column),
                      value_text(values[column]).text);
    }
    document_end(document);
}

static void write_context(struct document *document, const struct difference *difference)
{
    const struct diff_result *result = difference->result;
    document_begin(document, "context");
    document_begin_list(document, "lines");
    for (size_t i = 0; i < result->context_count * SIDE_COUNT; i++) {
        if (result->context[i / SIDE_COUNT].is_present[i % SIDE_COUNT]) {
            write_context_line(document, difference, &result->context[i / SIDE_COUNT],
                               i % SIDE_COUNT);
        }
    }
    document_end_list(document);
    const struct cause *cause = &result->items[result->first_item].cause;
    struct span rows = rows_around_cause(difference, cause);
    document_begin_list(document, "rows");
    for (uint64_t row = rows.offset; row < span_end(rows); row++) {
        struct buffer cells = {0};
        put_row(&cells, difference->options->module, cause->pattern, (uint32_t)row);
        document_begin(document, "row");
        document_count(document, "pattern", cause->pattern);
        document_count(document, "number", row);
        document_take_text(document, "cells", &cells);
        document_end(document);
    }
    document_end_list(document);
    document_end(document);
}

/* Each point is "low:high" in hundredths, one number if they are equal, or nothing. */
static void write_series(struct document *document, const char *name, const struct plot *plot,
                         size_t channel, enum side side, bool of_pitch)
{
    struct buffer text = {0};
    for (uint32_t i = 0; i < plot->count; i++) {
        const struct plot_point *point = &plot->channels[channel][i];
        long low = lroundf(100 * (of_pitch ? point->lowest_pitch : point->lowest_volume)[side]);
        long high = lroundf(100 * (of_pitch ? point->highest_pitch : point->highest_volume)[side]);
        buffer_add(&text, i > 0 ? "," : "");
        if ((of_pitch ? point->has_pitch : point->has_volume)[side]) {
            buffer_add(&text, decimal_text(low * DECIMAL_ONE).text);
        }
        if (low != high) {
            buffer_printf(&text, ":%ld", high);
        }
    }
    document_take_text(document, name, &text);
}

static void write_plot(struct document *document, const struct plot *plot)
{
    document_begin(document, "plot");
    document_count(document, "ticks-per-point", plot->ticks_per_point);
    document_begin_list(document, "channels");
    for (size_t channel = 1; channel <= MAX_TRACE_CHANNELS; channel++) {
        if (plot->channels[channel] == NULL) {
            continue;
        }
        struct buffer marks = {0};
        for (uint32_t i = 0; i < plot->count; i++) {
            buffer_add_char(&marks, plot->channels[channel][i].differs ? '1' : '0');
        }
        document_begin(document, "channel");
        document_count(document, "number", channel);
        document_take_text(document, "differs", &marks);
        write_series(document, "pitch-a", plot, channel, SIDE_A, true);
        write_series(document, "pitch-b", plot, channel, SIDE_B, true);
        write_series(document, "volume-a", plot, channel, SIDE_A, false);
        write_series(document, "volume-b", plot, channel, SIDE_B, false);
        document_end(document);
    }
    document_end_list(document);
    document_end(document);
}

void write_difference(struct document *document, const struct difference *difference)
{
    const struct diff_result *result = difference->result;
    document_count(document, "differences", result->item_count);
    document_count(document, "differing-ticks", result->differing_ticks);
    write_coverage(document, difference);
    write_traces(document, difference);
    if (result->listed > 0) {
        write_item(document, difference, "first", &result->items[result->first_item]);
        write_context(document, difference);
    }
    document_begin_list(document, "items");
    for (size_t i = 0; i < result->listed; i++) {
        write_item(document, difference, "item", &result->items[i]);
    }
    document_end_list(document);
    if (document->format == REPORT_HTML && result->plot.count > 0) {
        write_plot(document, &result->plot);
    }
}
