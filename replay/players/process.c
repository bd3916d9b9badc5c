#include "replay/players/process.h"

#include "core/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define NANOSECONDS INT64_C(1000000000)

enum {
    /* A shell's exit statuses */
    NOT_EXECUTABLE = 126,
    NOT_FOUND = 127,
    SIGNAL_BASE = 128,

    POLL_MS = 100,
    EXIT_POLL_MS = 1,
    QUIET_POLLS = 5, /* after its exit, for a child to finish the output */
    MOST_LAST_READS = 64,
};

#define CRASHED "it crashed with signal "
#define REFUSED "it refused the file with exit status "

static int64_t now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * NANOSECONDS + time.tv_nsec;
}

static void close_descriptor(int *descriptor)
{
    if (*descriptor >= 0) {
        close(*descriptor);
        *descriptor = -1;
    }
}

static void add_error_character(struct process *process, char character)
{
    bool ends_line = character == '\n' || character == '\r';
    if (process->line_has_ended && !ends_line) {
        memcpy(process->words_before, process->last_words, sizeof process->words_before);
        process->last_length = 0;
    }
    process->line_has_ended = ends_line;
    if (!ends_line && process->last_length + 1 < sizeof process->last_words) {
        process->last_words[process->last_length++] =
            (char)(is_printable_ascii((uint8_t)character) ? character : '?');
        process->last_words[process->last_length] = '\0';
    }
}

static void read_errors(struct process *process)
{
    char text[4096];
    ssize_t count = read(process->errors, text, sizeof text);
    if (count <= 0) {
        close_descriptor(&process->errors);
    }
    for (ssize_t i = 0; i < count; i++) {
        add_error_character(process, text[i]);
    }
}

static void read_last_errors(struct process *process)
{
    struct pollfd pipe = {.fd = process->errors, .events = POLLIN};
    for (int i = 0; i < MOST_LAST_READS && process->errors >= 0 && poll(&pipe, 1, 0) > 0; i++) {
        read_errors(process);
    }
}

/* Waits a while on both pipes. Returns whether there is output to read. */
static bool wait_for_output(struct process *process, int milliseconds)
{
    int64_t start = now();
    struct pollfd pipes[] = {{.fd = process->output, .events = POLLIN},
                             {.fd = process->errors, .events = POLLIN}};
    poll(pipes, COUNT_OF(pipes), milliseconds);
    if (pipes[1].revents != 0) {
        read_errors(process);
    }
    process->nanoseconds_left -= now() - start;
    return pipes[0].revents != 0;
}

static size_t fail_hung(struct process *process)
{
    return stream_fail(&process->stream, FAILURE_PLAYER,
                       "it hung: no end within the limit of %" PRIu64 " s (--timeout)",
                       process->seconds);
}

/* Leaves the process to be reaped by process_stop. */
static bool has_ended(struct process *process, siginfo_t *ending)
{
    *ending = (siginfo_t){0};
    if (waitid(P_PID, (id_t)process->id, ending, WEXITED | WNOHANG | WNOWAIT) != 0) {
        struct failure failure;
        failure_set_errno(&failure, "cannot learn how the player ended", errno, NULL);
        stream_fail_with(&process->stream, failure);
        return true;
    }
    return ending->si_pid != 0;
}

/* The crash that a wrapper script passes on as its exit status, or 0. */
static int signal_of_status(long status)
{
    static const int crashes[] = {SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE, SIGKILL, SIGSEGV};
    for (size_t i = 0; i < COUNT_OF(crashes); i++) {
        if (status == SIGNAL_BASE + crashes[i]) {
            return crashes[i];
        }
    }
    return 0;
}

int signal_of_stored_failure(const char *text)
{
    if (strncmp(text, CRASHED, strlen(CRASHED)) == 0) {
        return (int)strtol(text + strlen(CRASHED), NULL, 10);
    }
    return strncmp(text, REFUSED, strlen(REFUSED)) == 0
               ? signal_of_status(strtol(text + strlen(REFUSED), NULL, 10))
               : 0;
}

static size_t fail_crashed(struct process *process, int signal, bool is_wrapped)
{
    const char *name = sigdescr_np(signal) != NULL ? sigdescr_np(signal) : "unnamed";
    /* A shell adds a line of its own, which only repeats the signal. */
    const char *words = is_wrapped && strstr(process->last_words, name) != NULL
                            ? process->words_before
                            : process->last_words;
    return stream_fail(&process->stream, FAILURE_PLAYER, CRASHED "%d (%s)%s%s", signal, name,
                       words[0] != '\0' ? ": " : "", words);
}

static size_t judge_ending(struct process *process, const siginfo_t *ending)
{
    int status = ending->si_status;
    const char *colon = process->last_length > 0 ? ": " : "";
    if (ending->si_code != CLD_EXITED) {
        return fail_crashed(process, status, false);
    }
    if (signal_of_status(status) != 0) {
        return fail_crashed(process, signal_of_status(status), true);
    }
    if (status == NOT_EXECUTABLE || status == NOT_FOUND) {
        return stream_fail(&process->stream, FAILURE_SYSTEM,
                           "the player cannot start, as its exit status %d says%s%s; check the "
                           "programs and libraries that it needs",
                           status, colon, process->last_words);
    }
    return status == 0 ? 0
                       : stream_fail(&process->stream, FAILURE_PLAYER, REFUSED "%d%s%s", status,
                                     colon, process->last_words);
}

static size_t await_ending(struct process *process)
{
    siginfo_t ending;
    close_descriptor(&process->output);
    while (!has_ended(process, &ending)) {
        if (process->nanoseconds_left <= 0) {
            return fail_hung(process);
        }
        wait_for_output(process, EXIT_POLL_MS);
    }
    read_last_errors(process);
    return judge_ending(process, &ending);
}

/* Whether a process of the group reads from a pipe, as a filter of the player's output does. */
static bool has_filter(pid_t group)
{
    DIR *processes = opendir("/proc");
    bool is_found = false;
    for (const struct dirent *entry = NULL;
         processes != NULL && !is_found && (entry = readdir(processes)) != NULL;) {
        pid_t id = (pid_t)strtol(entry->d_name, NULL, 10);
        char input[sizeof "/proc/-2147483648/fd/0"];
        struct stat status;
        snprintf(input, sizeof input, "/proc/%d/fd/0", (int)id);
        is_found =
            id > 0 && getpgid(id) == group && stat(input, &status) == 0 && S_ISFIFO(status.st_mode);
    }
    if (processes != NULL) {
        closedir(processes);
    }
    return is_found;
}

/* A child that the program has left behind may hold the pipe open for ever. Only a filter is waited
 * for as long as the program would be. */
static size_t read_output(struct stream *stream, void *into, size_t size)
{
    struct process *process = stream->context;
    siginfo_t ending;
    for (int quiet_polls = 0; quiet_polls < QUIET_POLLS && process->nanoseconds_left > 0;) {
        if (!wait_for_output(process, POLL_MS)) {
            quiet_polls += has_ended(process, &ending) && !has_filter(process->guard);
            continue;
        }
        ssize_t count = read(process->output, into, size);
        if (count > 0) {
            return (size_t)count;
        }
        if (count == 0 || errno != EINTR) {
            return await_ending(process);
        }
    }
    return process->nanoseconds_left > 0 ? await_ending(process) : fail_hung(process);
}

/* The player has a group of its own, which no signal from a terminal reaches. Only a process that
 * outlives modscope can end that group however modscope dies. After a fork in a threaded program,
 * only system calls are safe. */
static _Noreturn void guard_group(pid_t parent)
{
    sigset_t signals;
    sigfillset(&signals);
    sigprocmask(SIG_SETMASK, &signals, NULL);
    setpgid(0, 0);
    close_range(0, ~0U, 0);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    while (getppid() == parent) {
        sigwaitinfo(&signals, NULL);
    }
    kill(-getpid(), SIGKILL);
    _exit(0);
}

/* Returns 0, or an errno value. */
static int spawn(struct process *process, const struct process_request *request, int output,
                 int errors)
{
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    sigset_t ignored_by_us;
    sigemptyset(&ignored_by_us);
    sigaddset(&ignored_by_us, SIGPIPE);
    sigaddset(&ignored_by_us, SIGXFSZ);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &ignored_by_us);
    posix_spawnattr_setpgroup(&attributes, process->guard);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    posix_spawn_file_actions_init(&files);
    bool is_ready =
        posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0) == 0 &&
        posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO) == 0 &&
        posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO) == 0;
    int error = is_ready ? posix_spawn(&process->id, request->program, &files, &attributes,
                                       request->arguments, request->environment)
                         : ENOMEM;
    posix_spawn_file_actions_destroy(&files);
    posix_spawnattr_destroy(&attributes);
    return error;
}

/* The guard comes first and leads the group, so that the player is never without it. */
static int start_with_guard(struct process *process, const struct process_request *request)
{
    pid_t parent = getpid();
    process->guard = fork();
    if (process->guard == 0) {
        guard_group(parent);
    }
    int output[2] = {-1, -1};
    int errors[2] = {-1, -1};
    int error = process->guard > 0 && setpgid(process->guard, process->guard) == 0 &&
                        pipe2(output, O_CLOEXEC) == 0 && pipe2(errors, O_CLOEXEC) == 0
                    ? spawn(process, request, output[1], errors[1])
                    : errno;
    process->output = output[0];
    process->errors = errors[0];
    close_descriptor(&output[1]);
    close_descriptor(&errors[1]);
    return error;
}

bool process_start(struct process *process, const struct process_request *request,
                   struct failure *failure)
{
    *process = (struct process){.seconds = request->seconds,
                                .nanoseconds_left =
                                    (int64_t)min_u64(request->seconds, INT32_MAX) * NANOSECONDS};
    stream_open(&process->stream, read_output, process);
    int error = start_with_guard(process, request);
    if (error == 0) {
        return true;
    }
    process_stop(process);
    failure_set(failure, FAILURE_SYSTEM, "cannot start the player %s", request->program);
    return fail_errno(failure, failure->message, error,
                      error == ENOENT || error == ENOEXEC
                          ? "a script needs a first line such as #!/bin/sh that names an installed "
                            "program, and LF line ends"
                          : "check that it runs by itself");
}

static void kill_and_reap(pid_t *id)
{
    if (*id > 0) {
        kill(*id, SIGKILL);
        while (waitpid(*id, NULL, 0) < 0 && errno == EINTR) {
        }
    }
    *id = -1;
}

void process_stop(struct process *process)
{
    if (process->guard > 0) {
        kill(-process->guard, SIGKILL);
    }
    kill_and_reap(&process->guard);
    kill_and_reap(&process->id);
    close_descriptor(&process->output);
    close_descriptor(&process->errors);
    stream_close(&process->stream);
}
