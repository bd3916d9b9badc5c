/* How a loader or a check says what is wrong with a file, and at which bytes. It cannot read back
 * what was said, so that --ignore and --max-findings change nothing else. */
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

struct findings;

/* The span is clipped to the file. With NULL for `findings`, nothing is kept. */
void findings_add(struct findings *findings, const struct finding *finding, const char *format, ...)
    PRINTF_LIKE(3);

#endif
