#include "core/finding_list.h"

#include "core/message.h"

#include <stdlib.h>

enum {
    LONGEST_MESSAGE = 640
};

static const struct {
    const char *name;
    size_t offset;
} details[DETAIL_COUNT] = {
    {"song", offsetof(struct finding, song)},         {"sample", offsetof(struct finding, sample)},
    {"pattern", offsetof(struct finding, pattern)},   {"row", offsetof(struct finding, row)},
    {"channel", offsetof(struct finding, channel)},   {"order", offsetof(struct finding, order)},
    {"track", offsetof(struct finding, track)},       {"found", offsetof(struct finding, found)},
    {"expected", offsetof(struct finding, expected)}, {"count", offsetof(struct finding, count)},
};

const char *detail_name(size_t index)
{
    return details[index].name;
}

struct detail finding_detail(const struct finding *finding, size_t index)
{
    struct detail detail;
    memcpy(&detail, (const char *)finding + details[index].offset, sizeof detail);
    return detail;
}

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[] = {"valid", "invalid", "unrecognised", "unreadable"};
    return names[verdict];
}

void findings_add(struct findings *findings, const struct finding *finding, const char *format, ...)
{
    if (findings == NULL || (findings->ignored != NULL && findings->ignored[finding->rule]) ||
        ++findings->totals[finding->rule] > findings->listed_per_rule) {
        return;
    }
    char text[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    size_t size = 1 + print_message_from(text, sizeof text, format, arguments);
    va_end(arguments);

    const char *message = arena_copy(findings->arena, text, size, size, 1);
    struct finding *items =
        arena_extend(findings->arena, findings->items, findings->count, sizeof *items);
    if (message == NULL || items == NULL) {
        return;
    }
    struct finding *added = &items[findings->count];
    *added = *finding;
    added->at = span_clip(finding->at, findings->file_size);
    added->message = message;
    added->sequence = findings->count++;
    findings->items = items;
}

static int compare_findings(const void *left, const void *right)
{
    const struct finding *a = left;
    const struct finding *b = right;
    if (a->at.offset != b->at.offset) {
        return a->at.offset < b->at.offset ? -1 : 1;
    }
    return a->sequence < b->sequence ? -1 : 1;
}

void findings_sort(struct findings *findings)
{
    if (findings->count > 1) {
        qsort(findings->items, findings->count, sizeof *findings->items, compare_findings);
    }
}

uint64_t findings_unlisted(const struct findings *findings, enum rule rule)
{
    return findings->totals[rule] - min_u64(findings->totals[rule], findings->listed_per_rule);
}

uint64_t findings_of_severity(const struct findings *findings, enum severity severity)
{
    uint64_t count = 0;
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        if (findings->totals[rule] > 0 && rule_info(rule)->severity == severity) {
            count += findings->totals[rule];
        }
    }
    return count;
}

enum verdict findings_verdict(const struct findings *findings, bool recognised)
{
    for (enum rule rule = 0; rule_means_unreadable(rule); rule++) {
        if (findings->totals[rule] > 0) {
            return VERDICT_UNREADABLE;
        }
    }
    if (!recognised) {
        return VERDICT_UNRECOGNISED;
    }
    return findings_of_severity(findings, SEVERITY_ERROR) > 0 ? VERDICT_INVALID : VERDICT_VALID;
}
