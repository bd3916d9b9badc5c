/* baseline check: plays each song again, and holds it against what was recorded. */
#include "cli/baseline/matching.h"
#include "cli/io/replaceable.h"
#include "cli/work/diffing.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

struct checker {
    struct comparer comparer;
    struct player player;
    const char *folder;
    struct manifest manifest;
    struct entry_index index;
    bool plays_otherwise; /* the command line overrides what was recorded */
};

struct check_state {
    struct comparison_totals totals;
    uint64_t claimed_by[]; /* for each entry */
};

static struct baseline_entry *find_entry(const struct worker *worker,
                                         const struct song_in_hand *song)
{
    const struct checker *checker = worker->task->context;
    struct check_state *state = worker->state;
    struct baseline_entry key = {.path = worker->path,
                                 .name = worker->path + worker->found.root_length,
                                 .member = song->item->member != NULL ? song->item->member : "",
                                 .song = song->number,
                                 .sha256 = song->examination->sha256.text};
    return match_entry(&checker->index, &key,
                       (struct claims){state->claimed_by, worker->ticket + 1});
}

/* A crash's last words may hold addresses, so there the signal decides. */
static bool is_same_failure(const char *stored, const char *now)
{
    struct bytes words = bytes_trim_end(bytes_of_string(now), " ");
    return signal_of_stored_failure(stored) != 0
               ? signal_of_stored_failure(stored) == signal_of_stored_failure(now)
               : words.size == strlen(stored) && bytes_match_string(words, 0, stored);
}

static uint64_t check_stored_failure(struct worker *worker, const struct song_in_hand *song,
                                     const struct baseline_entry *stored, struct trace_source *now,
                                     const char *remark)
{
    struct trace_tick tick = {0};
    uint64_t ticks = 0;
    while (now->read(now, &tick)) {
        ticks++;
    }
    trace_tick_free(&tick);
    if (has_failed(&now->failure) && now->failure.kind != FAILURE_PLAYER) {
        report_unreadable(worker, song->item->member, now->failure.message);
        return ticks;
    }
    struct failure words;
    struct comparison_entry entry = {worker->path, song->item->member, song->number,
                                     OUTCOME_DIFFERENT, words.message};
    if (!is_same_failure(stored->failure, now->failure.message)) {
        failure_set(&words, FAILURE_PLAYER, "when it was recorded, %s; now %s", stored->failure,
                    has_failed(&now->failure) ? now->failure.message : "it plays");
    } else if (remark != NULL) {
        entry.message = remark;
    } else {
        failure_set(&words, FAILURE_PLAYER, "the player fails as it did when recorded: %s",
                    stored->failure);
        entry.outcome = OUTCOME_EQUAL;
        entry.is_same_failure = true;
    }
    report_comparison(worker, &entry);
    return ticks;
}

/* Only of the reference against itself, under the profile that it was recorded with or chose. */
static bool explain_correction(const struct checker *checker, const struct trace_source *stored,
                               const struct trace_source *now, struct failure *words)
{
    static const char reference[] = "reference (";
    const char *recorder = stored->header[HEADER_PLAYER];
    if (checker->plays_otherwise || checker->player.program != NULL ||
        strncmp(recorder, reference, strlen(reference)) != 0 ||
        strtoul(stored->header[HEADER_REVISION], NULL, 10) >=
            strtoul(now->header[HEADER_REVISION], NULL, 10)) {
        return false;
    }
    recorder += strlen(reference);
    failure_set(words, FAILURE_PLAYER,
                "the reference was corrected since %.*s, which recorded this song; to take the "
                "new trace, record anew with modscope baseline record",
                (int)strcspn(recorder, ")"), recorder);
    return true;
}

static uint64_t check_stored_trace(struct worker *worker, const struct song_in_hand *song,
                                   const struct baseline_entry *stored, struct trace_source *now,
                                   struct column_names *names, const char *remark)
{
    const struct checker *checker = worker->task->context;
    struct buffer path = {0};
    buffer_printf(&path, "%s/%s/%s", checker->folder, TRACES_FOLDER, stored->trace);
    if (path.failed) {
        buffer_free(&path);
        report_unreadable(worker, song->item->member, out_of_memory().message);
        return 0;
    }
    struct input_file file;
    struct trace_reader reader;
    input_open(&file, buffer_string(&path), false);
    trace_reader_open(&reader, &file.stream, names);
    struct failure words;
    struct remarks remarks = {
        remark, explain_correction(checker, &reader.source, now, &words) ? words.message : NULL};
    uint64_t ticks =
        compare_song(worker, song, (struct trace_source *[]){&reader.source, now}, names, remarks);
    trace_reader_close(&reader);
    input_close(&file);
    buffer_free(&path);
    return ticks;
}

static uint64_t check_song(struct worker *worker, const struct song_in_hand *song)
{
    const struct checker *checker = worker->task->context;
    const struct baseline_entry *stored = find_entry(worker, song);
    if (stored == NULL) {
        report_comparison(worker, &(struct comparison_entry){worker->path, song->item->member,
                                                             song->number, .outcome = OUTCOME_NEW});
        return 0;
    }
    if (refuse_if_over_limit(worker, song)) {
        return 0;
    }
    const char *remark = strcmp(stored->sha256, song->examination->sha256.text) == 0
                             ? NULL
                             : "the module's own bytes have changed";
    struct column_names names = checker->comparer.names;
    struct playback_request request = playback_request_for(worker, song, &checker->player, &names);
    struct playback playback;
    struct failure failure;
    uint64_t ticks = 0;
    if (!playback_open(&playback, &request, &failure)) {
        report_unreadable(worker, song->item->member, failure.message);
    } else if (stored->trace[0] == '\0') {
        ticks = check_stored_failure(worker, song, stored, playback.source, remark);
    } else {
        ticks = check_stored_trace(worker, song, stored, playback.source, &names, remark);
    }
    playback_close(&playback);
    return ticks;
}

static void check_item(struct worker *worker, struct item *item)
{
    const struct checker *checker = worker->task->context;
    visit_songs(worker, item,
                &(struct song_visitor){check_song, report_unreadable, true,
                                       checker->player.program == NULL, &checker->player});
}

static enum status report_missing(void *context, struct reporter *reporter,
                                  struct comparison_totals *totals)
{
    const struct checker *checker = context;
    for (size_t i = 0; i < checker->manifest.count; i++) {
        if (!is_missing_entry(&checker->index, i)) {
            continue;
        }
        const struct baseline_entry *stored = checker->index.by_path[i];
        struct comparison_entry entry = {stored->path,
                                         stored->member[0] != '\0' ? stored->member : NULL,
                                         stored->song, .outcome = OUTCOME_MISSING};
        if (reporter->format == REPORT_TEXT) {
            print_comparison_entry(&reporter->terminal, &entry, true, 1);
        } else {
            write_comparison_entry(&reporter->document, &entry, true);
        }
        totals->outcomes[OUTCOME_MISSING]++;
    }
    return totals->outcomes[OUTCOME_MISSING] > 0 ? STATUS_FAULTS : STATUS_PASSED;
}

/* The manifest and the traces are inputs too, and look like what -o may replace. */
static enum status check_output(const struct settings *settings, const struct checker *checker)
{
    struct buffer path = {0};
    buffer_printf(&path, "%s/%s", checker->folder, MANIFEST_NAME);
    bool is_own = is_one_file(settings->output, buffer_string(&path));
    for (size_t i = 0; !is_own && settings->output != NULL && i < checker->manifest.count; i++) {
        path.size = 0;
        buffer_printf(&path, "%s/%s/%s", checker->folder, TRACES_FOLDER,
                      checker->manifest.entries[i].trace);
        is_own = is_one_file(settings->output, buffer_string(&path));
    }
    enum status status = path.failed ? complain_of_memory() : STATUS_PASSED;
    buffer_free(&path);
    return is_own ? complain_about(settings->output, NULL,
                                   "it is part of the baseline, so it will not be overwritten; "
                                   "give -o another name")
                  : status;
}

/* It plays as it was recorded, unless the command line says otherwise. */
static struct settings as_recorded(struct settings settings, const struct manifest *manifest)
{
    settings.player = settings.player != NULL ? settings.player : manifest->player;
    settings.profile = settings.profile != NULL ? settings.profile : manifest->profile;
    settings.as = settings.as != NULL ? settings.as : manifest->as;
    settings.side_file_path =
        settings.side_file_path != NULL ? settings.side_file_path : manifest->side_file;
    settings.given |= manifest->flags;
    settings.clock = is_given(&settings, OPTION_CLOCK) ? settings.clock : manifest->clock;
    settings.song =
        is_given(&settings, OPTION_SONG) ? settings.song : min_u64(manifest->song, UINT16_MAX);
    settings.limits.song_ticks = is_given(&settings, OPTION_MAX_TICKS)
                                     ? settings.limits.song_ticks
                                     : min_u64(manifest->tick_limit, INT32_MAX);
    return settings;
}

static bool overrides(const char *given, const char *recorded)
{
    return given != NULL && (recorded == NULL || strcmp(given, recorded) != 0);
}

static enum status check(const struct settings *given, struct checker *checker)
{
    struct manifest *manifest = &checker->manifest;
    struct settings settings = as_recorded(*given, manifest);
    struct batch_task task = {&settings,
                              settings.operands + 2,
                              settings.operand_count - 2,
                              checker,
                              sizeof(struct check_state) + manifest->count * sizeof(uint64_t),
                              .visit = check_item};
    checker->index = (struct entry_index){manifest, .operands = task.operands, task.operand_count};
    if (!index_entries(&checker->index)) {
        return complain_of_memory();
    }
    if (given->player == NULL && !is_player_defined(settings.player, &settings)) {
        return complain("the baseline was recorded with the player \"%s\", whose command it does "
                        "not store; give --define-player %s='program args {}' again",
                        settings.player, settings.player);
    }
    checker->plays_otherwise = overrides(given->player, manifest->player) ||
                               overrides(given->profile, manifest->profile) ||
                               overrides(given->side_file_path, manifest->side_file) ||
                               settings.clock != manifest->clock;
    if (check_output(&settings, checker) != STATUS_PASSED ||
        load_side_file(&settings, &manifest->arena) != STATUS_PASSED ||
        choose_player(&checker->player, settings.player, &settings, &manifest->arena) !=
            STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    checker->comparer = (struct comparer){
        default_diff_options(), .labels = {"baseline", settings.player}, .is_baseline = true};
    return run_comparison(task, report_missing);
}

enum status check_baseline(const struct settings *settings)
{
    struct checker checker = {.folder = settings->operands[1]};
    struct buffer traces = {0};
    buffer_printf(&traces, "%s/%s", checker.folder, TRACES_FOLDER);
    int folder = open(buffer_string(&traces), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    buffer_free(&traces);
    lock_baseline(folder, false);
    enum status status = read_manifest(&checker.manifest, checker.folder);
    status = status == STATUS_PASSED ? check(settings, &checker) : status;
    arena_free(&checker.manifest.arena);
    if (folder >= 0) {
        close(folder);
    }
    return status;
}
