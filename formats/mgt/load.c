/* MegaTracker: the header, and the tables that it points to. */
#include "formats/mgt/loading.h"

enum {
    MOST_SAMPLES = 255,
    DOCUMENTED_VERSION = 0x11,
    EDITOR_VERSION = 0x10
};

static const struct field header_fields[] = {
    [MGT_SIGNATURE] = {"signature", FIELD_SIGNATURE, .offset = 0, .size = 3},
    [MGT_VERSION] = {"version", FIELD_NUMBER, 3, 1, .highest = DOCUMENTED_VERSION},
    [MGT_COPYRIGHT] = {"copyright", FIELD_SIGNATURE, .offset = 4, .size = 4},
    [MGT_VOICES] = {"voice count", FIELD_NUMBER, 8, 2, .highest = MGT_MOST_VOICES},
    [MGT_MUSIC_COUNT] = {"music count", FIELD_NUMBER, .offset = 10, .size = 2},
    [MGT_ORDER_COUNT] = {"order count", FIELD_NUMBER, .offset = 12, .size = 2},
    [MGT_PATTERN_COUNT] = {"pattern count", FIELD_NUMBER, .offset = 14, .size = 2},
    [MGT_TRACK_COUNT] = {"track count", FIELD_NUMBER, .offset = 16, .size = 2},
    [MGT_SAMPLE_COUNT] = {"sample count", FIELD_NUMBER, 18, 2, .highest = MOST_SAMPLES},
    [MGT_ATTRIBUTES] = {"attributes", FIELD_NUMBER, .offset = 20, .size = 2},
    [MGT_RESERVED] = {"reserved", FIELD_NUMBER, .offset = 22, .size = 4},
    [MGT_MUSICS_AT] = {"address of the musics", FIELD_ADDRESS, .offset = 26, .size = 4},
    [MGT_SEQUENCES_AT] = {"address of the sequences", FIELD_ADDRESS, .offset = 30, .size = 4},
    [MGT_SAMPLES_AT] = {"address of the sample records", FIELD_ADDRESS, .offset = 34, .size = 4},
    [MGT_PATTERNS_AT] = {"address of the patterns", FIELD_ADDRESS, .offset = 38, .size = 4},
    [MGT_TRACKS_AT] = {"address of the track table", FIELD_ADDRESS, .offset = 42, .size = 4},
    [MGT_DATA_AT] = {"address of the sample data", FIELD_ADDRESS, .offset = 46, .size = 4},
    [MGT_SAMPLES_LENGTH] = {"Samples_Length", FIELD_NUMBER, .offset = 50, .size = 4},
    [MGT_TRACKS_LENGTH] = {"Tracks_Length", FIELD_NUMBER, .offset = 54, .size = 4},
};
const struct record_layout mgt_header_layout =
    RECORD_LAYOUT(PART_HEADER, MGT_HEADER_SIZE, header_fields);

static const struct {
    enum mgt_header_field count, address;
    enum part part;
    uint32_t fixed_size, size_per_voice;
} table_shapes[MGT_TABLE_COUNT] = {
    [MGT_MUSICS] = {MGT_MUSIC_COUNT, MGT_MUSICS_AT, PART_MUSIC, MGT_MUSIC_FIXED_SIZE, 2},
    [MGT_SEQUENCES] = {MGT_ORDER_COUNT, MGT_SEQUENCES_AT, PART_ORDERS, 2, 0},
    [MGT_SAMPLES] = {MGT_SAMPLE_COUNT, MGT_SAMPLES_AT, PART_SAMPLE_RECORD, MGT_SAMPLE_RECORD_SIZE,
                     0},
    [MGT_PATTERNS] = {MGT_PATTERN_COUNT, MGT_PATTERNS_AT, PART_PATTERN, 2, 2},
    [MGT_TRACKS] = {MGT_TRACK_COUNT, MGT_TRACKS_AT, PART_TRACK_TABLE, 4, 0},
};

static bool has_copyright(struct bytes file)
{
    return bytes_match_string(file, header_fields[MGT_COPYRIGHT].offset, "\xBDMCS");
}

static unsigned probe(struct probe_input input)
{
    return bytes_match_string(input.head, 0, "MGT") && has_copyright(input.head) ? SCORE_CERTAIN
                                                                                 : SCORE_NONE;
}

static void check_header(struct loader *loader, const struct record *header)
{
    struct module *module = loader->module;
    check_signature(loader, record_range(header, MGT_SIGNATURE, MGT_COPYRIGHT),
                    probe((struct probe_input){module->file, module->file.size}) != SCORE_NONE,
                    "\"MGT\", a version and \"©MCS\"");
    uint32_t version = record_number(header, MGT_VERSION);
    if (version != DOCUMENTED_VERSION && version != EDITOR_VERSION) {
        findings_add(loader->findings,
                     FINDING(RULE_VERSION_UNKNOWN, record_span(header, MGT_VERSION),
                             .found = known(version), .expected = known(DOCUMENTED_VERSION)),
                     "The version is %02X hex; expected 10 or 11.", version);
    }
    module->is_garbled =
        !check_range(loader, RULE_CHANNEL_COUNT, header, MGT_VOICES, 1, MGT_MOST_VOICES);
    check_range(loader, RULE_SONG_LENGTH, header, MGT_MUSIC_COUNT, 1, UINT16_MAX);
    check_range(loader, RULE_PATTERN_COUNT, header, MGT_PATTERN_COUNT, 1, UINT16_MAX);
    check_range(loader, RULE_SAMPLE_COUNT, header, MGT_SAMPLE_COUNT, 0, MOST_SAMPLES);
    check_reserved(loader, header, MGT_ATTRIBUTES, 0, (struct detail){0});
    check_reserved(loader, header, MGT_RESERVED, 0, (struct detail){0});
    module->lacks_samples = module->declared_samples == 0;
    if (module->lacks_samples) {
        findings_add(loader->findings,
                     FINDING(RULE_MGT_NO_SAMPLES, record_span(header, MGT_SAMPLE_COUNT),
                             .found = known(0), .expected = known(1)),
                     "No samples are declared; the original routine needs at least one.");
    }
}

static void measure_tables(struct mgt *mgt)
{
    const struct module *module = mgt->loader->module;
    for (enum mgt_table_id id = 0; id < MGT_TABLE_COUNT; id++) {
        struct mgt_table *table = &mgt->tables[id];
        table->offset = record_number(&mgt->header, table_shapes[id].address);
        table->declared = record_number(&mgt->header, table_shapes[id].count);
        table->record_size = table_shapes[id].fixed_size +
                             table_shapes[id].size_per_voice * module->declared_channels;
        table->present = (uint32_t)min_u64(
            table->declared, bytes_from(module->file, table->offset).size / table->record_size);
    }
}

/* Claims what the file lacks of a table; the records that it holds are claimed as they are read. */
static void place_table(struct mgt *mgt, enum mgt_table_id id)
{
    static const struct field partial = {.name = "partial record", .kind = FIELD_DATA, .size = 1};
    struct loader *loader = mgt->loader;
    const struct mgt_table *table = &mgt->tables[id];
    struct span field = record_span(&mgt->header, table_shapes[id].address);
    struct span whole = span_at(table->offset, (uint64_t)table->declared * table->record_size);
    if (table->declared == 0 ||
        !mgt_check_address(mgt, (struct finding){.at = field}, table->offset,
                           header_fields[table_shapes[id].address].name)) {
        return;
    }
    uint64_t read_end = mgt_record_offset(mgt, id, table->present);
    reader_claim(&loader->reader, table_shapes[id].part, NO_INDEX, &partial,
                 span_at(read_end, span_end(whole) - read_end));
    if (span_end(whole) > max_u64(mgt->end, loader->module->file.size)) {
        loader->module->is_garbled = true; /* a false count; it is reported as truncation */
    } else if (!loader->module->is_garbled) {
        mgt_add_extent(mgt,
                       (struct mgt_extent){whole, field, table_shapes[id].part, NO_INDEX, false});
    }
}

static void load_contents(struct mgt *mgt)
{
    mgt_load_samples(mgt);
    mgt_load_tracks(mgt);
    if (mgt->loader->arena->state == ARENA_OK) {
        mgt_load_patterns(mgt);
        mgt_load_musics(mgt);
    }
}

static void load(struct loader *loader)
{
    struct module *module = loader->module;
    struct mgt mgt = {.loader = loader};
    set_variant(module, "MGT");
    module->dialect = &megatracker_dialect;
    if (!reader_record(&loader->reader, &mgt_header_layout, 0, NO_INDEX, &mgt.header)) {
        return;
    }
    module->declared_channels = record_number(&mgt.header, MGT_VOICES);
    module->channels = (uint32_t)clamp_i32((int32_t)module->declared_channels, 1, MGT_MOST_VOICES);
    module->declared_samples = record_number(&mgt.header, MGT_SAMPLE_COUNT);
    check_header(loader, &mgt.header);
    measure_tables(&mgt);
    mgt_locate_sample_data(&mgt);
    module->structure_size = mgt.data_start;

    mgt_add_extent(&mgt, (struct mgt_extent){span_at(0, MGT_HEADER_SIZE), span_at(0, 0),
                                             PART_HEADER, NO_INDEX, false});
    for (enum mgt_table_id id = 0; id < MGT_TABLE_COUNT; id++) {
        place_table(&mgt, id);
    }
    module->is_garbled |= mgt_check_overlaps(&mgt);

    /* Misplaced tables are nonsense; each fault in them would only repeat the one cause. */
    struct findings *findings = loader->findings;
    loader->findings = module->is_garbled ? NULL : findings;
    load_contents(&mgt);
    mgt_check_overlaps(&mgt);
    loader->findings = findings;
}

static bool may_start(struct bytes head)
{
    const struct field *voices = &header_fields[MGT_VOICES];
    uint32_t count =
        bytes_hold(head, voices->offset, voices->size) ? load_be16(head.data + voices->offset) : 0;
    return count >= 1 && count <= voices->highest;
}

const struct layout mgt_layout = {
    "mgt", &mgt_format, CHARSET_ATARI, probe, load, .carving = {"MG", may_start},
};
