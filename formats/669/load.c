/* The layout of a 669 file: how it is known, loaded and carved. */
#include "formats/669/669.h"
#include "formats/669/fields.h"
#include "formats/model/cell.h"
#include "formats/model/loader.h"

static const char signatures[] = "ifJN";

static const struct field header_fields[] = {
    [SIGNATURE] = {"signature", FIELD_SIGNATURE, .offset = 0, .size = 2, .rivals = signatures},
    [MESSAGE] = {"message", FIELD_TEXT, .offset = 2, .size = 3 * LINE_WIDTH},
    [SAMPLES] = {"sample count", FIELD_NUMBER, 110, 1, .highest = MOST_SAMPLES},
    [PATTERNS] = {"pattern count", FIELD_NUMBER, 111, 1, .highest = LIST_SIZE},
    [RESTART] = {"restart", FIELD_NUMBER, 112, 1, .highest = LIST_SIZE - 1},
    [ORDERS] = {"orders", FIELD_NUMBER, 113, 1, LIST_SIZE - 1, .repeat = LIST_SIZE},
    [SPEEDS] = {"speeds", FIELD_NUMBER, 241, 1, HIGHEST_SPEED, .repeat = LIST_SIZE},
    [BREAKS] = {"breaks", FIELD_NUMBER, 369, 1, STANDARD_ROWS - 1, .repeat = LIST_SIZE},
};
const struct record_layout header_669_layout =
    RECORD_LAYOUT(PART_HEADER, HEADER_SIZE, header_fields);

static const struct field sample_fields[] = {
    [NAME] = {"name", FIELD_TEXT, .offset = 0, .size = 13},
    [LENGTH] = {"length", FIELD_NUMBER, .offset = 13, .size = 4},
    [LOOP_START] = {"loop start", FIELD_NUMBER, .offset = 17, .size = 4},
    [LOOP_END] = {"loop end", FIELD_NUMBER, 21, 4, .highest = NO_LOOP - 1},
};
const struct record_layout sample_669_layout =
    RECORD_LAYOUT(PART_SAMPLE_RECORD, SAMPLE_RECORD_SIZE, sample_fields);

static const struct bit_field cell_bits[] = {
    {"note", 0xFC0000, 0},    {"sample", 0x03F000, 0},    {"volume", 0x000F00, 0},
    {"command", 0x0000F0, 7}, {"parameter", 0x00000F, 0}, {0},
};
static const struct field cells_field = {"cells", FIELD_CELLS, 0, CELL_669_SIZE, .bits = cell_bits};

static bool has_signature(struct bytes file)
{
    return bytes_match(file, 0, signatures, 2) || bytes_match(file, 0, signatures + 2, 2);
}

static struct bytes list_in(struct bytes head, unsigned field)
{
    return bytes_slice(head, span_at(header_fields[field].offset, LIST_SIZE));
}

static size_t count_within(struct bytes list, unsigned lowest, unsigned highest)
{
    size_t count = 0;
    for (size_t i = 0; i < list.size; i++) {
        count += list.data[i] >= lowest && list.data[i] <= highest;
    }
    return count;
}

/* The empty sample records of a MOD are small bytes too, but nearly all of them are 0. */
static bool stored_patterns_have_speeds(struct bytes speeds, unsigned patterns)
{
    speeds.size = min_u64(speeds.size, max_u32(patterns, 1));
    return 2 * count_within(speeds, 1, HIGHEST_SPEED) > speeds.size;
}

/* Much text starts with "if", but none goes on with a run of bytes that are all small. */
static unsigned probe(struct probe_input input)
{
    struct bytes speeds = list_in(input.head, SPEEDS);
    if (!has_signature(input.head) || speeds.size < FEWEST_SPEEDS_JUDGED) {
        return SCORE_NONE;
    }
    struct bytes orders = list_in(input.head, ORDERS);
    struct bytes breaks = list_in(input.head, BREAKS);
    unsigned patterns = input.head.data[header_fields[PATTERNS].offset];
    size_t end_marks = count_within(orders, ORDER_SKIP, ORDER_END);
    bool plausible =
        count_within(speeds, 0, HIGHEST_SPEED) >= speeds.size - speeds.size / 8 &&
        count_within(speeds, 1, HIGHEST_SPEED) > 0 &&
        (end_marks >= CONVINCING_END_MARKS || stored_patterns_have_speeds(speeds, patterns)) &&
        count_within(breaks, 0, STANDARD_ROWS - 1) >= breaks.size / 4 &&
        count_within(orders, LIST_SIZE, ORDER_SKIP - 1) <= LIST_SIZE / 8 &&
        (end_marks > 0 || (patterns > 0 && count_within(orders, 0, patterns - 1) >= LIST_SIZE - 8));
    if (!plausible) {
        return SCORE_NONE;
    }
    return end_marks > 0 ? SCORE_SIGNED - 1 : SCORE_DOUBTFUL;
}

static void load_sample(struct sample *sample, const struct record *record)
{
    sample->name = record_span(record, NAME);
    sample->length_field = record_span(record, LENGTH);
    sample->loop_field = record_range(record, LOOP_START, LOOP_END);
    sample->length = record_number(record, LENGTH);
    sample->volume = composer669_format.full_volume;
    sample->coding = CODING_UNSIGNED;
    uint32_t end = record_number(record, LOOP_END);
    if (end > 0 && end < NO_LOOP && sample->length > 0) {
        set_loop_points(sample, record_number(record, LOOP_START), end);
    }
}

/* A writer gives every sample the same mark, so they share one finding. */
static void count_odd_mark(struct finding *finding, const struct record *record, uint32_t number)
{
    uint32_t end = record_number(record, LOOP_END);
    if (end > NO_LOOP && record_number(record, LENGTH) > 0 && finding->count.value++ == 0) {
        finding->at = record_span(record, LOOP_END);
        finding->sample = known(number);
        finding->found = known(end);
    }
}

static void read_speed_and_break(struct loader *loader, const struct record *header, uint32_t index)
{
    struct pattern *pattern = &loader->module->patterns[index];
    uint32_t speed = record_element(header, SPEEDS, index);
    uint32_t last_row = record_element(header, BREAKS, index);
    pattern->speed = (uint8_t)speed;
    pattern->rows = min_u32(last_row + 1, STANDARD_ROWS);
    if (speed == 0 || speed > HIGHEST_SPEED) {
        findings_add(loader->findings,
                     FINDING(RULE_INITIAL_VALUE, record_element_span(header, SPEEDS, index),
                             .pattern = known(index), .found = known(speed)),
                     "Pattern %u has speed %u; expected 1 to 15.", index, speed);
    }
    if (last_row >= STANDARD_ROWS) {
        findings_add(loader->findings,
                     FINDING(RULE_BREAK_OUT_OF_RANGE, record_element_span(header, BREAKS, index),
                             .pattern = known(index), .found = known(last_row),
                             .expected = known(STANDARD_ROWS - 1)),
                     "Pattern %u ends on row %u, but its last row is 63.", index, last_row);
    }
}

static void load_song(struct loader *loader, const struct record *header)
{
    const struct module *module = loader->module;
    struct bytes list = record_bytes(header, ORDERS);
    const uint8_t *end = memchr(list.data, ORDER_END, list.size);
    uint32_t length = end != NULL ? (uint32_t)(end - list.data) : LIST_SIZE;
    struct song *song = add_only_song(loader, span_at(record_span(header, ORDERS).offset, length));
    if (song == NULL) {
        return;
    }
    if (length == 0) {
        findings_add(loader->findings,
                     FINDING(RULE_SONG_LENGTH, record_element_span(header, ORDERS, 0),
                             .found = known(0), .expected = known(1)),
                     "The order list starts with its end mark, so the song has no orders.");
    } else if (end == NULL) {
        findings_add(
            loader->findings,
            FINDING(RULE_ORDER_UNUSUAL, record_element_span(header, ORDERS, LIST_SIZE - 1)),
            "All 128 orders are used, with no end mark; libxmp refuses that.");
    }
    for (uint32_t order = 0; order < length; order++) {
        if (list.data[order] == ORDER_SKIP) {
            findings_add(
                loader->findings,
                FINDING(RULE_ORDER_UNUSUAL, order_span(module, song, order), .order = known(order)),
                "Order %u is the skip marker FE, which only OpenMPT knows.", order);
        } else {
            use_order(loader, song, order, module->pattern_count);
        }
    }
    uint32_t restart = record_number(header, RESTART);
    check_restart(loader, record_span(header, RESTART), restart, length);
    song->restart = restart < length ? restart : 0;
    song->speed = 4;
}

/* Returns the offset after the records. */
static uint64_t load_samples(struct loader *loader)
{
    struct finding odd_marks = {RULE_LOOP_MARK_UNUSUAL, .expected = known(NO_LOOP),
                                .count = known(0)};
    struct module *module = loader->module;
    uint64_t offset = HEADER_SIZE;
    module->sample_count = 0;
    for (uint32_t i = 0; i < module->declared_samples; i++, offset += SAMPLE_RECORD_SIZE) {
        struct record record;
        if (reader_record(&loader->reader, &sample_669_layout, offset, (int32_t)i + 1, &record)) {
            load_sample(&module->samples[module->sample_count++], &record);
            count_odd_mark(&odd_marks, &record, i + 1);
        }
    }
    if (odd_marks.count.value > 0 && !module->is_garbled) {
        findings_add(loader->findings, &odd_marks,
                     "Sample %d has the loop end %08X hex, which is read as no loop; the mark for "
                     "that is 000FFFFF.",
                     (int)odd_marks.sample.value, (unsigned)odd_marks.found.value);
    }
    return offset;
}

static void load(struct loader *loader)
{
    struct module *module = loader->module;
    bool is_unis = bytes_match_string(module->file, 0, "JN");
    set_variant(module, is_unis ? "JN" : "669");
    module->dialect = is_unis ? &unis669_dialect : &composer669_dialect;
    module->pattern_size = PATTERN_SIZE;
    module->channels = module->declared_channels = CHANNELS;
    struct record header;
    if (!reader_record(&loader->reader, &header_669_layout, 0, NO_INDEX, &header)) {
        return;
    }
    check_signature(loader, record_span(&header, SIGNATURE), has_signature(module->file),
                    "\"if\" or \"JN\"");
    module->message = record_span(&header, MESSAGE);
    module->message_width = LINE_WIDTH;
    module->title = span_at(module->message.offset, LINE_WIDTH);
    module->declared_samples = record_number(&header, SAMPLES);
    module->is_garbled = !check_range(loader, RULE_SAMPLE_COUNT, &header, SAMPLES, 0, MOST_SAMPLES);
    module->is_garbled |= !check_range(loader, RULE_PATTERN_COUNT, &header, PATTERNS, 1, LIST_SIZE);
    uint32_t patterns = record_number(&header, PATTERNS);
    if (!add_samples(loader, module->declared_samples) ||
        !add_patterns(loader, patterns, STANDARD_ROWS) ||
        !add_tracks(loader, patterns * CHANNELS)) {
        return;
    }
    uint64_t offset = load_samples(loader);
    for (uint32_t i = 0; i < patterns; i++, offset += PATTERN_SIZE) {
        if (i < LIST_SIZE) {
            read_speed_and_break(loader, &header, i);
        }
        view_block(loader, i, 0, CHANNELS, offset, &cells_field);
    }
    load_song(loader, &header);
    module->structure_size = offset;
    for (uint32_t i = 0; i < module->sample_count; i++) {
        offset = claim_sample_data(loader, i, offset, module->samples[i].length);
    }
}

/* The first pattern has a speed or rows, and the first few speeds are small. */
static bool may_start(struct bytes head)
{
    struct bytes speeds = bytes_slice(list_in(head, SPEEDS), span_at(0, 4));
    struct bytes first_break = bytes_slice(list_in(head, BREAKS), span_at(0, 1));
    return count_within(speeds, 0, HIGHEST_SPEED) >= 3 &&
           ((speeds.data[0] >= 1 && speeds.data[0] <= HIGHEST_SPEED) ||
            count_within(first_break, 1, STANDARD_ROWS - 1) > 0);
}

/* Two letters are little to go on, so it must also begin with a pattern that can be played, or else
 * be all but faultless. */
static bool is_convincing(const struct module *header, struct header_faults faults)
{
    return header->song_count > 0 && header->songs->length > 0 &&
           ((header->patterns[0].speed > 0 && header->patterns[0].rows > 1) ||
            (header->sample_count > 0 && faults.initial_values <= 1 && faults.errors == 0));
}

const struct layout composer669_layout = {
    "669",       &composer669_format,
    CHARSET_DOS, probe,
    load,        .carving = {signatures, may_start, is_convincing},
};
