/* modscope compare: two players over many songs. */
#include "cli/commands/command.h"
#include "cli/work/diffing.h"

struct contest {
    struct comparer comparer;
    struct player players[SIDE_COUNT];
};

static uint64_t play_both(struct worker *worker, const struct song_in_hand *song)
{
    const struct contest *contest = worker->task->context;
    if (refuse_if_over_limit(worker, song)) {
        return 0;
    }
    struct column_names names = contest->comparer.names;
    struct playback playbacks[SIDE_COUNT];
    struct failure failure;
    bool are_open = true;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        struct playback_request request =
            playback_request_for(worker, song, &contest->players[side], &names);
        are_open &= playback_open(&playbacks[side], &request, &failure);
    }
    uint64_t ticks = 0;
    if (are_open) {
        ticks = compare_song(
            worker, song,
            (struct trace_source *[]){playbacks[SIDE_A].source, playbacks[SIDE_B].source}, &names,
            (struct remarks){0});
    } else {
        report_unreadable(worker, song->item->member, failure.message);
    }
    playback_close(&playbacks[SIDE_A]);
    playback_close(&playbacks[SIDE_B]);
    return ticks;
}

static void compare_item(struct worker *worker, struct item *item)
{
    const struct contest *contest = worker->task->context;
    bool are_references =
        contest->players[SIDE_A].program == NULL && contest->players[SIDE_B].program == NULL;
    visit_songs(worker, item,
                &(struct song_visitor){
                    play_both, report_unreadable, .takes_every_song = are_references,
                    .player = &contest->players[contest->players[SIDE_A].program != NULL]});
}

static void suit_player(struct diff_options *options, const struct player *player)
{
    if (player->is_approximate) {
        options->columns &= player->columns;
        options->ignores_silent = true;
        options->tolerances.cents = player->tolerances.cents > options->tolerances.cents
                                        ? player->tolerances.cents
                                        : options->tolerances.cents;
        options->tolerances.volume = (int64_t)max_u64((uint64_t)player->tolerances.volume,
                                                      (uint64_t)options->tolerances.volume);
        options->tolerances.tempo = (int64_t)max_u64((uint64_t)player->tolerances.tempo,
                                                     (uint64_t)options->tolerances.tempo);
    }
}

static enum status choose_players(struct contest *contest, const struct settings *settings,
                                  struct arena *arena)
{
    char *first = arena_string(arena, settings->players != NULL ? settings->players : "");
    if (first == NULL) {
        return complain_of_memory();
    }
    char *comma = strchr(first, ',');
    if (comma == NULL || strchr(comma + 1, ',') != NULL) {
        return complain("compare needs two players, as in --players reference,libxmp");
    }
    *comma = '\0';
    contest->comparer.labels[SIDE_A] = first;
    contest->comparer.labels[SIDE_B] = comma + 1;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (choose_player(&contest->players[side], contest->comparer.labels[side], settings,
                          arena) != STATUS_PASSED) {
            return STATUS_TROUBLE;
        }
        if (!is_given(settings, OPTION_EXACT)) {
            suit_player(&contest->comparer.options, &contest->players[side]);
        }
    }
    return STATUS_PASSED;
}

static enum status run(const struct settings *settings)
{
    struct arena arena = arena_with_budget(UINT64_MAX);
    struct contest contest = {.comparer = {.options = default_diff_options()}};
    enum status status = choose_players(&contest, settings, &arena);
    if (status == STATUS_PASSED) {
        status = run_comparison((struct batch_task){settings, settings->operands,
                                                    settings->operand_count, &contest,
                                                    .visit = compare_item},
                                NULL);
    }
    arena_free(&arena);
    return status;
}

const struct command compare_command = {
    "compare",
    "Diff two players over an archive, and rank the effects that part them",
    "  modscope compare --players A,B [OPTION]... PATH...\n",
    "Plays each module with both players and compares the traces. A built-in library gets the\n"
    "tolerances and columns that suit it; the reference and your own players are compared "
    "exactly.\n"
    "A player that refuses a file, crashes or hangs is a difference.\n",
    "  modscope compare --players reference,libxmp collection/\n"
    "  modscope compare --players reference:protracker,reference:noisetracker song.mod\n"
    "  modscope compare --define-player mine='./myplayer --trace {}' --players reference,mine .\n",
    REPORT_OPTIONS | BATCH_OPTIONS | REPLAY_OPTIONS | DIFF_OPTIONS | BIT(OPTION_PLAYERS),
    1,
    SIZE_MAX,
    run,
};
