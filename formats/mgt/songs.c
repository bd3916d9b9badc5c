/* MegaTracker's patterns, musics and sequences. */
#include "formats/mgt/loading.h"

#include <inttypes.h>

enum {
    ORDER_SKIP = 0xFFFF,
    SLOWEST_TEMPO = 16
};

static const struct field music_fields[] = {
    [MGT_MUSIC_NAME] = {"name", FIELD_TEXT, .offset = 0, .size = 32},
    [MGT_MUSIC_SEQUENCE] = {"sequence address", FIELD_ADDRESS, .offset = 32, .size = 4},
    [MGT_MUSIC_LENGTH] = {"song length", FIELD_NUMBER, .offset = 36, .size = 2},
    [MGT_MUSIC_RESTART] = {"restart", FIELD_NUMBER, .offset = 38, .size = 2},
    [MGT_MUSIC_TEMPO] = {"initial tempo", FIELD_NUMBER, .offset = 40, .size = 1},
    [MGT_MUSIC_SPEED] = {"initial speed", FIELD_NUMBER, .offset = 41, .size = 1},
    [MGT_MUSIC_GLOBAL_VOLUME] = {"initial global volume", FIELD_NUMBER, 42, 2, .highest = 1024},
    [MGT_MUSIC_MASTER] = {"master volumes", FIELD_NUMBER, 44, 1, .repeat = 2},
};
const struct record_layout mgt_music_layout =
    RECORD_LAYOUT(PART_MUSIC, MGT_MUSIC_FIXED_SIZE, music_fields);

static const struct field stereo_field = {.name = "stereo levels", .kind = FIELD_NUMBER, .size = 1};
static const struct field orders_field = {.name = "orders", .kind = FIELD_NUMBER, .size = 2};
static const struct field rows_field = {.name = "row count", .kind = FIELD_NUMBER, .size = 2};
static const struct field voices_field = {.name = "track numbers", .kind = FIELD_NUMBER, .size = 2};

static void load_voice(struct mgt *mgt, uint32_t index, uint32_t voice, struct span at)
{
    struct loader *loader = mgt->loader;
    const struct pattern *pattern = &loader->module->patterns[index];
    use_track(loader, index, voice, at, mgt->tables[MGT_TRACKS].declared);
    uint32_t number = pattern->tracks[voice];
    pattern->tracks[voice] = mgt->track_aliases[number];
    const struct track *track = &loader->module->tracks[pattern->tracks[voice]];
    uint32_t declared = track->rows > 0 ? load_be16(loader->module->file.data + track->offset) : 0;
    if (declared > 0 && declared == track->rows && declared < pattern->rows) {
        findings_add(loader->findings,
                     FINDING(RULE_MGT_TRACK_SHORT, at, .pattern = known(index),
                             .channel = known(voice + 1), .track = known(number),
                             .found = known(declared), .expected = known(pattern->rows)),
                     "Pattern %u has %u rows, but its track %u has only %u.", index, pattern->rows,
                     number, declared);
    }
}

void mgt_load_patterns(struct mgt *mgt)
{
    struct loader *loader = mgt->loader;
    const struct module *module = loader->module;
    if (!add_patterns(loader, mgt->tables[MGT_PATTERNS].present, 0)) {
        return;
    }
    for (uint32_t index = 0; index < module->pattern_count; index++) {
        struct span rows = span_at(mgt_record_offset(mgt, MGT_PATTERNS, index), rows_field.size);
        struct span voices =
            span_at(span_end(rows), (uint64_t)module->declared_channels * voices_field.size);
        module->patterns[index].rows = load_be16(
            reader_claim(&loader->reader, PART_PATTERN, (int32_t)index, &rows_field, rows).data);
        reader_claim(&loader->reader, PART_PATTERN, (int32_t)index, &voices_field, voices);
        if (module->patterns[index].rows == 0) {
            findings_add(loader->findings, FINDING(RULE_MGT_NO_ROWS, rows, .pattern = known(index)),
                         "Pattern %u declares 0 rows; expected at least 1.", index);
        }
        for (uint32_t voice = 0; voice < min_u32(module->channels, module->declared_channels);
             voice++) {
            load_voice(
                mgt, index, voice,
                span_at(voices.offset + (uint64_t)voice * voices_field.size, voices_field.size));
        }
    }
}

static struct span sequence_table(const struct mgt *mgt)
{
    const struct mgt_table *table = &mgt->tables[MGT_SEQUENCES];
    return span_at(table->offset, (uint64_t)table->present * table->record_size);
}

/* A sequence within the header's table is claimed with it; any other is claimed here. */
static void place_sequence(struct mgt *mgt, const struct record *record, uint32_t number,
                           struct span orders)
{
    struct loader *loader = mgt->loader;
    const struct mgt_table *table = &mgt->tables[MGT_SEQUENCES];
    uint64_t table_end = mgt_record_offset(mgt, MGT_SEQUENCES, table->declared);
    bool starts_inside = orders.offset >= table->offset && orders.offset < table_end;
    if (starts_inside && span_end(orders) <= table_end) {
        return;
    }
    struct span length = record_span(record, MGT_MUSIC_LENGTH);
    if (starts_inside) {
        orders = span_at(table_end, span_end(orders) - table_end);
    }
    if (table->offset < max_u64(mgt->end, loader->module->file.size)) {
        findings_add(loader->findings,
                     FINDING(RULE_MGT_SEQUENCE_OUTSIDE,
                             starts_inside ? length : record_span(record, MGT_MUSIC_SEQUENCE),
                             .song = known(number)),
                     "The sequence of music %u reaches %" PRIu64
                     ", but the table lies from %" PRIu64 " to %" PRIu64 ".",
                     number, span_end(orders), table->offset, table_end);
    }
    reader_claim(&loader->reader, PART_ORDERS, (int32_t)number, &orders_field, orders);
    mgt_add_extent(mgt, (struct mgt_extent){orders, record_span(record, MGT_MUSIC_SEQUENCE),
                                            PART_ORDERS, (int32_t)number, false});
}

/* The orders that fit between a sequence's start and whatever section follows it. */
static uint32_t room_for_orders(const struct mgt *mgt, uint64_t address)
{
    uint64_t limit = address < mgt->data_start ? mgt->data_start
                                               : max_u64(mgt->end, mgt->loader->module->file.size);
    for (enum mgt_table_id id = 0; id < MGT_TABLE_COUNT; id++) {
        const struct mgt_table *table = &mgt->tables[id];
        if (id != MGT_SEQUENCES && table->declared > 0 && table->offset > address) {
            limit = min_u64(limit, table->offset);
        }
    }
    return (uint32_t)min_u64((limit - address) / orders_field.size, UINT16_MAX);
}

static void load_sequence(struct mgt *mgt, const struct record *record, uint32_t number)
{
    struct loader *loader = mgt->loader;
    struct song *song = &loader->module->songs[number - 1];
    uint32_t address = record_number(record, MGT_MUSIC_SEQUENCE);
    struct finding finding = {.at = record_span(record, MGT_MUSIC_SEQUENCE), .song = known(number)};
    if (!mgt_check_address(mgt, finding, address, "address of a sequence")) {
        return;
    }
    uint32_t room = room_for_orders(mgt, address);
    uint32_t length = record_number(record, MGT_MUSIC_LENGTH);
    song->has_guessed_length =
        !check_range(loader, RULE_SONG_LENGTH, record, MGT_MUSIC_LENGTH, 1, room);
    length = min_u32(length, room);
    struct span orders = span_at(address, (uint64_t)length * orders_field.size);
    if (length > 0) {
        place_sequence(mgt, record, number, orders);
    }
    song->orders = span_clip(orders, loader->module->file.size);
    song->length = (uint32_t)(song->orders.length / orders_field.size);
    uint32_t restart = record_number(record, MGT_MUSIC_RESTART);
    check_restart(loader, record_span(record, MGT_MUSIC_RESTART), restart, length);
    song->restart = restart < song->length ? restart : 0;
}

static void load_music(struct mgt *mgt, const struct record *record, uint32_t number)
{
    struct loader *loader = mgt->loader;
    struct song *song = &loader->module->songs[number - 1];
    song->name = record_span(record, MGT_MUSIC_NAME);
    song->tempo = (uint8_t)record_number(record, MGT_MUSIC_TEMPO);
    song->speed = (uint8_t)record_number(record, MGT_MUSIC_SPEED);
    song->global_volume = (uint16_t)record_number(record, MGT_MUSIC_GLOBAL_VOLUME);
    song->master_left = (uint8_t)record_element(record, MGT_MUSIC_MASTER, 0);
    song->master_right = (uint8_t)record_element(record, MGT_MUSIC_MASTER, 1);
    song->pans = span_at(record->offset + MGT_MUSIC_FIXED_SIZE,
                         UINT64_C(2) * loader->module->declared_channels);
    reader_claim(&loader->reader, PART_MUSIC, (int32_t)number, &stereo_field, song->pans);
    check_range(loader, RULE_INITIAL_VALUE, record, MGT_MUSIC_TEMPO, SLOWEST_TEMPO, UINT8_MAX);
    check_range(loader, RULE_INITIAL_VALUE, record, MGT_MUSIC_SPEED, 1, UINT8_MAX);
    check_range(loader, RULE_INITIAL_VALUE, record, MGT_MUSIC_GLOBAL_VOLUME, 0, MGT_FULL_VOLUME);
    load_sequence(mgt, record, number);
}

/* Musics may share orders. Going by address, each entry is looked at once. */
static void use_orders(struct mgt *mgt, struct mgt_pointer *sequences)
{
    struct loader *loader = mgt->loader;
    const struct module *module = loader->module;
    uint64_t done[2] = {0, 0}; /* for even and for odd addresses */
    mgt_sort_pointers(sequences, module->song_count);
    for (uint32_t i = 0; i < module->song_count; i++) {
        const struct song *song = &module->songs[sequences[i].index];
        uint64_t *reached = &done[song->orders.offset % 2];
        uint64_t skipped = (max_u64(*reached, song->orders.offset) - song->orders.offset) / 2;
        for (uint32_t order = (uint32_t)skipped; order < song->length; order++) {
            if (order_entry(module, song, order) == ORDER_SKIP) {
                findings_add(loader->findings,
                             FINDING(RULE_ORDER_UNUSUAL, order_span(module, song, order),
                                     .order = known(order)),
                             "Order %u is the skip marker FFFF, which the editor knows but the "
                             "routine does not.",
                             order);
            } else {
                use_order(loader, song, order, mgt->tables[MGT_PATTERNS].declared);
            }
        }
        *reached = max_u64(*reached, song->orders.offset + UINT64_C(2) * song->length);
    }
}

void mgt_load_musics(struct mgt *mgt)
{
    struct loader *loader = mgt->loader;
    struct module *module = loader->module;
    uint32_t count = mgt->tables[MGT_MUSICS].present;
    struct mgt_pointer *sequences = ARENA_NEW(loader->arena, struct mgt_pointer, count);
    module->songs = ARENA_NEW(loader->arena, struct song, count);
    if (sequences == NULL || module->songs == NULL) {
        return;
    }
    reader_claim(&loader->reader, PART_ORDERS, NO_INDEX, &orders_field, sequence_table(mgt));
    struct record record;
    for (uint32_t i = 0;
         i < count && reader_record(&loader->reader, &mgt_music_layout,
                                    mgt_record_offset(mgt, MGT_MUSICS, i), (int32_t)i + 1, &record);
         i++) {
        load_music(mgt, &record, ++module->song_count);
        sequences[i] = (struct mgt_pointer){module->songs[i].orders.offset, i};
        module->title = module->songs[0].name;
    }
    use_orders(mgt, sequences);
}
