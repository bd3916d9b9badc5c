/* The report of compare and of baseline check: an entry for each song, then the causes ranked. */
#ifndef MODSCOPE_REPORT_DIFF_COMPARISON_H
#define MODSCOPE_REPORT_DIFF_COMPARISON_H

#include "replay/diff/judge.h"
#include "report/diff/difference.h"
#include "report/diff/reduced.h"

struct comparison_entry {
    const char *path, *member;
    uint32_t song; /* 0 if it does not apply */
    enum outcome outcome;
    const char *message;                 /* or NULL */
    const struct difference *difference; /* or NULL */
    const struct reduction *reduction;   /* or NULL */
    const char *reduced_path;            /* NULL if that was not written */
    bool is_same_failure; /* a baseline's player has failed as it did when recorded */
};

struct comparison_totals {
    bool is_baseline; /* which has its own words for two outcomes */
    uint64_t outcomes[OUTCOME_COUNT];
    uint64_t same_failures, compared_songs;
    uint64_t songs_by_column[FIRST_CUSTOM_COLUMN]; /* in which it was compared */
    uint64_t without_pitch, without_volume;
    uint64_t partly_blank; /* columns */
    uint64_t songs_broken[CAUSE_CLASSES], broken_first[CAUSE_CLASSES], items[CAUSE_CLASSES];
};

void comparison_add(struct comparison_totals *totals, const struct comparison_entry *entry);
void comparison_merge(struct comparison_totals *into, const struct comparison_totals *from);

void write_comparison_entry(struct document *document, const struct comparison_entry *entry,
                            bool is_baseline);
void write_comparison_totals(struct document *document, const struct comparison_totals *totals);
/* Lists at most `most_items` differences, and any constant offsets. */
void print_comparison_entry(const struct terminal *terminal, const struct comparison_entry *entry,
                            bool is_baseline, uint64_t most_items);
void print_comparison_totals(const struct terminal *terminal,
                             const struct comparison_totals *totals);

#endif
