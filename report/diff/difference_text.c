/* A diff as text for a terminal. */
#include "report/diff/difference.h"
#include "report/inspect/inspection.h"

#include <inttypes.h>

enum {
    VALUE_WIDTH = 10,
    PLACE_WIDTH = 12,
    ITEM_INDENT = 4
};

void print_item(const struct terminal *terminal, const struct difference *difference,
                const struct diff_item *item)
{
    struct buffer *out = terminal->out;
    struct buffer text = {0};
    buffer_add(out, "  ");
    begin_colour(terminal, COLOUR_YELLOW);
    describe_place(out, item->first[item->first[SIDE_A].row >= 0 ? SIDE_A : SIDE_B]);
    if (item->kind == ITEM_RUN && item->is_song_wide) {
        buffer_add(out, ", all channels");
    } else if (item->kind == ITEM_RUN) {
        buffer_printf(out, ", channel %u", item->channel);
    }
    end_colour(terminal);
    buffer_printf(out, "\n%*s", ITEM_INDENT, "");
    describe_item(&text, difference, item);
    put_wrapped(out, buffer_string(&text), ITEM_INDENT);
    if (item->cause.kind != CAUSE_UNKNOWN && item->kind != ITEM_OFFSET) {
        buffer_printf(out, "%*slikely cause: ", ITEM_INDENT, "");
        describe_cause(out, difference, &item->cause);
        buffer_add_char(out, '\n');
    }
    out->failed |= text.failed;
    buffer_free(&text);
}

static void print_context_side(struct buffer *out, const struct difference *difference,
                               const struct context_line *line, enum side side)
{
    const int64_t *values = line->lines[side].values;
    bool has_order = (difference->sources[side]->columns & BIT(COLUMN_ORDER)) != 0;
    size_t start = out->size;
    if (line->is_present[side]) {
        buffer_printf(out, "%s:%s:%s", has_order ? value_text(values[COLUMN_ORDER]).text : "?",
                      value_text(values[COLUMN_ROW]).text, value_text(values[COLUMN_TICK]).text);
    }
    buffer_printf(out, "%*s", (int)(PLACE_WIDTH - min_u64(out->size - start, PLACE_WIDTH)), "");
    FOR_EACH_BIT (column, context_columns(difference)) {
        buffer_printf(out, " %*s", VALUE_WIDTH,
                      line->is_present[side] ? value_text(values[column]).text : "");
    }
}

static void print_context(const struct terminal *terminal, const struct difference *difference)
{
    struct buffer *out = terminal->out;
    const struct diff_result *result = difference->result;
    buffer_printf(out, "\n  Channel %u around it (order:row:tick)\n    ",
                  result->items[result->first_item].channel);
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        buffer_printf(out, "%s%-*c", side == SIDE_B ? "  |  " : "", PLACE_WIDTH, "AB"[side]);
        FOR_EACH_BIT (column, context_columns(difference)) {
            buffer_printf(out, " %*s", VALUE_WIDTH,
                          column_name(difference->names, (unsigned)column));
        }
    }
    for (size_t i = 0; i < result->context_count; i++) {
        buffer_add(out, result->context[i].distance == 0 ? "\n  > " : "\n    ");
        print_context_side(out, difference, &result->context[i], SIDE_A);
        buffer_add(out, "  |  ");
        print_context_side(out, difference, &result->context[i], SIDE_B);
    }
    buffer_add_char(out, '\n');
    const struct cause *cause = &result->items[result->first_item].cause;
    struct span rows = rows_around_cause(difference, cause);
    if (rows.length > 0) {
        buffer_printf(out, "\n  Pattern %u\n", cause->pattern);
    }
    for (uint64_t row = rows.offset; row < span_end(rows); row++) {
        buffer_printf(out, "  %c %3" PRIu64 "  ", row == cause->row ? '>' : ' ', row);
        put_row(out, difference->options->module, cause->pattern, (uint32_t)row);
        buffer_add_char(out, '\n');
    }
}

void print_coverage(struct buffer *out, const struct difference *difference, const char *indent)
{
    const struct diff_result *result = difference->result;
    buffer_printf(out, "%sCompared: %s\n", indent,
                  column_list(difference->names, result->columns).text);
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const struct {
            const char *words;
            uint64_t columns;
        } gaps[] = {
            {"Not compared, as blank in", result->blank_columns[side] & ~result->columns},
            {"Not compared where blank in", result->blank_columns[side] & result->columns},
            {"Not compared, as unknown columns of", unknown_columns(difference, side)},
        };
        for (size_t i = 0; i < COUNT_OF(gaps); i++) {
            if (gaps[i].columns != 0) {
                buffer_printf(out, "%s%s %s: %s\n", indent, gaps[i].words, difference->sides[side],
                              column_list(difference->names, gaps[i].columns).text);
            }
        }
    }
}

static void print_sides(struct buffer *out, const struct difference *difference)
{
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const struct trace_source *source = difference->sources[side];
        buffer_printf(out, "%c: ", "AB"[side]);
        text_escape(out, difference->labels[side]);
        for (enum header_key key = HEADER_PLAYER; key <= HEADER_PROFILE; key++) {
            buffer_add(out, source->header[key][0] != '\0' ? ", " : "");
            text_escape_controls(out, source->header[key]);
        }
        buffer_printf(out, ", %" PRIu64 " ticks\n", difference->result->ticks[side]);
    }
    print_coverage(out, difference, "");
}

void print_difference(const struct terminal *terminal, const struct difference *difference)
{
    const struct diff_result *result = difference->result;
    print_sides(terminal->out, difference);
    if (result->listed == 0) {
        put_coloured(terminal, COLOUR_GREEN, "The traces are equal.\n");
        return;
    }
    put_heading(terminal, "First divergence");
    print_item(terminal, difference, &result->items[result->first_item]);
    print_context(terminal, difference);
    if (result->listed > 1) {
        put_heading(terminal, "Other differences");
    }
    for (size_t i = 0; i < result->listed; i++) {
        if (i != result->first_item) {
            print_item(terminal, difference, &result->items[i]);
        }
    }
    buffer_printf(terminal->out, "\n%" PRIu64 " difference%s", result->item_count,
                  plural(result->item_count));
    if (result->item_count > result->listed) {
        buffer_printf(terminal->out, ", of which %" PRIu64 " are not listed (--max-items)",
                      result->item_count - result->listed);
    }
    buffer_add(terminal->out, ".\n");
}
