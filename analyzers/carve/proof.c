#include "analyzers/carve/proof.h"

#include "core/finding_list.h"

enum {
    HEADER_BYTES = 4096,
    SIGNATURE_BYTES = 8,
    SHORTEST_MODULE = 256,
    MOST_ERRORS = 4,
    LONGEST_REAL_SAMPLE = 64 << 20,
};

/* Loads only the header and the tables just after it, and counts what is wrong there. */
static bool header_is_real(struct bytes head, const struct layout *layout, struct arena *arena)
{
    struct arena scratch = arena_with_budget(UINT64_MAX);
    struct findings findings = {.arena = &scratch};
    struct module module;
    head.size = min_u64(head.size, HEADER_BYTES);
    bool is_real = module_load(&module, head, layout,
                               (struct load_options){&findings, .open_ended = true}, &scratch) &&
                   !module.is_garbled && module.channels > 0 &&
                   findings.totals[RULE_SONG_LENGTH] + findings.totals[RULE_PATTERN_COUNT] < 2 &&
                   findings_of_severity(&findings, SEVERITY_ERROR) <= MOST_ERRORS;
    uint32_t odd_samples = 0;
    for (uint32_t i = 0; is_real && i < module.sample_count; i++) {
        is_real = module.samples[i].length <= LONGEST_REAL_SAMPLE;
        odd_samples += module.samples[i].volume > module.format->full_volume;
    }
    if (is_real && layout->carving.is_convincing != NULL) {
        is_real = layout->carving.is_convincing(
            &module, (struct header_faults){findings_of_severity(&findings, SEVERITY_ERROR) -
                                                findings.totals[RULE_TRUNCATED],
                                            findings.totals[RULE_INITIAL_VALUE]});
    }
    arena->state = scratch.state != ARENA_OK ? scratch.state : arena->state;
    arena_free(&scratch);
    return is_real && odd_samples <= MOST_ERRORS;
}

/* No module is so short that its first bytes could come again this soon. */
static bool repeats_itself(struct bytes head)
{
    struct bytes near = bytes_slice(head, span_at(1, SHORTEST_MODULE));
    return near.size >= SIGNATURE_BYTES &&
           memmem(near.data, near.size, head.data, SIGNATURE_BYTES) != NULL;
}

static const struct layout *prove_signed(struct bytes head, const struct layout *layout,
                                         struct arena *arena)
{
    struct probe_input input = {bytes_slice(head, span_at(0, PROBE_BYTES)), UNKNOWN_SIZE};
    if (layout->carving.proves_tagged != NULL && layout->carving.proves_tagged(head)) {
        const struct layout *detected = detect_layout(input).layout;
        return detected != NULL && detected->format == layout->format ? detected : NULL;
    }
    return layout->carving.anchors != NULL && layout->probe(input) >= SCORE_FITTING &&
                   !repeats_itself(head) && header_is_real(head, layout, arena)
               ? layout
               : NULL;
}

struct proof prove_module(struct bytes head, struct arena *arena)
{
    for (size_t i = 0; layout_at(i) != NULL; i++) {
        const struct layout *proven = prove_signed(head, layout_at(i), arena);
        if (proven != NULL) {
            return (struct proof){proven, true, 0};
        }
    }
    for (size_t i = 0; layout_at(i) != NULL; i++) {
        const struct layout *layout = layout_at(i);
        uint32_t doubts = 0;
        if (layout->carving.proves_untagged != NULL &&
            layout->carving.proves_untagged(head, &doubts) &&
            detect_layout((struct probe_input){head, UNKNOWN_SIZE}).layout == layout) {
            return (struct proof){layout, false, doubts};
        }
    }
    return (struct proof){0};
}
