#include "cli/work/batch.h"

#include "cli/io/progress.h"

#include <inttypes.h>
#include <libxml/parser.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum {
    PARKED_PER_WORKER = 64,
    CHECKPOINT_BYTES = 128 * 1024,
    LARGEST_SPARE = 16 << 20,
    WORKER_STACK_BYTES = 2 << 20,
};

/* The output of an input that was finished before its turn. */
struct parked {
    struct buffer out, errors;
    bool is_ready;
};

struct batch {
    pthread_mutex_t lock; /* guards all below */
    pthread_cond_t turn_changed;
    struct walk walk;
    struct output *output;
    uint64_t tickets, turn;
    struct parked *parked;
    size_t parked_count;
    bool drops_comma; /* from the first item of a JSON list */
    atomic_bool has_stopped;
    struct progress progress;
};

static void emit(struct batch *batch, struct buffer *out, struct buffer *errors)
{
    if (errors->size > 0 || batch->output->is_terminal) {
        clear_progress(&batch->progress);
    }
    if (errors->size > 0) {
        fwrite(errors->data, 1, errors->size, stderr);
        errors->size = 0;
    }
    if (batch->drops_comma && out->size > 0) {
        buffer_drop_front(out, 1);
        batch->drops_comma = false;
    }
    out->failed |= errors->failed;
    if (!output_take(batch->output, out)) {
        batch->has_stopped = true;
    }
}

static void swap_buffers(struct buffer *a, struct buffer *b)
{
    struct buffer held = *a;
    *a = *b;
    *b = held;
}

static void hand_in(struct worker *worker)
{
    struct batch *batch = worker->batch;
    struct parked *slot = &batch->parked[worker->ticket % batch->parked_count];
    if (worker->ticket != batch->turn) {
        swap_buffers(&slot->out, &worker->out);
        swap_buffers(&slot->errors, &worker->errors);
        slot->is_ready = true;
        return;
    }
    emit(batch, &worker->out, &worker->errors);
    while ((slot = &batch->parked[++batch->turn % batch->parked_count])->is_ready) {
        emit(batch, &slot->out, &slot->errors);
        slot->is_ready = false;
    }
    show_progress(&batch->progress, "%" PRIu64 " file%s done", batch->turn, plural(batch->turn));
    pthread_cond_broadcast(&batch->turn_changed);
}

void worker_await_turn(struct worker *worker)
{
    struct batch *batch = worker->batch;
    pthread_mutex_lock(&batch->lock);
    while (batch->turn != worker->ticket) {
        pthread_cond_wait(&batch->turn_changed, &batch->lock);
    }
    pthread_mutex_unlock(&batch->lock);
}

bool worker_checkpoint(struct worker *worker)
{
    struct batch *batch = worker->batch;
    if (worker->out.size + worker->errors.size >= CHECKPOINT_BYTES) {
        document_flush(&worker->document);
        worker_await_turn(worker);
        pthread_mutex_lock(&batch->lock);
        emit(batch, &worker->out, &worker->errors);
        pthread_mutex_unlock(&batch->lock);
    }
    return !batch->has_stopped && !worker->out.failed;
}

void worker_complain(struct worker *worker, const char *member, const char *message)
{
    put_complaint(&worker->errors, worker->path, member, message);
    worker->status = STATUS_TROUBLE;
}

static bool visit_item(void *context, struct item *item)
{
    struct worker *worker = context;
    worker->task->visit(worker, item);
    return worker_checkpoint(worker);
}

/* A report written into a folder that is being searched is not one of its files. */
static bool is_own_output(struct worker *worker, const struct input_file *file)
{
    const struct output *output = worker->batch->output;
    if (!is_same_file(output->written, &file->status) &&
        !is_same_file(output->replaced, &file->status)) {
        return false;
    }
    if (worker->found.origin != ORIGIN_FOLDER && is_same_file(output->replaced, &file->status)) {
        worker_complain(worker, NULL,
                        "it is both an input and the output, and will not be overwritten; give -o "
                        "another name");
        worker->batch->has_stopped = true;
    }
    return true;
}

static void process_input(struct worker *worker)
{
    const struct batch_task *task = worker->task;
    struct input_file file;
    worker->path = worker->found.path.data;
    input_open(&file, worker->path, false);
    swap_buffers(&file.stream.ahead, &worker->spare);
    if (has_failed(&worker->found.failure)) {
        file.stream.failure = worker->found.failure;
    }
    bool is_input = !is_own_output(worker, &file);
    if (is_input && task->process != NULL) {
        task->process(worker, &file);
    } else if (is_input) {
        input_unpack(&file, &(struct unpack_request){
                                task->settings->limits, task->settings->as, visit_item, worker,
                                .wants_deleted = is_given(task->settings, OPTION_DELETED),
                                .barren_folder = &worker->barren_folder});
    }
    if (file.stream.ahead.capacity <= LARGEST_SPARE && !file.stream.ahead.failed) {
        swap_buffers(&file.stream.ahead, &worker->spare);
        worker->spare.size = 0;
    }
    input_close(&file);
    document_flush(&worker->document);
}

static void *work(void *argument)
{
    struct worker *worker = argument;
    struct batch *batch = worker->batch;
    pthread_mutex_lock(&batch->lock);
    for (;;) {
        while (batch->tickets - batch->turn >= batch->parked_count) {
            pthread_cond_wait(&batch->turn_changed, &batch->lock);
        }
        if (batch->has_stopped || !walk_next(&batch->walk, &worker->found)) {
            break;
        }
        worker->ticket = batch->tickets++;
        pthread_mutex_unlock(&batch->lock);
        process_input(worker);
        pthread_mutex_lock(&batch->lock);
        hand_in(worker);
    }
    pthread_mutex_unlock(&batch->lock);
    return NULL;
}

static size_t count_jobs(const struct settings *settings)
{
    cpu_set_t processors;
    if (settings->jobs > 0) {
        return settings->jobs;
    }
    return sched_getaffinity(0, sizeof processors, &processors) == 0
               ? (size_t)CPU_COUNT(&processors)
               : 1;
}

/* If a thread cannot be had, the others do its share. */
static void run_workers(struct worker *workers, pthread_t *threads, size_t count)
{
    size_t started = 1;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, WORKER_STACK_BYTES);
    while (started < count &&
           pthread_create(&threads[started], &attributes, work, &workers[started]) == 0) {
        started++;
    }
    pthread_attr_destroy(&attributes);
    work(&workers[0]);
    for (size_t i = 1; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
}

static enum status dismiss_worker(struct worker *worker)
{
    if (worker->task->merge != NULL && worker->state != NULL) {
        worker->task->merge(worker->task->sum, worker->state);
    }
    document_free(&worker->document);
    buffer_free(&worker->out);
    buffer_free(&worker->errors);
    buffer_free(&worker->spare);
    buffer_free(&worker->barren_folder);
    buffer_free(&worker->found.path);
    return worker->status;
}

static enum status run_with_workers(const struct batch_task *task, struct batch *batch,
                                    enum report_format format, struct arena *arena)
{
    size_t count = count_jobs(task->settings);
    struct worker *workers = ARENA_NEW(arena, struct worker, count);
    pthread_t *threads = ARENA_NEW(arena, pthread_t, count);
    batch->parked_count = count * PARKED_PER_WORKER;
    batch->parked = ARENA_NEW(arena, struct parked, batch->parked_count);
    if (arena->state != ARENA_OK) {
        return STATUS_TROUBLE;
    }
    for (struct worker *worker = workers; worker < workers + count; worker++) {
        *worker = (struct worker){
            .task = task, .batch = batch, .state = arena_array(arena, 1, task->state_size)};
        worker->terminal = (struct terminal){&worker->out, wants_colour(batch->output)};
        worker->shows_on_terminal = batch->output->is_terminal;
        document_open_fragment(&worker->document, format, &worker->out);
    }
    if (arena->state == ARENA_OK) {
        run_workers(workers, threads, count);
    }
    enum status status = STATUS_PASSED;
    for (size_t i = 0; i < count; i++) {
        status = worse(status, dismiss_worker(&workers[i]));
    }
    for (size_t i = 0; i < batch->parked_count; i++) {
        buffer_free(&batch->parked[i].out);
        buffer_free(&batch->parked[i].errors);
    }
    return status;
}

enum status run_batch(const struct batch_task *task, struct output *output,
                      enum report_format format, bool *is_complete)
{
    struct batch batch = {
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .turn_changed = PTHREAD_COND_INITIALIZER,
        .output = output,
        .drops_comma = format == REPORT_JSON || format == REPORT_HTML,
        .progress = progress_start(),
    };
    struct arena arena = arena_with_budget(UINT64_MAX);
    if (format == REPORT_XML) {
        xmlInitParser(); /* libxml2 asks for this before any thread uses it */
    }
    walk_open(&batch.walk, task->operands, task->operand_count, task->settings->files_from);
    enum status status = run_with_workers(task, &batch, format, &arena);
    clear_progress(&batch.progress);
    if (arena.state != ARENA_OK) {
        fail_memory(&batch.walk.failure);
    }
    *is_complete = !batch.has_stopped && !has_failed(&batch.walk.failure);
    if (has_failed(&batch.walk.failure)) {
        complain_about(NULL, NULL, batch.walk.failure.message);
    }
    walk_close(&batch.walk);
    arena_free(&arena);
    return *is_complete ? status : STATUS_TROUBLE;
}
