/* What is wrong with a file, and at which bytes. */
#ifndef MODSCOPE_CORE_FINDINGS_H
#define MODSCOPE_CORE_FINDINGS_H

#include "core/arena.h"
#include "core/bytes.h"
#include "core/rules.h"

struct detail {
    bool is_known;
    int64_t value;
};

static inline struct detail known(int64_t value)
{
    return (struct detail){true, value};
}

struct finding {
    enum rule rule;
    struct span at;
    struct detail song, sample, pattern, row, channel, order, track, found, expected;
    struct detail count; /* places with this cause, when one finding stands for several */
    const char *message;
    size_t sequence;
};

#define FINDING(...) (&(struct finding){.rule = __VA_ARGS__})

enum {
    DETAIL_COUNT = 10
};

const char *detail_name(size_t index);
struct detail finding_detail(const struct finding *finding, size_t index);

struct findings {
    struct arena *arena;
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

/* The span is clipped to the file. A failed allocation is left in the arena's state. */
void findings_add(struct findings *findings, const struct finding *finding, const char *format, ...)
    PRINTF_LIKE(3);

/* By offset, then in the order found. */
void findings_sort(struct findings *findings);

uint64_t findings_unlisted(const struct findings *findings, enum rule rule);
uint64_t findings_of_severity(const struct findings *findings, enum severity severity);
enum verdict findings_verdict(const struct findings *findings, bool recognised);

#endif
