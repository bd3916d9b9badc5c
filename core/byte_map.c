#include "core/byte_map.h"

#include <stdlib.h>

enum {
    FIRST_CAPACITY = 256 /* holds most MODs' */
};

static const struct field unclaimed = {.name = "unclaimed", .kind = FIELD_DATA, .size = 1};

const char *part_name(enum part part)
{
    static const char *const names[PART_COUNT] = {
        "header",    "music", "sample record", "order table", "pattern", "track table",   "track",
        "wavetable", "synth", "message",       "sample data", "gap",     "trailing data",
    };
    return names[part];
}

bool byte_map_grow(struct byte_map *map)
{
    size_t capacity = max_u64(2 * map->count, FIRST_CAPACITY);
    struct region *regions =
        arena_copy(map->arena, map->regions, map->count, capacity, sizeof *regions);
    if (regions == NULL) {
        return false;
    }
    map->regions = regions;
    map->capacity = capacity;
    return true;
}

static int compare_claims(const void *left, const void *right)
{
    const struct region *a = left;
    const struct region *b = right;
    if (a->span.offset != b->span.offset) {
        return a->span.offset < b->span.offset ? -1 : 1;
    }
    return a->sequence < b->sequence ? -1 : 1;
}

static bool are_in_order(const struct region *claims, size_t count)
{
    size_t i = 1;
    while (i < count && claims[i - 1].span.offset <= claims[i].span.offset) {
        i++;
    }
    return i >= count;
}

static void fill(struct byte_map *map, enum part part, uint64_t start, uint64_t end)
{
    if (start < end) {
        byte_map_claim(map, (struct region){span_at(start, end - start), start, part, NO_INDEX,
                                            &unclaimed, 0});
    }
}

/* As most loaders leave them: one after another from the start. */
static bool are_settled(const struct region *claims, size_t count)
{
    uint64_t covered = 0;
    size_t i = 0;
    for (; i < count && claims[i].span.offset == covered; i++) {
        covered = span_end(claims[i].span);
    }
    return i == count;
}

static void settle_claims(struct byte_map *map)
{
    struct region *claims = map->regions;
    size_t claim_count = map->count;
    if (!are_in_order(claims, claim_count)) {
        qsort(claims, claim_count, sizeof *claims, compare_claims);
    }
    map->regions = NULL;
    map->count = map->capacity = 0;
    uint64_t covered = 0;
    for (size_t i = 0; i < claim_count; i++) {
        struct region region = claims[i];
        uint64_t end = max_u64(span_end(region.span), covered);
        uint64_t owned = max_u64(region.span.offset, covered);
        fill(map, PART_GAP, covered, owned);
        map->overlapped_bytes += region.span.length - (end - owned);
        region.span = span_at(owned, end - owned);
        byte_map_claim(map, region);
        covered = end;
    }
}

void byte_map_settle(struct byte_map *map, uint64_t file_size, uint64_t declared_size)
{
    if (!are_settled(map->regions, map->count)) {
        settle_claims(map);
    }
    uint64_t covered = map->count > 0 ? span_end(map->regions[map->count - 1].span) : 0;
    uint64_t module_end = max_u64(covered, min_u64(declared_size, file_size));
    fill(map, PART_GAP, covered, module_end);
    fill(map, PART_TRAILING, module_end, file_size);
}

static int locate_offset(const void *key, const void *item)
{
    uint64_t offset = *(const uint64_t *)key;
    const struct region *region = item;
    return offset < region->span.offset ? -1 : !span_holds(region->span, offset);
}

const struct region *byte_map_owner(const struct byte_map *map, uint64_t offset)
{
    if (map->count == 0) {
        return NULL;
    }
    return bsearch(&offset, map->regions, map->count, sizeof *map->regions, locate_offset);
}
