#include "replay/diff/judge.h"

#include "replay/profiles.h"

#include <stdio.h>

void give_module(struct diff_options *options, const struct module *module, uint32_t song,
                 const char *profile)
{
    song = format_has(module, FORMAT_ORDER_TABLE) ? min_u32(song, 1) : song; /* subsongs share it */
    if (song >= 1 && song <= module->song_count) {
        const struct profile *named = profile != NULL ? profile_named(profile, module) : NULL;
        options->module = module;
        options->song = &module->songs[song - 1];
        options->effects =
            named != NULL ? profile_effects(named, module) : module->dialect->effects;
    }
}

bool is_counted_from_1(const struct diff_result *result, enum side side, struct failure *failure)
{
    uint64_t columns = result->counted_from_1[side];
    return columns != 0 &&
           !fail_invalid(failure,
                         "it counts %s from 1, but order, row and tick count from 0; subtract 1",
                         column_list(NULL, columns).text);
}

bool lacks_asked_column(const struct diff_options *options, const struct diff_result *result,
                        const struct column_names *names, struct failure *failure)
{
    uint64_t lacking = options->columns & ~result->columns & ~KEY_COLUMNS;
    return lacking != 0 && result->has_chosen_channel &&
           !fail_invalid(
               failure,
               "the two sides do not both give values for \"%s\"; leave it out of --columns",
               column_name(names, lowest_bit(lacking)));
}

static void conclude(struct judgement *judgement, enum outcome outcome, const char *label,
                     const char *reason)
{
    struct failure worded;
    failure_set(&worded, FAILURE_INVALID, "%s%s%s", label != NULL ? label : "",
                label != NULL ? ": " : "", reason);
    memcpy(judgement->reason, worded.message, sizeof judgement->reason);
    judgement->outcome = outcome;
    judgement->cause = FAILURE_NONE;
}

/* Trouble on either side outranks a player's failure on the other. */
static bool judge_failures(const struct judging *judging, struct trace_source *sources[SIDE_COUNT],
                           struct judgement *judgement)
{
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        struct failure failure = sources[side]->failure;
        enum outcome outcome = failure.kind == FAILURE_PLAYER ? OUTCOME_FAILED : OUTCOME_UNREADABLE;
        if (!has_failed(&failure) && is_counted_from_1(&judgement->result, side, &failure)) {
            outcome = judging->is_a_recorded ? OUTCOME_DIFFERENT : OUTCOME_FAILED;
        }
        if (has_failed(&failure) && outcome > judgement->outcome) {
            conclude(judgement, outcome, judging->labels[side], failure.message);
            judgement->cause = failure.kind;
        }
    }
    return judgement->outcome != OUTCOME_EQUAL;
}

static void judge_values(const struct judging *judging, struct trace_source *sources[SIDE_COUNT],
                         struct judgement *judgement)
{
    const struct diff_result *result = &judgement->result;
    uint64_t lost =
        (sources[SIDE_A]->columns & ~sources[SIDE_B]->columns & judging->options.columns) |
        result->blank_columns[SIDE_B];
    struct failure failure;
    if (judging->is_a_recorded && lost != 0) {
        failure_set(&failure, FAILURE_PLAYER, "recorded columns are now gone or blank: %s",
                    column_list(judging->names, lost).text);
        conclude(judgement, OUTCOME_DIFFERENT, NULL, failure.message);
    } else if (judging->needs_every_column &&
               lacks_asked_column(&judging->options, result, judging->names, &failure)) {
        conclude(judgement, OUTCOME_UNREADABLE, NULL, failure.message);
    } else if (result->item_count > 0) {
        conclude(judgement, OUTCOME_DIFFERENT, NULL,
                 result->ticks[SIDE_A] == 0 || result->ticks[SIDE_B] == 0 ? "one side plays no tick"
                                                                          : "");
    } else if (!result->has_chosen_channel) {
        conclude(judgement, OUTCOME_EQUAL, NULL,
                 result->ticks[SIDE_A] == 0
                     ? "neither side plays a tick"
                     : "it has none of the --channels, so only its path was compared");
    }
}

void judge_traces(const struct judging *judging, struct trace_source *sources[SIDE_COUNT],
                  struct judgement *judgement)
{
    const struct diff_result *result = &judgement->result;
    conclude(judgement, OUTCOME_EQUAL, NULL, "");
    if (!diff_traces(sources, &judging->options, &judgement->result)) {
        conclude(judgement, OUTCOME_UNREADABLE, NULL, out_of_memory().message);
        judgement->cause = FAILURE_MEMORY;
    } else if (!judge_failures(judging, sources, judgement)) {
        judge_values(judging, sources, judgement);
    }
    judgement->has_result = judgement->outcome != OUTCOME_UNREADABLE && result->ticks[SIDE_A] > 0 &&
                            result->ticks[SIDE_B] > 0;
}
