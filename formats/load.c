#include "formats/load.h"

#include "core/message.h"
#include "formats/model/loader.h"
#include "formats/model/side_file.h"
#include "formats/model/survey.h"
#include "formats/other_formats.h"
#include "formats/trailers.h"

#include <inttypes.h>

static struct detection best_layout(const char *name, struct probe_input input)
{
    struct detection best = {0};
    input.head.size = min_u64(input.head.size, PROBE_BYTES);
    for (size_t i = 0; layout_at(i) != NULL; i++) {
        const struct layout *layout = layout_at(i);
        if (name != NULL && strcmp(name, layout->name) != 0 &&
            strcmp(name, layout->format->name) != 0) {
            continue;
        }
        unsigned score = layout->probe != NULL ? layout->probe(input) : SCORE_NONE;
        if (score > best.score || (name != NULL && best.layout == NULL)) {
            best = (struct detection){layout, score, NULL};
        }
    }
    return best;
}

struct detection detect_layout(struct probe_input input)
{
    struct detection best = best_layout(NULL, input);

    for (size_t i = 0; best.score < SCORE_OTHER_FORMAT && layout_at(i) != NULL; i++) {
        const struct side_format *side = layout_at(i)->format->side_file;
        if (side != NULL && side->has_signature(input.head)) {
            return (struct detection){.other_format = side->name, side};
        }
    }
    bool may_be_other = best.score < SCORE_OTHER_FORMAT ||
                        (best.score < SCORE_SIGNED && is_surely_other_format(input.head));
    const char *other = may_be_other ? other_format_name(input.head) : NULL;
    return other != NULL ? (struct detection){.other_format = other} : best;
}

const struct layout *layout_named(const char *name, struct probe_input input)
{
    return best_layout(name, input).layout;
}

static void report_truncation(const struct loader *loader)
{
    const struct reader *reader = &loader->reader;
    const struct region *cut = &reader->first_cut;
    struct finding finding = {RULE_TRUNCATED, span_at(reader->file.size, 0),
                              .found = known((int64_t)reader->file.size),
                              .expected = known((int64_t)reader->declared_size)};
    char part[64];
    if (cut->index == NO_INDEX) {
        print_message(part, sizeof part, "the %s", part_name(cut->part));
    } else if (cut->part == PART_SAMPLE_DATA) {
        print_message(part, sizeof part, "the data of sample %d", cut->index);
    } else {
        print_message(part, sizeof part, "%s %d", part_name(cut->part), cut->index);
    }
    if (cut->index != NO_INDEX) {
        finding.sample.is_known = cut->part == PART_SAMPLE_DATA || cut->part == PART_SAMPLE_RECORD;
        finding.pattern.is_known = cut->part == PART_PATTERN;
        finding.track.is_known = cut->part == PART_TRACK;
        finding.sample.value = finding.pattern.value = finding.track.value = cut->index;
    }
    uint64_t missing = reader->declared_size - reader->file.size;
    findings_add(loader->findings, &finding,
                 "The file ends %s %s: it has %zu bytes, %" PRIu64 " short of the %" PRIu64
                 " declared.",
                 cut->span.offset < reader->file.size ? "within" : "before", part,
                 reader->file.size, missing, reader->declared_size);
}

static void check_size(const struct loader *loader)
{
    const struct reader *reader = &loader->reader;
    if (reader->is_cut) {
        report_truncation(loader);
    } else if (reader->file.size > reader->declared_size) {
        struct span trailer =
            span_at(reader->declared_size, reader->file.size - reader->declared_size);
        const char *kind = known_trailer_name(bytes_slice(reader->file, trailer));
        findings_add(loader->findings,
                     FINDING(RULE_TRAILING_DATA, trailer,
                             .found = known((int64_t)reader->file.size),
                             .expected = known((int64_t)trailer.offset)),
                     "%" PRIu64 " %s the declared end at %" PRIu64 "%s%s.", trailer.length,
                     trailer.length == 1 ? "byte follows" : "bytes follow", trailer.offset,
                     kind != NULL ? ": " : "", kind != NULL ? kind : "");
    }
}

bool module_load(struct module *module, struct bytes file, const struct layout *layout,
                 struct load_options options, struct arena *arena)
{
    *module = (struct module){.file = file,
                              .format = layout->format,
                              .charset = layout->charset,
                              .dialect_reason = "the format's own tracker"};
    struct loader loader = {
        .module = module,
        .reader = {.file = file, .order = layout->format->order, .map = options.map},
        .findings = options.findings,
        .arena = arena,
        .open_ended = options.open_ended,
    };
    layout->load(&loader);
    module->declared_size = loader.reader.declared_size;
    if (loader.arena->state != ARENA_OK || !survey_module(module, loader.arena)) {
        return false;
    }
    if (layout->interpret != NULL) {
        layout->interpret(module, arena);
    }
    check_size(&loader);
    if (options.map != NULL) {
        options.map->order = layout->format->order;
        byte_map_settle(options.map, file.size, module->declared_size);
    }
    return loader.arena->state == ARENA_OK;
}
