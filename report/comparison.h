/* The report of compare and of baseline check: an entry for each song, then the causes ranked. */
#ifndef MODSCOPE_REPORT_COMPARISON_H
#define MODSCOPE_REPORT_COMPARISON_H

#include "report/difference.h"

enum outcome {
    OUTCOME_EQUAL,
    OUTCOME_DIFFERENT,
    OUTCOME_FAILED,
    OUTCOME_NEW,
    OUTCOME_MISSING,
    OUTCOME_UNREADABLE,
    OUTCOME_COUNT
};

struct comparison_entry {
    const char *path, *member;
    uint32_t song; /* 0 if it does not apply */
    enum outcome outcome;
    const char *message;                 /* or NULL */
    const struct difference *difference; /* or NULL */
};

struct comparison_totals {
    bool is_baseline; /* which has its own words for two outcomes */
    uint64_t outcomes[OUTCOME_COUNT];
    uint64_t songs_broken[CAUSE_CLASSES], broken_first[CAUSE_CLASSES], items[CAUSE_CLASSES];
};

void comparison_add(struct comparison_totals *totals, const struct comparison_entry *entry);
void comparison_merge(struct comparison_totals *into, const struct comparison_totals *from);

void write_comparison_entry(struct document *document, const struct comparison_entry *entry,
                            bool is_baseline);
void write_comparison_totals(struct document *document, const struct comparison_totals *totals);
void print_comparison_entry(const struct terminal *terminal, const struct comparison_entry *entry,
                            bool is_baseline);
void print_comparison_totals(const struct terminal *terminal,
                             const struct comparison_totals *totals);

#endif
