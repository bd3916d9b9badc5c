#include "cli/baseline/manifest.h"
#include "cli/diffing.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

struct checker {
    struct comparer comparer;
    struct player player;
    const char *folder;
    struct manifest manifest;
    struct baseline_entry **by_path, **by_name, **by_content;
};

static const char *without_dot(const char *path)
{
    while (path[0] == '.' && path[1] == '/') {
        path += 1 + strspn(path + 1, "/");
    }
    return path;
}

static int compare_rest(const struct baseline_entry *a, const struct baseline_entry *b, int order)
{
    order = order != 0 ? order : strcmp(a->member, b->member);
    return order != 0 ? order : (a->song > b->song) - (a->song < b->song);
}

static int compare_paths(const void *left, const void *right)
{
    const struct baseline_entry *a = *(struct baseline_entry *const *)left;
    const struct baseline_entry *b = *(struct baseline_entry *const *)right;
    return compare_rest(a, b, strcmp(without_dot(a->path), without_dot(b->path)));
}

static int compare_names(const void *left, const void *right)
{
    const struct baseline_entry *a = *(struct baseline_entry *const *)left;
    const struct baseline_entry *b = *(struct baseline_entry *const *)right;
    return compare_rest(a, b, strcmp(a->name, b->name));
}

static int compare_contents(const void *left, const void *right)
{
    const struct baseline_entry *a = *(struct baseline_entry *const *)left;
    const struct baseline_entry *b = *(struct baseline_entry *const *)right;
    int order = strcmp(a->sha256, b->sha256);
    return compare_rest(
        a, b, order != 0 ? order : strcmp(text_base_name(a->path), text_base_name(b->path)));
}

static struct baseline_entry *find_unique(const struct baseline_entry *key,
                                          struct baseline_entry **sorted, size_t count,
                                          int (*compare)(const void *, const void *))
{
    struct baseline_entry **found = bsearch(&key, sorted, count, sizeof(void *), compare);
    bool is_unique = found != NULL && (found == sorted || compare(found - 1, found) != 0) &&
                     (found == sorted + count - 1 || compare(found + 1, found) != 0);
    return is_unique ? *found : NULL;
}

/* A file that was not found in a folder has its whole path for a name. */
static bool was_named(const struct baseline_entry *entry)
{
    return strcmp(entry->path, entry->name) == 0;
}

static bool is_operand(const struct worker *worker, const char *path)
{
    for (size_t i = 0; i < worker->task->operand_count; i++) {
        if (strcmp(without_dot(worker->task->operands[i]), without_dot(path)) == 0) {
            return true;
        }
    }
    return false;
}

/* Whether the folder that the entry was recorded from is being checked under the same name. */
static bool has_own_root(const struct worker *worker, const struct baseline_entry *entry)
{
    const char *path = without_dot(entry->path);
    size_t length = strlen(path) - min_u64(strlen(path), strlen(entry->name) + 1);
    for (size_t i = 0; i < worker->task->operand_count; i++) {
        const char *operand = without_dot(worker->task->operands[i]);
        if (length > 0 && bytes_match(bytes_of_string(operand), 0, path, length) &&
            operand[length + strspn(operand + length, "/")] == '\0') {
            return true;
        }
    }
    return false;
}

/* By its path; or, if the collection has moved, by its name within the folder, where that is
 * unique. A file named by itself has no such name, so its bytes and base name stand in. */
static struct baseline_entry *find_entry(const struct worker *worker,
                                         const struct song_in_hand *song)
{
    const struct checker *checker = worker->task->context;
    size_t count = checker->manifest.count;
    struct baseline_entry wanted = {worker->path,
                                    worker->path + worker->found.root_length,
                                    song->item->member != NULL ? song->item->member : "",
                                    song->number,
                                    song->examination->sha256.text,
                                    NULL,
                                    NULL,
                                    false};
    const struct baseline_entry *key = &wanted;
    struct baseline_entry **found =
        bsearch(&key, checker->by_path, count, sizeof(void *), compare_paths);
    if (found != NULL) {
        return *found;
    }
    struct baseline_entry *moved = find_unique(key, checker->by_name, count, compare_names);
    if (moved == NULL) {
        moved = find_unique(key, checker->by_content, count, compare_contents);
        if (moved == NULL || !(was_named(moved) || was_named(key)) ||
            is_operand(worker, moved->path)) {
            return NULL;
        }
    }
    return has_own_root(worker, moved) ? NULL : moved;
}

static uint64_t check_stored_failure(struct worker *worker, const struct song_in_hand *song,
                                     const struct baseline_entry *stored, struct trace_source *now)
{
    struct trace_tick tick = {0};
    uint64_t ticks = 0;
    while (now->read(now, &tick)) {
        ticks++;
    }
    trace_tick_free(&tick);
    if (tells_of_memory(now->failure.message)) {
        report_unreadable(worker, song->item->member, now->failure.message);
        return ticks;
    }
    bool is_same = strcmp(now->failure.message, stored->failure) == 0;
    struct failure message;
    failure_set(&message, "when it was recorded, %s; now %s", stored->failure,
                has_failed(&now->failure) ? now->failure.message : "it plays");
    report_comparison(worker,
                      &(struct comparison_entry){worker->path, song->item->member, song->number,
                                                 is_same ? OUTCOME_EQUAL : OUTCOME_DIFFERENT,
                                                 .message = is_same ? NULL : message.message});
    return ticks;
}

static uint64_t check_stored_trace(struct worker *worker, const struct song_in_hand *song,
                                   const struct baseline_entry *stored, struct trace_source *now,
                                   struct column_names *names)
{
    const struct checker *checker = worker->task->context;
    struct buffer path = {0};
    buffer_printf(&path, "%s/%s/%s", checker->folder, TRACES_FOLDER, stored->trace);
    if (path.failed) {
        buffer_free(&path);
        report_unreadable(worker, song->item->member, OUT_OF_MEMORY);
        return 0;
    }
    struct input_file file;
    struct trace_reader reader;
    input_open(&file, buffer_string(&path), false);
    trace_reader_open(&reader, &file.stream, names);
    bool is_same_file = strcmp(stored->sha256, song->examination->sha256.text) == 0;
    uint64_t ticks =
        compare_song(worker, song, (struct trace_source *[]){&reader.source, now}, names,
                     is_same_file ? NULL : "the module's own bytes have changed");
    trace_reader_close(&reader);
    input_close(&file);
    buffer_free(&path);
    return ticks;
}

static uint64_t check_song(struct worker *worker, const struct song_in_hand *song)
{
    const struct checker *checker = worker->task->context;
    struct baseline_entry *stored = find_entry(worker, song);
    if (stored == NULL) {
        report_comparison(worker, &(struct comparison_entry){worker->path, song->item->member,
                                                             song->number, .outcome = OUTCOME_NEW});
        return 0;
    }
    stored->is_seen = true;
    if (refuse_if_over_limit(worker, song)) {
        return 0;
    }
    struct column_names names = checker->comparer.names;
    struct playback_request request = playback_request_for(worker, song, &checker->player, &names);
    struct playback playback;
    struct failure failure;
    uint64_t ticks = 0;
    if (!playback_open(&playback, &request, &failure)) {
        report_unreadable(worker, song->item->member, failure.message);
    } else if (stored->trace[0] == '\0') {
        ticks = check_stored_failure(worker, song, stored, playback.source);
    } else {
        ticks = check_stored_trace(worker, song, stored, playback.source, &names);
    }
    playback_close(&playback);
    return ticks;
}

static void check_item(struct worker *worker, struct item *item)
{
    const struct checker *checker = worker->task->context;
    visit_songs(worker, item,
                &(struct song_visitor){check_song, report_unreadable, true,
                                       checker->player.program == NULL});
}

static enum status report_missing(void *context, struct reporter *reporter,
                                  struct comparison_totals *totals)
{
    const struct checker *checker = context;
    bool is_seen = false;
    for (size_t i = 0; i < checker->manifest.count; i++) {
        /* A path that was given twice has two entries, and either stands for both. */
        const struct baseline_entry *stored = checker->by_path[i];
        is_seen |= stored->is_seen;
        if (i + 1 < checker->manifest.count &&
            compare_paths(&checker->by_path[i], &checker->by_path[i + 1]) == 0) {
            continue;
        }
        struct comparison_entry entry = {stored->path,
                                         stored->member[0] != '\0' ? stored->member : NULL,
                                         stored->song, .outcome = OUTCOME_MISSING};
        if (!is_seen && reporter->format == REPORT_TEXT) {
            print_comparison_entry(&reporter->terminal, &entry, true);
        } else if (!is_seen) {
            write_comparison_entry(&reporter->document, &entry, true);
        }
        totals->outcomes[OUTCOME_MISSING] += !is_seen;
        is_seen = false;
    }
    return totals->outcomes[OUTCOME_MISSING] > 0 ? STATUS_FAULTS : STATUS_PASSED;
}

static struct baseline_entry **sort_entries(struct manifest *manifest,
                                            int (*compare)(const void *, const void *))
{
    struct baseline_entry **sorted = arena_array(&manifest->arena, manifest->count, sizeof(void *));
    for (size_t i = 0; sorted != NULL && i < manifest->count; i++) {
        sorted[i] = &manifest->entries[i];
    }
    if (sorted != NULL) {
        qsort(sorted, manifest->count, sizeof(void *), compare);
    }
    return sorted;
}

/* It plays as it was recorded, unless the command line says otherwise. */
static enum status check(struct settings settings, struct checker *checker)
{
    struct manifest *manifest = &checker->manifest;
    settings.player = settings.player != NULL ? settings.player : manifest->player;
    settings.profile = settings.profile != NULL ? settings.profile : manifest->profile;
    settings.as = settings.as != NULL ? settings.as : manifest->as;
    settings.clock = is_given(&settings, OPTION_CLOCK) ? settings.clock : manifest->clock;
    settings.song =
        is_given(&settings, OPTION_SONG) ? settings.song : min_u64(manifest->song, UINT16_MAX);
    settings.limits.song_ticks = is_given(&settings, OPTION_MAX_TICKS)
                                     ? settings.limits.song_ticks
                                     : min_u64(manifest->tick_limit, INT32_MAX);
    checker->by_path = sort_entries(manifest, compare_paths);
    checker->by_name = sort_entries(manifest, compare_names);
    checker->by_content = sort_entries(manifest, compare_contents);
    if (manifest->arena.state != ARENA_OK) {
        return complain_of_memory();
    }
    if (choose_player(&checker->player, settings.player, &settings, &manifest->arena) !=
        STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    checker->comparer = (struct comparer){
        default_diff_options(), .labels = {"baseline", settings.player}, .is_baseline = true};
    return run_comparison((struct batch_task){&settings, settings.operands + 2,
                                              settings.operand_count - 2, checker,
                                              .visit = check_item},
                          report_missing);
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
    status = status == STATUS_PASSED ? check(*settings, &checker) : status;
    arena_free(&checker.manifest.arena);
    if (folder >= 0) {
        close(folder);
    }
    return status;
}
