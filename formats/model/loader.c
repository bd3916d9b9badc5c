#include "formats/model/loader.h"

void set_variant(struct module *module, const char *variant)
{
    size_t length = strnlen(variant, sizeof module->variant - 1);
    memcpy(module->variant, variant, length);
    module->variant[length] = '\0';
}

bool add_samples(struct loader *loader, uint32_t count)
{
    loader->module->samples = ARENA_NEW(loader->arena, struct sample, count);
    loader->module->sample_count = count;
    return loader->module->samples != NULL;
}

bool add_tracks(struct loader *loader, uint32_t stored)
{
    loader->module->tracks = ARENA_NEW(loader->arena, struct track, stored + 1);
    loader->module->track_count = stored + 1;
    return loader->module->tracks != NULL;
}

bool add_patterns(struct loader *loader, uint32_t count, uint32_t rows)
{
    struct module *module = loader->module;
    uint16_t *tracks = ARENA_NEW(loader->arena, uint16_t, (size_t)count * module->channels);
    module->patterns = ARENA_NEW(loader->arena, struct pattern, count);
    if (tracks == NULL || module->patterns == NULL) {
        return false;
    }
    module->pattern_count = module->begun_patterns = count;
    for (size_t i = 0; i < count; i++) {
        module->patterns[i] =
            (struct pattern){.tracks = tracks + i * module->channels, .rows = rows};
    }
    return true;
}

struct song *add_only_song(struct loader *loader, struct span orders)
{
    struct module *module = loader->module;
    module->songs = ARENA_NEW(loader->arena, struct song, 1);
    if (module->songs != NULL) {
        module->song_count = 1;
        orders = span_clip(orders, module->file.size);
        *module->songs = (struct song){.name = module->title,
                                       .orders = orders,
                                       .length = (uint32_t)orders.length,
                                       .speed = 6,
                                       .tempo = 125};
    }
    return module->songs;
}

void view_track(struct loader *loader, struct track *track, uint64_t offset, uint32_t cell_size,
                uint32_t stride)
{
    struct bytes rest = bytes_from(loader->reader.file, offset);
    *track = (struct track){.cells = rest.data, .offset = (uint32_t)offset, .stride = stride};
    if (rest.size >= (size_t)STANDARD_ROWS * stride) {
        track->rows = STANDARD_ROWS;
    } else if (rest.size >= cell_size) {
        track->rows = (uint32_t)(rest.size - cell_size) / stride + 1;
    }
}

void view_block(struct loader *loader, uint32_t pattern, uint32_t first_channel, uint32_t count,
                uint64_t offset, const struct field *cells)
{
    struct module *module = loader->module;
    uint32_t stride = count * cells->size;
    enum part part = module->patterns[pattern].is_wavetable ? PART_WAVETABLE : PART_PATTERN;
    struct bytes held = reader_claim(&loader->reader, part, (int32_t)pattern, cells,
                                     span_at(offset, (uint64_t)STANDARD_ROWS * stride));
    for (uint32_t i = 0; part == PART_PATTERN && held.size > 0 && i < count; i++) {
        uint32_t track = 1 + pattern * module->channels + first_channel + i;
        module->patterns[pattern].tracks[first_channel + i] = (uint16_t)track;
        view_track(loader, &module->tracks[track], offset + (uint64_t)i * cells->size, cells->size,
                   stride);
    }
}

uint64_t claim_sample_data(struct loader *loader, uint32_t index, uint64_t offset, uint64_t size)
{
    static const struct field frames = {.name = "frames", .kind = FIELD_DATA, .size = 1};
    loader->module->samples[index].data = span_at(offset, size);
    reader_claim(&loader->reader, PART_SAMPLE_DATA, (int32_t)index + 1, &frames,
                 span_at(offset, size));
    return offset + size;
}

void set_loop_points(struct sample *sample, uint32_t start, uint32_t end)
{
    uint32_t frame = sample_frame_bytes(sample);
    sample->loop = LOOP_FORWARD;
    sample->loop_start = start / frame;
    sample->loop_length = (int64_t)(end / frame) - sample->loop_start;
}

static void report_order(struct loader *loader, const struct song *song, uint32_t order,
                         uint32_t declared_patterns)
{
    uint32_t entry = order_entry(loader->module, song, order);
    if (entry >= declared_patterns) {
        findings_add(loader->findings,
                     FINDING(RULE_ORDER_OUT_OF_RANGE, order_span(loader->module, song, order),
                             .order = known(order), .found = known(entry),
                             .expected = known(declared_patterns - 1)),
                     "Order %u names pattern %u, but the highest there can be is %u.", order, entry,
                     declared_patterns - 1);
    }
}

void use_order(struct loader *loader, const struct song *song, uint32_t order,
               uint32_t declared_patterns)
{
    int32_t pattern = order_pattern(loader->module, song, order);
    if (pattern != NO_PATTERN) {
        loader->module->patterns[pattern].is_played = true;
    } else if (declared_patterns > 0) {
        report_order(loader, song, order, declared_patterns);
    }
}

void use_all_orders(struct loader *loader, const struct song *song, uint32_t declared_patterns)
{
    for (uint32_t order = 0; order < song->length; order++) {
        use_order(loader, song, order, declared_patterns);
    }
}

void use_track(struct loader *loader, uint32_t pattern, uint32_t voice, struct span at,
               uint32_t declared_tracks)
{
    const struct module *module = loader->module;
    uint32_t number = load_number(module->file.data + at.offset, 2, loader->reader.order);
    module->patterns[pattern].tracks[voice] = (uint16_t)(number < module->track_count ? number : 0);
    if (number > declared_tracks) {
        findings_add(loader->findings,
                     FINDING(RULE_TRACK_NUMBER, at, .pattern = known(pattern),
                             .channel = known(voice + 1), .track = known(number),
                             .found = known(number), .expected = known(declared_tracks)),
                     "Pattern %u, channel %u names track %u, but %u are stored.", pattern,
                     voice + 1, number, declared_tracks);
    }
}

void check_signature(struct loader *loader, struct span at, bool matches, const char *expected)
{
    if (!matches) {
        findings_add(loader->findings, FINDING(RULE_SIGNATURE_MISMATCH, at),
                     "The signature is not %s.", expected);
    }
}

void check_reserved(struct loader *loader, const struct record *record, unsigned field,
                    uint32_t allowed_bits, struct detail sample)
{
    uint32_t value = record_number(record, field);
    if ((value & ~allowed_bits) != 0) {
        findings_add(loader->findings,
                     FINDING(RULE_RESERVED_FIELD_SET, record_span(record, field), .sample = sample,
                             .found = known(value), .expected = known(value & allowed_bits)),
                     "The field \"%s\" has the reserved bits %02X hex set; they should be 0.",
                     record->fields[field].name, value & ~allowed_bits);
    }
}

void check_restart(struct loader *loader, struct span at, uint32_t restart, uint32_t length)
{
    if (restart >= length && length > 0) {
        findings_add(loader->findings,
                     FINDING(RULE_RESTART_OUT_OF_RANGE, at, .found = known(restart),
                             .expected = known(length - 1)),
                     "The restart position is %u, but the last order is %u.", restart, length - 1);
    }
}

bool check_range(struct loader *loader, enum rule rule, const struct record *record, unsigned field,
                 uint32_t lowest, uint32_t highest)
{
    uint32_t value = record_number(record, field);
    if (value >= lowest && value <= highest) {
        return true;
    }
    findings_add(loader->findings,
                 FINDING(rule, record_span(record, field), .found = known(value),
                         .expected = known(value < lowest ? lowest : highest)),
                 "The %s is %u; expected %u to %u.", record->fields[field].name, value, lowest,
                 highest);
    return false;
}

void read_finetune(struct loader *loader, const struct record *record, unsigned field,
                   uint32_t index)
{
    struct sample *sample = &loader->module->samples[index];
    uint32_t value = record_number(record, field);
    sample->finetune = (int8_t)signed_nibble(value);
    sample->finetune_field = record_span(record, field);
    if (value > 15) {
        findings_add(loader->findings,
                     FINDING(RULE_FINETUNE_OUT_OF_RANGE, sample->finetune_field,
                             .sample = known(index + 1), .found = known(value),
                             .expected = known(15)),
                     "Sample %u has finetune byte %u; expected 0 to 15.", index + 1, value);
    }
}
