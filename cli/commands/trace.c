/* modscope trace: one song tick by tick, or a summary of many. */
#include "cli/commands/command.h"
#include "cli/work/playing.h"
#include "replay/digest.h"

#include <inttypes.h>

static void begin_summary_line(struct worker *worker, const char *member)
{
    text_escape_field(&worker->out, worker->path);
    buffer_add_char(&worker->out, '\t');
    text_escape_field(&worker->out, member != NULL ? member : "");
}

static void summarise_failure(struct worker *worker, const char *member, const char *reason)
{
    begin_summary_line(worker, member);
    buffer_printf(&worker->out, "\t\t\t0\t0\t%s\t\n", song_end_name(END_ERROR));
    worker_complain(worker, member, reason);
}

static uint64_t summarise_song(struct worker *worker, const struct song_in_hand *song)
{
    const struct player *player = worker->task->context;
    struct replay_options options = replay_options_for(worker->task->settings, song->number);
    options.profile = player->profile != NULL ? player->profile : options.profile;
    struct replay replay;
    struct failure failure;
    if (song->is_over_limit) {
        begin_summary_line(worker, song->item->member);
        buffer_printf(&worker->out, "\t%u\t\t0\t0\t%s\t\n", song->number, song_end_name(END_LIMIT));
        return 0;
    }
    if (!replay_open(&replay, &song->examination->module, &options, &failure)) {
        summarise_failure(worker, song->item->member, failure.message);
        return 0;
    }
    struct digest digest = digest_replay(&replay);
    int64_t milliseconds = (int64_t)divide_half_up(replay.elapsed.microseconds, 1000);
    begin_summary_line(worker, song->item->member);
    buffer_printf(&worker->out, "\t%u\t%s\t%" PRIu64 "\t%s\t%s\t%s\n", song->number,
                  replay_profile(&replay)->name, replay.course.ticks,
                  decimal_text(milliseconds * DECIMAL_MILLI).text, song_end_name(replay.course.end),
                  digest.text);
    uint64_t work = replay.course.ticks + replay.course.work;
    replay_close(&replay);
    return work;
}

static void summarise_item(struct worker *worker, struct item *item)
{
    visit_songs(worker, item,
                &(struct song_visitor){summarise_song, summarise_failure, .takes_every_song = true,
                                       .player = worker->task->context});
}

static enum status summarise(const struct settings *settings, struct player *player)
{
    if (player->program != NULL || settings->member != NULL) {
        return complain("--summary plays every member with the reference; leave out %s",
                        player->program != NULL ? "--player" : "--member");
    }
    struct output output;
    enum status status = output_open_for(&output, settings);
    if (status != STATUS_PASSED) {
        return status;
    }
    struct buffer header = {0};
    buffer_add(&header, "path\tmember\tsong\tprofile\tticks\tseconds\tend\tdigest\n");
    output_take(&output, &header);
    buffer_free(&header);
    bool is_complete = false;
    struct batch_task task = {settings, settings->operands, settings->operand_count, player,
                              .visit = summarise_item};
    status = run_batch(&task, &output, REPORT_TEXT, &is_complete);
    return worse(status, output_close(&output, is_complete));
}

/* Another player's failure is a result; one of our own is trouble. */
static enum status write_playback(const struct settings *settings,
                                  const struct selection *selection, struct playback *playback,
                                  const struct column_names *names)
{
    const struct failure *failure = &playback->source->failure;
    if (!has_failed(failure)) {
        struct output output;
        if (output_open_for(&output, settings) != STATUS_PASSED) {
            return STATUS_TROUBLE;
        }
        write_trace(&output, playback, names,
                    (struct trace_origin){selection->path, selection->member,
                                          selection->examination.sha256.text});
        if (output_close(&output, true) != STATUS_PASSED) {
            return STATUS_TROUBLE;
        }
    }
    if (!has_failed(failure)) {
        return STATUS_PASSED;
    }
    struct failure complaint = *failure;
    bool is_result = playback->has_process && failure->kind == FAILURE_PLAYER;
    if (is_result) {
        failure_set(&complaint, FAILURE_PLAYER, "player %s failed: %s", settings->player,
                    failure->message);
    }
    complain_about(selection->path, selection->member, complaint.message);
    return is_result ? STATUS_FAULTS : STATUS_TROUBLE;
}

static enum status trace_one(const struct settings *settings, const struct player *player)
{
    if (settings->operand_count != 1 || settings->files_from != NULL) {
        return complain(
            "trace takes one file; for several, use --summary or modscope baseline record");
    }
    if (is_given(settings, OPTION_SUBSONGS)) {
        return complain(
            "a trace is of one song, so choose it with --song N; --subsongs goes with --summary");
    }
    struct selection selection;
    struct examine_options options = load_options_for(settings);
    enum status status =
        select_module(&selection, settings->operands[0], settings, &options, false);
    if (status == STATUS_PASSED) {
        struct column_names names = {0};
        struct playback_request request = {
            player,
            &selection.examination.module,
            path_for_players(selection.is_on_disk ? selection.path : NULL, settings),
            replay_options_for(settings, (uint32_t)max_u64(settings->song, 1)),
            settings->limits.player_seconds,
            &names};
        struct playback playback;
        struct failure failure;
        status = playback_open(&playback, &request, &failure)
                     ? write_playback(settings, &selection, &playback, &names)
                     : complain_about(selection.path, selection.member, failure.message);
        playback_close(&playback);
    }
    selection_free(&selection);
    return status;
}

static enum status run(const struct settings *settings)
{
    struct arena arena = arena_with_budget(UINT64_MAX);
    struct player player;
    enum status status = choose_player(&player, settings->player, settings, &arena);
    if (status == STATUS_PASSED) {
        status = is_given(settings, OPTION_SUMMARY) ? summarise(settings, &player)
                                                    : trace_one(settings, &player);
    }
    arena_free(&arena);
    return status;
}

const struct command trace_command = {
    "trace",
    "Print a module's channel state on every tick",
    "  modscope trace [OPTION]... FILE\n"
    "  modscope trace --summary [OPTION]... PATH...\n",
    "Plays one song and prints a line of TSV for each tick and channel. The header names the "
    "profile\n"
    "and why it was chosen; the last line says why the song ended. Exit status 1 means that "
    "another\n"
    "player refused the file, crashed or hung.\n",
    "  modscope trace song.mod | head\n"
    "  modscope trace --profile protracker --clock ntsc -o song.trace.gz song.mod\n"
    "  modscope trace --player libxmp song.mod\n"
    "  modscope trace --summary collection/\n",
    BIT(OPTION_OUTPUT) | BATCH_OPTIONS | REPLAY_OPTIONS | BIT(OPTION_SUMMARY) | BIT(OPTION_PLAYER) |
        BIT(OPTION_MEMBER),
    1,
    SIZE_MAX,
    run,
};
