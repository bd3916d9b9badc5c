#include "analyzers/forensics/owner.h"

#include "formats/model/cell.h"
#include "formats/model/notation.h"

#include <inttypes.h>
#include <stdio.h>

static struct owner_text describe_part(const struct region *region)
{
    struct owner_text result;
    if (region->index == NO_INDEX) {
        snprintf(result.text, sizeof result.text, "%s", part_name(region->part));
    } else {
        snprintf(result.text, sizeof result.text, "%s %d", part_name(region->part), region->index);
    }
    return result;
}

struct owner_text describe_region(const struct region *region)
{
    struct owner_text result = describe_part(region);
    if (region->part != PART_GAP && region->part != PART_TRAILING) {
        size_t length = strlen(result.text);
        snprintf(result.text + length, sizeof result.text - length, ", %s", region->field->name);
    }
    return result;
}

/* The last row that the byte helps to make; a packed group makes several. */
static bool find_row(const struct module *module, const struct track *track, uint64_t offset,
                     uint32_t *row)
{
    for (*row = track->rows; (*row)-- > 0;) {
        if (span_holds(cell_span(module, track, *row), offset)) {
            return true;
        }
    }
    return false;
}

static void describe_cell(const struct module *module, uint64_t offset, struct owner *owner)
{
    bool in_pattern = owner->region->part == PART_PATTERN;
    uint32_t index = (uint32_t)owner->region->index;
    uint32_t tracks = in_pattern ? module->channels : index < module->track_count;
    for (uint32_t channel = 0, row = 0; channel < tracks; channel++) {
        const struct track *track =
            in_pattern ? pattern_track(module, index, channel) : &module->tracks[index];
        if (find_row(module, track, offset, &row)) {
            int length = snprintf(owner->place.text, sizeof owner->place.text, "%s %u, row %u",
                                  part_name(owner->region->part), index, row);
            if (in_pattern) {
                snprintf(owner->place.text + length, sizeof owner->place.text - (size_t)length,
                         ", channel %u", channel + 1);
            }
            snprintf(owner->value.text, sizeof owner->value.text, "%s",
                     cell_notation(module->format, track_cell(module->format, track, row)).text);
            owner->element = cell_span(module, track, row);
        }
    }
}

static void describe_text(const struct module *module, struct owner *owner)
{
    enum {
        LONGEST_SHOWN = 40
    };
    struct buffer text = {0};
    decode_text(&text, module, span_clip(owner->element, owner->element.offset + LONGEST_SHOWN));
    snprintf(owner->value.text, sizeof owner->value.text, "\"%s\"", buffer_string(&text));
    buffer_free(&text);
}

struct owner find_owner(const struct module *module, const struct byte_map *map, uint64_t offset)
{
    struct owner owner = {.region = byte_map_owner(map, offset)};
    const struct region *region = owner.region;
    if (region == NULL) {
        return owner;
    }
    const struct field *field = region->field;
    uint64_t index = (offset - region->origin) / field->size;
    owner.element =
        span_clip(span_at(region->origin + index * field->size, field->size), module->file.size);
    owner.place = describe_region(region);
    if (span_end(region->span) - region->origin > field->size) {
        size_t length = strlen(owner.place.text);
        snprintf(owner.place.text + length, sizeof owner.place.text - length, ", %s %" PRIu64,
                 field->kind == FIELD_DATA ? "byte" : "entry", index);
    }
    if (field->kind == FIELD_CELLS) {
        describe_cell(module, offset, &owner);
    } else if (field->kind == FIELD_TEXT || field->kind == FIELD_SIGNATURE) {
        describe_text(module, &owner);
    } else if (field->kind != FIELD_DATA && owner.element.length == field->size) {
        snprintf(owner.value.text, sizeof owner.value.text, "%u",
                 load_number(module->file.data + owner.element.offset, field->size, map->order));
    }
    return owner;
}
