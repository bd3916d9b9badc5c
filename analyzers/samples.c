/* Loops, volumes and the other properties of samples. */
#include "analyzers/checks.h"
#include "formats/mod_tags.h"
#include "formats/survey.h"

#include <inttypes.h>

enum {
    SOUNDTRACKER_LONGEST = 32768
};

/* A trait that a tracker gives every sample is one cause, and gets one finding. */
struct habit_of_samples {
    enum rule rule;
    bool (*holds)(const struct module *module, const struct sample *sample);
    struct span (*place)(const struct sample *sample);
    const char *description;
};

static void check_loop(const struct module *module, uint32_t number, struct findings *findings)
{
    const struct sample *sample = &module->samples[number - 1];
    int64_t frame = sample_frame_bytes(sample);
    int64_t start = sample->loop_start * frame;
    int64_t end = start + sample->loop_length * frame;
    int64_t size = sample->length * frame;
    struct finding finding = {RULE_LOOP_OUT_OF_BOUNDS, sample->loop_field, .sample = known(number),
                              .found = known(end), .expected = known(size)};
    if (end > size) {
        const char *hint = "";
        if (module->format == FORMAT_MOD && !module->has_15_samples && end - start / 2 <= size) {
            hint = " It fits with its start halved, as if converted from Soundtracker.";
        } else if (module->format == FORMAT_MGT && sample->is_16_bit && (start + end) / 2 <= size) {
            hint = " It fits with its length halved, as MegaTracker's editor saves 16-bit loops.";
        }
        findings_add(findings, &finding,
                     "Sample %u loops to byte %" PRId64 " but holds %" PRId64 " bytes.%s", number,
                     end, size, hint);
    } else if (end < start) {
        finding.found = known(start);
        finding.expected = known(end);
        findings_add(findings, &finding,
                     "Sample %u's loop starts at byte %" PRId64 ", after its end at %" PRId64 ".",
                     number, start, end);
    } else if (end == start) {
        findings_add(findings,
                     FINDING(RULE_LOOP_LENGTH_ZERO, sample->loop_field, .sample = known(number)),
                     "Sample %u's loop starts and ends at byte %" PRId64 ".", number, start);
    }
}

static void check_volume(const struct module *module, uint32_t number, struct findings *findings)
{
    const struct sample *sample = &module->samples[number - 1];
    uint32_t full = full_volume(module->format);
    if (sample->volume > full) {
        findings_add(findings,
                     FINDING(RULE_VOLUME_OUT_OF_RANGE, sample->volume_field,
                             .sample = known(number), .found = known(sample->volume),
                             .expected = known(full)),
                     "Sample %u has volume %u; the maximum is %u.", number, sample->volume, full);
    }
}

static bool has_zero_repeat(const struct module *module, const struct sample *sample)
{
    return sample->loop_length == 0 && sample->length > 2 && is_for_amiga(module);
}

static bool has_idle_loop_start(const struct module *module, const struct sample *sample)
{
    return sample->loop == LOOP_OFF && sample->loop_start > 0 &&
           sample->loop_start + 2 < sample->length && is_for_amiga(module) &&
           !module->has_15_samples;
}

static bool has_unplayed_finetune(const struct module *module, const struct sample *sample)
{
    return sample->finetune != 0 && sample->length > 2 && module->dialect != DIALECT_PROTRACKER &&
           is_for_amiga(module) && !has_trait(module->tag, TRAIT_HIS_MASTERS) &&
           module->file.data[sample->finetune_field.offset] <= 15;
}

static bool is_too_long(const struct module *module, const struct sample *sample)
{
    return sample->length > (module->has_15_samples ? SOUNDTRACKER_LONGEST : UINT16_MAX) &&
           is_for_amiga(module);
}

static bool is_word_before_data(const struct module *module, const struct sample *sample)
{
    for (const struct sample *later = sample + 1;
         sample->length == 2 && later < module->samples + module->sample_count; later++) {
        if (later->length > 2) {
            return true;
        }
    }
    return false;
}

/* Two equal bytes are a constant level, which nobody hears. */
static bool whines(const struct module *module, const struct sample *sample)
{
    if (sample->loop != LOOP_OFF || sample->length <= 2 || sample->coding != CODING_SIGNED ||
        !is_for_amiga(module)) {
        return false;
    }
    struct bytes start =
        bytes_slice(module->file, span_at(sample->data.offset + sample->loop_start, 2));
    return sample->loop_start == 0 && start.size == 2 && start.data[0] != start.data[1];
}

static bool is_adpcm(const struct module *module, const struct sample *sample)
{
    (void)module;
    return sample->coding == CODING_ADPCM;
}

static struct span at_loop(const struct sample *sample)
{
    return sample->loop_field;
}

static struct span at_length(const struct sample *sample)
{
    return sample->length_field;
}

static struct span at_finetune(const struct sample *sample)
{
    return sample->finetune_field;
}

static struct span at_first_word(const struct sample *sample)
{
    return span_at(sample->data.offset, 2);
}

static struct span at_data(const struct sample *sample)
{
    return sample->data;
}

static const struct habit_of_samples mod_habits[] = {
    {RULE_LOOP_LENGTH_ZERO, has_zero_repeat, at_loop,
     "has a repeat length of 0, where the Amiga needs one word"},
    {RULE_INACTIVE_LOOP, has_idle_loop_start, at_loop,
     "has a loop start but no loop, so ProTracker stops it there"},
    {RULE_FINETUNE_DISPUTED, has_unplayed_finetune, at_finetune,
     "has a finetune, which this file's tracker does not play"},
    {RULE_SAMPLE_TOO_LONG, is_too_long, at_length, "is longer than this file's tracker can hold"},
    {RULE_SAMPLE_ONE_WORD, is_word_before_data, at_length,
     "is one word long, and players differ on whether it is stored"},
    {RULE_SAMPLE_START_NOT_SILENT, whines, at_first_word,
     "has no loop, and its first word is not silent"},
    {RULE_SAMPLE_ADPCM, is_adpcm, at_data, "is packed as ADPCM, not stored as plain bytes"},
};

static void check_habit(const struct module *module, const struct habit_of_samples *habit,
                        uint32_t candidates, struct findings *findings)
{
    uint32_t first = 0;
    uint32_t count = 0;
    FOR_EACH_BIT (index, candidates) {
        if (habit->holds(module, &module->samples[index]) && count++ == 0) {
            first = (uint32_t)index;
        }
    }
    if (count > 0) {
        findings_add(findings,
                     FINDING(habit->rule, habit->place(&module->samples[first]),
                             .sample = known(first + 1), .count = known(count)),
                     "Sample %u %s.", first + 1, habit->description);
    }
}

void check_samples(const struct module *module, struct findings *findings)
{
    uint32_t mod_samples_with_data = 0;
    for (uint32_t number = 1; number <= module->sample_count; number++) {
        const struct sample *sample = &module->samples[number - 1];
        if (sample->loop != LOOP_OFF) {
            check_loop(module, number, findings);
        }
        check_volume(module, number, findings);
        if (module->format == FORMAT_MOD && sample->length > 0) {
            mod_samples_with_data |= 1U << (number - 1);
        }
    }
    for (size_t i = 0; mod_samples_with_data != 0 && i < COUNT_OF(mod_habits); i++) {
        check_habit(module, &mod_habits[i], mod_samples_with_data, findings);
    }
}

static bool has_control_character(const struct module *module, struct span field)
{
    return text_has_controls(text_of_field(module, field));
}

void check_names(const struct module *module, struct findings *findings)
{
    /* DOS shows these codes as pictures, and His Master's Noise keeps settings in its names. */
    if (module->charset == CHARSET_DOS || has_trait(module->tag, TRAIT_HIS_MASTERS)) {
        return;
    }
    struct finding finding = {RULE_TEXT_CONTROL, module->title, .count = known(0)};
    finding.count.value =
        module->format != FORMAT_MGS && has_control_character(module, module->title);
    for (uint32_t i = 0; i < module->sample_count; i++) {
        if (has_control_character(module, module->samples[i].name) && finding.count.value++ == 0) {
            finding.at = module->samples[i].name;
            finding.sample = known(i + 1);
        }
    }
    if (finding.count.value > 0) {
        findings_add(findings, &finding, "%s holds a control character.",
                     finding.sample.is_known ? "A sample's name" : "The title");
    }
}
