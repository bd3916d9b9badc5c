#include "analyzers/examination.h"

#include "analyzers/checks.h"
#include "formats/other_formats.h"

#include <ctype.h>
#include <inttypes.h>

static void begin(struct examination *examination, uint64_t size, uint64_t held,
                  const struct examine_options *options)
{
    uint64_t budget = options->limits.held_bytes;
    examination->arena = arena_with_budget(budget - min_u64(budget, held));
    examination->findings = (struct findings){.arena = &examination->arena,
                                              .file_size = size,
                                              .listed_per_rule = options->limits.findings,
                                              .ignored = options->ignored};
    examination->map = (struct byte_map){.arena = &examination->arena};
    examination->size = size;
    examination->is_module = false;
    examination->sha256.text[0] = '\0';
}

void examine_unreadable(struct examination *examination, uint64_t size, enum rule rule,
                        const char *cause)
{
    *examination =
        (struct examination){.size = size, .findings = {.listed_per_rule = 1, .count = 1}};
    char *text = examination->refusal_text.message;
    failure_set(&examination->refusal_text, "%s.", cause);
    text[0] = (char)toupper((unsigned char)text[0]);
    examination->refusal = (struct finding){.rule = rule, .message = text};
    examination->findings.items = &examination->refusal;
    examination->findings.totals[rule] = 1;
}

static void finish(struct examination *examination, const struct examine_options *options)
{
    enum arena_state state = examination->arena.state;
    if (state == ARENA_OK) {
        findings_sort(&examination->findings);
        return;
    }
    struct failure cause;
    if (state == ARENA_OUT_OF_MEMORY) {
        fail_memory(&cause);
    } else {
        failure_set(&cause,
                    "it needs more than the limit of %" PRIu64
                    " bytes held for one input; raise --max-held",
                    options->limits.held_bytes);
    }
    arena_free(&examination->arena);
    examine_unreadable(examination, examination->size,
                       state == ARENA_OUT_OF_MEMORY ? RULE_READ_FAILED : RULE_LIMIT_EXCEEDED,
                       cause.message);
}

void examine_module(struct examination *examination, struct bytes file, const struct layout *layout,
                    const struct examine_options *options)
{
    begin(examination, file.size, file.size, options);
    struct module *module = &examination->module;
    struct findings *findings = &examination->findings;
    struct load_options load = {.map = options->wants_map ? &examination->map : NULL};
    examination->is_module = module_load(module, file, layout, load, findings);
    if (examination->is_module && !module->is_garbled && !options->loads_only) {
        check_samples(module, findings);
        check_names(module, findings);
        check_notes(module, findings);
        check_effects(module, findings);
        check_flow(module, findings, options->limits.flow_rows);
    }
    finish(examination, options);
}

static void examine_unrecognised(struct examination *examination, const char *name, uint64_t size,
                                 const char *other_format, const struct examine_options *options)
{
    begin(examination, size, 0, options);
    const char *claimed = format_claimed_by_name(name);
    if (other_format != NULL) {
        findings_add(&examination->findings, FINDING(RULE_OTHER_FORMAT, span_at(0, size)),
                     "This is %s, which modscope does not validate.", other_format);
    }
    if (claimed != NULL) {
        findings_add(&examination->findings, FINDING(RULE_MISLEADING_NAME, span_at(0, size)),
                     "The name claims the %s format, but the content is %s.", claimed,
                     other_format != NULL ? other_format : "no module that modscope knows");
    }
    finish(examination, options);
}

/* Reads to the end without holding anything, for the size, the hash and a container's checksum. */
static struct sha256_text pass_over(struct item *item, bool wants_hash)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    uint64_t size = 0;
    for (struct bytes run = stream_next(item->stream); run.size > 0;
         run = stream_next(item->stream)) {
        size += run.size;
        if (wants_hash) {
            sha256_update(&hash, run.size, run.data);
        }
    }
    item->size = stream_failed(item->stream) && item->size != UNKNOWN_SIZE ? item->size : size;
    return wants_hash ? sha256_finish(&hash) : (struct sha256_text){""};
}

void examine_item(struct examination *examination, struct item *item,
                  const struct examine_options *options)
{
    const struct layout *layout = item->detection.layout;
    struct examine_options within = *options;
    struct sha256_text sha256 = {""};
    struct bytes file = {0};
    within.limits.held_bytes = item->held_bytes;
    if (layout != NULL && item_hold(item, &file)) {
        sha256 = options->wants_hash ? sha256_of(file) : sha256;
    } else if (layout == NULL && !item->is_spent &&
               (item->size == UNKNOWN_SIZE || options->wants_hash)) {
        sha256 = pass_over(item, options->wants_hash);
    }
    uint64_t size = item->size != UNKNOWN_SIZE ? item->size : 0;
    if (stream_failed(item->stream)) {
        examine_unreadable(examination, size, item->stream->fault, item->stream->failure.message);
        return;
    }
    if (layout != NULL) {
        examine_module(examination, file, layout, &within);
    } else {
        examine_unrecognised(examination, item->name, size, item->detection.other_format, options);
    }
    examination->sha256 = sha256;
}

void examination_free(struct examination *examination)
{
    arena_free(&examination->arena);
}
