/* A line on a terminal's standard error that shows how far long work has come. */
#ifndef MODSCOPE_CLI_IO_PROGRESS_H
#define MODSCOPE_CLI_IO_PROGRESS_H

#include "core/buffer.h"

struct progress {
    bool is_wanted, is_showing;
    int64_t next_ms;
};

struct progress progress_start(void);

/* Short work shows nothing. */
void show_progress(struct progress *progress, const char *format, ...) PRINTF_LIKE(2);
void clear_progress(struct progress *progress);

#endif
