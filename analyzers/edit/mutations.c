#include "analyzers/edit/mutations.h"

enum {
    WIDEST_NUMBER = 4
};

struct lister {
    const struct module *module;
    const struct byte_map *map;
    struct arena *arena;
    struct mutation_list list;
};

static void add(struct lister *lister, struct mutation mutation)
{
    struct mutation_list *list = &lister->list;
    for (size_t i = list->count; i-- > 0 && list->items[i].at.offset == mutation.at.offset;) {
        if (list->items[i].stored == mutation.stored && list->items[i].is_cut == mutation.is_cut) {
            return;
        }
    }
    struct mutation *items = arena_extend(lister->arena, list->items, list->count, sizeof *items);
    if (items != NULL) {
        items[list->count++] = mutation;
        list->items = items;
    }
}

/* The bits of a mask need not be adjacent: a MOD cell splits its sample number. */
static uint32_t gather_bits(uint32_t word, uint32_t mask)
{
    uint32_t value = 0;
    unsigned place = 0;
    FOR_EACH_BIT (bit, mask) {
        value |= (word >> bit & 1) << place++;
    }
    return value;
}

static uint32_t scatter_bits(uint32_t value, uint32_t mask)
{
    uint32_t word = 0;
    FOR_EACH_BIT (bit, mask) {
        word |= (value & 1) << bit;
        value >>= 1;
    }
    return word;
}

static void add_boundaries(struct lister *lister, struct span at, struct bit_field bits,
                           enum byte_order order)
{
    uint32_t word = load_number(lister->module->file.data + at.offset, (unsigned)at.length, order);
    uint32_t current = gather_bits(word, bits.mask);
    uint32_t largest = gather_bits(UINT32_MAX, bits.mask);
    const uint32_t values[] = {0,
                               1,
                               current - 1,
                               current + 1,
                               bits.highest,
                               bits.highest + 1,
                               largest / 2,
                               largest / 2 + 1,
                               largest};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        if (values[i] != current && values[i] <= largest) {
            uint8_t bytes[WIDEST_NUMBER] = {0};
            store_number(bytes, (unsigned)at.length, order,
                         (word & ~bits.mask) | scatter_bits(values[i], bits.mask));
            add(lister, (struct mutation){
                            at, bits.name, values[i],
                            load_number(bytes, (unsigned)at.length, lister->map->order), current});
        }
    }
}

static void mutate_text(struct lister *lister, const struct field *field, struct span at)
{
    unsigned size = (unsigned)at.length;
    uint32_t current = load_number(lister->module->file.data + at.offset, size, lister->map->order);
    const char *rivals = field->rivals != NULL ? field->rivals : "";
    for (size_t i = 0; i < 2 + strlen(rivals) / size; i++) {
        uint32_t value =
            i < 2 ? (uint32_t)(i * (BIT(8 * size) - 1))
                  : load_number((const uint8_t *)rivals + (i - 2) * size, size, lister->map->order);
        if (value != current) {
            add(lister, (struct mutation){at, NULL, value, value, current, .is_text = true});
        }
    }
}

static void mutate_element(struct lister *lister, const struct field *field, struct span at)
{
    uint32_t all = (uint32_t)(BIT(8 * at.length) - 1);
    if (field->bits != NULL) {
        for (const struct bit_field *bits = field->bits; bits->name != NULL; bits++) {
            add_boundaries(lister, at, *bits, ORDER_BIG_ENDIAN);
        }
    } else if (field->kind == FIELD_SIGNATURE || field->kind == FIELD_TEXT) {
        mutate_text(lister, field, at);
    } else {
        uint32_t highest =
            field->kind == FIELD_ADDRESS ? (uint32_t)lister->module->file.size - 1 : field->highest;
        add_boundaries(lister, at, (struct bit_field){NULL, all, highest}, lister->map->order);
    }
}

static void mutate_region(struct lister *lister, const struct region *region)
{
    const struct field *field = region->field;
    uint64_t size = min_u64(field->size, WIDEST_NUMBER);
    uint64_t count = region->span.length / field->size;
    if (field->kind == FIELD_DATA || region->origin != region->span.offset || count == 0) {
        return;
    }
    mutate_element(lister, field, span_at(region->origin, size));
    if (count > 1 && field->kind != FIELD_TEXT) {
        mutate_element(lister, field, span_at(region->origin + (count - 1) * field->size, size));
    }
}

static void add_cut(struct lister *lister, uint64_t size)
{
    add(lister,
        (struct mutation){span_at(size, lister->module->file.size - size), NULL, (uint32_t)size, 0,
                          (uint32_t)lister->module->file.size, .is_cut = true});
}

struct mutation_list list_mutations(const struct module *module, const struct byte_map *map,
                                    bool every_record, struct arena *arena)
{
    struct lister lister = {module, map, arena, {0}};
    int32_t first[PART_COUNT] = {0};
    int32_t last[PART_COUNT] = {0};
    for (size_t i = map->count; i-- > 0;) {
        const struct region *region = &map->regions[i];
        first[region->part] = region->index;
        last[region->part] =
            region->index > last[region->part] ? region->index : last[region->part];
    }
    for (size_t i = 0; i < map->count; i++) {
        const struct region *region = &map->regions[i];
        if (!every_record && region->index > first[region->part] + 1 &&
            region->index != last[region->part]) {
            continue;
        }
        if (i > 0 && region[-1].part != region->part) {
            add_cut(&lister, region->span.offset);
        }
        mutate_region(&lister, region);
    }
    if (module->file.size > 0) {
        add_cut(&lister, module->file.size - 1);
    }
    return lister.list;
}

size_t apply_mutation(const struct mutation *mutation, enum byte_order order, uint8_t *file,
                      size_t size)
{
    if (mutation->is_cut) {
        return mutation->at.offset;
    }
    store_number(file + mutation->at.offset, (unsigned)mutation->at.length, order,
                 mutation->stored);
    return size;
}
