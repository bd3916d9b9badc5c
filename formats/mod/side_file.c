/* Startrekker's side file, which holds a record of 120 bytes for each sample number. */
#include "core/reader.h"
#include "formats/mod/judging.h"
#include "formats/mod/synth.h"
#include "formats/model/survey.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    SIGNATURE_SIZE = 16,
    FIRST_RECORD = 24,
    RECORD_SIZE = 120,
    RECORDS_END = FIRST_RECORD + (MOD_MOST_SAMPLES + 1) * RECORD_SIZE
};

static const struct version {
    const char *signature;
    const char *writer;
    uint32_t size;
} versions[] = {
    {"ST1.2 ModuleINFO", "Startrekker 1.2", 4104},
    {"ST1.3 ModuleINFO", "Startrekker 1.3", 8336},
    {"AudioSculpture10", "Audio Sculpture", 8336},
    {"", "", RECORDS_END}, /* the routine does not look at the signature */
};

#define WORD(name, offset)                                                                         \
    {                                                                                              \
        name, FIELD_NUMBER, offset, 2                                                              \
    }

static const struct field record_fields[] = {
    [SYNTH_MARK] = {"mark", FIELD_SIGNATURE, 0, 2},
    [SYNTH_UNUSED] = {"unused", FIELD_DATA, 2, 4},
    [SYNTH_START_LEVEL] = WORD("start level", 6),
    [SYNTH_ATTACK_LEVEL] = WORD("first attack level", 8),
    [SYNTH_ATTACK_RATE] = WORD("first attack rate", 10),
    [SYNTH_SECOND_LEVEL] = WORD("second attack level", 12),
    [SYNTH_SECOND_RATE] = WORD("second attack rate", 14),
    [SYNTH_SUSTAIN_LEVEL] = WORD("sustain level", 16),
    [SYNTH_DECAY_RATE] = WORD("decay rate", 18),
    [SYNTH_SUSTAIN_TIME] = WORD("sustain time", 20),
    [SYNTH_SPARE] = {"unused", FIELD_DATA, 22, 2},
    [SYNTH_RELEASE_RATE] = WORD("release rate", 24),
    [SYNTH_WAVE] = WORD("waveform", 26),
    [SYNTH_PERIOD_STEP] = WORD("period step", 28),
    [SYNTH_VIBRATO_DEPTH] = WORD("vibrato depth", 30),
    [SYNTH_VIBRATO_RATE] = WORD("vibrato rate", 32),
    [SYNTH_OCTAVE] = WORD("octave", 34),
    {"editor's data", FIELD_DATA, 36, RECORD_SIZE - 36},
};

static const struct version *version_of(struct bytes file)
{
    const struct version *version = versions;
    while (version->signature[0] != '\0' && !bytes_match_string(file, 0, version->signature)) {
        version++;
    }
    return version;
}

static struct span field_span(uint32_t number, size_t field)
{
    return span_at(FIRST_RECORD + (uint64_t)number * RECORD_SIZE + record_fields[field].offset,
                   record_fields[field].size);
}

static bool is_synth(struct bytes file, uint32_t number)
{
    return bytes_match_string(file, field_span(number, SYNTH_MARK).offset, "AM");
}

bool read_synth(struct bytes side_file, uint32_t number, int32_t words[SYNTH_FIELD_COUNT])
{
    for (size_t field = 0; field < SYNTH_FIELD_COUNT && is_synth(side_file, number); field++) {
        struct bytes word = bytes_slice(side_file, field_span(number, field));
        words[field] = 256 * (word.size > 0 ? signed_byte(word.data[0]) : 0) +
                       (word.size > 1 ? word.data[1] : 0);
    }
    return is_synth(side_file, number);
}

static uint32_t synth_slots(struct bytes file)
{
    uint32_t slots = 0;
    for (uint32_t number = 1; number <= MOD_MOST_SAMPLES; number++) {
        slots |= (uint32_t)is_synth(file, number) << number;
    }
    return slots;
}

/* One empty slot in use is a common way to silence a channel. Two, or no real sound at all, mean
 * that the sounds were elsewhere. */
uint32_t mod_missing_synth(const struct module *module)
{
    uint32_t first = 0;
    uint32_t empty = 0;
    uint32_t real = 0;
    for (uint32_t number = module->sample_count; number > 0; number--) {
        if (module->survey->samples[number] &&
            sample_is_empty(module, &module->samples[number - 1])) {
            first = number;
            empty++;
        } else {
            real += module->survey->samples[number];
        }
    }
    return module->side_file_name == NULL && (empty >= 2 || real == 0) ? first : 0;
}

/* Startrekker could save under M.K. as well. To look beside every such song would cost more than to
 * check it, so it must play a slot that is empty, as a synth's usually is. */
static bool is_wanted(const struct module *module)
{
    bool plays_empty_slot = false;
    for (uint32_t i = 0; i < module->sample_count; i++) {
        plays_empty_slot |=
            module->survey->samples[i + 1] && sample_is_empty(module, &module->samples[i]);
    }
    return module->dialect == &startrekker_dialect ||
           (has_trait(tag_of(module), TRAIT_OPEN) && module->channels == 4 && plays_empty_slot);
}

static bool has_signature(struct bytes head)
{
    return version_of(head)->signature[0] != '\0';
}

static bool is_own(struct bytes file)
{
    return has_signature(file) || synth_slots(file) != 0;
}

/* With a module, a finding stands at the name of its sample. */
static struct finding finding_at(enum rule rule, const struct module *module, uint32_t number,
                                 struct span own)
{
    bool has_slot = module != NULL && number >= 1 && number <= module->sample_count;
    struct span in_module =
        has_slot ? module->samples[number - 1].name : span_at(MOD_TAG_OFFSET, MOD_TAG_SIZE);
    return (struct finding){rule, module != NULL ? in_module : own,
                            .sample = {number >= 1 && number <= MOD_MOST_SAMPLES, number}};
}

/* `module` is NULL for a side file alone. */
static void check(struct bytes file, const struct module *module, struct findings *findings)
{
    uint32_t whole_size = version_of(file)->size;
    if (file.size < whole_size) {
        uint32_t first_cut =
            file.size > FIRST_RECORD ? (uint32_t)(file.size - FIRST_RECORD) / RECORD_SIZE : 0;
        struct finding finding =
            finding_at(RULE_SIDE_FILE_CUT, module, first_cut, span_at(file.size, 0));
        finding.found = known((int64_t)file.size);
        finding.expected = known(whole_size);
        findings_add(findings, &finding, "The side file has %zu of its %u bytes; %s.", file.size,
                     whole_size,
                     file.size < RECORDS_END ? "what it lacks of the instruments counts as 0"
                                             : "all its instruments are whole");
    }
    FOR_EACH_BIT (number, synth_slots(file)) {
        int32_t words[SYNTH_FIELD_COUNT] = {0};
        if (read_synth(file, (uint32_t)number, words) &&
            (uint32_t)words[SYNTH_WAVE] >= SYNTH_WAVES) {
            struct span at = field_span((uint32_t)number, SYNTH_WAVE);
            struct finding finding =
                finding_at(RULE_SIDE_FILE_WAVEFORM, module, (uint32_t)number, at);
            finding.found = known(words[SYNTH_WAVE]);
            finding.expected = known(SYNTH_WAVES - 1);
            findings_add(findings, &finding,
                         "Synth %u has waveform %d, at byte %" PRIu64
                         " of the side file; expected 0 to 3.",
                         (unsigned)number, words[SYNTH_WAVE], at.offset);
        }
    }
}

static void attach(struct module *module, struct findings *findings)
{
    if (module->dialect != &startrekker_dialect && !has_15_samples(module) &&
        synth_slots(module->side_file) != 0) {
        module->dialect = &startrekker_dialect;
        module->dialect_reason = "a side file with synth instruments";
    }
    check(module->side_file, module, findings);
}

static void report_absence(const struct module *module, const char *cause,
                           struct findings *findings)
{
    uint32_t number = module->dialect == &startrekker_dialect ? mod_missing_synth(module) : 0;
    struct finding finding = finding_at(RULE_SIDE_FILE_MISSING, module, number, span_at(0, 0));
    if (cause != NULL) {
        findings_add(findings, &finding, "Its side file cannot be read: %s.", cause);
    } else if (number != 0) {
        findings_add(findings, &finding,
                     "Sample %u is played but empty, like a synth, and no .nt or .as file lies "
                     "beside the module.",
                     number);
    }
}

static void check_alone(struct bytes file, struct findings *findings)
{
    uint32_t slots = synth_slots(file);
    char list[MOD_MOST_SAMPLES * sizeof " and 31"] = "";
    char *end = list;
    FOR_EACH_BIT (number, slots) {
        const char *joint = slots >> number > 1 ? ", " : " and ";
        end += snprintf(end, sizeof " and 31", "%s%u", end == list ? " " : joint,
                        (unsigned)number % 32);
    }
    findings_add(findings, FINDING(RULE_OTHER_FORMAT, span_at(0, file.size)),
                 "This is a Startrekker side file, written by %s, with %s%s%s. It is played with "
                 "the module whose name it bears.",
                 version_of(file)->writer, slots != 0 ? "AM synths in slot" : "no AM synth",
                 slots != 0 ? plural(count_bits(slots)) : "", list);
    check(file, NULL, findings);
}

static void map(struct bytes file, struct byte_map *byte_map)
{
    static const struct field signature = {"signature", FIELD_SIGNATURE, 0, SIGNATURE_SIZE};
    static const struct field data = {"editor's data", FIELD_DATA, 0, 1};
    struct reader reader = {file, ORDER_BIG_ENDIAN, byte_map};
    uint32_t whole_size = version_of(file)->size;
    reader_claim(&reader, PART_HEADER, NO_INDEX, &signature, span_at(0, SIGNATURE_SIZE));
    reader_claim(&reader, PART_HEADER, NO_INDEX, &data,
                 span_at(SIGNATURE_SIZE, FIRST_RECORD + RECORD_SIZE - SIGNATURE_SIZE));
    for (uint32_t number = 1; number <= MOD_MOST_SAMPLES; number++) {
        for (size_t field = 0; field < COUNT_OF(record_fields) && is_synth(file, number); field++) {
            reader_claim(&reader, PART_SYNTH, (int32_t)number, &record_fields[field],
                         field_span(number, field));
        }
        if (!is_synth(file, number)) {
            reader_claim(&reader, PART_SAMPLE_RECORD, (int32_t)number, &data,
                         span_at(field_span(number, SYNTH_MARK).offset, RECORD_SIZE));
        }
    }
    reader_claim(&reader, PART_HEADER, NO_INDEX, &data,
                 span_at(RECORDS_END, whole_size - RECORDS_END));
    byte_map->order = ORDER_BIG_ENDIAN;
    byte_map_settle(byte_map, file.size, whole_size);
}

const struct side_format startrekker_side_file = {
    "a Startrekker side file",
    (const char *const[]){".nt", ".as", NULL},
    is_wanted,
    has_signature,
    is_own,
    attach,
    report_absence,
    check_alone,
    map,
};
