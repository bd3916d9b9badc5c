/* MegaTracker's sample records and data, and the MGS instrument, which is one of each. */
#include "formats/mgt/loading.h"

#include <inttypes.h>

enum {
    LOOP_MODE_MASK = 3,
    ATTRIBUTE_16_BIT = 4,
    ATTRIBUTE_STEREO = 8,
    KNOWN_ATTRIBUTES = 15,
    LOWEST_BASE = 1000,
    HIGHEST_BASE = 50066,
};

static const struct field sample_fields[] = {
    [MGT_SAMPLE_NAME] = {"name", FIELD_TEXT, .offset = 0, .size = 32},
    [MGT_SAMPLE_START] = {"start", FIELD_ADDRESS, .offset = 32, .size = 4},
    [MGT_SAMPLE_LENGTH] = {"length", FIELD_NUMBER, .offset = 36, .size = 4},
    [MGT_SAMPLE_LOOP_START] = {"loop start", FIELD_NUMBER, .offset = 40, .size = 4},
    [MGT_SAMPLE_LOOP_LENGTH] = {"loop length", FIELD_NUMBER, .offset = 44, .size = 4},
    [MGT_SAMPLE_BUFFER_LENGTH] = {"Buffer_Length", FIELD_NUMBER, .offset = 48, .size = 4},
    [MGT_SAMPLE_END_LENGTH] = {"End_Length", FIELD_NUMBER, .offset = 52, .size = 4},
    [MGT_SAMPLE_BASE] = {"base rate", FIELD_NUMBER, 56, 4, .highest = HIGHEST_BASE},
    [MGT_SAMPLE_VOLUME] = {"volume", FIELD_NUMBER, 60, 2, .highest = 1024},
    [MGT_SAMPLE_PAN] = {"left and right levels", FIELD_NUMBER, 62, 1, .repeat = 2},
    [MGT_SAMPLE_ATTRIBUTES] = {"attributes", FIELD_NUMBER, 64, 1, .highest = KNOWN_ATTRIBUTES},
    [MGT_SAMPLE_FINETUNE] = {"finetune", FIELD_NUMBER, 65, 1, .highest = 15},
    [MGT_SAMPLE_EDITOR] = {"drum settings", FIELD_DATA, .offset = 66, .size = 6},
    [MGT_SAMPLE_MIDI_NOTE] = {"MIDI note", FIELD_NUMBER, .offset = 72, .size = 4},
    [MGT_SAMPLE_RESERVED] = {"reserved", FIELD_NUMBER, .offset = 76, .size = 4},
};
const struct record_layout mgt_sample_layout =
    RECORD_LAYOUT(PART_SAMPLE_RECORD, MGT_SAMPLE_RECORD_SIZE, sample_fields);

static uint64_t stored_size(const struct record *record)
{
    uint32_t attributes = record_number(record, MGT_SAMPLE_ATTRIBUTES);
    unsigned doublings =
        ((attributes & ATTRIBUTE_16_BIT) != 0) + ((attributes & ATTRIBUTE_STEREO) != 0);
    return (uint64_t)record_number(record, MGT_SAMPLE_LENGTH) << doublings;
}

static void check_loop_mode(struct loader *loader, const struct record *record, uint32_t number)
{
    uint32_t mode = record_number(record, MGT_SAMPLE_ATTRIBUTES) & LOOP_MODE_MASK;
    struct finding finding = {.at = record_span(record, MGT_SAMPLE_ATTRIBUTES),
                              .sample = known(number),
                              .found = known(mode)};
    if (mode == LOOP_MODE_MASK) {
        finding.rule = RULE_RESERVED_FIELD_SET;
        findings_add(loader->findings, &finding,
                     "Sample %u has the reserved loop mode 3; expected 0 to 2.", number);
    } else if (mode == LOOP_PING_PONG && loader->module->format == &mgt_format) {
        finding.rule = RULE_MGT_ROUTINE_DIFFERS;
        findings_add(loader->findings, &finding,
                     "Sample %u has a ping-pong loop, which the original routine played forwards.",
                     number);
    }
}

static void check_sound(struct loader *loader, const struct record *record, uint32_t number,
                        bool trusts_length)
{
    const struct sample *sample = &loader->module->samples[number - 1];
    check_loop_mode(loader, record, number);
    int64_t tail =
        sample->loop != LOOP_OFF ? sample->length - sample->loop_length - sample->loop_start : 0;
    uint32_t declared = record_number(record, MGT_SAMPLE_END_LENGTH);
    if (trusts_length && tail >= 0 && tail != declared &&
        (sample->loop == LOOP_OFF || sample->loop_length > 0)) {
        findings_add(loader->findings,
                     FINDING(RULE_MGT_END_LENGTH, record_span(record, MGT_SAMPLE_END_LENGTH),
                             .sample = known(number), .found = known(declared),
                             .expected = known(tail)),
                     "Sample %u declares %u frames after its loop, but has %" PRId64 ".", number,
                     declared, tail);
    }
    if (sample->base_rate < LOWEST_BASE || sample->base_rate > HIGHEST_BASE) {
        findings_add(loader->findings,
                     FINDING(RULE_MGT_BASE_RATE, record_span(record, MGT_SAMPLE_BASE),
                             .sample = known(number), .found = known(sample->base_rate)),
                     "Sample %u has a base rate of %u Hz; expected %d to %d.", number,
                     sample->base_rate, LOWEST_BASE, HIGHEST_BASE);
    }
}

static void load_record(struct loader *loader, const struct record *record, uint32_t index,
                        bool trusts_length)
{
    struct sample *sample = &loader->module->samples[index];
    uint32_t attributes = record_number(record, MGT_SAMPLE_ATTRIBUTES);
    sample->name = record_span(record, MGT_SAMPLE_NAME);
    sample->length_field = record_span(record, MGT_SAMPLE_LENGTH);
    sample->loop_field = record_range(record, MGT_SAMPLE_LOOP_START, MGT_SAMPLE_LOOP_LENGTH);
    sample->volume_field = record_span(record, MGT_SAMPLE_VOLUME);
    sample->length = record_number(record, MGT_SAMPLE_LENGTH);
    sample->base_rate = record_number(record, MGT_SAMPLE_BASE);
    sample->volume = (uint16_t)record_number(record, MGT_SAMPLE_VOLUME);
    sample->left = (uint8_t)record_element(record, MGT_SAMPLE_PAN, 0);
    sample->right = (uint8_t)record_element(record, MGT_SAMPLE_PAN, 1);
    sample->is_16_bit = (attributes & ATTRIBUTE_16_BIT) != 0;
    sample->is_stereo = (attributes & ATTRIBUTE_STEREO) != 0;
    if ((attributes & LOOP_MODE_MASK) != 0 && sample->length > 0) {
        sample->loop =
            (attributes & LOOP_MODE_MASK) == LOOP_PING_PONG ? LOOP_PING_PONG : LOOP_FORWARD;
        sample->loop_start = record_number(record, MGT_SAMPLE_LOOP_START);
        sample->loop_length = record_number(record, MGT_SAMPLE_LOOP_LENGTH);
    }
    read_finetune(loader, record, MGT_SAMPLE_FINETUNE, index);
    check_reserved(loader, record, MGT_SAMPLE_ATTRIBUTES, KNOWN_ATTRIBUTES, known(index + 1));
    check_reserved(loader, record, MGT_SAMPLE_RESERVED, 0, known(index + 1));
    if (sample->length > 0) {
        check_sound(loader, record, index + 1, trusts_length);
    }
}

/* The header and the records each say where the samples lie. Where they disagree, the one that
 * agrees with the file's size is believed, so that one wrong field gives one finding. */
void mgt_locate_sample_data(struct mgt *mgt)
{
    const struct module *module = mgt->loader->module;
    const struct mgt_table *table = &mgt->tables[MGT_SAMPLES];
    uint64_t lowest = UINT64_MAX;
    uint64_t highest = 0;
    struct record record;
    for (uint32_t i = 0;
         i < table->present && peek_record(module->file, ORDER_BIG_ENDIAN, &mgt_sample_layout,
                                           mgt_record_offset(mgt, MGT_SAMPLES, i), &record);
         i++) {
        uint64_t size = stored_size(&record);
        mgt->sample_bytes += size;
        if (size > 0) {
            lowest = min_u64(lowest, record_number(&record, MGT_SAMPLE_START));
            highest = max_u64(highest, record_number(&record, MGT_SAMPLE_START) + size);
        }
    }
    uint64_t total = record_number(&mgt->header, MGT_SAMPLES_LENGTH);
    bool has_all_records = table->present == table->declared;
    mgt->lengths_add_up = !has_all_records || total == mgt->sample_bytes;
    mgt->data_start = record_number(&mgt->header, MGT_DATA_AT);
    mgt->end = mgt->data_start + total;
    /* In a cut file, the records are believed if one of the header's two fields bears them out. */
    bool is_confirmed =
        lowest == mgt->data_start || (mgt->lengths_add_up && lowest < module->file.size);
    bool records_fit =
        has_all_records && highest > 0 && (highest <= module->file.size || is_confirmed);
    if (mgt->end != module->file.size && records_fit && highest - lowest == mgt->sample_bytes) {
        mgt->data_start = lowest;
        mgt->end = highest;
    } else if (has_all_records && mgt->sample_bytes == 0 && total > 0) {
        mgt->end = mgt->data_start;
    }
}

static void check_totals(struct mgt *mgt)
{
    struct findings *findings = mgt->loader->findings;
    uint32_t total = record_number(&mgt->header, MGT_SAMPLES_LENGTH);
    if (!mgt->lengths_add_up) {
        findings_add(findings,
                     FINDING(RULE_MGT_TOTAL_MISMATCH, record_span(&mgt->header, MGT_SAMPLES_LENGTH),
                             .found = known(total), .expected = known((int64_t)mgt->sample_bytes)),
                     "Samples_Length is %u, but the samples' sizes add up to %" PRIu64 ".", total,
                     mgt->sample_bytes);
    }
    struct finding at_field = {.at = record_span(&mgt->header, MGT_DATA_AT)};
    uint32_t address = record_number(&mgt->header, MGT_DATA_AT);
    if (address != mgt->data_start &&
        mgt_check_address(mgt, at_field, address, mgt->header.fields[MGT_DATA_AT].name)) {
        findings_add(findings,
                     FINDING(RULE_MGT_SECTION_ORDER, at_field.at, .found = known(address),
                             .expected = known((int64_t)mgt->data_start)),
                     "The sample data is declared at %u, but the first sample starts at %" PRIu64
                     ".",
                     address, mgt->data_start);
    }
}

static void place_data(struct mgt *mgt, const struct record *record, uint32_t index)
{
    struct finding finding = {.at = record_span(record, MGT_SAMPLE_START),
                              .sample = known(index + 1)};
    struct span data = span_at(record_number(record, MGT_SAMPLE_START), stored_size(record));
    uint64_t limit = max_u64(mgt->end, mgt->loader->module->file.size);
    if (data.length == 0) {
        if (data.offset > limit) {
            mgt_check_address(mgt, finding, data.offset, "start of an empty sample");
        }
        return;
    }
    if (!mgt_check_address(mgt, finding, data.offset, "start of a sample")) {
        return;
    }
    if (span_end(data) > limit && mgt->lengths_add_up) {
        mgt_check_address(mgt, finding, span_end(data), "end of a sample");
    }
    data = span_clip(data, limit);
    claim_sample_data(mgt->loader, index, data.offset, data.length);
    mgt_add_extent(
        mgt, (struct mgt_extent){data, finding.at, PART_SAMPLE_DATA, (int32_t)index + 1, false});
}

void mgt_load_samples(struct mgt *mgt)
{
    struct loader *loader = mgt->loader;
    if (!add_samples(loader, mgt->tables[MGT_SAMPLES].present)) {
        return;
    }
    struct record record;
    for (uint32_t i = 0;
         i < loader->module->sample_count &&
         reader_record(&loader->reader, &mgt_sample_layout, mgt_record_offset(mgt, MGT_SAMPLES, i),
                       (int32_t)i + 1, &record);
         i++) {
        load_record(loader, &record, i, mgt->lengths_add_up);
        place_data(mgt, &record, i);
    }
    check_totals(mgt);
    reader_declare(&loader->reader, PART_SAMPLE_DATA, NO_INDEX,
                   span_at(mgt->end - min_u64(mgt->end, 1), 1));
}

/* The document gives the start field of an instrument no meaning, so the data follows the record.
 */
static void load_instrument(struct loader *loader)
{
    struct module *module = loader->module;
    set_variant(module, "MGS");
    module->dialect = &megatracker_dialect;
    module->declared_samples = 1;
    struct record record;
    if (reader_record(&loader->reader, &mgt_sample_layout, 0, 1, &record) &&
        add_samples(loader, 1)) {
        load_record(loader, &record, 0, true);
        module->title = module->samples[0].name;
        module->structure_size = MGT_SAMPLE_RECORD_SIZE;
        claim_sample_data(loader, 0, MGT_SAMPLE_RECORD_SIZE, stored_size(&record));
    }
}

const struct layout mgs_layout = {
    "mgs", &mgs_format, CHARSET_ATARI, NULL, load_instrument,
};
