/* Which entry of a baseline stands for a song that is played now. */
#ifndef MODSCOPE_CLI_BASELINE_MATCHING_H
#define MODSCOPE_CLI_BASELINE_MATCHING_H

#include "cli/baseline/manifest.h"

/* The entries in three orders; equal ones stay in the order in which they were recorded. */
struct entry_index {
    struct manifest *manifest;
    struct baseline_entry **by_path, **by_name, **by_content;
    const char *const *operands; /* the paths that are being checked */
    size_t operand_count;
};

/* What one thread has matched within its current input. An archive may hold one name twice. */
struct claims {
    uint64_t *inputs; /* by entry: the last input to claim it, from 1 */
    uint64_t input;
};

/* False if the manifest's arena fails. */
bool index_entries(struct entry_index *index);

/* NULL for a new song. The key needs no trace and no failure. */
struct baseline_entry *match_entry(const struct entry_index *index,
                                   const struct baseline_entry *key, struct claims claims);

/* Whether the entry at this place of `by_path` is the one to report for a song that has gone. */
bool is_missing_entry(const struct entry_index *index, size_t place);

#endif
