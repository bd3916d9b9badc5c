/* What the commands that compare traces share. */
#ifndef MODSCOPE_CLI_WORK_DIFFING_H
#define MODSCOPE_CLI_WORK_DIFFING_H

#include "cli/work/playing.h"
#include "cli/work/reporter.h"
#include "report/diff/comparison.h"

/* Lays what the command line asks for over `options`. With `may_add`, a column that is not yet
 * known is taken to be one of a player's own. Complains unless it passes. */
enum status apply_diff_settings(struct diff_options *options, const struct settings *settings,
                                struct column_names *names, bool may_add);

/* How a batch compares. A task's context starts with it, and a worker's state with its totals. */
struct comparer {
    struct diff_options options;
    struct column_names names;
    const char *labels[SIDE_COUNT];
    const char *sides[SIDE_COUNT]; /* what sentences call them */
    bool is_baseline;
};

struct remarks {
    const char *difference;  /* makes the song differ even if its traces do not */
    const char *explanation; /* is said if they do */
    const struct reduction *reduction;
    const char *reduced_path;
};

/* For the worker's comparer, with causes named from the module as `first` plays it. */
struct judging judging_for(const struct worker *worker, const struct column_names *names,
                           const struct module *module, uint32_t song,
                           const struct trace_source *first);

/* Reads both sources to their ends, and reports one song. Returns the ticks played. */
uint64_t compare_song(struct worker *worker, const struct song_in_hand *song,
                      struct trace_source *sources[SIDE_COUNT], const struct column_names *names,
                      struct remarks remarks);

void report_comparison(struct worker *worker, const struct comparison_entry *entry);
void report_unreadable(struct worker *worker, const char *member, const char *reason);

/* Reports a song that the file's limit on ticks leaves unplayed. Returns whether it is one. */
bool refuse_if_over_limit(struct worker *worker, const struct song_in_hand *song);

/* Readies the comparer, and begins a report that names both sides. Complains unless it passes. */
enum status open_comparison(struct comparer *comparer, const struct settings *settings,
                            const char *root, struct reporter *reporter);

/* Writes the whole report. `finish` may add entries after the batch; or it is NULL. */
enum status run_comparison(struct batch_task task,
                           enum status (*finish)(void *context, struct reporter *reporter,
                                                 struct comparison_totals *totals));

#endif
