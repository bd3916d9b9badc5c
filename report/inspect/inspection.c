#include "report/inspect/inspection.h"

#include "analyzers/forensics/owner.h"
#include "core/decimal.h"
#include "formats/model/cell.h"
#include "formats/model/notation.h"
#include "formats/model/survey.h"

enum {
    MOST_ORDERS_SHOWN = 1024,
    MOST_BYTES_SHOWN = 32
};

bool takes_pattern(const struct inspection_view *view, const struct module *module,
                   uint32_t pattern, uint64_t *cells_left)
{
    if (view->pattern.is_known) {
        return view->pattern.value == pattern;
    }
    uint64_t cells = (uint64_t)module->patterns[pattern].rows * module->channels;
    *cells_left -= min_u64(*cells_left, cells);
    return *cells_left > 0 && !module->patterns[pattern].is_wavetable;
}

void put_row(struct buffer *out, const struct module *module, uint32_t pattern, uint32_t row)
{
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        buffer_add(out, channel > 0 ? " | " : "");
        buffer_add(out,
                   cell_notation(module->format, module_cell(module, pattern, row, channel)).text);
    }
}

void put_orders(struct buffer *out, const struct module *module, const struct song *song)
{
    for (uint32_t order = 0; order < min_u32(song->length, MOST_ORDERS_SHOWN); order++) {
        buffer_printf(out, "%s%u", order > 0 ? " " : "", order_entry(module, song, order));
    }
    buffer_add(out, song->length > MOST_ORDERS_SHOWN ? " ..." : "");
}

static void write_decoded(struct document *document, const char *name, const struct module *module,
                          struct span field)
{
    struct buffer text = {0};
    decode_text(&text, module, field);
    document_take_text(document, name, &text);
}

static void write_span(struct document *document, struct span span)
{
    document_count(document, "offset", span.offset);
    document_count(document, "length", span.length);
}

static void write_header(struct document *document, const struct module *module,
                         const struct inspection *inspection)
{
    struct buffer message = {0};
    decode_message(&message, module);
    document_begin(document, "header");
    document_count(document, "declared-size", module->declared_size);
    document_count(document, "songs", module->song_count);
    document_count(document, "subsongs", inspection->song_count - module->song_count);
    document_count(document, "patterns", module->pattern_count);
    document_count(document, "samples", module->declared_samples);
    document_text(document, "profile", inspection->profile);
    document_text(document, "profile-reason", inspection->profile_reason);
    if (message.size > 0) {
        document_body(document, "message", buffer_string(&message));
    }
    document_end(document);
    document->out->failed |= message.failed;
    buffer_free(&message);
}

static void write_songs(struct document *document, const struct module *module,
                        const struct inspection *inspection)
{
    document_begin_list(document, "songs");
    for (uint32_t i = 0; i < inspection->song_count; i++) {
        const struct song_facts *facts = &inspection->songs[i];
        const struct song *song = declared_song(module, i);
        struct buffer orders = {0};
        put_orders(&orders, module, song);
        document_begin(document, "song");
        document_count(document, "number", i + 1);
        write_decoded(document, "name", module, song->name);
        document_count(document, "length", song->length);
        document_count(document, "restart", song->restart);
        document_count(document, "first-order", facts->first_order);
        document_count(document, "rows", facts->rows);
        document_count(document, "ticks", facts->ticks);
        document_decimal(document, "seconds", (int64_t)facts->milliseconds * DECIMAL_MILLI);
        document_text(document, "end", song_end_name(facts->end));
        document_take_text(document, "orders", &orders);
        document_end(document);
    }
    document_end_list(document);
}

static void write_effects(struct document *document, const struct module *module,
                          const struct inspection *inspection)
{
    document_begin_list(document, "effects");
    for (unsigned code = 0; code < EFFECT_CODES; code++) {
        if (inspection->effects[code].cells > 0) {
            document_begin(document, "effect");
            document_text(document, "code", effect_code_notation(module->format, code).text);
            document_text(document, "name", action_name(inspection->effects[code].action));
            document_count(document, "cells", inspection->effects[code].cells);
            document_end(document);
        }
    }
    document_end_list(document);
}

static void write_waveform(struct document *document, const struct module *module,
                           const struct sample *sample)
{
    int8_t levels[WAVEFORM_POINTS][2];
    uint32_t count = sketch_waveform(module, sample, levels);
    document_count(document, "points", min_u32(sample->length, WAVEFORM_POINTS));
    document_begin_list(document, "waveform");
    for (uint32_t i = 0; i < 2 * count; i++) {
        document_number(document, "level", levels[i / 2][i % 2]);
    }
    document_end_list(document);
}

static void write_sample(struct document *document, const struct module *module, uint32_t index,
                         const char *sha256)
{
    static const char *const loops[] = {"off", "forward", "ping-pong"};
    const struct sample *sample = &module->samples[index];
    document_begin(document, "sample");
    document_count(document, "number", index + 1);
    write_decoded(document, "name", module, sample->name);
    write_span(document, sample->data);
    document_count(document, "frames", sample->length);
    document_count(document, "bits", sample->is_16_bit ? 16 : 8);
    document_flag(document, "stereo", sample->is_stereo);
    document_count(document, "volume", sample->volume);
    document_number(document, "finetune", sample->finetune);
    if (sample->base_rate != 0) {
        document_count(document, "rate", sample->base_rate);
    }
    document_text(document, "loop", loops[sample->loop]);
    if (sample->loop != LOOP_OFF) {
        document_count(document, "loop-start", sample->loop_start);
        document_number(document, "loop-end", sample->loop_start + sample->loop_length);
    }
    document_flag(document, "used",
                  index + 1 < SAMPLE_NUMBERS && module->survey->samples[index + 1]);
    document_text(document, "sha256", sha256[0] != '\0' ? sha256 : NULL);
    if (document->format == REPORT_HTML && sha256[0] != '\0') {
        write_waveform(document, module, sample);
    }
    document_end(document);
}

void write_size_cause(struct document *document, const struct size_cause *cause)
{
    if (cause->kind != NULL) {
        document_begin(document, "size-mismatch");
        document_text(document, "cause", cause->kind);
        document_body(document, "message", cause->text);
        document_end(document);
    }
}

static void write_items(struct document *document, const char *list, const char *item,
                        const char *const *texts, size_t count)
{
    document_begin_list(document, list);
    for (size_t i = 0; i < count; i++) {
        document_item(document, item, texts[i]);
    }
    document_end_list(document);
}

static void write_forensics(struct document *document, const struct inspection *inspection)
{
    const struct provenance *provenance = &inspection->provenance;
    document_begin(document, "provenance");
    document_text(document, "guess", provenance->tracker);
    document_text(document, "pronom", provenance->pronom);
    write_items(document, "evidence", "evidence", provenance->evidence, provenance->evidence_count);
    write_items(document, "alternatives", "alternative", provenance->alternatives,
                provenance->alternative_count);
    document_end(document);
    write_size_cause(document, &inspection->size_cause);
    document_begin_list(document, "hidden");
    for (size_t i = 0; i < inspection->hidden.count; i++) {
        const struct hidden *hidden = &inspection->hidden.items[i];
        document_begin(document, "hidden");
        document_text(document, "kind", hidden_kind_name(hidden->kind));
        write_span(document, hidden->at);
        document_body(document, "message", hidden->description);
        document_end(document);
    }
    document_end_list(document);
}

static void write_map(struct document *document, const struct byte_map *map)
{
    document_begin_list(document, "regions");
    for (size_t i = 0; i < map->count; i++) {
        const struct region *region = &map->regions[i];
        document_begin(document, "region");
        write_span(document, region->span);
        document_text(document, "part", part_name(region->part));
        if (region->index != NO_INDEX) {
            document_number(document, "index", region->index);
        }
        document_text(document, "field", region->field->name);
        document_end(document);
    }
    document_end_list(document);
}

void write_side_map(struct document *document, const struct examination *examination,
                    const struct inspection_view *view)
{
    const struct byte_map *map = &examination->side_map;
    if (map->count > 0 && shows(view, SECTION_MAP)) {
        document_begin(document, "side-file");
        if (examination->is_module) {
            document_name(document, "name", examination->module.side_file_name);
        }
        document_count(document, "size", span_end(map->regions[map->count - 1].span));
        write_map(document, map);
        document_end(document);
    }
}

static void write_owner(struct document *document, const struct examination *examination,
                        uint64_t offset)
{
    struct owner owner = find_owner(&examination->module, &examination->map, offset);
    struct bytes bytes = bytes_slice(examination->module.file, owner.element);
    struct buffer hex = {0};
    for (size_t i = 0; i < min_u64(bytes.size, MOST_BYTES_SHOWN); i++) {
        buffer_printf(&hex, "%02X", bytes.data[i]);
    }
    document_begin(document, "owner");
    document_count(document, "byte", offset);
    write_span(document, owner.element);
    document_text(document, "part", part_name(owner.region->part));
    document_text(document, "field", owner.region->field->name);
    document_text(document, "value", owner.value.text[0] != '\0' ? owner.value.text : NULL);
    document_take_text(document, "hex", &hex);
    document_body(document, "message", owner.place.text);
    document_end(document);
}

static void write_patterns(struct document *document, const struct module *module,
                           const struct inspection_view *view)
{
    uint64_t cells_left = MOST_CELLS_SHOWN;
    struct buffer text = {0};
    document_begin_list(document, "patterns");
    for (uint32_t pattern = 0; pattern < module->pattern_count; pattern++) {
        bool is_shown = takes_pattern(view, module, pattern, &cells_left);
        if (!is_shown && view->pattern.is_known) {
            continue;
        }
        document_begin(document, "pattern");
        document_count(document, "number", pattern);
        document_count(document, "length", module->patterns[pattern].rows);
        document_flag(document, "played", module->patterns[pattern].is_played);
        document_begin_list(document, "rows");
        for (uint32_t row = 0; is_shown && row < module->patterns[pattern].rows; row++) {
            text.size = 0;
            put_row(&text, module, pattern, row);
            document_item(document, "row", buffer_string(&text));
        }
        document_end_list(document);
        document_end(document);
    }
    document_end_list(document);
    document->out->failed |= text.failed;
    buffer_free(&text);
}

void write_inspection(struct document *document, const struct examination *examination,
                      const struct inspection *inspection, const struct inspection_view *view)
{
    const struct module *module = &examination->module;
    if (view->offset.is_known) {
        write_owner(document, examination, (uint64_t)view->offset.value);
    }
    if (shows(view, SECTION_SUMMARY)) {
        write_header(document, module, inspection);
        write_songs(document, module, inspection);
        write_effects(document, module, inspection);
    }
    if (shows(view, SECTION_SAMPLES)) {
        document_begin_list(document, "samples");
        for (uint32_t i = 0; i < module->sample_count; i++) {
            write_sample(document, module, i, inspection->sample_hashes[i].text);
        }
        document_end_list(document);
    }
    if (shows(view, SECTION_FORENSICS)) {
        write_forensics(document, inspection);
    }
    if (shows(view, SECTION_MAP)) {
        write_map(document, &examination->map);
    }
    write_side_map(document, examination, view);
    if (shows(view, SECTION_PATTERNS)) {
        write_patterns(document, module, view);
    }
}
