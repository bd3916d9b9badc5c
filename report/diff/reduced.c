#include "report/diff/reduced.h"

#include "formats/model/cell.h"
#include "formats/model/notation.h"

#include <inttypes.h>

enum {
    MOST_PRINTED_CELLS = 32
};

struct cell_walk {
    const struct module *module;
    uint32_t pattern, row, channel; /* the channel from 1 */
    struct notation text;
};

static bool next_cell(struct cell_walk *walk)
{
    const struct module *module = walk->module;
    for (; walk->pattern < module->pattern_count; walk->pattern++, walk->row = 0) {
        const struct pattern *pattern = &module->patterns[walk->pattern];
        for (; walk->row < pattern->rows && !pattern->is_wavetable;
             walk->row++, walk->channel = 0) {
            while (walk->channel < module->channels) {
                struct cell cell = module_cell(module, walk->pattern, walk->row, walk->channel++);
                if (!is_empty_cell(cell)) {
                    walk->text = cell_notation(module->format, cell);
                    return true;
                }
            }
        }
    }
    return false;
}

static void put_song_patterns(struct buffer *out, const struct module *module)
{
    for (uint32_t order = 0; order < module->songs->length; order++) {
        buffer_printf(out, "%s%d", order > 0 ? " " : "",
                      order_pattern(module, module->songs, order));
    }
}

void write_reduced(struct document *document, const struct reduction *reduction, const char *path)
{
    const struct module *module = &reduction->examination.module;
    document_begin(document, "reduced");
    document_count(document, "runs", reduction->runs);
    if (path == NULL) {
        document_raw_text(document, "message", reduction->remark.message);
        document_end(document);
        return;
    }
    struct buffer orders = {0};
    put_song_patterns(&orders, module);
    document_name(document, "path", path);
    document_count(document, "size", reduction->bytes.size);
    document_count(document, "song", reduction->song);
    document_flag(document, "minimal", reduction->is_minimal);
    document_take_text(document, "orders", &orders);
    document_begin_list(document, "cells");
    for (struct cell_walk walk = {module}; next_cell(&walk);) {
        document_begin(document, "cell");
        document_count(document, "pattern", walk.pattern);
        document_count(document, "row", walk.row);
        document_count(document, "channel", walk.channel);
        document_body(document, "text", walk.text.text);
        document_end(document);
    }
    document_end_list(document);
    document_end(document);
}

void print_reduced(const struct terminal *terminal, const struct reduction *reduction,
                   const char *path)
{
    struct buffer *out = terminal->out;
    const struct module *module = &reduction->examination.module;
    if (path == NULL) {
        buffer_add(out, "  Not reduced: ");
        text_escape_controls(out, reduction->remark.message);
        buffer_add_char(out, '\n');
        return;
    }
    buffer_add(out, "  Reduced to ");
    put_location(out, path, NULL);
    buffer_printf(out, ": %zu bytes, after %" PRIu64 " run%s%s. Orders: ", reduction->bytes.size,
                  reduction->runs, plural(reduction->runs),
                  reduction->is_minimal ? "" : ", when --max-runs stopped it");
    put_song_patterns(out, module);
    buffer_add_char(out, '\n');
    uint64_t count = 0;
    for (struct cell_walk walk = {module}; next_cell(&walk);) {
        if (count++ < MOST_PRINTED_CELLS) {
            buffer_printf(out, "    pattern %u row %2u channel %u   %s\n", walk.pattern, walk.row,
                          walk.channel, walk.text.text);
        }
    }
    if (count == 0) {
        buffer_add(out, "    No cell is needed.\n");
    } else if (count > MOST_PRINTED_CELLS) {
        buffer_printf(out, "    and %" PRIu64 " more\n", count - MOST_PRINTED_CELLS);
    }
}
