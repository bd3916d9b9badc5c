#include "analyzers/examination.h"

#include "analyzers/checks/checks.h"
#include "formats/model/checks.h"
#include "formats/model/side_file.h"
#include "formats/other_formats.h"

#include <ctype.h>

static void begin(struct examination *examination, uint64_t size, uint64_t held,
                  const struct examine_options *options)
{
    uint64_t budget = options->limits.held_bytes;
    examination->arena = arena_with_budget(budget - min_u64(budget, held + options->held_already));
    failure_clear(&examination->failure);
    examination->findings = (struct findings){.arena = &examination->arena,
                                              .file_size = size,
                                              .listed_per_rule = options->limits.findings,
                                              .ignored = options->ignored};
    examination->map = (struct byte_map){.arena = &examination->arena};
    examination->side_map = examination->map;
    examination->size = size;
    examination->is_module = false;
    examination->is_deleted = options->recovery.is_deleted;
    examination->sha256.text[0] = '\0';
    report_recovery(&options->recovery, &examination->findings);
}

static enum rule rule_of_failure(enum failure_kind kind)
{
    switch (kind) {
    case FAILURE_LIMIT:
        return RULE_LIMIT_EXCEEDED;
    case FAILURE_DAMAGED:
        return RULE_CONTAINER_DAMAGED;
    case FAILURE_UNSUPPORTED:
        return RULE_CONTAINER_UNSUPPORTED;
    default:
        return RULE_READ_FAILED;
    }
}

void examine_unreadable(struct examination *examination, uint64_t size, struct failure cause)
{
    *examination =
        (struct examination){.size = size, .findings = {.listed_per_rule = 1, .count = 1}};
    char *text = examination->failure.message;
    failure_set(&examination->failure, cause.kind, "%s.", cause.message);
    text[0] = (char)toupper((unsigned char)text[0]);
    examination->refusal = (struct finding){.rule = rule_of_failure(cause.kind), .message = text};
    examination->findings.items = &examination->refusal;
    examination->findings.totals[examination->refusal.rule] = 1;
}

static void finish(struct examination *examination, const struct examine_options *options)
{
    if (examination->arena.state == ARENA_OK) {
        findings_sort(&examination->findings);
        return;
    }
    struct failure cause;
    fail_arena(&cause, &examination->arena, options->limits.held_bytes);
    arena_free(&examination->arena);
    examine_unreadable(examination, examination->size, cause);
}

static void take_side_file(struct examination *examination, const struct examine_options *options)
{
    struct module *module = &examination->module;
    const struct side_format *format = module->format->side_file;
    struct sibling side = options->side_file != NULL ? *options->side_file : (struct sibling){0};
    if (options->side_file == NULL && options->find_sibling != NULL && options->item != NULL &&
        (options->expects_side_file || format->is_wanted(module))) {
        side = options->find_sibling(options->item, format->endings);
    }
    if (side.failure.kind == FAILURE_MEMORY) {
        examination->arena.state = ARENA_OUT_OF_MEMORY;
    } else if (has_failed(&side.failure) || side.name == NULL ||
               (options->side_file == NULL && !format->is_own(side.bytes))) {
        format->report_absence(module, has_failed(&side.failure) ? side.failure.message : NULL,
                               &examination->findings);
    } else {
        uint8_t *copy = ARENA_NEW(&examination->arena, uint8_t, side.bytes.size + 1);
        module->side_file_name = arena_string(&examination->arena, side.name);
        module->side_file =
            copy != NULL
                ? (struct bytes){memcpy(copy, side.bytes.data, side.bytes.size), side.bytes.size}
                : (struct bytes){0};
        format->attach(module, &examination->findings);
    }
    if (options->wants_map && module->side_file_name != NULL) {
        format->map(module->side_file, &examination->side_map);
    }
}

static void examine_side_file(struct examination *examination, const struct side_format *format,
                              struct bytes file, const struct examine_options *options)
{
    begin(examination, file.size, file.size, options);
    format->check_alone(file, &examination->findings);
    if (options->wants_map) {
        format->map(file, &examination->side_map);
    }
    finish(examination, options);
}

void examine_module(struct examination *examination, struct bytes file, const struct layout *layout,
                    const struct examine_options *options)
{
    begin(examination, file.size, file.size, options);
    struct module *module = &examination->module;
    struct findings *findings = &examination->findings;
    struct load_options load = {findings, options->wants_map ? &examination->map : NULL};
    struct arena *arena = &examination->arena;
    examination->is_module = module_load(module, file, layout, load, arena);
    if (examination->is_module && module->format->side_file != NULL) {
        take_side_file(examination, options);
    }
    if (examination->is_module && !module->is_garbled && !options->loads_only) {
        check_samples(module, findings);
        check_names(module, findings);
        check_notes(module, findings, arena);
        if (module->format->checks->check != NULL) {
            module->format->checks->check(module, findings);
        }
        check_effects(module, findings, arena);
        check_flow(module, findings, arena, options->limits.flow_rows);
    }
    finish(examination, options);
}

static void examine_unrecognised(struct examination *examination, const char *name, uint64_t size,
                                 const char *other_format, const struct examine_options *options)
{
    begin(examination, size, 0, options);
    const struct layout *claimed = layout_claimed_by_name(name);
    if (other_format != NULL) {
        findings_add(&examination->findings, FINDING(RULE_OTHER_FORMAT, span_at(0, size)),
                     "This is %s, which modscope does not validate.", other_format);
    }
    if (claimed != NULL) {
        findings_add(&examination->findings, FINDING(RULE_MISLEADING_NAME, span_at(0, size)),
                     "The name claims the %s format, but the content is %s.",
                     claimed->format->label,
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
    for (struct bytes run = stream_next(item->content.stream); run.size > 0;
         run = stream_next(item->content.stream)) {
        size += run.size;
        if (wants_hash) {
            sha256_update(&hash, run.size, run.data);
        }
    }
    item->content.size = stream_failed(item->content.stream) && item->content.size != UNKNOWN_SIZE
                             ? item->content.size
                             : size;
    return wants_hash ? sha256_finish(&hash) : (struct sha256_text){""};
}

void examine_item(struct examination *examination, struct item *item,
                  const struct examine_options *options)
{
    const struct layout *layout = item->detection.layout;
    struct examine_options within = *options;
    struct sha256_text sha256 = {""};
    struct bytes file = {0};
    within.held_already = item->content.limits->held_bytes - item->content.held_bytes;
    const struct side_format *side_format = item->detection.side_format;
    within.item = item;
    within.recovery = item->recovery;
    /* An AppleDouble file bears the name of the module beside it, and so claims nothing. */
    const char *name = is_apple_double(stream_peek(item->content.stream, 0)) ? "" : item->name;
    if ((layout != NULL || side_format != NULL) && content_hold(&item->content, &file)) {
        sha256 = options->wants_hash ? sha256_of(file) : sha256;
    } else if (layout == NULL && item->opened_as == NULL &&
               (item->content.size == UNKNOWN_SIZE || options->wants_hash)) {
        sha256 = pass_over(item, options->wants_hash);
    }
    uint64_t size = item->content.size != UNKNOWN_SIZE ? item->content.size : 0;
    if (is_spoilt_by_deletion(item)) {
        recovery_lower(&within.recovery, ASSURANCE_INCOMPLETE, WHOLE_FILE,
                       "It no longer unpacks, so some of its blocks have been used again.");
        examine_unrecognised(examination, "", size, NULL, &within);
        return;
    }
    if (stream_failed(item->content.stream)) {
        examine_unreadable(examination, size, item->content.stream->failure);
        examination->is_deleted = item->recovery.is_deleted;
        return;
    }
    if (layout != NULL) {
        examine_module(examination, file, layout, &within);
    } else if (side_format != NULL) {
        examine_side_file(examination, side_format, file, &within);
    } else {
        examine_unrecognised(examination,
                             item->recovery.assurance == ASSURANCE_INCOMPLETE ? "" : name, size,
                             item->detection.other_format, &within);
    }
    examination->sha256 = sha256;
}

void examination_free(struct examination *examination)
{
    arena_free(&examination->arena);
}
