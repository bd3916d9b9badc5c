#include "cli/io/progress.h"

#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum {
    INTERVAL_MS = 200
};

struct progress progress_start(void)
{
    return (struct progress){.is_wanted = isatty(STDERR_FILENO)};
}

void show_progress(struct progress *progress, const char *format, ...)
{
    struct timespec now;
    if (!progress->is_wanted || clock_gettime(CLOCK_MONOTONIC, &now) != 0) {
        return;
    }
    int64_t now_ms = now.tv_sec * 1000 + now.tv_nsec / 1000000;
    if (now_ms < progress->next_ms) {
        return;
    }
    if (progress->next_ms > 0) {
        va_list arguments;
        va_start(arguments, format);
        fputs("\rmodscope: ", stderr);
        vfprintf(stderr, format, arguments);
        fputs("\033[K", stderr);
        va_end(arguments);
        progress->is_showing = true;
    }
    progress->next_ms = now_ms + INTERVAL_MS;
}

void clear_progress(struct progress *progress)
{
    if (progress->is_showing) {
        fputs("\r\033[K", stderr);
        progress->is_showing = false;
    }
}
