/* Bytes in hexadecimal, around the place that a finding or an offset names. */
#include "analyzers/forensics/owner.h"
#include "core/text.h"
#include "report/inspect/inspection.h"

#include <inttypes.h>

enum {
    LINE_BYTES = 16,
    MOST_LINES = 3,
    INDENT = 11,
    OFFSET_WIDTH = 10
};

static void print_bytes(const struct terminal *terminal, struct bytes file, uint64_t start,
                        struct span marked)
{
    struct bytes line = bytes_slice(file, span_at(start, LINE_BYTES));
    buffer_printf(terminal->out, "%*s%8" PRIu64 "  ", INDENT, "", start);
    for (size_t i = 0; i < line.size; i++) {
        if (span_holds(marked, start + i)) {
            begin_colour(terminal, COLOUR_RED);
        }
        buffer_printf(terminal->out, "%02X ", line.data[i]);
        if (span_holds(marked, start + i)) {
            end_colour(terminal);
        }
    }
    buffer_printf(terminal->out, "%*s ", (int)(3 * (LINE_BYTES - line.size)), "");
    for (size_t i = 0; i < line.size; i++) {
        buffer_add_char(terminal->out,
                        (char)(is_printable_ascii(line.data[i]) ? line.data[i] : '.'));
    }
    buffer_add_char(terminal->out, '\n');
}

/* A line of carets for each field within the marked bytes, with its name and value. */
static void print_owners(const struct terminal *terminal, const struct examination *examination,
                         uint64_t start, struct span marked)
{
    uint64_t end = min_u64(span_end(marked), start + LINE_BYTES);
    for (uint64_t at = max_u64(marked.offset, start); at < end;) {
        struct owner owner = find_owner(&examination->module, &examination->map, at);
        bool is_bulk = owner.region->field->kind == FIELD_DATA || marked.length > LINE_BYTES;
        uint64_t stop =
            min_u64(end, is_bulk ? span_end(owner.region->span) : span_end(owner.element));
        buffer_printf(terminal->out, "%*s", (int)(INDENT + OFFSET_WIDTH + 3 * (at - start)), "");
        for (; at < stop; at++) {
            buffer_add(terminal->out, "^^ ");
        }
        bool has_value = !is_bulk && owner.value.text[0] != '\0';
        buffer_printf(terminal->out, "%s%s%s\n",
                      is_bulk ? describe_region(owner.region).text : owner.place.text,
                      has_value ? " = " : "", has_value ? owner.value.text : "");
    }
}

void print_hex_view(const struct terminal *terminal, const struct examination *examination,
                    struct span marked)
{
    struct bytes file = examination->module.file;
    if (file.size == 0) {
        return;
    }
    uint64_t start = min_u64(marked.offset, file.size - 1) / LINE_BYTES * LINE_BYTES;
    for (size_t line = 0; line == 0 || (line < MOST_LINES && start < span_end(marked));
         line++, start += LINE_BYTES) {
        print_bytes(terminal, file, start, marked);
        print_owners(terminal, examination, start, marked);
    }
    if (marked.offset >= file.size) {
        buffer_printf(terminal->out, "%*s^ the file ends here\n",
                      (int)(INDENT + OFFSET_WIDTH + 3 * ((file.size - 1) % LINE_BYTES + 1)), "");
    }
}
