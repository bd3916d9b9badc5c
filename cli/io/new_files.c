#include "cli/io/new_files.h"

#include "core/io/file.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LONGEST_SAFE_NAME = 60,
    FILE_MODE = 0666
};

int open_folder(const char *path, struct failure *failure)
{
    struct buffer parent = {0};
    int error = 0;
    for (size_t length = 1; length <= strlen(path); length++) {
        if (path[length] == '/' || path[length] == '\0') {
            parent.size = 0;
            buffer_append(&parent, path, length);
            error = mkdir(buffer_string(&parent), ACCESSPERMS) == 0 || errno == EEXIST ? 0 : errno;
        }
    }
    error = parent.failed ? ENOMEM : error;
    buffer_free(&parent);
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) {
        failure_set_errno(failure, "cannot make or open the folder", error != 0 ? error : errno,
                          "check the path and its permissions");
    }
    return folder;
}

void add_safe_name(struct buffer *name, const char *text)
{
    for (size_t i = 0; text[i] != '\0' && i < LONGEST_SAFE_NAME; i++) {
        /* A leading dot would hide the file, and a leading dash would pass for an option. */
        bool is_safe = isalnum((unsigned char)text[i]) ||
                       (i > 0 && (text[i] == '-' || (text[i] == '.' && text[i - 1] != '.')));
        buffer_add_char(name, (char)(is_safe ? text[i] : '_'));
    }
}

bool file_holds(int folder, const char *name, struct bytes bytes)
{
    int file = openat(folder, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (file < 0) {
        return false;
    }
    struct stream stream;
    stream_open_file(&stream, &(struct open_file){file, UNKNOWN_SIZE});
    struct bytes held = stream_peek(&stream, bytes.size + 1);
    bool is_same = held.size == bytes.size && bytes_match(held, 0, bytes.data, bytes.size);
    stream_close(&stream);
    close(file);
    return is_same;
}

int write_new_file(int folder, const char *name, struct bytes bytes)
{
    int file = openat(folder, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);
    if (file < 0) {
        return errno;
    }
    int error = write_whole(file, bytes);
    error = close(file) != 0 && error == 0 ? errno : error;
    if (error != 0) {
        unlinkat(folder, name, 0);
    }
    return error;
}
