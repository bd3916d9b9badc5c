/* Another program's output as a stream, under a time limit. No shell is involved. */
#ifndef MODSCOPE_REPLAY_PLAYERS_PROCESS_H
#define MODSCOPE_REPLAY_PLAYERS_PROCESS_H

#include "core/io/stream.h"

#include <sys/types.h>

enum {
    LAST_WORDS_SIZE = 200
};

struct process_request {
    const char *program; /* a path */
    char *const *arguments;
    char *const *environment;
    uint64_t seconds; /* that it may keep us waiting, in all */
};

/* It points into itself, so it must not be moved. */
struct process {
    struct stream stream;
    pid_t id, guard; /* the guard ends the program's group if modscope dies */
    int output, errors;
    uint64_t seconds;
    int64_t nanoseconds_left;
    char last_words[LAST_WORDS_SIZE], words_before[LAST_WORDS_SIZE]; /* lines of standard error */
    size_t last_length;
    bool line_has_ended;
};

/* A program that refuses, crashes or hangs fails the stream at its end, with FAILURE_PLAYER. False
 * means that it could not be started. SIGCHLD must not be ignored. */
bool process_start(struct process *process, const struct process_request *request,
                   struct failure *failure);

/* Ends the program and all that it started, if they still run. */
void process_stop(struct process *process);

/* The signal that a failure in the words of this or an earlier release names as a crash; or 0. It
 * is for failures that were stored as text. */
int signal_of_stored_failure(const char *text);

#endif
