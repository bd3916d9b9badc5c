/* A file's findings as their owner and the reports read them, and the verdict that they give. */
#ifndef MODSCOPE_CORE_FINDING_LIST_H
#define MODSCOPE_CORE_FINDING_LIST_H

#include "core/findings.h"

enum {
    DETAIL_COUNT = 10
};

const char *detail_name(size_t index);
struct detail finding_detail(const struct finding *finding, size_t index);

struct findings {
    struct arena *arena; /* a failed allocation is left in its state */
    uint64_t file_size;
    uint64_t listed_per_rule;
    const bool *ignored; /* by rule, or NULL */
    struct finding *items;
    size_t count;
    uint32_t totals[RULE_COUNT]; /* listed or not */
};

enum verdict {
    VERDICT_VALID,
    VERDICT_INVALID,
    VERDICT_UNRECOGNISED,
    VERDICT_UNREADABLE,
    VERDICT_COUNT
};

const char *verdict_name(enum verdict verdict);

/* By offset, then in the order found. */
void findings_sort(struct findings *findings);
uint64_t findings_unlisted(const struct findings *findings, enum rule rule);
uint64_t findings_of_severity(const struct findings *findings, enum severity severity);
enum verdict findings_verdict(const struct findings *findings, bool recognised);

#endif
