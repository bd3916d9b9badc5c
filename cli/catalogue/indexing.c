/* An input gets its stamp only after the last of its files, so one that a kill has left half
 * recorded is read again. */
#include "cli/catalogue/indexing.h"

#include "cli/catalogue/records.h"
#include "cli/work/batch.h"
#include "cli/work/selection.h"
#include "core/version.h"

#include <inttypes.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    STAMP_SIZE = 160,
    /* A commit writes every page that has changed, so they grow rarer as the run goes on. */
    FIRST_COMMIT_SECONDS = 2
};

struct indexer {
    pthread_mutex_t lock; /* guards all below */
    struct database *database;
    struct index_totals *totals;
    time_t began, last_commit;
    struct buffer own_path;
    struct recorder recorder;
};

struct input_in_hand {
    struct worker *worker;
    int64_t id;
    bool must_be_read_again; /* what went wrong may pass */
};

/* Links are resolved only up to what was named, so that a folder's files stay below it. */
static void make_absolute(struct buffer *out, const char *path, size_t root_length)
{
    char root[PATH_MAX];
    char resolved[PATH_MAX];
    snprintf(root, sizeof root, "%.*s.", (int)root_length, path);
    if (!is_standard_input(path) && realpath(root, resolved) != NULL) {
        buffer_printf(out, "%s%s%s", resolved, text_ends_with(resolved, "/") ? "" : "/",
                      path + root_length);
    } else {
        buffer_add(out, path);
    }
}

static void make_stamp(char stamp[STAMP_SIZE], const struct stat *status,
                       const struct settings *settings)
{
    snprintf(stamp, STAMP_SIZE, "%" PRId64 " %" PRId64 ".%09ld %" PRId64 ".%09ld %s%s",
             (int64_t)status->st_size, (int64_t)status->st_mtim.tv_sec, status->st_mtim.tv_nsec,
             (int64_t)status->st_ctim.tv_sec, status->st_ctim.tv_nsec, MODSCOPE_VERSION,
             is_given(settings, OPTION_DELETED) ? " deleted" : "");
}

static bool index_item(void *context, struct item *item)
{
    struct input_in_hand *input = context;
    struct indexer *indexer = input->worker->task->context;
    struct examine_options options = examine_options_for(input->worker->task->settings);
    struct examination examination;
    struct fingerprint print;
    options.wants_hash = true;
    examine_item(&examination, item, &options);
    if (examination.is_module &&
        !take_fingerprint(&print, &examination.module, &examination.arena)) {
        struct failure cause;
        fail_arena(&cause, &examination.arena, options.limits.held_bytes);
        examination_free(&examination);
        examine_unreadable(&examination, examination.size, cause);
    }
    if (has_failed(&examination.failure)) {
        worker_complain(input->worker, item->member, examination.failure.message);
        input->must_be_read_again |= examination.failure.kind != FAILURE_DAMAGED &&
                                     examination.failure.kind != FAILURE_UNSUPPORTED;
    }
    pthread_mutex_lock(&indexer->lock);
    record_file(&indexer->recorder, input->id, item, &examination,
                examination.is_module ? &print : NULL);
    indexer->totals->modules += examination.is_module;
    bool is_sound = !has_failed(&indexer->database->failure);
    pthread_mutex_unlock(&indexer->lock);
    examination_free(&examination);
    input->must_be_read_again |= !is_sound || !worker_checkpoint(input->worker);
    return is_sound && worker_checkpoint(input->worker);
}

/* A run that need not read a damaged file again must still not pass over it in silence. */
static void recall_unreadable(struct worker *worker, struct database *database, int64_t input)
{
    struct query row =
        QUERY(database, "SELECT member FROM files WHERE input = ? AND verdict = ?",
              integer_value((uint64_t)input), string_value(verdict_name(VERDICT_UNREADABLE)));
    while (next_row(row)) {
        worker_complain(worker, string_at(row, 0),
                        "it is unchanged, and still unreadable; modscope validate says why");
    }
}

/* Returns its id, or 0 if it need not be read. */
static int64_t begin_input(struct worker *worker, const char *location, const char *stamp)
{
    struct indexer *indexer = worker->task->context;
    struct database *database = indexer->database;
    struct query known =
        QUERY(database, "SELECT id, stamp = ?, id IN seen FROM inputs WHERE path = ?",
              string_value(stamp), string_value(location));
    bool is_known = next_row(known);
    int64_t id = is_known ? integer_at(known, 0) : 0;
    bool is_unchanged = is_known && integer_at(known, 1) != 0;
    bool was_seen = is_known && integer_at(known, 2) != 0;
    if (is_known) {
        finish_query(known);
    } else {
        finish_query(QUERY(database, "INSERT INTO inputs VALUES (NULL, ?, ?, '')",
                           string_value(location), string_value(worker->path)));
        id = last_inserted_id(database);
    }
    finish_query(
        QUERY(database, "INSERT OR IGNORE INTO seen VALUES (?)", integer_value((uint64_t)id)));
    if (is_known && !is_unchanged && !was_seen) {
        finish_query(QUERY(database, "UPDATE inputs SET stamp = '' WHERE id = ?",
                           integer_value((uint64_t)id)));
        forget_files(database, id);
    } else if (is_unchanged && !was_seen) {
        recall_unreadable(worker, database, id);
    }
    *(is_unchanged ? &indexer->totals->unchanged : &indexer->totals->read) += !was_seen;
    return is_unchanged || was_seen ? 0 : id;
}

static void end_input(struct indexer *indexer, const struct input_in_hand *input, const char *stamp)
{
    time_t now = time(NULL);
    if (!input->must_be_read_again) {
        finish_query(QUERY(indexer->database, "UPDATE inputs SET stamp = ? WHERE id = ?",
                           string_value(stamp), integer_value((uint64_t)input->id)));
    }
    if (now - indexer->last_commit >=
        FIRST_COMMIT_SECONDS + (indexer->last_commit - indexer->began) / 2) {
        flush_records(&indexer->recorder);
        database_commit(indexer->database);
        indexer->last_commit = time(NULL);
    }
}

/* What cannot be opened now has not gone, and neither has anything below it. As '0' follows '/',
 * the paths below a folder are those between "folder/" and "folder0". */
static void keep_as_it_was(struct indexer *indexer, const char *location)
{
    finish_query(QUERY(indexer->database,
                       "INSERT OR IGNORE INTO seen SELECT id FROM inputs WHERE path = ?1 OR path > "
                       "?1 || '/' AND path < ?1 || '0'",
                       string_value(location)));
}

static bool is_the_index(struct indexer *indexer, const char *location)
{
    size_t length = indexer->own_path.size;
    return length > 0 && strncmp(location, indexer->own_path.data, length) == 0 &&
           (location[length] == '\0' || strcmp(location + length, "-journal") == 0);
}

static void index_input(struct worker *worker, struct input_file *file)
{
    struct indexer *indexer = worker->task->context;
    const struct settings *settings = worker->task->settings;
    struct input_in_hand input = {worker};
    struct buffer location = {0};
    char stamp[STAMP_SIZE];
    make_absolute(&location, worker->path,
                  worker->found.origin == ORIGIN_FOLDER
                      ? worker->found.root_length
                      : (size_t)(text_base_name(worker->path) - worker->path));
    make_stamp(stamp, &file->status, settings);
    pthread_mutex_lock(&indexer->lock);
    if (location.failed) {
        fail_memory(&indexer->database->failure);
    } else if (is_the_index(indexer, buffer_string(&location))) {
        input.id = 0; /* an index within the collection does not record itself */
    } else if (stream_failed(&file->stream)) {
        worker_complain(worker, NULL, file->stream.failure.message);
        keep_as_it_was(indexer, buffer_string(&location));
    } else {
        input.id = begin_input(worker, buffer_string(&location), stamp);
    }
    pthread_mutex_unlock(&indexer->lock);
    if (input.id != 0) {
        input_unpack(file,
                     &(struct unpack_request){settings->limits, NULL, index_item, &input,
                                              .wants_deleted = is_given(settings, OPTION_DELETED),
                                              .barren_folder = &worker->barren_folder});
        pthread_mutex_lock(&indexer->lock);
        end_input(indexer, &input, stamp);
        pthread_mutex_unlock(&indexer->lock);
    }
    buffer_free(&location);
}

static void drop_what_has_gone(struct indexer *indexer, const char *folder)
{
    char resolved[PATH_MAX];
    if (realpath(folder, resolved) == NULL) {
        return;
    }
    struct query gone = QUERY(
        indexer->database,
        "SELECT id FROM inputs WHERE path > ?1 || '/' AND path < ?1 || '0' AND id NOT IN seen",
        string_value(strcmp(resolved, "/") == 0 ? "" : resolved));
    while (next_row(gone)) {
        int64_t id = integer_at(gone, 0);
        forget_files(indexer->database, id);
        finish_query(QUERY(indexer->database, "DELETE FROM inputs WHERE id = ?",
                           integer_value((uint64_t)id)));
        indexer->totals->dropped++;
    }
}

enum status update_index(struct database *database, const struct settings *settings,
                         const char *const *paths, size_t count, struct index_totals *totals)
{
    struct indexer indexer = {PTHREAD_MUTEX_INITIALIZER, database, totals, time(NULL), time(NULL),
                              .recorder = {database}};
    struct output output;
    if (database->path != NULL) {
        make_absolute(&indexer.own_path, database->path,
                      (size_t)(text_base_name(database->path) - database->path));
    }
    finish_query(start_query(database, "CREATE TEMP TABLE seen (id INTEGER PRIMARY KEY)", NULL, 0));
    enum status status =
        indexer.own_path.failed ? complain_of_memory() : output_open(&output, NULL);
    if (status == STATUS_PASSED) {
        status = run_batch(
            &(struct batch_task){settings, paths, count, &indexer, .process = index_input}, &output,
            REPORT_TEXT, &totals->is_complete);
        status = worse(status, output_close(&output, true));
    }
    flush_records(&indexer.recorder);
    for (size_t i = 0; totals->is_complete && i < count; i++) {
        drop_what_has_gone(&indexer, paths[i]);
    }
    buffer_free(&indexer.own_path);
    return status;
}
