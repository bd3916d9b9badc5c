/* The probes, and whatever loader they choose, also with too little memory. */
#include "formats/model/survey.h"
#include "formats/other_formats.h"
#include "fuzz/harness.h"

static void require_plain_survey(struct module *module, struct arena *arena)
{
    struct survey quick = *module->survey;
    struct track *tracks = ARENA_NEW(arena, struct track, module->track_count);
    for (uint32_t i = 0; i < module->track_count; i++) {
        tracks[i] = module->tracks[i];
    }
    survey_plainly(module);
    REQUIRE(memcmp(&quick, module->survey, sizeof quick) == 0);
    for (uint32_t i = 0; i < module->track_count; i++) {
        const struct track *plain = &module->tracks[i];
        REQUIRE(tracks[i].effects == plain->effects && tracks[i].flow_rows == plain->flow_rows &&
                tracks[i].sample_bits == plain->sample_bits);
    }
}

/* With too small a budget it is unreadable, and never anything else. */
static void load_within_budgets(struct bytes input, const struct layout *layout)
{
    struct examine_options options = harness_options();
    struct examination ample;
    struct examination tight;
    examine_module(&ample, input, layout, &options);
    require_plain_survey(&ample.module, &ample.arena);
    options.wants_map = false;
    options.limits.held_bytes = input.size + (uint64_t)last_byte(input) * last_byte(input);
    examine_module(&tight, input, layout, &options);
    REQUIRE(tight.failure.kind == FAILURE_LIMIT ||
            examination_verdict(&tight) == examination_verdict(&ample));
    examination_free(&ample);
    examination_free(&tight);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes input = {data, size};
    struct detection detection = detect_layout((struct probe_input){input, size});
    REQUIRE(detection.layout == NULL || detection.other_format == NULL);
    REQUIRE((detection.layout != NULL) == (detection.score > SCORE_NONE));
    /* A stream is judged by its head, and must be judged as the whole file would be. */
    struct detection by_head =
        detect_layout((struct probe_input){bytes_slice(input, span_at(0, PROBE_BYTES)), size});
    REQUIRE(by_head.layout == detection.layout);
    if (detection.layout != NULL) {
        exercise_layout(detection.layout->name, input);
        load_within_budgets(input, detection.layout);
    }
    char name[32] = "";
    memcpy(name, data, min_u64(size, sizeof name - 1));
    const struct layout *claimed = layout_claimed_by_name(name);
    REQUIRE(claimed == NULL || strchr(name, '.') != NULL);
    return 0;
}
