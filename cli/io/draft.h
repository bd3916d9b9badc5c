/* A file that has no name until it is whole, so that no interruption leaves half of one behind. */
#ifndef MODSCOPE_CLI_IO_DRAFT_H
#define MODSCOPE_CLI_IO_DRAFT_H

#include "core/buffer.h"

#include <sys/stat.h>

/* Of the name that a draft has for the moment before it takes its place. */
#define TEMPORARY_PREFIX ".modscope-"

struct draft {
    int descriptor; /* -1 if there is none */
    struct buffer path, temporary_path;
    struct stat replaced;
    bool replaces;
};

/* These return 0, or an errno value. */

/* `existing` is the regular file that is to be replaced, or NULL. Close the draft either way. */
int draft_open(struct draft *draft, const char *path, const struct stat *existing);

/* Puts it in place, with the old file's mode and owner. With `syncs`, it is on the disk first. */
int draft_publish(struct draft *draft, bool syncs);

void draft_close(struct draft *draft);

#endif
