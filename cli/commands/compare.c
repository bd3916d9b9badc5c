/* modscope compare: two players over many songs. */
#include "cli/commands/command.h"
#include "cli/contest/contest.h"

static uint64_t play_both(struct worker *worker, const struct song_in_hand *song)
{
    const struct contest *contest = worker->task->context;
    if (refuse_if_over_limit(worker, song)) {
        return 0;
    }
    struct reduction reduction;
    struct buffer path = {0};
    struct remarks remarks = {0};
    if (contest->reduced.path != NULL && reduce_song(worker, song, &reduction, &path)) {
        remarks.reduction = &reduction;
        remarks.reduced_path = path.size > 0 ? buffer_string(&path) : NULL;
    }
    struct bout bout;
    struct failure failure;
    uint64_t ticks = 0;
    if (bout_open(&bout, contest, playback_request_for(worker, song, NULL, NULL), &failure)) {
        ticks = compare_song(worker, song, bout.sources, &bout.names, remarks);
    } else {
        report_unreadable(worker, song->item->member, failure.message);
    }
    bout_close(&bout);
    if (remarks.reduction != NULL) {
        reduction_free(&reduction);
    }
    buffer_free(&path);
    return ticks;
}

static void compare_item(struct worker *worker, struct item *item)
{
    const struct contest *contest = worker->task->context;
    bool are_references =
        contest->players[SIDE_A].program == NULL && contest->players[SIDE_B].program == NULL;
    if (is_own_result(&contest->reduced, worker)) {
        return;
    }
    /* Subsongs are counted under the profile of the reference, if one side is that. */
    enum side counter = contest->players[SIDE_A].program == NULL ? SIDE_A : SIDE_B;
    visit_songs(worker, item,
                &(struct song_visitor){play_both, report_unreadable,
                                       .takes_every_song = are_references,
                                       .player = &contest->players[counter]});
}

static enum status check_usage(const struct settings *settings)
{
    bool has_paths = settings->operand_count > 0 || settings->files_from != NULL;
    if (is_given(settings, OPTION_MAX_RUNS) && settings->reduce == NULL) {
        return complain("--max-runs goes with --reduce");
    }
    if (!is_given(settings, OPTION_SUITE)) {
        return has_paths
                   ? STATUS_PASSED
                   : complain(
                         "too few arguments: give paths or --suite; see modscope compare --help");
    }
    if (has_paths || settings->reduce != NULL) {
        return complain(
            "--suite plays its own small modules, so it takes no paths and no --reduce");
    }
    const uint64_t set_by_cases = BIT(OPTION_CLOCK) | BIT(OPTION_SONG) | BIT(OPTION_SUBSONGS) |
                                  BIT(OPTION_SIDE_FILE) | BIT(OPTION_AS) | BIT(OPTION_CHANNELS) |
                                  BIT(OPTION_MAX_TICKS);
    return (settings->given & set_by_cases) == 0
               ? STATUS_PASSED
               : complain("each case of --suite sets its own clock, song, side file, channels and "
                          "length");
}

static enum status compare_paths(struct contest *contest, const struct settings *settings)
{
    if (settings->reduce != NULL &&
        output_folder_open(&contest->reduced, settings->reduce) != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    enum status status =
        run_comparison((struct batch_task){settings, settings->operands, settings->operand_count,
                                           contest, .visit = compare_item},
                       NULL);
    output_folder_close(&contest->reduced);
    return status;
}

static enum status run(const struct settings *settings)
{
    struct arena arena = arena_with_budget(UINT64_MAX);
    struct contest contest = {.comparer = {.options = default_diff_options()}};
    enum status status = check_usage(settings);
    status = status == STATUS_PASSED ? choose_players(&contest, settings, &arena) : status;
    if (status == STATUS_PASSED) {
        status = is_given(settings, OPTION_SUITE) ? run_suite(&contest, settings)
                                                  : compare_paths(&contest, settings);
    }
    arena_free(&arena);
    return status;
}

const struct command compare_command = {
    "compare",
    "Diff two players over an archive, and rank the effects that part them",
    "  modscope compare --players A,B [OPTION]... PATH...\n"
    "  modscope compare --players A,B --suite [OPTION]...\n",
    "Plays each module with both players and compares the traces. A built-in library gets the\n"
    "tolerances and columns that suit it; the reference and your own players are compared "
    "exactly.\n"
    "A player that refuses a file, crashes or hangs is a difference.\n",
    "  modscope compare --players reference,libxmp collection/\n"
    "  modscope compare --players reference,libxmp --suite --profile protracker\n"
    "  modscope compare --players reference,libxmp --reduce small/ song.mod\n"
    "  modscope compare --players reference:protracker,reference:noisetracker song.mod\n"
    "  modscope compare --define-player mine='./myplayer --trace {}' --players reference,mine .\n",
    REPORT_OPTIONS | BATCH_OPTIONS | REPLAY_OPTIONS | DIFF_OPTIONS | BIT(OPTION_PLAYERS) |
        BIT(OPTION_SUITE) | BIT(OPTION_REDUCE) | BIT(OPTION_MAX_RUNS),
    0,
    SIZE_MAX,
    run,
};
