/* Opens one path, read-only, and visits the items in it. */
#ifndef MODSCOPE_CLI_IO_INPUT_H
#define MODSCOPE_CLI_IO_INPUT_H

#include "formats/unpack.h"

#include <sys/stat.h>

/* It points into itself, so it must not be moved. */
struct input_file {
    const char *path;
    struct open_file opened;
    struct stat status;
    struct stream stream;
};

/* "-" is standard input. A failure is left on the stream. Only with `allows_pipes` may a named
 * file be anything but a regular one. */
void input_open(struct input_file *file, const char *path, bool allows_pipes);
void input_close(struct input_file *file);

void input_unpack(struct input_file *file, const struct unpack_request *request);

/* All three, for a regular file. */
void read_path(const char *path, const struct unpack_request *request);

static inline bool is_standard_input(const char *path)
{
    return path[0] == '-' && path[1] == '\0';
}

#endif
