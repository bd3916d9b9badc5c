/* Work on many inputs with several threads, whose output comes in the order of the inputs. */
#ifndef MODSCOPE_CLI_WORK_BATCH_H
#define MODSCOPE_CLI_WORK_BATCH_H

#include "cli/io/output.h"
#include "cli/io/walk.h"
#include "report/terminal.h"

struct batch;

struct worker {
    const struct batch_task *task;
    struct found_path found; /* the input in hand */
    const char *path;
    struct buffer out, errors;
    struct document document; /* both of these write to `out` */
    struct terminal terminal;
    bool shows_on_terminal; /* so that an error need not be repeated on standard error */
    enum status status;
    void *state; /* the task's own, zeroed at first */
    struct batch *batch;
    uint64_t ticket;
    struct buffer barren_folder; /* for unpack */
    struct buffer spare;         /* the last file's memory, for the next */
};

struct batch_task {
    const struct settings *settings;
    const char *const *operands;
    size_t operand_count;
    void *context;
    size_t state_size;
    /* Called for each item of each input, unless `process` takes over the opened file. */
    void (*visit)(struct worker *worker, struct item *item);
    void (*process)(struct worker *worker, struct input_file *file);
    void (*merge)(void *sum, void *state); /* for each worker, at the end; may be NULL */
    void *sum;
};

/* `is_complete` says whether every input was visited and its output taken. */
enum status run_batch(const struct batch_task *task, struct output *output,
                      enum report_format format, bool *is_complete);

/* Lets output go as it grows. False if the batch has been given up. */
bool worker_checkpoint(struct worker *worker);

/* Waits until all earlier inputs are done, for work whose outcome depends on what they did. */
void worker_await_turn(struct worker *worker);

void worker_complain(struct worker *worker, const char *member, const char *message);

/* Whether the item is a file that the command line itself names. */
static inline bool is_named(const struct worker *worker, const struct item *item)
{
    return worker->found.origin == ORIGIN_COMMAND_LINE && item->member == NULL;
}

#endif
