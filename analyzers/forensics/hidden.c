#include "analyzers/forensics/hidden.h"

#include "analyzers/forensics/owner.h"
#include "core/text.h"
#include "formats/identify.h"
#include "formats/model/cell.h"
#include "formats/model/forensics.h"
#include "formats/model/survey.h"
#include "formats/trailers.h"
#include "formats/unpack.h"

enum {
    PREVIEW_BYTES = 48,
    DOS_END_OF_FILE = 0x1A,
    SMOOTH_STEP = 24
};

struct search {
    const struct module *module;
    struct arena *arena;
    struct hidden_list found;
    struct buffer text; /* of the item being described */
};

const char *hidden_kind_name(enum hidden_kind kind)
{
    static const char *const names[] = {
        "unplayed-pattern",      "unused-track",    "unused-sample", "after-loop",
        "text-after-terminator", "orders-past-end", "gap",           "trailing-data",
        "unplayed-rows"};
    return names[kind];
}

static void add(struct search *search, enum hidden_kind kind, struct span at)
{
    struct hidden_list *found = &search->found;
    const char *description = arena_string(search->arena, buffer_string(&search->text));
    struct hidden *items = arena_extend(search->arena, found->items, found->count, sizeof *items);
    if (search->text.failed) {
        search->arena->state = ARENA_OUT_OF_MEMORY;
    } else if (items != NULL && description != NULL) {
        items[found->count++] =
            (struct hidden){kind, span_clip(at, search->module->file.size), description};
        found->items = items;
    }
    search->text.size = 0;
}

static void add_preview(struct search *search, struct bytes bytes)
{
    buffer_add_char(&search->text, '"');
    text_decode_all(&search->text, bytes_slice(bytes, span_at(0, PREVIEW_BYTES)),
                    search->module->charset);
    buffer_add(&search->text, bytes.size > PREVIEW_BYTES ? "...\"" : "\"");
}

struct texture {
    size_t same, printable, smooth;
};

static struct texture measure_texture(struct bytes bytes)
{
    struct texture texture = {0};
    for (size_t i = 0; i < bytes.size; i++) {
        uint8_t byte = bytes.data[i];
        texture.same += byte == bytes.data[0];
        texture.printable +=
            is_printable_ascii(byte) || byte == '\n' || byte == '\r' || byte == '\t';
        texture.smooth +=
            (uint8_t)(byte - bytes.data[i - (i > 0)] + SMOOTH_STEP) <= 2 * SMOOTH_STEP;
    }
    return texture;
}

static bool looks_like_cells(const struct module *module, struct bytes bytes)
{
    const struct format_forensics *forensics = module->format->forensics;
    return forensics->is_music != NULL &&
           forensics->is_music(bytes_slice(bytes, span_at(0, PROBE_BYTES)));
}

static void describe_bytes(struct search *search, struct bytes bytes)
{
    struct buffer *text = &search->text;
    struct detection detection = identify((struct probe_input){bytes, bytes.size});
    const char *name =
        known_trailer_name(bytes) != NULL ? known_trailer_name(bytes) : detection.other_format;
    struct texture texture = measure_texture(bytes);
    if (name != NULL) {
        buffer_add(text, name);
    } else if (detection.layout != NULL) {
        buffer_printf(text, "another %s module, which modscope carve can extract",
                      detection.layout->format->name);
    } else if (has_container_signature(bytes)) {
        buffer_add(text, "an archive or packed file");
    } else if (texture.same == bytes.size) {
        buffer_printf(text, "padding of %02X bytes%s", bytes.data[0],
                      bytes.data[0] == DOS_END_OF_FILE ? ", as XMODEM adds" : "");
    } else if (texture.printable >= bytes.size - bytes.size / 8) {
        buffer_add(text, "text: ");
        add_preview(search, bytes);
    } else if (looks_like_cells(search->module, bytes)) {
        buffer_add(text, "pattern cells");
    } else {
        buffer_add(text,
                   bytes.size >= PREVIEW_BYTES && texture.smooth >= bytes.size - bytes.size / 4
                       ? "sample data"
                       : "binary data");
    }
}

static void search_text(struct search *search, const struct region *region)
{
    for (uint64_t at = region->span.offset; at < span_end(region->span);
         at += region->field->size) {
        struct bytes field =
            bytes_slice(search->module->file,
                        span_clip(span_at(at, region->field->size), span_end(region->span)));
        size_t start = text_of_field(search->module, span_at(at, field.size)).size;
        start += start < field.size; /* the terminator */
        size_t end = field.size;
        for (; start < end && (field.data[start] == 0 || field.data[start] == ' '); start++) {
        }
        for (; start < end && (field.data[end - 1] == 0 || field.data[end - 1] == ' '); end--) {
        }
        if (start < end) {
            buffer_printf(&search->text,
                          "Behind the terminator of %s: ", describe_region(region).text);
            add_preview(search, bytes_slice(field, span_at(start, end - start)));
            add(search, HIDDEN_TEXT, span_at(at + start, end - start));
        }
    }
}

static void search_sample(struct search *search, const struct region *region)
{
    const struct module *module = search->module;
    const struct sample *sample = &module->samples[region->index - 1];
    if (module->song_count > 0 && !sample_is_empty(module, sample) &&
        (region->index >= SAMPLE_NUMBERS || !module->survey->samples[region->index])) {
        buffer_printf(&search->text, "No played cell names sample %d", region->index);
        add(search, HIDDEN_SAMPLE, sample->data);
    }
    const struct format_forensics *forensics = module->format->forensics;
    int64_t loop_end = sample->loop_start + sample->loop_length;
    bool is_heard =
        forensics->plays_after_loop != NULL && forensics->plays_after_loop(module, sample);
    struct span tail =
        span_at(sample->data.offset + (uint64_t)loop_end * sample_frame_bytes(sample), 0);
    if (sample->loop != LOOP_OFF && sample->loop_length > 0 && !is_heard &&
        sample->coding != CODING_ADPCM && tail.offset < span_end(region->span)) {
        tail.length = span_end(region->span) - tail.offset;
        buffer_printf(&search->text, "After the loop of sample %d: ", region->index);
        describe_bytes(search, bytes_slice(module->file, tail));
        add(search, HIDDEN_AFTER_LOOP, tail);
    }
}

static void search_orders(struct search *search, const struct region *region)
{
    const struct module *module = search->module;
    uint8_t filler = module->format->order_filler;
    uint64_t start = span_end(module->songs->orders);
    uint64_t end = span_end(region->span);
    for (; start < end && module->file.data[end - 1] == filler; end--) {
    }
    if (start < end && span_holds(region->span, start)) {
        buffer_printf(&search->text, "%u order entr%s past the song's length",
                      (unsigned)(end - start), end - start == 1 ? "y" : "ies");
        add(search, HIDDEN_ORDERS, span_at(start, end - start));
    }
}

static bool first_of_its_part(const struct byte_map *map, size_t index)
{
    const struct region *region = &map->regions[index];
    return index == 0 || region[-1].part != region->part || region[-1].index != region->index;
}

static struct span whole_part(const struct byte_map *map, size_t index)
{
    size_t last = index;
    while (last + 1 < map->count && !first_of_its_part(map, last + 1)) {
        last++;
    }
    return span_at(map->regions[index].span.offset,
                   span_end(map->regions[last].span) - map->regions[index].span.offset);
}

/* Each stretch of junk in a block of cells, whose tracks all have it in the same rows. */
static void search_junk(struct search *search, const struct region *region)
{
    const struct module *module = search->module;
    const struct track *track = NULL;
    for (uint32_t i = 1; track == NULL && i < module->track_count; i++) {
        track = module->tracks[i].junk_rows != 0 && module->tracks[i].offset == region->origin
                    ? &module->tracks[i]
                    : NULL;
    }
    for (uint64_t rows = track != NULL ? track->junk_rows : 0; rows != 0;) {
        unsigned first = lowest_bit(rows);
        rows += BIT(first); /* carries through the stretch */
        unsigned end = rows != 0 ? lowest_bit(rows) : STANDARD_ROWS;
        rows &= rows - 1;
        buffer_printf(&search->text, "No song reaches rows %u to %u of %s %d, which hold junk",
                      first, end - 1, part_name(region->part), region->index);
        add(search, HIDDEN_ROWS,
            span_at(region->origin + (uint64_t)first * track->stride,
                    (uint64_t)(end - first) * track->stride));
    }
}

static void search_cells(struct search *search, const struct byte_map *map, size_t index)
{
    const struct module *module = search->module;
    const struct region *region = &map->regions[index];
    uint32_t number = (uint32_t)region->index;
    if (region->part == PART_PATTERN && number < module->pattern_count &&
        !module->patterns[number].is_played) {
        buffer_printf(&search->text, "No order within the song names pattern %u", number);
        add(search, HIDDEN_PATTERN, whole_part(map, index));
    } else if (region->part == PART_TRACK && number < module->track_count &&
               module->tracks[number].played_rows == 0) {
        buffer_printf(&search->text, "No played pattern uses track %u", number);
        add(search, HIDDEN_TRACK, whole_part(map, index));
    }
}

struct hidden_list find_hidden(const struct module *module, const struct byte_map *map,
                               struct arena *arena)
{
    struct search search = {.module = module, .arena = arena};
    for (size_t i = 0; i < map->count; i++) {
        const struct region *region = &map->regions[i];
        if (region->field->kind == FIELD_TEXT) {
            search_text(&search, region);
        } else if (region->part == PART_SAMPLE_DATA) {
            search_sample(&search, region);
        } else if (region->part == PART_GAP || region->part == PART_TRAILING) {
            buffer_add(&search.text, region->part == PART_GAP ? "Between sections: "
                                                              : "After the declared end: ");
            describe_bytes(&search, bytes_slice(module->file, region->span));
            add(&search, region->part == PART_GAP ? HIDDEN_GAP : HIDDEN_TRAILING, region->span);
        } else if (format_has(module, FORMAT_ORDER_TABLE) && module->song_count > 0 &&
                   region->span.offset == module->songs->orders.offset) {
            search_orders(&search, region);
        } else if (first_of_its_part(map, i)) {
            search_cells(&search, map, i);
        }
        if (module->has_junk_rows && region->field->kind == FIELD_CELLS) {
            search_junk(&search, region);
        }
    }
    buffer_free(&search.text);
    return search.found;
}
