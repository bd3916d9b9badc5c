/* New traces get names that the old manifest does not use. So until the new manifest takes its
 * place, the old baseline is whole. */
#include "cli/baseline/manifest.h"
#include "cli/io/new_files.h"
#include "cli/work/playing.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    NAME_HASH_DIGITS = 16
};

struct recorder {
    struct player player;
    const char *folder;
    uint64_t generation;
};

struct record_totals {
    uint64_t traces, failures;
    bool must_not_commit;
};

/* "12-song.mod-0123456789abcdef.trace.gz": the generation, and a name and a hash of the entry. */
static void name_trace(struct buffer *out, const struct recorder *recorder,
                       const struct baseline_entry *entry)
{
    struct buffer key = {0};
    put_manifest_entry(&key, entry);
    buffer_printf(out, "%" PRIu64 "-", recorder->generation);
    add_safe_name(out, text_base_name(entry->member[0] != '\0' ? entry->member : entry->path));
    buffer_printf(out, "-%.*s%s", NAME_HASH_DIGITS, sha256_of(buffer_bytes(&key)).text,
                  TRACE_SUFFIX);
    out->failed |= key.failed;
    buffer_free(&key);
}

/* The generation of a file that name_trace named; 0 for any other. */
static uint64_t generation_of(const char *name)
{
    size_t tail = strlen(TRACE_SUFFIX) + NAME_HASH_DIGITS + 1;
    size_t digits = strspn(name, "0123456789");
    const char *hash = name + strlen(name) - min_u64(strlen(name), tail);
    bool is_trace = digits > 0 && name[digits] == '-' && text_ends_with(name, TRACE_SUFFIX) &&
                    hash[0] == '-' && strspn(hash + 1, "0123456789abcdef") == NAME_HASH_DIGITS;
    return is_trace ? strtoull(name, NULL, 10) : 0;
}

/* Removes temporary files, and those of our traces for which `is_stale` holds. Returns the highest
 * generation, or UINT64_MAX if the folder cannot be searched. */
static uint64_t sweep_traces(const char *traces,
                             bool (*is_stale)(uint64_t generation, uint64_t ours), uint64_t ours)
{
    uint64_t highest = 0;
    DIR *folder = opendir(traces);
    for (const struct dirent *entry = NULL; folder != NULL && (entry = readdir(folder)) != NULL;) {
        uint64_t generation = generation_of(entry->d_name);
        highest = max_u64(highest, generation);
        bool is_leftover =
            strncmp(entry->d_name, TEMPORARY_PREFIX, strlen(TEMPORARY_PREFIX)) == 0 &&
            text_ends_with(entry->d_name, ".tmp");
        if (is_leftover || (generation > 0 && is_stale(generation, ours))) {
            unlinkat(dirfd(folder), entry->d_name, 0);
        }
    }
    if (folder != NULL) {
        closedir(folder);
    }
    return folder != NULL ? highest : UINT64_MAX;
}

static bool is_other(uint64_t generation, uint64_t ours)
{
    return generation != ours;
}

static bool is_ours(uint64_t generation, uint64_t ours)
{
    return generation == ours;
}

static void refuse(struct worker *worker, const char *member, const char *reason)
{
    struct record_totals *totals = worker->state;
    worker_complain(worker, member, reason);
    /* A mistyped path must not cost the old baseline. A damaged file among many is passed over. */
    totals->must_not_commit |= worker->found.origin != ORIGIN_FOLDER && member == NULL;
}

/* Returns whether the trace is stored, or its source has failed. */
static bool store_trace(struct worker *worker, const struct song_in_hand *song,
                        struct playback *playback, const struct column_names *names,
                        const char *path)
{
    struct output output;
    if (has_failed(&playback->source->failure)) {
        return true;
    }
    if (output_open(&output, path) != STATUS_PASSED) {
        return false;
    }
    output.skips_sync = true;
    write_trace(
        &output, playback, names,
        (struct trace_origin){worker->path, song->item->member, song->examination->sha256.text});
    return output_close(&output, !has_failed(&playback->source->failure)) == STATUS_PASSED;
}

static uint64_t record_song(struct worker *worker, const struct song_in_hand *song)
{
    const struct recorder *recorder = worker->task->context;
    struct record_totals *totals = worker->state;
    if (song->is_over_limit) {
        refuse(worker, song->item->member,
               "a song is left out, because those before it reach the limit on a file's ticks; "
               "raise --max-file-ticks");
        return 0;
    }
    struct baseline_entry entry = {worker->path,
                                   worker->path + worker->found.root_length,
                                   song->item->member != NULL ? song->item->member : "",
                                   song->number,
                                   song->examination->sha256.text,
                                   "",
                                   "",
                                   false};
    struct buffer path = {0};
    buffer_printf(&path, "%s/%s/", recorder->folder, TRACES_FOLDER);
    name_trace(&path, recorder, &entry);
    struct column_names names = {0};
    struct playback_request request = playback_request_for(worker, song, &recorder->player, &names);
    struct playback playback;
    struct failure failure = {FAILURE_SYSTEM, "its trace could not be stored"};
    bool is_stored = playback_open(&playback, &request, &failure) && !path.failed &&
                     store_trace(worker, song, &playback, &names, buffer_string(&path));
    if (is_stored && has_failed(&playback.source->failure) &&
        playback.source->failure.kind != FAILURE_PLAYER) {
        failure = playback.source->failure;
        is_stored = false;
    }
    if (is_stored) {
        entry.failure = playback.source->failure.message;
        entry.trace = entry.failure[0] != '\0' ? "" : text_base_name(path.data);
        put_manifest_entry(&worker->out, &entry);
        ++*(entry.trace[0] != '\0' ? &totals->traces : &totals->failures);
        if (entry.trace[0] == '\0') {
            put_complaint(&worker->errors, worker->path, song->item->member, entry.failure);
        }
    } else {
        worker_complain(worker, song->item->member,
                        path.failed ? out_of_memory().message : failure.message);
        totals->must_not_commit = true;
    }
    uint64_t ticks = playback.replay != NULL ? playback.replay->course.ticks : 0;
    playback_close(&playback);
    buffer_free(&path);
    return ticks;
}

static void record_item(struct worker *worker, struct item *item)
{
    const struct recorder *recorder = worker->task->context;
    visit_songs(worker, item,
                &(struct song_visitor){record_song, refuse, true, recorder->player.program == NULL,
                                       &recorder->player});
}

static void merge_totals(void *sum, void *state)
{
    struct record_totals *into = sum;
    const struct record_totals *from = state;
    *into = (struct record_totals){into->traces + from->traces, into->failures + from->failures,
                                   into->must_not_commit || from->must_not_commit};
}

static enum status announce(const struct recorder *recorder, const struct record_totals *totals)
{
    struct buffer text = {0};
    buffer_printf(&text, "Recorded %" PRIu64 " trace%s", totals->traces, plural(totals->traces));
    if (totals->failures > 0) {
        buffer_printf(&text, " and %" PRIu64 " failure%s of the player", totals->failures,
                      plural(totals->failures));
    }
    buffer_add(&text, " in ");
    text_escape(&text, recorder->folder);
    buffer_add_char(&text, '\n');
    return worse(print_and_free(&text), totals->failures > 0 ? STATUS_FAULTS : STATUS_PASSED);
}

static enum status complain_of_nothing(const struct recorder *recorder,
                                       const struct record_totals *totals, enum status status)
{
    const char *advice =
        status == STATUS_TROUBLE ? "mend the faults above" : "check that the paths hold modules";
    struct failure failure;
    failure_set(&failure, FAILURE_INVALID,
                "nothing was recorded, and any old baseline is as it was; %s",
                totals->failures > 0 && totals->traces == 0
                    ? "the player gave no trace at all, so try it with modscope trace --player"
                    : advice);
    return complain_about(recorder->folder, NULL, failure.message);
}

static enum status record(const struct settings *settings, struct recorder *recorder, int folder,
                          const char *manifest_path, const char *traces)
{
    /* No trace is of generation 0, so these two sweeps remove only temporary files. */
    sweep_traces(recorder->folder, is_ours, 0);
    struct stat old;
    bool has_old = stat(manifest_path, &old) == 0;
    uint64_t highest = sweep_traces(traces, is_ours, 0);
    if (highest == UINT64_MAX) {
        struct failure failure;
        failure_set_errno(&failure, "cannot search the folder", errno, "check its permissions");
        return complain_about(traces, NULL, failure.message);
    }
    recorder->generation = highest + 1;
    struct output output;
    if (output_open(&output, manifest_path) != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    struct buffer header = {0};
    put_manifest_header(&header, settings, recorder->player.name);
    output_take(&output, &header);
    buffer_free(&header);
    struct record_totals totals = {0};
    struct batch_task task = {
        settings,      settings->operands + 2, settings->operand_count - 2, recorder,
        sizeof totals, .visit = record_item,   .merge = merge_totals,       .sum = &totals};
    bool commits = false;
    enum status status = run_batch(&task, &output, REPORT_TEXT, &commits);
    /* All must be on the disk before the manifest that names it. */
    commits = commits && !totals.must_not_commit &&
              totals.traces + (has_old ? 0 : totals.failures) > 0 && output_flush(&output) &&
              syncfs(folder) == 0;
    commits &= output_close(&output, commits) == STATUS_PASSED;
    fsync(folder);
    sweep_traces(traces, commits ? is_other : is_ours, recorder->generation);
    return commits ? worse(status, announce(recorder, &totals))
                   : complain_of_nothing(recorder, &totals, status);
}

enum status record_baseline(const struct settings *settings)
{
    struct arena arena = arena_with_budget(UINT64_MAX);
    struct recorder recorder = {.folder = settings->operands[1]};
    struct buffer manifest = {0};
    struct buffer traces = {0};
    buffer_printf(&manifest, "%s/%s", recorder.folder, MANIFEST_NAME);
    buffer_printf(&traces, "%s/%s", recorder.folder, TRACES_FOLDER);
    enum status status = manifest.failed || traces.failed
                             ? complain_of_memory()
                             : choose_player(&recorder.player, settings->player, settings, &arena);
    struct failure failure;
    int folder = status == STATUS_PASSED ? open_folder(traces.data, &failure) : -1;
    if (folder >= 0) {
        lock_baseline(folder, true);
        status = record(settings, &recorder, folder, manifest.data, traces.data);
        close(folder);
    } else if (status == STATUS_PASSED) {
        status = complain_about(recorder.folder, NULL, failure.message);
    }
    buffer_free(&manifest);
    buffer_free(&traces);
    arena_free(&arena);
    return status;
}
