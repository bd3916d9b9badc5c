/* Remedies that change one field. */
#include "analyzers/repair/mending.h"

#include "formats/model/cell.h"

enum {
    HIGHEST_COUNT = 255,
    MOST_VOICES = 32
};

void write_expected(struct mending *mending, const struct finding *finding)
{
    if (finding->expected.is_known) {
        offer_number(mending, finding->at, (uint64_t)finding->expected.value, false);
    }
}

void write_zero(struct mending *mending, const struct finding *finding)
{
    offer_number(mending, finding->at, 0, false);
}

void write_low_nibble(struct mending *mending, const struct finding *finding)
{
    offer_number(mending, finding->at, (uint64_t)finding->found.value & 15, false);
}

void write_signature(struct mending *mending, const struct finding *finding)
{
    const struct module *module = mending->module;
    if (finding->at.length > 1) {
        struct proposal proposal = copy_proposal(mending);
        if (!proposal.bytes.failed) {
            module->format->writer->sign(module,
                                         (uint8_t *)proposal.bytes.data + finding->at.offset);
        }
        offer(mending, &proposal,
              "The signature or tag that fits the rest of the file was written.");
    }
}

void search_count(struct mending *mending, const struct finding *finding)
{
    refuse(mending, "no count makes the rest of the file add up");
    for (uint64_t count = 0;
         count <= HIGHEST_COUNT && !offer_number(mending, finding->at, count, true);) {
        count++;
    }
}

/* The songs' orders follow one another in one table. */
static void offer_sequence(struct mending *mending, const struct finding *finding)
{
    const struct byte_map *map = &mending->now.map;
    size_t table = 0;
    while (table + 1 < map->count && map->regions[table].part != PART_ORDERS) {
        table++;
    }
    offer_number(mending, finding->at,
                 finding->song.value > 1
                     ? span_end(mending->module->songs[finding->song.value - 2].orders)
                     : map->regions[table].span.offset,
                 true);
}

/* What an address has lost lies where no field owns the bytes, or at the start of the samples. */
void search_address(struct mending *mending, const struct finding *finding)
{
    const struct byte_map *map = &mending->now.map;
    refuse(mending, "no address makes the rest of the file add up");
    for (size_t i = 0; i < map->count; i++) {
        const struct region *region = &map->regions[i];
        if (region->part >= PART_GAP && !finding->song.is_known &&
            offer_number(mending, finding->at, region->span.offset, true)) {
            return;
        }
    }
    if (finding->song.is_known) {
        offer_sequence(mending, finding);
    } else if (!finding->sample.is_known ||
               mending->module->samples[finding->sample.value - 1].length == 0) {
        offer_number(mending, finding->at, mending->module->structure_size,
                     !finding->sample.is_known);
    }
}

static uint32_t voices_in_use(struct mending *mending, const struct finding *finding)
{
    struct proposal widest = copy_proposal(mending);
    struct arena arena = arena_with_budget(mending->options->limits.held_bytes);
    struct module module;
    uint32_t count = 1;
    if (!widest.bytes.failed) {
        store_number((uint8_t *)widest.bytes.data + finding->at.offset,
                     (unsigned)finding->at.length, mending->module->format->order, MOST_VOICES);
    }
    bool is_loaded =
        !widest.bytes.failed && module_load(&module, buffer_bytes(&widest.bytes), mending->layout,
                                            (struct load_options){0}, &arena);
    for (uint32_t i = 0; is_loaded && i < module.pattern_count * module.channels; i++) {
        count = module.patterns[i / module.channels].tracks[i % module.channels] != 0
                    ? max_u32(count, i % module.channels + 1)
                    : count;
    }
    if (widest.bytes.failed || arena.state == ARENA_OUT_OF_MEMORY) {
        mending->repair->arena.state = ARENA_OUT_OF_MEMORY;
    }
    arena_free(&arena);
    buffer_free(&widest.bytes);
    return count;
}

/* Where the count sets the size of tables, only one fits them. */
void mend_channel_count(struct mending *mending, const struct finding *finding)
{
    if (mending->module->is_garbled) {
        refuse(mending, "no count makes the rest of the file add up");
        for (uint64_t count = MOST_VOICES;
             count > 0 && !offer_number(mending, finding->at, count, true);) {
            count--;
        }
    } else {
        offer_number(mending, finding->at,
                     finding->found.value == 0 ? voices_in_use(mending, finding) : MOST_VOICES,
                     false);
    }
}

static struct span row_count_of(const struct module *module, const struct finding *finding)
{
    return span_at(module->tracks[finding->track.value].offset, 2);
}

void mend_track_rows(struct mending *mending, const struct finding *finding)
{
    offer_number(mending, row_count_of(mending->module, finding), (uint64_t)finding->found.value,
                 false);
}

/* A pattern and its tracks have the same number of rows. */
void mend_missing_rows(struct mending *mending, const struct finding *finding)
{
    const struct module *module = mending->module;
    uint32_t rows = 0;
    for (uint32_t i = 0; i < module->pattern_count * module->channels; i++) {
        uint32_t pattern = i / module->channels;
        uint32_t track = module->patterns[pattern].tracks[i % module->channels];
        if (finding->pattern.is_known && pattern == finding->pattern.value) {
            rows = max_u32(rows, module->tracks[track].rows);
        } else if (finding->track.is_known && track == finding->track.value) {
            rows = max_u32(rows, module->patterns[pattern].rows);
        }
    }
    refuse(mending, "nothing else in the file says how many rows there were");
    offer_number(mending, finding->at, rows, false);
}
