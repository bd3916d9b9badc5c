/* What two players' traces of one song come to: equal, different, or no result at all. */
#ifndef MODSCOPE_REPLAY_DIFF_JUDGE_H
#define MODSCOPE_REPLAY_DIFF_JUDGE_H

#include "replay/diff/diff.h"

enum outcome {
    OUTCOME_EQUAL,
    OUTCOME_DIFFERENT,
    OUTCOME_FAILED, /* a player refused, crashed, hung or printed no trace */
    OUTCOME_NEW,
    OUTCOME_MISSING,
    OUTCOME_UNREADABLE, /* modscope could not finish */
    OUTCOME_COUNT
};

struct judging {
    struct diff_options options;
    const struct column_names *names;
    const char *labels[SIDE_COUNT];
    bool needs_every_column; /* of the options, as they were asked for by name */
    bool is_a_recorded;      /* so B must still give all that A gave */
};

struct judgement {
    enum outcome outcome;
    char reason[FAILURE_MESSAGE_SIZE]; /* what the differences do not say; may be empty */
    enum failure_kind cause;           /* of a failure that decided the outcome */
    bool has_result;                   /* both sides had ticks, and they were compared */
    struct diff_result result;
};

/* Reads both sources to their ends. Free the judgement's result. */
void judge_traces(const struct judging *judging, struct trace_source *sources[SIDE_COUNT],
                  struct judgement *judgement);

/* Lets the diff name causes, by the effects of a profile, or of the module's dialect for NULL. */
void give_module(struct diff_options *options, const struct module *module, uint32_t song,
                 const char *profile);

/* These say why a diff has checked less than it seems to, and return whether it has. */
bool is_counted_from_1(const struct diff_result *result, enum side side, struct failure *failure);
bool lacks_asked_column(const struct diff_options *options, const struct diff_result *result,
                        const struct column_names *names, struct failure *failure);

#endif
