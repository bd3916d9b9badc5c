/* An inspection as text for a terminal. */
#include "analyzers/forensics/owner.h"
#include "formats/model/notation.h"
#include "report/inspect/inspection.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    NAME_WIDTH = 23,
    HASH_INDENT = 8
};

static void print_owner(const struct terminal *terminal, const struct examination *examination,
                        uint64_t offset)
{
    struct owner owner = find_owner(&examination->module, &examination->map, offset);
    buffer_printf(terminal->out, "\nByte %" PRIu64 " belongs to %s.\n", offset, owner.place.text);
    print_hex_view(terminal, examination, owner.element);
}

static void print_songs(const struct terminal *terminal, const struct module *module,
                        const struct inspection *inspection)
{
    struct buffer *out = terminal->out;
    struct buffer orders = {0};
    for (uint32_t i = 0; i < inspection->song_count; i++) {
        const struct song *song = declared_song(module, i);
        const struct song_facts *facts = &inspection->songs[i];
        uint64_t milliseconds = facts->milliseconds;
        buffer_printf(out, "  Song %-4u", i + 1);
        if (i < module->song_count) {
            buffer_add_char(out, '"');
            decode_text(out, module, song->name);
            buffer_add_char(out, '"');
        } else {
            buffer_printf(out, "a subsong from order %u", facts->first_order);
        }
        buffer_printf(
            out, ": %" PRIu64 ":%02u.%03u, %" PRIu64 " rows, %" PRIu64 " ticks, ends by %s",
            milliseconds / 60000, (unsigned)(milliseconds / 1000 % 60),
            (unsigned)(milliseconds % 1000), facts->rows, facts->ticks, song_end_name(facts->end));
        orders.size = 0;
        if (i < module->song_count) {
            buffer_printf(out, ", restart %u\n    orders ", song->restart);
            put_orders(&orders, module, song);
        }
        put_wrapped(out, buffer_string(&orders), strlen("    orders "));
    }
    out->failed |= orders.failed;
    buffer_free(&orders);
}

static void print_message(const struct terminal *terminal, const struct module *module)
{
    struct buffer message = {0};
    decode_message(&message, module);
    if (message.size > 0) {
        put_heading(terminal, "Message");
    }
    for (const char *line = buffer_string(&message); *line != '\0'; line += *line == '\n') {
        int length = (int)strcspn(line, "\n");
        buffer_printf(terminal->out, "  %.*s\n", length, line);
        line += length;
    }
    terminal->out->failed |= message.failed;
    buffer_free(&message);
}

static void print_summary(const struct terminal *terminal, const struct examination *examination,
                          const struct inspection *inspection)
{
    const struct module *module = &examination->module;
    struct buffer *out = terminal->out;
    put_heading(terminal, "Header");
    buffer_printf(out, "  Declared %" PRIu64 " bytes, %u pattern%s, %u sample%s\n",
                  module->declared_size, module->pattern_count, plural(module->pattern_count),
                  module->declared_samples, plural(module->declared_samples));
    if (inspection->profile != NULL) {
        buffer_printf(out, "  Profile  %s: %s\n", inspection->profile, inspection->profile_reason);
    }
    print_songs(terminal, module, inspection);
    print_message(terminal, module);
    bool has_heading = false;
    for (unsigned code = 0; code < EFFECT_CODES; code++) {
        const struct effect_use *use = &inspection->effects[code];
        if (use->cells > 0 && !has_heading) {
            put_heading(terminal, "Effects in played patterns");
            has_heading = true;
        }
        if (use->cells > 0) {
            buffer_printf(out, "  %-3s %-28s %6" PRIu64 "\n",
                          effect_code_notation(module->format, code).text, action_name(use->action),
                          use->cells);
        }
    }
    if (examination->findings.count > 0) {
        put_heading(terminal, "Findings");
    }
    for (size_t i = 0; i < examination->findings.count; i++) {
        print_finding(terminal, &examination->findings.items[i]);
        print_hex_view(terminal, examination, examination->findings.items[i].at);
    }
    print_unlisted(terminal, &examination->findings);
}

static void print_sample(struct buffer *out, const struct module *module, uint32_t index,
                         const char *name)
{
    const struct sample *sample = &module->samples[index];
    buffer_printf(out, "  %3u   ", index + 1);
    text_pad(out, name, max_u32(module->format->name_size + 1U, NAME_WIDTH));
    if (sample->length > 0) {
        buffer_printf(out, "%8u frames, volume %u, finetune %d", sample->length, sample->volume,
                      sample->finetune);
    }
    if (sample->loop != LOOP_OFF) {
        buffer_printf(out, ", %sloop %u to %" PRId64,
                      sample->loop == LOOP_PING_PONG ? "ping-pong " : "", sample->loop_start,
                      sample->loop_start + sample->loop_length);
    }
    if (sample->length > 0 && sample->base_rate != 0) {
        buffer_printf(out, ", %u Hz", sample->base_rate);
    }
    buffer_printf(out, "%s%s\n", sample->is_16_bit ? ", 16-bit" : "",
                  sample->is_stereo ? ", stereo" : "");
}

static void print_samples(const struct terminal *terminal, const struct module *module,
                          const struct inspection *inspection)
{
    struct buffer name = {0};
    put_heading(terminal, "Samples");
    for (uint32_t i = 0; i < module->sample_count; i++) {
        name.size = 0;
        decode_text(&name, module, module->samples[i].name);
        if (name.size > 0 || module->samples[i].length > 0) {
            print_sample(terminal->out, module, i, buffer_string(&name));
        }
        if (inspection->sample_hashes[i].text[0] != '\0') {
            begin_colour(terminal, COLOUR_DIM);
            buffer_printf(terminal->out, "%*ssha256 %s", HASH_INDENT, "",
                          inspection->sample_hashes[i].text);
            end_colour(terminal);
            buffer_add_char(terminal->out, '\n');
        }
    }
    terminal->out->failed |= name.failed;
    buffer_free(&name);
}

void print_size_cause(const struct terminal *terminal, const struct size_cause *cause)
{
    if (cause->kind != NULL) {
        put_heading(terminal, "Likeliest cause of the wrong size");
        buffer_add(terminal->out, "  ");
        put_wrapped(terminal->out, cause->text, 2);
    }
}

static void print_forensics(const struct terminal *terminal, const struct inspection *inspection)
{
    struct buffer *out = terminal->out;
    const struct provenance *provenance = &inspection->provenance;
    put_heading(terminal, "Provenance");
    buffer_printf(out, "  Guess    %s\n", provenance->tracker);
    for (size_t i = 0; i < provenance->evidence_count; i++) {
        buffer_printf(out, "  %-9s%s\n", i == 0 ? "Evidence" : "", provenance->evidence[i]);
    }
    for (size_t i = 0; i < provenance->alternative_count; i++) {
        buffer_printf(out, "  %-9s%s\n", i == 0 ? "Or else" : "", provenance->alternatives[i]);
    }
    if (provenance->pronom != NULL) {
        buffer_printf(out, "  PRONOM   %s\n", provenance->pronom);
    }
    print_size_cause(terminal, &inspection->size_cause);
    put_heading(terminal, inspection->hidden.count > 0 ? "Hidden material (offset, bytes)"
                                                       : "No hidden material");
    for (size_t i = 0; i < inspection->hidden.count; i++) {
        const struct hidden *hidden = &inspection->hidden.items[i];
        buffer_printf(out, "  %9" PRIu64 " %8" PRIu64 "  %s\n", hidden->at.offset,
                      hidden->at.length, hidden->description);
    }
}

static void print_map(const struct terminal *terminal, const struct byte_map *map,
                      bool shows_every_field)
{
    for (size_t first = 0, next = 1; first < map->count; first = next++) {
        const struct region *region = &map->regions[first];
        while (!shows_every_field && next < map->count && map->regions[next].part == region->part &&
               region->part != PART_SAMPLE_DATA &&
               (region->part != PART_SYNTH || map->regions[next].index == region->index)) {
            next++;
        }
        const struct region *last = &map->regions[next - 1];
        buffer_printf(terminal->out, "  %9" PRIu64 " %8" PRIu64 "  ", region->span.offset,
                      span_end(last->span) - region->span.offset);
        if (last == region) {
            buffer_printf(terminal->out, "%s\n", describe_region(region).text);
        } else if (last->index != region->index) {
            buffer_printf(terminal->out, "%ss %d to %d\n", part_name(region->part), region->index,
                          last->index);
        } else {
            buffer_printf(terminal->out, region->part == PART_SYNTH ? "%s %d\n" : "%s\n",
                          part_name(region->part), region->index);
        }
    }
}

void print_side_map(const struct terminal *terminal, const struct examination *examination,
                    const struct inspection_view *view)
{
    if (examination->side_map.count == 0 || !shows(view, SECTION_MAP)) {
        return;
    }
    put_heading(terminal, "Byte map of the side file (offset, bytes)");
    if (examination->is_module) {
        buffer_add(terminal->out, "  ");
        text_escape(terminal->out, examination->module.side_file_name);
        buffer_add_char(terminal->out, '\n');
    }
    print_map(terminal, &examination->side_map, view->shows_every_field);
}

static void print_patterns(const struct terminal *terminal, const struct module *module,
                           const struct inspection_view *view)
{
    uint64_t cells_left = MOST_CELLS_SHOWN;
    for (uint32_t pattern = 0; pattern < module->pattern_count; pattern++) {
        if (!takes_pattern(view, module, pattern, &cells_left)) {
            continue;
        }
        char heading[48];
        snprintf(heading, sizeof heading, "Pattern %u%s", pattern,
                 module->patterns[pattern].is_played ? "" : " (never played)");
        put_heading(terminal, heading);
        for (uint32_t row = 0; row < module->patterns[pattern].rows; row++) {
            buffer_printf(terminal->out, "  %3u  ", row);
            put_row(terminal->out, module, pattern, row);
            buffer_add_char(terminal->out, '\n');
        }
    }
    if (cells_left == 0) {
        buffer_add(
            terminal->out,
            "\nThe other patterns are too long to show together; ask for one with --pattern N.\n");
    }
}

void print_inspection(const struct terminal *terminal, const struct examination *examination,
                      const struct inspection *inspection, const struct inspection_view *view)
{
    if (view->offset.is_known) {
        print_owner(terminal, examination, (uint64_t)view->offset.value);
    }
    if (shows(view, SECTION_SUMMARY)) {
        print_summary(terminal, examination, inspection);
    }
    if (shows(view, SECTION_SAMPLES)) {
        print_samples(terminal, &examination->module, inspection);
    }
    if (shows(view, SECTION_FORENSICS)) {
        print_forensics(terminal, inspection);
    }
    if (shows(view, SECTION_MAP)) {
        put_heading(terminal, "Byte map (offset, bytes)");
        print_map(terminal, &examination->map, view->shows_every_field);
    }
    print_side_map(terminal, examination, view);
    if (shows(view, SECTION_PATTERNS)) {
        print_patterns(terminal, &examination->module, view);
    }
}
