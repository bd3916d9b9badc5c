/* The layout of an MTM file: how it is known, loaded and carved. */
#include "formats/model/loader.h"
#include "formats/mtm/fields.h"
#include "formats/mtm/mtm.h"

static const struct field header_fields[] = {
    [SIGNATURE] = {"signature", FIELD_SIGNATURE, .offset = 0, .size = 3},
    [VERSION] = {"version", FIELD_NUMBER, 3, 1, .highest = KNOWN_VERSION},
    [TITLE] = {"title", FIELD_TEXT, .offset = 4, .size = 20},
    [TRACKS] = {"track count", FIELD_NUMBER, .offset = 24, .size = 2},
    [LAST_PATTERN] = {"last pattern", FIELD_NUMBER, .offset = 26, .size = 1},
    [LAST_ORDER] = {"last order", FIELD_NUMBER, 27, 1, .highest = ORDER_COUNT - 1},
    [COMMENT_SIZE] = {"comment size", FIELD_NUMBER, .offset = 28, .size = 2},
    [SAMPLES] = {"sample count", FIELD_NUMBER, 30, 1, .highest = MOST_SAMPLES},
    [ATTRIBUTES] = {"attributes", FIELD_NUMBER, .offset = 31, .size = 1},
    [ROWS] = {"rows per track", FIELD_NUMBER, 32, 1, .highest = STANDARD_ROWS},
    [VOICES] = {"voice count", FIELD_NUMBER, 33, 1, .highest = MOST_VOICES},
    [PANS] = {"pan positions", FIELD_NUMBER, 34, 1, HIGHEST_PAN, .repeat = MOST_VOICES},
};
const struct record_layout mtm_header_layout =
    RECORD_LAYOUT(PART_HEADER, HEADER_SIZE, header_fields);

static const struct field sample_fields[] = {
    [NAME] = {"name", FIELD_TEXT, .offset = 0, .size = 22},
    [LENGTH] = {"length", FIELD_NUMBER, .offset = 22, .size = 4},
    [LOOP_START] = {"loop start", FIELD_NUMBER, .offset = 26, .size = 4},
    [LOOP_END] = {"loop end", FIELD_NUMBER, .offset = 30, .size = 4},
    [FINETUNE] = {"finetune", FIELD_NUMBER, 34, 1, .highest = 15},
    [VOLUME] = {"volume", FIELD_NUMBER, 35, 1, .highest = 64},
    [SAMPLE_ATTRIBUTES] = {"attributes", FIELD_NUMBER, 36, 1, .highest = ATTRIBUTE_16_BIT},
};
const struct record_layout mtm_sample_layout =
    RECORD_LAYOUT(PART_SAMPLE_RECORD, SAMPLE_RECORD_SIZE, sample_fields);

static const struct field voice_fields[] = {
    {"track numbers", FIELD_NUMBER, 0, 2, .repeat = MOST_VOICES}};
static const struct record_layout pattern_layout =
    RECORD_LAYOUT(PART_PATTERN, 2 * MOST_VOICES, voice_fields);

static const struct bit_field cell_bits[] = {
    {"pitch", 0xFC0000, 0},
    {"sample", 0x03F000, 0},
    {"effect", 0x000F00, 0},
    {"parameter", 0x0000FF, 0},
    {0},
};
static const struct field cells_field = {"cells", FIELD_CELLS, 0, MTM_CELL_SIZE, .bits = cell_bits};
static const struct field orders_field = {.name = "orders", .kind = FIELD_NUMBER, .size = 1};
static const struct field comment_field = {
    .name = "comment", .kind = FIELD_TEXT, .size = LINE_WIDTH};

static unsigned probe(struct probe_input input)
{
    struct record header;
    if (!bytes_match_string(input.head, 0, "MTM")) {
        return SCORE_NONE;
    }
    bool has_version = bytes_match_string(input.head, 0, "MTM\x10");
    if (!peek_record(input.head, ORDER_LITTLE_ENDIAN, &mtm_header_layout, 0, &header)) {
        return has_version ? SCORE_DOUBTFUL : SCORE_NONE;
    }
    unsigned sane_pans = 0;
    for (size_t voice = 0; voice < MOST_VOICES; voice++) {
        sane_pans += record_element(&header, PANS, voice) <= HIGHEST_PAN;
    }
    uint32_t voices = record_number(&header, VOICES);
    unsigned signs = (voices >= 1 && voices <= MOST_VOICES) + (sane_pans >= MOST_VOICES / 2) +
                     (record_number(&header, ROWS) == STANDARD_ROWS);
    if (has_version) {
        /* A MOD's title can start like this, and its padding passes for pan positions. */
        static const unsigned scores[] = {SCORE_NONE, SCORE_PLAUSIBLE, SCORE_SIGNED - 1,
                                          SCORE_SIGNED + 1};
        return scores[signs];
    }
    return signs == 3 ? SCORE_FITTING : SCORE_NONE;
}

static void read_mtm_finetune(struct loader *loader, const struct record *record, uint32_t index)
{
    uint32_t value = record_number(record, FINETUNE);
    if (value >= LOWEST_SIGNED_FINETUNE) {
        loader->module->samples[index].finetune = (int8_t)signed_byte(value);
        return;
    }
    read_finetune(loader, record, FINETUNE, index);
    if (value >= 8 && value <= 15) {
        findings_add(loader->findings,
                     FINDING(RULE_FINETUNE_DISPUTED, record_span(record, FINETUNE),
                             .sample = known(index + 1), .found = known(value)),
                     "Sample %u has finetune %u, which libxmp reads as %d and OpenMPT as +%u.",
                     index + 1, value, signed_nibble(value), value);
    }
}

static void load_sample(struct loader *loader, const struct record *record, uint32_t index)
{
    struct sample *sample = &loader->module->samples[index];
    uint32_t bytes = record_number(record, LENGTH);
    uint32_t start = record_number(record, LOOP_START);
    uint32_t end = record_number(record, LOOP_END);
    sample->name = record_span(record, NAME);
    sample->length_field = record_span(record, LENGTH);
    sample->loop_field = record_range(record, LOOP_START, LOOP_END);
    sample->volume_field = record_span(record, VOLUME);
    sample->is_16_bit = (record_number(record, SAMPLE_ATTRIBUTES) & ATTRIBUTE_16_BIT) != 0;
    sample->length = bytes / sample_frame_bytes(sample);
    sample->data.length = bytes;
    sample->volume = (uint16_t)record_number(record, VOLUME);
    sample->coding = CODING_UNSIGNED;
    if (end > 2 && bytes > 0) {
        /* Halving must not hide a loop that is out of bounds by one byte. */
        set_loop_points(sample, start + (start > end && sample->is_16_bit && start < UINT32_MAX),
                        end + (end > bytes && sample->is_16_bit && end < UINT32_MAX));
    }
    if (loader->module->is_garbled) {
        return;
    }
    read_mtm_finetune(loader, record, index);
    check_reserved(loader, record, SAMPLE_ATTRIBUTES, ATTRIBUTE_16_BIT, known(index + 1));
    if (sample->is_16_bit && ((bytes | (sample->loop != LOOP_OFF ? start | end : 0)) & 1) != 0) {
        findings_add(loader->findings,
                     FINDING(RULE_SAMPLE_LENGTH_ODD, record_range(record, LENGTH, LOOP_END),
                             .sample = known(index + 1)),
                     "Sample %u is 16-bit, but its length %u or its loop from %u to %u is odd.",
                     index + 1, bytes, start, end);
    }
}

static void check_header(struct loader *loader, const struct record *header)
{
    check_signature(loader, record_span(header, SIGNATURE),
                    bytes_match_string(loader->module->file, 0, "MTM"), "\"MTM\"");
    uint32_t version = record_number(header, VERSION);
    if (version != KNOWN_VERSION) {
        findings_add(loader->findings,
                     FINDING(RULE_VERSION_UNKNOWN, record_span(header, VERSION),
                             .found = known(version), .expected = known(KNOWN_VERSION)),
                     "The version is %02X hex; expected 10.", version);
    }
    check_range(loader, RULE_CHANNEL_COUNT, header, VOICES, 1, MOST_VOICES);
    check_range(loader, RULE_SONG_LENGTH, header, LAST_ORDER, 0, ORDER_COUNT - 1);
    check_reserved(loader, header, ATTRIBUTES, 0, (struct detail){0});
    uint32_t rows = record_number(header, ROWS);
    if (rows != STANDARD_ROWS) {
        findings_add(loader->findings,
                     FINDING(RULE_MTM_TRACK_ROWS, record_span(header, ROWS), .found = known(rows),
                             .expected = known(STANDARD_ROWS)),
                     "Tracks are declared to have %u rows; expected 64.", rows);
    }
    uint32_t comment = record_number(header, COMMENT_SIZE);
    if (comment % LINE_WIDTH != 0) {
        findings_add(loader->findings,
                     FINDING(RULE_MTM_COMMENT_SIZE, record_span(header, COMMENT_SIZE),
                             .found = known(comment)),
                     "The comment has %u bytes; expected whole lines of 40.", comment);
    }
    for (uint32_t voice = 0; voice < loader->module->channels; voice++) {
        uint32_t pan = record_element(header, PANS, voice);
        if (pan > HIGHEST_PAN) {
            findings_add(loader->findings,
                         FINDING(RULE_INITIAL_VALUE, record_element_span(header, PANS, voice),
                                 .channel = known(voice + 1), .found = known(pan),
                                 .expected = known(HIGHEST_PAN)),
                         "Channel %u has pan position %u; expected 0 to 15.", voice + 1, pan);
        }
    }
}

/* Each of these loads one section at `offset`, and returns the offset after it. */
static uint64_t load_samples(struct loader *loader, uint64_t offset)
{
    struct module *module = loader->module;
    module->sample_count = 0;
    for (uint32_t i = 0; i < module->declared_samples; i++, offset += SAMPLE_RECORD_SIZE) {
        struct record record;
        if (reader_record(&loader->reader, &mtm_sample_layout, offset, (int32_t)i + 1, &record)) {
            load_sample(loader, &record, module->sample_count++);
        }
    }
    return offset;
}

static uint64_t load_song(struct loader *loader, const struct record *header, uint64_t offset)
{
    const struct module *module = loader->module;
    uint32_t declared = record_number(header, LAST_ORDER) + 1;
    reader_claim(&loader->reader, PART_ORDERS, NO_INDEX, &orders_field,
                 span_at(offset, ORDER_COUNT));
    struct song *song = add_only_song(loader, span_at(offset, min_u32(declared, ORDER_COUNT)));
    if (song != NULL) {
        song->pans = record_span(header, PANS);
        song->has_guessed_length = declared > ORDER_COUNT;
        bool is_trusted = !song->has_guessed_length && !module->is_garbled;
        use_all_orders(loader, song, is_trusted ? module->pattern_count : 0);
    }
    return offset + ORDER_COUNT;
}

static uint64_t load_tracks(struct loader *loader, uint32_t declared, uint64_t offset)
{
    uint64_t begun = divide_up(bytes_from(loader->module->file, offset).size, TRACK_SIZE);
    uint32_t stored = (uint32_t)min_u64(declared, begun);
    if (add_tracks(loader, stored)) {
        for (uint32_t number = 1; number <= stored; number++) {
            struct span at = span_at(offset + (number - UINT64_C(1)) * TRACK_SIZE, TRACK_SIZE);
            reader_claim(&loader->reader, PART_TRACK, (int32_t)number, &cells_field, at);
            view_track(loader, &loader->module->tracks[number], at.offset, MTM_CELL_SIZE,
                       MTM_CELL_SIZE);
        }
    }
    struct span missing =
        span_at(offset + (uint64_t)stored * TRACK_SIZE, (uint64_t)(declared - stored) * TRACK_SIZE);
    reader_claim(&loader->reader, PART_TRACK, (int32_t)stored + 1, &cells_field, missing);
    return span_end(missing);
}

static uint64_t load_patterns(struct loader *loader, uint32_t tracks, uint64_t offset)
{
    const struct module *module = loader->module;
    for (uint32_t index = 0; index < module->pattern_count;
         index++, offset += pattern_layout.size) {
        struct record record;
        if (!reader_record(&loader->reader, &pattern_layout, offset, (int32_t)index, &record)) {
            continue;
        }
        for (uint32_t voice = 0; voice < module->channels; voice++) {
            bool in_use = !module->is_garbled && module->channels == module->declared_channels;
            use_track(loader, index, voice, record_element_span(&record, 0, voice),
                      in_use ? tracks : UINT16_MAX);
        }
    }
    return offset;
}

static void load(struct loader *loader)
{
    struct module *module = loader->module;
    set_variant(module, "MTM");
    module->dialect = &multitracker_dialect;
    module->pattern_size = pattern_layout.size;
    struct record header;
    if (!reader_record(&loader->reader, &mtm_header_layout, 0, NO_INDEX, &header)) {
        return;
    }
    module->title = record_span(&header, TITLE);
    module->declared_channels = record_number(&header, VOICES);
    module->channels = (uint32_t)clamp_i32((int32_t)module->declared_channels, 1, MOST_VOICES);
    module->declared_samples = record_number(&header, SAMPLES);
    module->is_garbled = !check_range(loader, RULE_SAMPLE_COUNT, &header, SAMPLES, 0, MOST_SAMPLES);
    check_header(loader, &header);
    uint32_t rows = record_number(&header, ROWS);
    if (!add_samples(loader, module->declared_samples) ||
        !add_patterns(loader, record_number(&header, LAST_PATTERN) + 1,
                      rows == 0 ? STANDARD_ROWS : min_u32(rows, STANDARD_ROWS))) {
        return;
    }
    uint32_t tracks = record_number(&header, TRACKS);
    uint64_t offset = load_song(loader, &header, load_samples(loader, HEADER_SIZE));
    offset = load_patterns(loader, tracks, load_tracks(loader, tracks, offset));
    module->message = span_at(offset, record_number(&header, COMMENT_SIZE));
    module->message_width = LINE_WIDTH;
    reader_claim(&loader->reader, PART_MESSAGE, NO_INDEX, &comment_field, module->message);
    offset = module->structure_size = span_end(module->message);
    for (uint32_t i = 0; i < module->sample_count; i++) {
        offset = claim_sample_data(loader, i, offset, module->samples[i].data.length);
    }
}

const struct layout mtm_layout = {
    "mtm", &mtm_format, CHARSET_DOS, probe, load, mtm_guess_dialect, .carving = {"MT"},
};
