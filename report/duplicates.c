#include "report/duplicates.h"

#include "core/text.h"

#include <inttypes.h>

void write_group(struct document *document, const struct copy_group *group)
{
    document_begin(document, "group");
    document_text(document, "kind", copy_kind_name(group->kind));
    document_begin_list(document, "files");
    for (size_t i = 0; i < group->count; i++) {
        const struct copy *copy = &group->copies[i];
        struct buffer note = {0};
        describe_copy(&note, group, i);
        document_begin(document, "file");
        document_name(document, "path", copy->path);
        document_name(document, "member", copy->member);
        document_flag(document, "best", i == 0);
        if (copy->merits[MERIT_DELETED] != 0) {
            document_flag(document, "deleted", true);
        }
        if (copy->sample > 0) {
            document_count(document, "sample", copy->sample);
        }
        document_count(document, "size", copy->size);
        document_raw_text(document, "format", copy->format);
        document_raw_text(document, "title", copy->title);
        document_raw_text(document, "verdict", copy->verdict);
        document_raw_text(document, "sha256", copy->sha256);
        document_take_text(document, i == 0 ? "reason" : "difference", &note);
        document_end(document);
    }
    document_end_list(document);
    document_end(document);
}

void write_copy_totals(struct document *document, const struct copy_totals *totals)
{
    document_begin(document, "summary");
    document_count(document, "modules", totals->modules);
    for (enum copy_kind kind = 0; kind < COPY_KIND_COUNT; kind++) {
        document_count(document, copy_kind_name(kind), totals->groups[kind]);
    }
    document_end(document);
}

void print_group(const struct terminal *terminal, const struct copy_group *group)
{
    struct buffer *out = terminal->out;
    put_coloured(terminal, COLOUR_BOLD, copy_kind_name(group->kind));
    buffer_add(out, ": \"");
    text_escape_controls(out, group->copies[0].title);
    buffer_add(out, "\"\n");
    for (size_t i = 0; i < group->count; i++) {
        buffer_add(out, i == 0 ? "  best  " : "        ");
        put_location(out, group->copies[i].path, group->copies[i].member);
        if (group->copies[i].sample > 0) {
            buffer_printf(out, ", sample %u", group->copies[i].sample);
        }
        buffer_add(out, ": ");
        describe_copy(out, group, i);
        buffer_add_char(out, '\n');
    }
    buffer_add_char(out, '\n');
}

void print_copy_totals(const struct terminal *terminal, const struct copy_totals *totals,
                       bool has_samples)
{
    buffer_printf(terminal->out, "Groups among %" PRIu64 " module%s", totals->modules,
                  plural(totals->modules));
    for (enum copy_kind kind = 0; kind < (has_samples ? COPY_KIND_COUNT : COPY_SAMPLE); kind++) {
        buffer_printf(terminal->out, "%s %" PRIu64 " %s", kind == 0 ? ":" : ",",
                      totals->groups[kind], copy_kind_name(kind));
    }
    buffer_add_char(terminal->out, '\n');
}
