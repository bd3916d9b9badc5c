/* The traits of a MOD's samples that some tracker or player minds. */
#include "formats/mod/judging.h"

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

static bool is_for_amiga(const struct module *module)
{
    return dialect_has(module, DIALECT_FOR_AMIGA);
}

static bool has_zero_repeat(const struct module *module, const struct sample *sample)
{
    return sample->loop_length == 0 && sample->length > 2 && is_for_amiga(module);
}

static bool has_idle_loop_start(const struct module *module, const struct sample *sample)
{
    return sample->loop == LOOP_OFF && sample->loop_start > 0 &&
           sample->loop_start + 2 < sample->length && is_for_amiga(module) &&
           !has_15_samples(module);
}

static bool has_unplayed_finetune(const struct module *module, const struct sample *sample)
{
    return sample->finetune != 0 && sample->length > 2 && module->dialect != &protracker_dialect &&
           is_for_amiga(module) && !has_trait(tag_of(module), TRAIT_HIS_MASTERS) &&
           module->file.data[sample->finetune_field.offset] <= 15;
}

static bool is_too_long(const struct module *module, const struct sample *sample)
{
    return sample->length > (has_15_samples(module) ? SOUNDTRACKER_LONGEST : UINT16_MAX) &&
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

void mod_check_samples(const struct module *module, struct findings *findings)
{
    uint32_t with_data = 0;
    for (uint32_t i = 0; i < module->sample_count; i++) {
        with_data |= (uint32_t)(module->samples[i].length > 0) << i;
    }
    for (size_t i = 0; i < COUNT_OF(mod_habits); i++) {
        check_habit(module, &mod_habits[i], with_data, findings);
    }
}
