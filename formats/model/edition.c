#include "formats/model/edition.h"

#include "formats/model/cell.h"

static void copy_tracks(struct edition *edition, struct arena *arena)
{
    const struct module *module = edition->source;
    for (uint32_t i = 0; i < module->track_count; i++) {
        const struct track *track = &module->tracks[i];
        struct cell *cells = ARENA_NEW(arena, struct cell, track->rows);
        for (uint32_t row = 0; cells != NULL && row < track->rows; row++) {
            cells[row] = track_cell(module->format, track, row);
        }
        edition->tracks[i] = (struct edited_track){cells, track->rows};
    }
}

static void copy_patterns(struct edition *edition, struct arena *arena)
{
    const struct module *module = edition->source;
    for (uint32_t i = 0; i < module->pattern_count; i++) {
        uint16_t *tracks = arena_copy(arena, module->patterns[i].tracks, module->channels,
                                      module->channels, sizeof *tracks);
        edition->patterns[i] =
            (struct edited_pattern){tracks, module->patterns[i].rows, module->patterns[i].speed, i};
    }
}

static void copy_songs(struct edition *edition, struct arena *arena)
{
    const struct module *module = edition->source;
    for (uint32_t i = 0; i < module->song_count; i++) {
        const struct song *song = &module->songs[i];
        uint16_t *orders = ARENA_NEW(arena, uint16_t, song->length);
        for (uint32_t order = 0; orders != NULL && order < song->length; order++) {
            orders[order] = (uint16_t)order_entry(module, song, order);
        }
        edition->songs[i] = (struct edited_song){song, orders, song->length, song->restart};
    }
}

bool edition_open(struct edition *edition, const struct module *module, struct arena *arena)
{
    *edition = (struct edition){module,
                                true,
                                module->sample_count,
                                module->track_count,
                                module->pattern_count,
                                module->song_count,
                                ARENA_NEW(arena, struct edited_sample, module->sample_count),
                                ARENA_NEW(arena, struct edited_track, module->track_count),
                                ARENA_NEW(arena, struct edited_pattern, module->pattern_count),
                                ARENA_NEW(arena, struct edited_song, module->song_count)};
    if (arena->state != ARENA_OK) {
        return false;
    }
    for (uint32_t i = 0; i < module->sample_count; i++) {
        edition->samples[i] = (struct edited_sample){
            module->samples[i], bytes_slice(module->file, module->samples[i].data)};
    }
    copy_tracks(edition, arena);
    copy_patterns(edition, arena);
    copy_songs(edition, arena);
    return arena->state == ARENA_OK;
}

void edition_remove_order(struct edition *edition, struct edited_song *song, uint32_t order)
{
    const struct effect_table *effects = edition->source->dialect->effects;
    for (uint32_t i = 0; i < edition->track_count; i++) {
        for (uint32_t row = 0; row < edition->tracks[i].rows; row++) {
            struct cell *cell = &edition->tracks[i].cells[row];
            if (cell_action(effects, *cell) == ACTION_JUMP && cell->parameter > order &&
                cell->parameter < song->length) {
                cell->parameter--;
            }
        }
    }
    memmove(song->orders + order, song->orders + order + 1,
            (--song->length - order) * sizeof *song->orders);
    song->restart -= song->restart > order;
    song->restart = song->restart < song->length ? song->restart : 0;
}

void put_source(const struct edition *edition, struct buffer *out, struct span span)
{
    struct bytes held = bytes_slice(edition->source->file, span);
    buffer_append(out, held.data, held.size);
    buffer_fill(out, span.length - held.size, 0);
}

struct record_draft put_record(const struct edition *edition, struct buffer *out,
                               const struct record_layout *layout, uint64_t source_offset)
{
    struct record_draft record = {out, out->size, layout, edition->source->format->order};
    put_source(edition, out, span_at(source_offset, layout->size));
    for (size_t i = 0; !edition->keeps_rest && !out->failed && i < layout->field_count; i++) {
        if (layout->fields[i].kind == FIELD_TEXT) {
            memset(out->data + record.offset + layout->fields[i].offset, 0, layout->fields[i].size);
        }
    }
    return record;
}

void set_element(struct record_draft record, unsigned field, size_t index, uint64_t value)
{
    const struct field *shape = &record.layout->fields[field];
    uint64_t offset = record.offset + shape->offset + index * shape->size;
    if (!record.out->failed && offset + shape->size <= record.out->size) {
        store_number((uint8_t *)record.out->data + offset, shape->size, record.order, value);
    }
}

void put_number(struct buffer *out, unsigned size, enum byte_order order, uint64_t value)
{
    uint8_t bytes[sizeof value];
    store_number(bytes, size, order, value);
    buffer_append(out, bytes, size);
}

bool has_new_loop(const struct edition *edition, uint32_t index)
{
    const struct sample *now = &edition->samples[index].fields;
    const struct sample *before = &edition->source->samples[index];
    return now->loop != before->loop || now->loop_start != before->loop_start ||
           now->loop_length != before->loop_length;
}

void put_sounds(const struct edition *edition, struct buffer *out)
{
    for (uint32_t i = 0; i < edition->sample_count; i++) {
        buffer_append(out, edition->samples[i].data.data, edition->samples[i].data.size);
    }
    if (edition->keeps_rest) {
        struct bytes trailing = bytes_from(edition->source->file, edition->source->declared_size);
        buffer_append(out, trailing.data, trailing.size);
    }
}
