/* Which named field owns each byte of a file. */
#ifndef MODSCOPE_CORE_BYTE_MAP_H
#define MODSCOPE_CORE_BYTE_MAP_H

#include "core/arena.h"
#include "core/bytes.h"

enum part {
    PART_HEADER,
    PART_MUSIC,
    PART_SAMPLE_RECORD,
    PART_ORDERS,
    PART_PATTERN,
    PART_TRACK_TABLE,
    PART_TRACK,
    PART_WAVETABLE,
    PART_SYNTH,
    PART_MESSAGE,
    PART_SAMPLE_DATA,
    PART_GAP,
    PART_TRAILING,
    PART_COUNT,
};

enum {
    NO_INDEX = -1
};

enum field_kind {
    FIELD_NUMBER,
    FIELD_ADDRESS,
    FIELD_SIGNATURE,
    FIELD_TEXT,
    FIELD_CELLS,
    FIELD_DATA
};

/* Bits of a cell, which is read as one big-endian number. */
struct bit_field {
    const char *name;
    uint32_t mask;
    uint32_t highest;
};

struct field {
    const char *name;
    enum field_kind kind;
    uint16_t offset;              /* within its record */
    uint16_t size;                /* of one element */
    uint32_t highest;             /* the highest legal value; 0 if any is legal */
    uint16_t repeat;              /* elements, when more than one */
    const struct bit_field *bits; /* ended by a null name */
    const char *rivals;           /* of a signature: others that loaders branch on, run together */
};

struct region {
    struct span span;
    uint64_t origin; /* where the field starts; before the span if another owns its head */
    enum part part;
    int32_t index;
    const struct field *field;
    size_t sequence;
};

struct byte_map {
    struct arena *arena;
    enum byte_order order;
    struct region *regions;
    size_t count, capacity;
    uint64_t overlapped_bytes;
};

const char *part_name(enum part part);

/* False if the arena fails. */
bool byte_map_grow(struct byte_map *map);

/* Inline, so that the region is made where it stays: a copy would wait for the writes. */
static inline void byte_map_claim(struct byte_map *map, struct region region)
{
    if (region.span.length > 0 && (map->count < map->capacity || byte_map_grow(map))) {
        region.sequence = map->count;
        map->regions[map->count++] = region;
    }
}

/* Afterwards the regions are in order and cover the file exactly once. A byte that was claimed
 * twice stays with the field that starts first. */
void byte_map_settle(struct byte_map *map, uint64_t file_size, uint64_t declared_size);

/* NULL past the end of the file. */
const struct region *byte_map_owner(const struct byte_map *map, uint64_t offset);

#endif
