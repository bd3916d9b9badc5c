#include "replay/players/process.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define NANOSECONDS INT64_C(1000000000)

enum {
    EXEC_FAILED = 127,
    LONGEST_POLL_MS = 1000,
    EXIT_POLL_MS = 1
};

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

static void read_errors(struct process *process)
{
    char text[4096];
    ssize_t count = read(process->errors, text, sizeof text);
    if (count <= 0) {
        close_descriptor(&process->errors);
    }
    for (ssize_t i = 0; i < count; i++) {
        bool ends_line = text[i] == '\n' || text[i] == '\r';
        process->last_length = process->line_has_ended && !ends_line ? 0 : process->last_length;
        process->line_has_ended = ends_line;
        if (!ends_line && process->last_length + 1 < sizeof process->last_words) {
            process->last_words[process->last_length++] =
                (char)(text[i] >= ' ' && text[i] <= '~' ? text[i] : '?');
            process->last_words[process->last_length] = '\0';
        }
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
    return stream_fail(&process->stream, RULE_LIMIT_EXCEEDED,
                       "it hung: no end within the limit of %" PRIu64 " s (--timeout)",
                       process->seconds);
}

/* Leaves the process to be reaped by process_stop, so that its group's id cannot be reused. */
static size_t judge_exit(struct process *process)
{
    siginfo_t ending = {0};
    close_descriptor(&process->output);
    while (waitid(P_PID, (id_t)process->id, &ending, WEXITED | WNOHANG | WNOWAIT) == 0 &&
           ending.si_pid == 0) {
        if (process->nanoseconds_left <= 0) {
            return fail_hung(process);
        }
        wait_for_output(process, EXIT_POLL_MS);
    }
    wait_for_output(process, 0);
    if (ending.si_code != CLD_EXITED) {
        return stream_fail(&process->stream, RULE_READ_FAILED, "it crashed with signal %d (%s)",
                           ending.si_status, sigdescr_np(ending.si_status));
    }
    if (ending.si_status != 0) {
        return stream_fail(&process->stream, RULE_READ_FAILED,
                           "it refused the file with exit status %d%s%s", ending.si_status,
                           process->last_length > 0 ? ": " : "", process->last_words);
    }
    return 0;
}

static size_t read_output(struct stream *stream, void *into, size_t size)
{
    struct process *process = stream->context;
    while (process->nanoseconds_left > 0) {
        if (wait_for_output(process, (int)min_u64((uint64_t)process->nanoseconds_left / 1000000 + 1,
                                                  LONGEST_POLL_MS))) {
            ssize_t count = read(process->output, into, size);
            if (count > 0) {
                return (size_t)count;
            }
            if (count == 0 || errno != EINTR) {
                return judge_exit(process);
            }
        }
    }
    return fail_hung(process);
}

/* Between fork and exec in a threaded program, only system calls are safe. */
static _Noreturn void become_player(const struct process_request *request, int output, int errors)
{
    static const char complaint[] = "the program could not be started\n";
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    signal(SIGPIPE, SIG_DFL);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(errors, STDERR_FILENO);
    fcntl(request->shared_descriptor, F_SETFD, 0);
    execve(request->program, request->arguments, request->environment);
    _exit(write(STDERR_FILENO, complaint, sizeof complaint - 1) > 0 ? EXEC_FAILED : 1);
}

bool process_start(struct process *process, const struct process_request *request,
                   struct failure *failure)
{
    int output[2] = {-1, -1};
    int errors[2] = {-1, -1};
    pid_t id = pipe2(output, O_CLOEXEC) == 0 && pipe2(errors, O_CLOEXEC) == 0 ? fork() : -1;
    if (id == 0) {
        become_player(request, output[1], errors[1]);
    }
    int error = errno;
    close_descriptor(&output[1]);
    close_descriptor(&errors[1]);
    *process = (struct process){.id = id,
                                .output = output[0],
                                .errors = errors[0],
                                .seconds = request->seconds,
                                .nanoseconds_left =
                                    (int64_t)min_u64(request->seconds, INT32_MAX) * NANOSECONDS};
    stream_open(&process->stream, read_output, process);
    if (id < 0) {
        process_stop(process);
        return fail_errno(failure, "cannot start the player", error);
    }
    setpgid(id, id);
    return true;
}

void process_stop(struct process *process)
{
    if (process->id > 0) {
        kill(-process->id, SIGKILL);
        kill(process->id, SIGKILL);
        while (waitpid(process->id, NULL, 0) < 0 && errno == EINTR) {
        }
        process->id = -1;
    }
    close_descriptor(&process->output);
    close_descriptor(&process->errors);
    stream_close(&process->stream);
}
