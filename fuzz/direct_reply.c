/* After each input AFL++'s persistent loop stops the process, so that the fork server can tell
 * afl-fuzz and then wake it again. That takes five switches between processes. Here the process
 * answers afl-fuzz itself, which takes two. The fork server still starts it and reports its death.
 *
 * Were it killed for a timeout just as it answered, both would answer. So this is on only where
 * AFL_KILL_SIGNAL is SIGUSR1's number: that signal can be ignored once the input is done. */
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* afl-fuzz's pipes. The fork server closes them in its children, so we use copies. */
enum {
    REQUESTS = 198,
    REPLIES = 199,
    OUR_REQUESTS = 195,
    KEPT_REPLIES = 196,
    OUR_REPLIES = 197 /* closed until a child has taken over */
};

/* The linker's --wrap sends calls of raise() to the second. */
int real_raise(int number) __asm__("__real_raise");
int raise_or_reply(int number) __asm__("__wrap_raise");

static bool is_asked_for(void)
{
    const char *number = getenv("AFL_KILL_SIGNAL");
    return number != NULL && strtol(number, NULL, 10) == SIGUSR1;
}

__attribute__((constructor)) static void keep_pipes(void)
{
    if (is_asked_for()) {
        dup2(REQUESTS, OUR_REQUESTS);
        dup2(REPLIES, KEPT_REPLIES);
    }
}

static bool reply(int32_t word)
{
    return write(OUR_REPLIES, &word, sizeof word) == sizeof word;
}

static bool is_asleep(pid_t process)
{
    char path[32];
    char state = 0;
    snprintf(path, sizeof path, "/proc/%d/stat", process);
    FILE *file = fopen(path, "r");
    if (file == NULL || fscanf(file, "%*[^)]) %c", &state) != 1) {
        perror(path);
        abort();
    }
    fclose(file);
    return state == 'S';
}

/* The fork server must tell afl-fuzz of us first. It has done so once it sleeps. */
static bool take_over(void)
{
    if (fcntl(KEPT_REPLIES, F_GETFD) < 0) {
        return false;
    }
    while (!is_asleep(getppid())) {
        sched_yield();
    }
    return dup2(KEPT_REPLIES, OUR_REPLIES) >= 0;
}

/* A run ends with its status, and the next begins with a request and the runner's process id. */
int raise_or_reply(int number)
{
    if (number != SIGSTOP || !is_asked_for()) {
        return real_raise(number);
    }
    signal(SIGUSR1, SIG_IGN);
    if (!reply(EXIT_SUCCESS) && !(take_over() && reply(EXIT_SUCCESS))) {
        signal(SIGUSR1, SIG_DFL);
        return real_raise(number);
    }
    int32_t request = 0;
    if (read(OUR_REQUESTS, &request, sizeof request) != sizeof request) {
        _exit(EXIT_SUCCESS);
    }
    signal(SIGUSR1, SIG_DFL);
    return reply(getpid()) ? 0 : -1;
}
