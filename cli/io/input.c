#include "cli/io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static const char *kind_of_file(mode_t mode)
{
    if (S_ISFIFO(mode)) {
        return "a FIFO; pipe it to standard input and name -";
    }
    return S_ISDIR(mode) ? "a folder; name one file in it"
                         : "a device or socket; copy it to a file first";
}

void input_open(struct input_file *file, const char *path, bool allows_pipes)
{
    bool is_standard = is_standard_input(path);
    *file = (struct input_file){.path = path, .opened.size = UNKNOWN_SIZE};
    /* Without O_NONBLOCK, opening a FIFO would wait for a writer. */
    file->opened.descriptor =
        is_standard ? STDIN_FILENO
                    : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | (allows_pipes ? 0 : O_NONBLOCK));
    stream_open_file(&file->stream, &file->opened);
    if (file->opened.descriptor < 0 || fstat(file->opened.descriptor, &file->status) != 0) {
        struct failure cause;
        failure_set_errno(&cause, "cannot open it", errno, "check the path and its permissions");
        stream_fail_with(&file->stream, cause);
    } else if (S_ISREG(file->status.st_mode)) {
        /* Standard input may be partly read already, and files under /proc claim to be empty. */
        file->opened.size = !is_standard && file->status.st_size > 0
                                ? (uint64_t)file->status.st_size
                                : UNKNOWN_SIZE;
    } else if (S_ISDIR(file->status.st_mode) || (!is_standard && !allows_pipes)) {
        stream_fail(&file->stream, FAILURE_SYSTEM, "it is not a regular file but %s",
                    kind_of_file(file->status.st_mode));
    }
}

void input_close(struct input_file *file)
{
    stream_close(&file->stream);
    if (file->opened.descriptor >= 0 && !is_standard_input(file->path)) {
        close(file->opened.descriptor);
    }
}

void input_unpack(struct input_file *file, const struct unpack_request *request)
{
    unpack(request, file->path, &file->stream, file->opened.size,
           file->opened.size != UNKNOWN_SIZE ? file->opened.descriptor : -1);
}

void read_path(const char *path, const struct unpack_request *request)
{
    struct input_file file;
    input_open(&file, path, false);
    input_unpack(&file, request);
    input_close(&file);
}
