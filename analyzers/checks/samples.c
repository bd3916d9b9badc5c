/* The loops, volumes and names of samples. */
#include "analyzers/checks/checks.h"
#include "formats/model/checks.h"

#include <inttypes.h>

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
        const struct format_checks *checks = module->format->checks;
        const char *hint =
            checks->explain_loop != NULL ? checks->explain_loop(module, sample) : NULL;
        findings_add(findings, &finding,
                     "Sample %u loops to byte %" PRId64 " but holds %" PRId64 " bytes.%s%s", number,
                     end, size, hint != NULL ? " " : "", hint != NULL ? hint : "");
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
    uint32_t full = module->format->full_volume;
    if (sample->volume > full) {
        findings_add(findings,
                     FINDING(RULE_VOLUME_OUT_OF_RANGE, sample->volume_field,
                             .sample = known(number), .found = known(sample->volume),
                             .expected = known(full)),
                     "Sample %u has volume %u; the maximum is %u.", number, sample->volume, full);
    }
}

void check_samples(const struct module *module, struct findings *findings)
{
    for (uint32_t number = 1; number <= module->sample_count; number++) {
        if (module->samples[number - 1].loop != LOOP_OFF) {
            check_loop(module, number, findings);
        }
        check_volume(module, number, findings);
    }
}

static bool has_control_character(const struct module *module, struct span field)
{
    return text_has_controls(text_of_field(module, field));
}

void check_names(const struct module *module, struct findings *findings)
{
    /* DOS shows these codes as pictures. */
    if (module->charset == CHARSET_DOS || module->names_hold_settings) {
        return;
    }
    struct finding finding = {RULE_TEXT_CONTROL, module->title, .count = known(0)};
    finding.count.value =
        !format_has(module, FORMAT_INSTRUMENT) && has_control_character(module, module->title);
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
